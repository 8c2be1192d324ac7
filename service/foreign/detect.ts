// Tells which format a text is in: its start names the candidates, and one of them must then read all of it.
import { ReadFailure } from "../../core/data/error.js";
import { indentedDiagnostic, startsIndented, withoutIndentedValues } from "../../core/data/indented.js";
import { type Code, type Diagnostic, isError } from "../../core/diagnostic.js";
import { matchEnd } from "../../core/match.js";
import type { Analysis } from "../analysis/document.js";
import { lineEnd } from "../text/lines.js";
import { FORMATS, type ForeignFormat, readForeign } from "./formats.js";
import { DECLARATION } from "./read-json5.js";
import { Source } from "./source.js";
import type { Values } from "./value.js";

const HEAD_LENGTH = 2000;
/** A text with fewer errors than one in so many characters is nearly Duper, unless it has as many as `MANY_ERRORS`. */
const LENGTH_PER_ERROR = 1000;
const MANY_ERRORS = 100;

const NOT_OF_SYNTAX = new Set<Code>(["encoding", "schema", "invalid-setting"]);

const BLANK_OR_COMMENT = /\s+|(?:#(?!!\[)|\/\/).*|\/\*[\s\S]*?\*\//y;
const KEY = String.raw`(?:"[^"\n]*"|'[^'\n]*'|[^\s"'[\]{}(),:=#|][^\n"[\]{}(),:=#]*)`;
const TOML_START = new RegExp(String.raw`^(?:\[[^\n,]+\][\s#]|${KEY}\s*=)`);
const TOML_PAIR = new RegExp(String.raw`^\s*${KEY}\s*=(?![=>])`, "gm");
const YAML_START = new RegExp(String.raw`^(?:%YAML|---\s|[-?]\s|${KEY}\s*:(?:\s|$))`);
/** Duper's entries without their braces are YAML too, but their commas would become text. */
const DUPER_ENTRY =
  /^.*[,{(][ \t]*(?:\/\/.*)?(?:[\r\n]|$)|\n[ \t]*[\w-]+:[^{\n]*,\s*(?:\/\/.*\s*)?(?:$|\n[ \t]*[\w-]+:)/;
/** An identifier, bytes, a tuple or a `//` comment after a key, all of which YAML would read as text. */
const DUPER_VALUE = /:[ \t]+(?:[A-Z]\w*\(["'{[(\d+-]|b(?:64)?"|\([\d"+-][^,\n]*,|[\w.+-]+[ \t]+\/\/)/;
/** An identifier on an object or a Temporal value, or a null, none of which Rust has. */
const DUPER_SIGN = /\b[A-Z]\w*\((?:\{\s*[a-z][\w-]*:|'\d\d)|[:,[(]\s*null\s*[,)\]}]/;
const RUST_SIGN =
  /^#!\[|\.rs:\d|\w ?\{\s*(?:r#)?\w+\s*:|\w::\w|\(\s*(?:\/\/.*[\r\n]\s*)*\w+\s*:|vec!\[|\b(?:Some|Ok|Err)\(/;
/** Rust's maps have no such keys. */
const OBJECT_START = /^[[(\s]*\{\s*(?:\/\/.*[\r\n]\s*)*[a-z][\w-]*\s*:/;

/** Each gives, for the start of a text, how many errors make that text plainly its format. Undefined if it is not. */
const SIGNS: Record<ForeignFormat, (head: string) => number | undefined> = {
  io: (head) => (head.startsWith("|") ? 1 : undefined),
  toml(head) {
    const pairs = TOML_START.test(head) ? (head.match(TOML_PAIR)?.length ?? 0) : 0;
    return pairs === 0 ? undefined : pairs === 1 ? 2 : 1;
  },
  yaml(head) {
    if (!YAML_START.test(head) || DUPER_ENTRY.test(head)) return undefined;
    if (DUPER_VALUE.test(head) && !head.startsWith("-")) return undefined;
    return /^[-%]|:[ \t]*\r?\n\s*(?:- |\w+:)/.test(head) ? 1 : 2;
  },
  rust(head) {
    const code = head.replace(/"(?:[^"\\]|\\.)*"/g, '""');
    if (!RUST_SIGN.test(code) || DUPER_SIGN.test(code) || OBJECT_START.test(code)) return undefined;
    return /^(?:#!\[|vec!|\w+::|(?:(?:(?:\[|Some\(|Ok\()\s*)*\w+ ?\{|\()\s*\w+\s*:[^,]*,\s*\w+\s*:)/.test(code) ? 1 : 2;
  },
  json5(head) {
    if (matchEnd(DECLARATION, head, 0) >= 0) return 1;
    const strings = head.match(/\/\/.*|"(?:[^"\\\n]|\\.)*"(?!\s*:)|'(?:[^'\\\n]|\\.)*'|`/g) ?? [];
    const single = strings.filter((string) => /^(?:`|'(?!\d{4}-\d\d|\d\d:\d\d|P[T\d]))/.test(string)).length;
    const double = strings.filter((string) => string.startsWith('"')).length;
    const numbers = head.match(/[\s:[,+-](?:\.\d|\d+\.(?!\d)|Infinity|NaN|undefined)/g)?.length ?? 0;
    return /^[[{]/.test(head) && single > 0 && single + numbers > Math.max(1, double) ? 2 : undefined;
  },
};

export interface Reading {
  format: ForeignFormat;
  source: Source;
  values: Values;
}

function codeStart(text: string): number {
  let start = 0;
  for (let end = 0; end >= 0; end = matchEnd(BLANK_OR_COMMENT, text, start)) start = end;
  return start;
}

/** The formats whose signs a text has, if it has so many errors as Duper. */
export function candidatesFor(text: string, errors = Infinity): ForeignFormat[] {
  const start = codeStart(text);
  const head = text.slice(start, start + HEAD_LENGTH);
  // YAML would read such a comment as text.
  const mayBeYaml = !/^[ \t]*\/[/*]/m.test(text.slice(0, start));
  return (Object.keys(SIGNS) as ForeignFormat[]).filter(
    (format) => (SIGNS[format](head) ?? NaN) <= errors && (format !== "yaml" || mayBeYaml),
  );
}

/** The first of the formats that reads the whole text. */
export function readAsAny(text: string, formats: ForeignFormat[]): Reading | undefined {
  for (const format of formats) {
    const source = new Source(text);
    try {
      return { format, source, values: readForeign(source, format) };
    } catch (error) {
      if (!(error instanceof ReadFailure)) throw error;
    }
  }
  return undefined;
}

type Checked = Pick<Analysis, "text" | "diagnostics" | "dialect"> & { lineDelimited?: boolean };

/** The format that a document is plainly in. A valid or nearly valid one is not looked at. */
export function plainFormatOf({ text, diagnostics, dialect }: Checked): Reading | undefined {
  const errors = diagnostics.filter((diagnostic) => isError(diagnostic) && !NOT_OF_SYNTAX.has(diagnostic.code)).length;
  if (dialect !== "duper" || errors === 0 || errors < Math.min(text.length / LENGTH_PER_ERROR, MANY_ERRORS))
    return undefined;
  // A space in place of a byte-order mark would indent the first line.
  const content = text.replace(/^\uFEFF/, "\n");
  return readAsAny(content, candidatesFor(content, errors));
}

export function foreignDiagnostic({ format, source: { text } }: Reading): Diagnostic {
  const start = codeStart(text);
  const message = `This is ${FORMATS[format].title}, not Duper. Convert it with the quick fix, or with duper convert --from ${format}.`;
  return { code: "foreign-format", start, end: lineEnd(text, start, Math.min(text.length, start + 200)), message };
}

const isIndentedDocument = (text: string) => startsIndented(text) && withoutIndentedValues(text).trim() === "";

/** What to show of a document's diagnostics: if it is plainly in another format, only the one that says so. */
export function shownDiagnostics(checked: Checked): Diagnostic[] {
  if (checked.lineDelimited && isIndentedDocument(checked.text)) return [indentedDiagnostic(checked.text)];
  const reading = plainFormatOf(checked);
  return reading ? [foreignDiagnostic(reading)] : checked.diagnostics;
}
