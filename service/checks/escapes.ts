import { decodeBytes } from "../../core/bytes.js";
import { isLetter } from "../../core/characters.js";
import { type Diagnostic, type Edit, type Fix, type Report, replacing, type Span } from "../../core/diagnostic.js";
import { ESCAPE_DIGITS, escapeCharacter } from "../../core/escapes.js";
import { excerpt } from "../../core/excerpt.js";
import type { LiteralDiagnostic } from "../../core/literal-diagnostics.js";
import { bodyOf } from "../../core/quotes.js";
import { quoteRaw } from "../../core/raw.js";
import { decodeString, quoteString } from "../../core/strings.js";
import { nameCharacter } from "../text/character-names.js";

/** Past this many diagnostics of one kind, a literal gets no fix that would need an edit for each. */
const MOST_EDITS = 10_000;
const WINDOWS_PATH = /^(?:[A-Za-z]:|\.\.?|~|%\w+%|\\\\[\w.$-]+|HK[A-Z_]+)\\/;
const FOREIGN_ESCAPES: Record<string, string> = { a: "\x07", e: "\x1b", v: "\v" };

/** A literal's diagnostics of one kind, which are reported as one. */
interface Group {
  text: string;
  token: Span;
  first: LiteralDiagnostic;
  diagnostics: LiteralDiagnostic[];
}

type Advice = Pick<Diagnostic, "message" | "fixes"> & Partial<Span>;

function fixEach(
  { diagnostics }: Group,
  title: string,
  safe: boolean,
  editFor: (diagnostic: LiteralDiagnostic) => Edit,
): Fix[] {
  return diagnostics.length > MOST_EDITS ? [] : [{ title, safe, edits: diagnostics.map(editFor) }];
}

function respellEach(group: Group, title: string, safe: boolean, respell: (written: string) => string): Fix[] {
  const { text } = group;
  return fixEach(group, title, safe, ({ start, end }) => ({ start, end, text: respell(text.slice(start, end)) }));
}

function doubleBackslashes(group: Group): Fix[] {
  return fixEach(group, "Double the backslash", false, ({ start }) => ({ start, end: start + 1, text: "\\\\" }));
}

function prefixOf({ text, token }: Group): string {
  return text[token.start] === "b" ? "b" : "";
}

function bodyText({ text, token }: Group): string {
  const body = bodyOf(text, token.start, token.end);
  return text.slice(body.start, body.end);
}

/** Takes every backslash as itself, but for those that escape a quote or each other. */
function asRaw(group: Group): string {
  const content = bodyText(group).replace(/^(\\\\(?=\w))|\\(["\\])/g, "$1$2");
  return prefixOf(group) + quoteRaw(content);
}

function adviseOnPath(group: Group): Advice {
  const raw = asRaw(group);
  // The fix is safe only if no backslash starts a valid escape: the \n of C:\new might be meant as one.
  const safe = bodyText(group).split("\\").length - 1 === group.diagnostics.length;
  return {
    start: group.token.start,
    end: group.token.end,
    message: `Backslashes start escapes, so a Windows path needs a raw string: write ${excerpt(raw, 60)}.`,
    fixes: [replacing(group.token, raw, "Write it as a raw string", safe)],
  };
}

function adviseOnUnknown(group: Group, written: string): Advice {
  const letter = written.slice(1);
  const isUniform = group.diagnostics.every(({ start }) => group.text.startsWith(written, start));
  if (letter === "\n" || letter === "\r") {
    const message = "A backslash cannot continue a line: remove it, or write \\\\ for a backslash.";
    return { end: group.first.start + 1, message, fixes: doubleBackslashes(group) };
  }
  if (letter === "'" && isUniform) {
    const fixes = fixEach(group, "Remove the backslash", true, ({ start }) => ({ start, end: start + 1, text: "" }));
    return { message: "An apostrophe needs no escape: write ' without the backslash.", fixes };
  }
  const meaning = FOREIGN_ESCAPES[letter];
  if (meaning && isUniform) {
    const spelling = escapeCharacter(meaning);
    return {
      message: `Duper has no escape ${written}: write ${spelling} for that control character, or \\\\ for a backslash.`,
      fixes: [...respellEach(group, `Change to ${spelling}`, false, () => spelling), ...doubleBackslashes(group)],
    };
  }
  const shown = /^[!-~]$/.test(letter) ? written : `for ${nameCharacter(letter)}`;
  return {
    message: `Duper has no escape ${shown}: write \\\\ for a backslash, or use a raw string, ${prefixOf(group)}r"…".`,
    fixes: [...doubleBackslashes(group), replacing(group.token, asRaw(group), "Write it as a raw string", false)],
  };
}

/** The fix for a `\u{…}` escape, as Rust and JavaScript write them. */
function unbrace(text: string, { start }: Span): Edit | undefined {
  const [written, digits = ""] = /^\\u\{([\da-fA-F]{1,6})\}/.exec(text.slice(start, start + 10)) ?? [];
  const point = Number.parseInt(digits, 16);
  if (!written || point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) return undefined;
  return { start, end: start + written.length, text: escapeCharacter(String.fromCodePoint(point)) };
}

function adviseOnShort(group: Group, written: string): Advice {
  const braced = unbrace(group.text, group.first);
  if (braced) {
    const edits = group.diagnostics.flatMap((diagnostic) => unbrace(group.text, diagnostic) ?? []);
    const fixes = [{ title: "Remove the braces", edits, safe: true }];
    return { end: braced.end, message: `A Unicode escape takes no braces: write ${braced.text}.`, fixes };
  }
  const opener = written.slice(0, 2);
  const digits = ESCAPE_DIGITS[written.charAt(1)] ?? 0;
  const example = opener + (written.slice(2) || "41").padStart(digits, "0");
  return {
    message: `The escape ${opener} takes ${digits} hexadecimal digits, as in ${example}. For a backslash, write \\\\.`,
    fixes: doubleBackslashes(group),
  };
}

function adviseOnControl(group: Group, written: string): Advice {
  const { text, token } = group;
  const { raw } = bodyOf(text, token.start, token.end);
  const requote = (value: string) => prefixOf(group) + quoteString(value);
  if (isLineEnding(text, group.first)) {
    const title = "Write the line breaks as \\n";
    return {
      end: group.first.end + 1,
      message:
        "This file's CRLF line endings put a carriage return in this string: save it with LF line endings, or write each break as \\n.",
      fixes: raw
        ? [replacing(token, requote(bodyText(group).replaceAll("\r\n", "\n")), title, false)]
        : fixEach(group, title, false, ({ start }) => ({ start, end: start + 2, text: "\\n" })),
    };
  }
  const name = nameCharacter(written);
  const spelling = escapeCharacter(written);
  if (!raw) {
    const fixes = respellEach(group, "Escape the control character", true, escapeCharacter);
    return { message: `A string cannot hold ${name} as it is: write ${spelling}.`, fixes };
  }
  const body = bodyText(group);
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

function advise(group: Group): Advice {
  const { text, first } = group;
  const written = text.slice(first.start, first.end);
  switch (first.cause) {
    case "unknown-escape":
      return adviseOnUnknown(group, written);
    case "short-escape":
      return adviseOnShort(group, written);
    case "control":
      return adviseOnControl(group, written);
    case "surrogate-pair":
      return {
        message: `${first.message} Write ${joinPair(written)}.`,
        fixes: respellEach(group, "Write the pair as one \\U escape", true, joinPair),
      };
    case "not-utf8":
      return {
        message: `${first.message} Write ${excerpt(fromLatin1(written))} for Latin-1 text, or use b"…" for bytes.`,
        fixes: respellEach(group, "Read the bytes as Latin-1", false, fromLatin1),
      };
    default:
      return { message: `${first.message} Write the character itself, or an escape such as \\U0001F600.` };
  }
}

function isLineEnding(text: string, diagnostic: LiteralDiagnostic): boolean {
  return text.startsWith("\r\n", diagnostic.start);
}

function kindOf(text: string, diagnostic: LiteralDiagnostic): string {
  if (isLineEnding(text, diagnostic)) return "crlf";
  // In src\utils\main, \u and \m are both backslashes meant as text, so they are one group.
  const startsWord = diagnostic.cause === "short-escape" && isLetter(text.charCodeAt(diagnostic.end));
  return startsWord ? "unknown-escape" : diagnostic.cause;
}

/** Reports each kind of diagnostic in a quoted or raw literal once. Returns whether it is free of errors. */
export function checkEscapes(text: string, token: Span, report: Report): boolean {
  let groups: Map<string, Group> | undefined;
  let isPath = false;
  const decode = text[token.start] === "b" ? decodeBytes : decodeString;
  decode(text, token.start, token.end, (diagnostic) => {
    if (!groups) {
      groups = new Map();
      const { start, end } = bodyOf(text, token.start, token.end);
      isPath = WINDOWS_PATH.test(text.slice(start, Math.min(end, start + 80)));
    }
    const kind = isPath && diagnostic.code === "invalid-escape" ? "path" : kindOf(text, diagnostic);
    const group = groups.get(kind);
    if (!group) groups.set(kind, { text, token, first: diagnostic, diagnostics: [diagnostic] });
    else if (group.diagnostics.length <= MOST_EDITS) group.diagnostics.push(diagnostic);
  });
  const errorKinds = groups ? [...groups.values()].filter(({ first }) => first.code !== "not-portable").length : 0;
  for (const [kind, group] of groups ?? []) {
    const { start, end, code } = group.first;
    const advice = kind === "path" ? adviseOnPath(group) : advise(group);
    // Two kinds of error suggest one that neither fix sees, such as text that was meant to be raw.
    const fixes = errorKinds > 1 ? advice.fixes?.map((fix) => ({ ...fix, safe: false })) : advice.fixes;
    report({ start, end, code, ...advice, fixes });
  }
  return errorKinds === 0;
}
