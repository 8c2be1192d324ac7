import { decodeBytes } from "../../core/bytes.js";
import { isLetter } from "../../core/characters.js";
import { type Diagnostic, type Edit, type Fix, type Report, replacing, type Span } from "../../core/diagnostic.js";
import { ESCAPE_DIGITS, escapeCharacter } from "../../core/escapes.js";
import { excerpt } from "../../core/excerpt.js";
import type { Flaw } from "../../core/flaws.js";
import { bodyOf } from "../../core/quotes.js";
import { quoteRaw } from "../../core/raw.js";
import { decodeString, quoteString } from "../../core/strings.js";
import { nameCharacter } from "./spelling.js";

/** Past this many flaws of one kind, a literal gets no fix that would need an edit for each. */
const MOST_EDITS = 10_000;
const WINDOWS_PATH = /^(?:[A-Za-z]:|\.\.?|~|%\w+%|\\\\[\w.$-]+|HK[A-Z_]+)\\/;
const FOREIGN_ESCAPES: Record<string, string> = { a: "\x07", e: "\x1b", v: "\v" };

/** One mistake, however often a literal repeats it. */
interface Mistake {
  text: string;
  token: Span;
  first: Flaw;
  flaws: Flaw[];
}

type Advice = Pick<Diagnostic, "message" | "fixes"> & Partial<Span>;

function mendEach({ flaws }: Mistake, title: string, safe: boolean, mend: (flaw: Flaw) => Edit): Fix[] {
  return flaws.length > MOST_EDITS ? [] : [{ title, safe, edits: flaws.map(mend) }];
}

function respellEach(mistake: Mistake, title: string, safe: boolean, respell: (written: string) => string): Fix[] {
  const { text } = mistake;
  return mendEach(mistake, title, safe, ({ start, end }) => ({ start, end, text: respell(text.slice(start, end)) }));
}

function doubleBackslashes(mistake: Mistake): Fix[] {
  return mendEach(mistake, "Double the backslash", false, ({ start }) => ({ start, end: start + 1, text: "\\\\" }));
}

function prefixOf({ text, token }: Mistake): string {
  return text[token.start] === "b" ? "b" : "";
}

function bodyText({ text, token }: Mistake): string {
  const body = bodyOf(text, token.start, token.end);
  return text.slice(body.start, body.end);
}

/** Takes every backslash as itself, but for those that escape a quote or each other. */
function asRaw(mistake: Mistake): string {
  const content = bodyText(mistake).replace(/^(\\\\(?=\w))|\\(["\\])/g, "$1$2");
  return prefixOf(mistake) + quoteRaw(content);
}

function adviseOnPath(mistake: Mistake): Advice {
  const raw = asRaw(mistake);
  // A good escape, such as the \n of C:\new, just might be meant.
  const safe = bodyText(mistake).split("\\").length - 1 === mistake.flaws.length;
  return {
    start: mistake.token.start,
    end: mistake.token.end,
    message: `Backslashes start escapes, so a Windows path needs a raw string: write ${excerpt(raw, 60)}.`,
    fixes: [replacing(mistake.token, raw, "Write it as a raw string", safe)],
  };
}

function adviseOnUnknown(mistake: Mistake, written: string): Advice {
  const letter = written.slice(1);
  const isUniform = mistake.flaws.every(({ start }) => mistake.text.startsWith(written, start));
  if (letter === "\n" || letter === "\r") {
    const message = "A backslash cannot continue a line: remove it, or write \\\\ for a backslash.";
    return { end: mistake.first.start + 1, message, fixes: doubleBackslashes(mistake) };
  }
  if (letter === "'" && isUniform) {
    const fixes = mendEach(mistake, "Remove the backslash", true, ({ start }) => ({ start, end: start + 1, text: "" }));
    return { message: "An apostrophe needs no escape: write ' without the backslash.", fixes };
  }
  const meaning = FOREIGN_ESCAPES[letter];
  if (meaning && isUniform) {
    const spelling = escapeCharacter(meaning);
    return {
      message: `Duper has no escape ${written}: write ${spelling} for that control character, or \\\\ for a backslash.`,
      fixes: [...respellEach(mistake, `Change to ${spelling}`, false, () => spelling), ...doubleBackslashes(mistake)],
    };
  }
  const shown = /^[!-~]$/.test(letter) ? written : `for ${nameCharacter(letter)}`;
  return {
    message: `Duper has no escape ${shown}: write \\\\ for a backslash, or use a raw string, ${prefixOf(mistake)}r"…".`,
    fixes: [...doubleBackslashes(mistake), replacing(mistake.token, asRaw(mistake), "Write it as a raw string", false)],
  };
}

/** The cure for a `\u{…}` escape, as Rust and JavaScript write them. */
function unbrace(text: string, { start }: Span): Edit | undefined {
  const [written, digits = ""] = /^\\u\{([\da-fA-F]{1,6})\}/.exec(text.slice(start, start + 10)) ?? [];
  const point = Number.parseInt(digits, 16);
  if (!written || point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) return undefined;
  return { start, end: start + written.length, text: escapeCharacter(String.fromCodePoint(point)) };
}

function adviseOnShort(mistake: Mistake, written: string): Advice {
  const braced = unbrace(mistake.text, mistake.first);
  if (braced) {
    const edits = mistake.flaws.flatMap((flaw) => unbrace(mistake.text, flaw) ?? []);
    const fixes = [{ title: "Remove the braces", edits, safe: true }];
    return { end: braced.end, message: `A Unicode escape takes no braces: write ${braced.text}.`, fixes };
  }
  const opener = written.slice(0, 2);
  const digits = ESCAPE_DIGITS[written.charAt(1)] ?? 0;
  const example = opener + (written.slice(2) || "41").padStart(digits, "0");
  return {
    message: `The escape ${opener} takes ${digits} hexadecimal digits, as in ${example}. For a backslash, write \\\\.`,
    fixes: doubleBackslashes(mistake),
  };
}

function adviseOnControl(mistake: Mistake, written: string): Advice {
  const { text, token } = mistake;
  const { raw } = bodyOf(text, token.start, token.end);
  const requote = (value: string) => prefixOf(mistake) + quoteString(value);
  if (isLineEnding(text, mistake.first)) {
    const title = "Write the line breaks as \\n";
    return {
      end: mistake.first.end + 1,
      message:
        "This file's CRLF line endings put a carriage return in this string: save it with LF line endings, or write each break as \\n.",
      fixes: raw
        ? [replacing(token, requote(bodyText(mistake).replaceAll("\r\n", "\n")), title, false)]
        : mendEach(mistake, title, false, ({ start }) => ({ start, end: start + 2, text: "\\n" })),
    };
  }
  const name = nameCharacter(written);
  const spelling = escapeCharacter(written);
  if (!raw) {
    const fixes = respellEach(mistake, "Escape the control character", true, escapeCharacter);
    return { message: `A string cannot hold ${name} as it is: write ${spelling}.`, fixes };
  }
  const body = bodyText(mistake);
  return {
    message: `A raw string cannot hold ${name}: use a quoted string, and write ${spelling}.`,
    fixes: [replacing(token, requote(body), "Write it as a quoted string", !body.includes("\r\n"))],
  };
}

function joinPair(pair: string): string {
  return escapeCharacter(decodeString(`"${pair}"`, 0, pair.length + 2));
}

function fromLatin1(run: string): string {
  return run.replaceAll("\\x", "\\u00");
}

function advise(mistake: Mistake): Advice {
  const { text, first } = mistake;
  const written = text.slice(first.start, first.end);
  switch (first.cause) {
    case "unknown-escape":
      return adviseOnUnknown(mistake, written);
    case "short-escape":
      return adviseOnShort(mistake, written);
    case "control":
      return adviseOnControl(mistake, written);
    case "surrogate-pair":
      return {
        message: `${first.message} Write ${joinPair(written)}.`,
        fixes: respellEach(mistake, "Write the pair as one \\U escape", true, joinPair),
      };
    case "not-utf8":
      return {
        message: `${first.message} Write ${excerpt(fromLatin1(written))} for Latin-1 text, or use b"…" for bytes.`,
        fixes: respellEach(mistake, "Read the bytes as Latin-1", false, fromLatin1),
      };
    default:
      return { message: `${first.message} Write the character itself, or an escape such as \\U0001F600.` };
  }
}

function isLineEnding(text: string, flaw: Flaw): boolean {
  return text.startsWith("\r\n", flaw.start);
}

function kindOf(text: string, flaw: Flaw): string {
  if (isLineEnding(text, flaw)) return "crlf";
  // In src\utils\main, both backslashes are the same slip.
  const startsWord = flaw.cause === "short-escape" && isLetter(text.charCodeAt(flaw.end));
  return startsWord ? "unknown-escape" : flaw.cause;
}

/** Reports each kind of mistake in a quoted or raw literal once. Returns whether it is free of errors. */
export function checkEscapes(text: string, token: Span, report: Report): boolean {
  let mistakes: Map<string, Mistake> | undefined;
  let isPath = false;
  const decode = text[token.start] === "b" ? decodeBytes : decodeString;
  decode(text, token.start, token.end, (flaw) => {
    if (!mistakes) {
      mistakes = new Map();
      const { start, end } = bodyOf(text, token.start, token.end);
      isPath = WINDOWS_PATH.test(text.slice(start, Math.min(end, start + 80)));
    }
    const kind = isPath && flaw.code === "invalid-escape" ? "path" : kindOf(text, flaw);
    const mistake = mistakes.get(kind);
    if (!mistake) mistakes.set(kind, { text, token, first: flaw, flaws: [flaw] });
    else if (mistake.flaws.length <= MOST_EDITS) mistake.flaws.push(flaw);
  });
  let isValid = true;
  for (const [kind, mistake] of mistakes ?? []) {
    const { start, end, code } = mistake.first;
    report({ start, end, code, ...(kind === "path" ? adviseOnPath(mistake) : advise(mistake)) });
    isValid &&= code === "not-portable";
  }
  return isValid;
}
