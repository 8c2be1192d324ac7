// Values as completion inserts them.
import { AS_JSON } from "../../../core/data/json.js";
import { DUPER, type Spelling, type Style, Writer } from "../../../core/data/writer.js";
import type { Dialect } from "../../../core/endings.js";
import { escapeSnippet } from "../../text/snippets.js";

export interface Insertion {
  text: string;
  /** The same in LSP's snippet syntax, if it has places to fill in. */
  snippet?: string | undefined;
}

/** These mark a tab stop while a value is written. The writer escapes any that the value holds. */
const [OPEN, CLOSE] = ["\x01", "\x02"];
const STOP = new RegExp(`${OPEN}(.*?)${CLOSE}`, "g");
const QUOTED_OR_EMPTY = /"(?:\\.|[^"\\])*"|\{\}|\[\]|\(\)/g;
const stop = (text: string) => OPEN + text + CLOSE;
const insideQuotes = (literal: string) => literal.replace(/(?<=["']).*(?=["'])/, stop);

const spellingOf = (dialect: Dialect) => (dialect === "duper" ? DUPER : AS_JSON);

/** Each scalar and each empty container is a tab stop. An editor indents the lines of a `pretty` snippet. */
export function withStops(value: unknown, dialect: Dialect, style: Style): Insertion {
  const plain = spellingOf(dialect);
  const spelling: Spelling = {
    ...plain,
    string: (one) => insideQuotes(plain.string(one)),
    bytes: (one) => insideQuotes(one.length === 0 && dialect === "duper" ? 'b""' : plain.bytes(one)),
    temporal: (one) => insideQuotes(plain.temporal(one)),
    float: (one) => stop(plain.float(one)),
    word: stop,
    trailingCommas: false,
  };
  const write = (how: Style) =>
    new Writer(spelling, how, "\t")
      .write(value)
      .replace(QUOTED_OR_EMPTY, (found) => (found.startsWith('"') ? found : found[0] + stop("") + found[1]));
  let count = 0;
  const numbered = (_: string, text: string) => (text ? `\${${++count}:${text}}` : `$${++count}`);
  return { text: write("line").replace(STOP, "$1"), snippet: escapeSnippet(write(style)).replace(STOP, numbered) };
}

/** One tab stop, at which the editor lists the texts. */
export function choiceOf(texts: string[]): Insertion {
  return { text: texts[0] ?? "", snippet: `\${1|${texts.map((text) => text.replace(/[,|\\]/g, "\\$&"))}|}` };
}

/** The `body` of one of `defaultSnippets`. Its strings are snippets, and one that starts with `^` is not quoted. */
export function fromBody(body: unknown, dialect: Dialect, style: Style): Insertion {
  const plain = spellingOf(dialect);
  // Quoting has doubled each backslash. One that escapes snippet syntax is single again, and any other is escaped.
  const quoted = (literal: string) =>
    literal.replace(/\\\\[$}]|\\|\$(?![\d{])/g, (found) => (found.length > 1 ? found.slice(1) : `\\${found}`));
  const spelling: Spelling = {
    ...plain,
    key: (key) => quoted(plain.key(key)),
    string: (text) => (text.startsWith("^") ? text.slice(1) : quoted(plain.string(text))),
    trailingCommas: false,
  };
  const write = (how: Style) => new Writer(spelling, how, "\t").write(body);
  return { text: fromSnippet(write("line")).text, snippet: write(style) };
}

/** Its text is what accepting it leaves. */
export function fromSnippet(snippet: string): Insertion {
  let depth = 0;
  const SYNTAX = /\\([$}\\])|\$\{\d+\|((?:\\.|[^\\,|])*)(?:,(?:\\.|[^\\|])*)?\|\}|\$\d+|\$\{\w+:?|\}/g;
  const text = snippet.replace(SYNTAX, (found, escaped?: string, choice?: string) => {
    if (found === "}") return depth > 0 && depth-- ? "" : found;
    if (choice === undefined && found.startsWith("${")) depth++;
    return escaped ?? choice?.replace(/\\(.)/g, "$1") ?? "";
  });
  return { text, snippet };
}
