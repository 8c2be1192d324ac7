import type { Code, Diagnostic } from "./diagnostic.js";

/** What can be wrong inside a string or bytes literal. The strict reader uses these messages; the checks add advice. */
const CAUSES = {
  "unknown-escape": ["invalid-escape", "Duper has no such escape."],
  "short-escape": ["invalid-escape", "This escape has too few hexadecimal digits."],
  "lone-surrogate": ["invalid-escape", "This escape is half of a surrogate pair, not a character."],
  "past-unicode": ["invalid-escape", "This escape is past U+10FFFF, the last Unicode character."],
  "not-utf8": ["invalid-escape", "In a string, \\x escapes are bytes of UTF-8, and these are not valid UTF-8."],
  control: ["control-character", "A control character must be escaped."],
  "surrogate-pair": ["not-portable", "Duper's official parser refuses surrogate pairs."],
  "base64-character": ["invalid-base64", "Base64 uses only A-Z, a-z, 0-9, + and /."],
  "base64-after-padding": ["invalid-base64", "Base64 cannot go on after its = padding."],
  "base64-length": ["invalid-base64", "This Base64 ends in a lone character, which is less than one byte."],
  "excess-padding": ["invalid-base64", "This Base64 has too much padding."],
  "missing-padding": ["missing-padding", "This Base64 lacks its padding."],
  "unused-bits": ["not-portable", "Duper's official parser refuses Base64 whose last character has unused bits set."],
  "space-after-padding": ["not-portable", "Duper's official parser refuses whitespace after Base64 padding."],
} as const satisfies Record<string, [Code, string]>;

export type Cause = keyof typeof CAUSES;

export interface LiteralDiagnostic extends Diagnostic {
  cause: Cause;
}

/** Is called with each diagnostic in a literal, in source order. Not all are errors. */
export type ReportInLiteral = (diagnostic: LiteralDiagnostic) => void;

export function literalDiagnostic(cause: Cause, start: number, end: number): LiteralDiagnostic {
  const [code, message] = CAUSES[cause];
  return { start, end, code, message, cause };
}
