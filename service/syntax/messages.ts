// The words and fixes for what is wrong with a container's children.

import { type Diagnostic, diagnose, inserting, replacing, type Span } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { matchEnd } from "../../core/match.js";
import { isPlainKey } from "../../core/names.js";
import { openingQuote } from "../../core/quotes.js";
import { quoteString, spellKey } from "../../core/strings.js";
import { isTemporalType } from "../../core/temporal/types.js";
import { hasLineBreak, indentBefore, lineStart } from "../text/lines.js";
import { type Node, nameOf, nameSpan } from "./tree.js";

const shown = (text: string, span: Span) => excerpt(text.slice(span.start, Math.min(span.end, span.start + 100)));

/** A quote with text right after it probably opens a string. */
export const hugsQuote = (text: string, end: number) => /^"\S/.test(text.slice(end - 1, end + 1));

export const commaSpan = ({ comma }: Node): Span => ({ start: comma, end: comma + 1 });

/** `next` is where the next element starts. */
export function missingComma(text: string, value: Node, next: number, parent: Node["kind"]): Diagnostic {
  const last = value.open < 0 ? value : { start: value.end - 1, end: value.end };
  const start = Math.min(lineStart(text, last.end, last.start), last.end - 1);
  const fix = inserting("Add a comma", plainlyLacksComma(text, last, next, parent), [last.end, ","]);
  return diagnose("missing-comma", { start, end: last.end }, "A comma is missing after this value.", fix);
}

function plainlyLacksComma(text: string, last: Span, next: number, parent: Node["kind"]): boolean {
  const ending = text.slice(Math.max(last.start, last.end - 3), last.end);
  const following = text.slice(next, next + 2);
  // The comma may have been typed too early or too late: "a," or 1,2 for 12.
  const isMisplaced =
    /[,;]["']$/.test(ending) || /^["'][,;]/.test(following) || matchEnd(/,[\d.]/y, text, last.start - 1) >= 0;
  if (isMisplaced || hugsQuote(text, last.end)) return false;
  if (parent === "object" || !hasLineBreak(text, last.end, next)) return parent === "object";
  // A number may have been broken in two, and a line that starts with + may carry on a sum.
  if (/\d$/.test(ending) && /^[\d.]/.test(following))
    return indentBefore(text, last.start) === indentBefore(text, next);
  if (!/"#*$/.test(ending) || openingQuote(text, next) < 0) return following[0] !== "+";
  // In C and Python, strings in a row are one string.
  return parent === "array" && /(?<!\\)[\p{L}\d]"$/u.test(ending) && /^"[\p{L}\d]/u.test(following);
}

export function semicolon(text: string, span: Span, parent: Node["kind"]): Diagnostic {
  // After a space it may start a comment, as in INI files. In a list, 38;72 may be 38.72, and Rust's [0; 5] is five zeros.
  const joinsNumbers = parent !== "object" && matchEnd(/(?<=\d);\d|; *\d+ *\]/y, text, span.start) >= 0;
  const fix = replacing(span, ",", "Change ; to a comma", !joinsNumbers && /\S/.test(text.charAt(span.start - 1)));
  return diagnose("missing-comma", span, "Elements are separated by a comma, not a semicolon.", fix);
}

/** In a list, an empty place between commas may be a lost value, and closing it would shift the later ones. */
function plainlyExtra(text: string, commas: Span[], parent: Node["kind"]): boolean {
  if (commas.some(({ start }) => text[start] === ";" && /\s/.test(text.charAt(start - 1)))) return false;
  if (parent === "object" || parent === "document") return true;
  const { start, end } = commas[0] as Span;
  return parent === "array" && commas.length === 1 && /^,[,;][\s\]]/.test(text.slice(start - 1, end + 1));
}

const EXTRA = {
  leading: "There is nothing before this comma. Remove it.",
  doubled: "There is a comma here already. Remove this one.",
  entry: "A comma goes after the value, not beside the colon. Remove this one.",
  root: "Nothing may follow the document's value. Remove this.",
};

/** The fix spares any comments between the commas. */
export function extraCommas(text: string, commas: Span[], place: keyof typeof EXTRA, parent: Node["kind"]): Diagnostic {
  const edits = commas.map((comma) => ({ ...comma, text: "" }));
  const safe = place !== "entry" && plainlyExtra(text, commas, parent);
  return diagnose("extra-comma", commas[0] as Span, EXTRA[place], { title: "Remove the comma", edits, safe });
}

export function trailingSemicolon(span: Span): Diagnostic {
  const fix = replacing(span, "", "Remove the ;", true);
  return diagnose("syntax", span, "A document does not end with a semicolon. Remove it.", fix);
}

export function notAColon(text: string, span: Span): Diagnostic {
  const found = shown(text, span);
  const start = text[span.start - 1] === " " && /[\w"]/.test(text.charAt(span.start - 2)) ? span.start - 1 : span.start;
  const fix = replacing({ start, end: span.end }, ":", `Change ${found} to :`, found.startsWith("="));
  return diagnose("missing-colon", span, `A key is followed by a colon, not "${found}". Write key: value.`, fix);
}

export function missingColon(text: string, key: Span): Diagnostic {
  const message = `A colon is missing after the key ${shown(text, key)}.`;
  // The colon may have been mistyped, or typed inside the quotes: port. 80, "port:" 80 or port .80.
  const isWhole = isPlainKey(text, key.start, key.end) || /[^:=\s]"#*$/.test(text.slice(key.start, key.end));
  const safe = isWhole && !hugsQuote(text, key.end) && matchEnd(/[ \t]*(?:["'][:=]|[.+\r\n])/y, text, key.end) < 0;
  return diagnose("missing-colon", key, message, inserting("Add a colon", safe, [key.end, ":"]));
}

export function loneKey(text: string, key: Span): Diagnostic {
  const found = shown(text, key);
  const message = /^\d[\d.]*$/.test(found)
    ? `Expected key: value, but found ${found}. A number has no commas: write 1_000 or 1.5.`
    : `The key ${found} needs a colon and a value: write ${found}: value.`;
  return diagnose("missing-colon", key, message);
}

export function missingValue(text: string, key: Span, colon: Span, entryFollows: boolean): Diagnostic {
  const message = `The key ${shown(text, key)} has no value. Write one after the colon, or null.`;
  const fix = inserting("Add null", false, [colon.end, entryFollows ? " null," : " null"]);
  return diagnose("missing-value", { start: key.start, end: colon.end }, message, fix);
}

export function missingKey(span: Span): Diagnostic {
  return diagnose("invalid-key", span, "A key is missing here. An object holds entries: key: value.");
}

export function valueAsKey(text: string, key: Node): Diagnostic {
  const inner = key.children[0];
  if (key.kind === "identified") {
    const bare = inner?.kind === "string" || inner?.kind === "word" ? text.slice(inner.start, inner.end) : undefined;
    const fixes = bare ? [replacing(key, bare, "Remove the identifier", false)] : [];
    return diagnose("invalid-key", key, "A key takes no identifier. Put it on the value instead.", ...fixes);
  }
  const source = text.slice(key.start, key.end);
  if (key.kind === "temporal") {
    const spelling = spellKey(source.slice(1, -1));
    const fix = replacing(key, spelling, `Write the key as ${excerpt(spelling)}`, !source.includes("\\"));
    const message = `Single quotes are for Temporal values. Write this key as ${excerpt(spelling)}.`;
    return diagnose("invalid-key", key, message, fix);
  }
  const noun = key.kind === "bytes" ? "bytes" : key.kind === "tuple" ? "a tuple" : `an ${key.kind}`;
  return diagnose("invalid-key", key, `A key is a plain name or a string, not ${noun}.`);
}

export function spacedKey(text: string, span: Span): Diagnostic {
  const quoted = quoteString(text.slice(span.start, span.end));
  const fix = replacing(span, quoted, "Put the key in double quotes", false);
  return diagnose("invalid-key", span, `A key with spaces needs double quotes: write ${excerpt(quoted)}.`, fix);
}

export function bareText(text: string, span: Span): Diagnostic {
  const source = text.slice(span.start, span.end);
  const joined = source.replace(/^([-+]) +(?=\d)/, "$1");
  if (joined !== source && !joined.includes(" ")) {
    const fix = replacing(span, joined, "Remove the space", false);
    return diagnose("invalid-number", span, `A sign stands right before its digits: write ${excerpt(joined)}.`, fix);
  }
  const quoted = quoteString(source);
  const fix = replacing(span, quoted, "Put the text in double quotes", false);
  return diagnose("unknown-word", span, `Text needs double quotes: write ${excerpt(quoted)}.`, fix);
}

export function unexpected(text: string, span: Span, expected: string): Diagnostic {
  return diagnose("syntax", span, `Expected ${expected}, but found ${shown(text, span)} here.`);
}

export function doubledColon(text: string, span: Span): Diagnostic {
  const found = shown(text, span);
  const fix = replacing(span, "", `Remove the ${found}`, false);
  return diagnose("syntax", span, `Expected a value, but found "${found}". Remove it.`, fix);
}

export function keyOutsideObject(text: string, span: Span): Diagnostic {
  const message = `Expected a comma, but found "${shown(text, span)}". Only an object has keys: write {key: value}.`;
  return diagnose("syntax", span, message);
}

/** A container whose elements call for the other kind of bracket. */
export function wrongBrackets(container: Node): Diagnostic {
  const opener = { start: container.open, end: container.open + 1 };
  const closer = { start: container.end - 1, end: container.end };
  const [open, close] = container.kind === "object" ? "[]" : "{}";
  const edits = [
    { ...opener, text: open as string },
    { ...closer, text: close as string },
  ];
  const fixes = container.closed ? [{ title: `Change the brackets to ${open} ${close}`, edits, safe: false }] : [];
  const message =
    container.kind !== "object"
      ? `${container.kind === "array" ? "An array" : "A tuple"} holds values, not keys. Put entries in { }.`
      : "An object holds entries (key: value). Put a list of values in [ ].";
  return diagnose("syntax", opener, message, ...fixes);
}

export function missingBraces(key: Span, end: number): Diagnostic {
  const fix = inserting("Put the entries in braces", false, [key.start, "{"], [end, "}"]);
  return diagnose("syntax", key, "Entries need braces around them: write {key: value, …}.", fix);
}

export function secondRoot(span: Span, lineDelimited: boolean): Diagnostic {
  const message = lineDelimited
    ? "A line holds one value. Put this one on a line of its own."
    : "A document holds one value, and this is a second. Put them in an array, or name the file .duperl for one value a line.";
  return diagnose("multiple-roots", span, message);
}

export function missingParentheses(text: string, name: Span, value: Node): Diagnostic {
  const edits = [
    { start: name.end, end: text.slice(name.end, value.start).trim() ? name.end : value.start, text: "(" },
    { start: value.end, end: value.end, text: ")" },
  ];
  const message = `An identifier has its value in parentheses: write ${shown(text, name)}(…).`;
  return diagnose("invalid-identifier", name, message, { title: "Add the parentheses", edits, safe: false });
}

const NUMBER_WITH_COMMAS = /\(\s*[-+]?(?:[\d._]+,[\d._]+|\d{1,3}(?:,\d{2,3})*,\d{3}(?:\.\d+)?)\s*\)/y;

/** What is wrong with the contents of `Name(…)`, if anything. */
export function identifierContents(text: string, identified: Node): Diagnostic | undefined {
  const { children, open, end, closed } = identified;
  const [value] = children;
  if (value && children.length === 1 && value.comma < 0 && value.kind !== "identified") return undefined;
  const name = excerpt(nameOf(text, identified));
  if (!value) {
    const message = `${name}() needs one value. Write it in the parentheses, or ${name}(null).`;
    return closed ? diagnose("invalid-identifier", identified, message) : undefined;
  }
  if (children.length > 1) {
    const listed = value.comma >= 0;
    if (!listed && children.some(({ kind }) => kind === "broken")) return undefined;
    // Money(1,299.50) is one number, and PlainDate(2026, 3, 1) one date.
    const mayBeOne = isTemporalType(name) || matchEnd(NUMBER_WITH_COMMAS, text, open) === end;
    const safe = closed && listed && !mayBeOne;
    const fix = inserting("Put the values in a tuple", safe, [open + 1, "("], [closed ? end - 1 : end, ")"]);
    const message = `An identifier takes one value. For a tuple, double the parentheses: ${name}((…)).`;
    return diagnose("invalid-identifier", nameSpan(identified), message, fix);
  }
  if (value.comma >= 0) {
    const comma = { start: value.comma, end: value.comma + 1 };
    const message = "An identifier takes one value, with no comma. Remove it.";
    return diagnose("invalid-identifier", comma, message, replacing(comma, "", "Remove the comma", false));
  }
  const message = `A value takes one identifier, and this one has ${name} already. Remove one of the two.`;
  return diagnose("invalid-identifier", nameSpan(value), message);
}

export function entriesInIdentifier(text: string, identified: Node): Diagnostic {
  const { open, end, closed } = identified;
  // Host(localhost:8080) and Image(node:20) may be text without its quotes.
  const safe = closed && matchEnd(/\([\w.:=+-]*\)/y, text, open) !== end;
  const fix = inserting("Put the entries in braces", safe, [open + 1, "{"], [closed ? end - 1 : end, "}"]);
  const message = `An identifier takes one value. Put the entries in braces: ${excerpt(nameOf(text, identified))}({…}).`;
  return diagnose("invalid-identifier", nameSpan(identified), message, fix);
}
