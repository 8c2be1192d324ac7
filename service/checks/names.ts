import { type Diagnostic, type Report, replacing, type Span } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { matchEnd } from "../../core/match.js";
import { isIdentifierName, isPlainKey, looksLikeIdentifier } from "../../core/names.js";
import { quoteString } from "../../core/strings.js";
import { TEMPORAL_TYPES } from "../../core/temporal/types.js";
import { type Node, nameSpan, nodesAt, type Tree } from "../syntax/tree.js";
import { nameCharacter } from "../text/character-names.js";

/** Why a name is invalid, as the rest of a sentence that starts "A plain key" or "An identifier". */
function brokenRule(name: string): string {
  const stray = /[^\w-]/u.exec(name)?.[0];
  if (stray) return `cannot hold ${nameCharacter(stray)}`;
  if (/^\d/.test(name)) return "cannot start with a digit";
  if (name.startsWith("-")) return "cannot start with a hyphen";
  if (/[_-]{2}/.test(name)) return "cannot have two underscores or hyphens in a row";
  if (/[_-]$/.test(name)) return `cannot end with ${name.endsWith("_") ? "an underscore" : "a hyphen"}`;
  return "must start with a capital letter";
}

/**
 * Keys that are usual elsewhere: `$ref`, `@type`, `404`, `2fa`, `größe`, `__proto__`. Other punctuation may be a
 * mistyped colon, comma or comment, and `a.b` may be meant as nesting.
 */
const PLAINLY_A_KEY = /^(?:[$@]?[\p{L}_]|[1-9]\d*(?![\de_-])|0$|\$$)(?:-?[\p{L}\p{M}\d_])*$/iu;

/** JavaScript and JSON5 allow \u escapes in a plain key. */
function quoteKey(key: string): string {
  const hasEscapes = key.includes("\\") && !/\\(?!u[\da-fA-F]{4})/.test(key);
  return hasEscapes ? `"${key}"` : quoteString(key);
}

export function checkPlainKey(text: string, { start, end }: Span, report: Report): void {
  const isValid = isPlainKey(text, start, end);
  if (isValid && !looksLikeIdentifier(text, start, end)) return;
  const key = text.slice(start, end);
  const isBackticked = /^`.*`$/.test(key);
  const quoted = quoteKey(isBackticked ? key.slice(1, -1) : key);
  const hasColon = matchEnd(/\s*[:=]/y, text, end) >= 0;
  const safe = hasColon && PLAINLY_A_KEY.test(key.replace(/\\u[\da-fA-F]{4}/g, "u"));
  const fixes = [replacing({ start, end }, quoted, "Quote the key", isValid || safe)];
  if (isValid) {
    const message = `A plain key that starts with a capital looks like an identifier: write ${excerpt(quoted)}.`;
    report({ start, end, code: "capitalized-key", message, fixes });
  } else {
    const rule = isBackticked ? "A key cannot stand in backticks" : `A plain key ${brokenRule(key)}`;
    report({ start, end, code: "invalid-key", message: `${rule}: write ${excerpt(quoted)}, in double quotes.`, fixes });
  }
}

/**
 * Whether this is the hint on the lone key of a serde variant, as in `Glaze({Coats: 3})`. That depends on the key's
 * neighbours, so it is asked of the finished tree.
 */
export function marksVariant({ root }: Tree, { code, start }: Diagnostic): boolean {
  if (code !== "capitalized-key") return false;
  const [identified, object] = nodesAt(root, start).slice(-3);
  return identified?.kind === "identified" && object?.children.length === 1;
}

function fixName(name: string): string {
  const fixed = name
    .replace(/^Temporal\./, "")
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w-]+(\w?)/g, (_, next: string) => next.toUpperCase())
    .replace(/([_-])[_-]+/g, "$1")
    .replace(/^[_-]|[_-]$/g, "")
    .replace(/^[a-z]/, (first) => first.toUpperCase());
  const letters = fixed.replace(/[_-]/g, "").toLowerCase();
  return TEMPORAL_TYPES.find((type) => type.toLowerCase() === letters) ?? fixed;
}

export function checkIdentifierName(text: string, identified: Node, report: Report): void {
  if (isIdentifierName(text, identified.start, identified.open)) return;
  const span = nameSpan(identified);
  const name = text.slice(span.start, span.end);
  if (isIdentifierName(name)) return;
  const fixed = fixName(name);
  const isFixed = isIdentifierName(fixed);
  const advice = isFixed ? `write ${excerpt(fixed)}` : "use a name such as Point or Sha256";
  report({
    ...span,
    code: "invalid-identifier",
    message: `An identifier ${brokenRule(name)}: ${advice}.`,
    fixes: isFixed ? [replacing(span, fixed, `Change to ${excerpt(fixed)}`, false)] : [],
  });
}
