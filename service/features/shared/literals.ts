// The values of single tokens, for features that must not act on an invalid one.
import { decodeBytes } from "../../../core/bytes.js";
import { SEVERITIES, type Span } from "../../../core/diagnostic.js";
import type { ReportInLiteral } from "../../../core/literal-diagnostics.js";
import { isPlainKey, looksLikeIdentifier } from "../../../core/names.js";
import { decodeString } from "../../../core/strings.js";
import { bestType, type TemporalType, temporalSpan } from "../../../core/temporal/types.js";

function ifValid<T>(decode: (text: string, start: number, end: number, report: ReportInLiteral) => T) {
  return (text: string, { start, end }: Span): T | undefined => {
    let isValid = true;
    const value = decode(text, start, end, ({ code }) => {
      isValid &&= SEVERITIES[code] !== "error";
    });
    return isValid ? value : undefined;
  };
}

export const validString = ifValid(decodeString);
export const validBytes = ifValid(decodeBytes);

/** Whether a key can go without quotes, and get no hint for it. */
export function isQuietPlainKey(key: string): boolean {
  return isPlainKey(key) && !looksLikeIdentifier(key);
}

export function temporalTypeOf(text: string, token: Span): TemporalType | undefined {
  const { start, end } = temporalSpan(text, token.start, token.end);
  return bestType(text.slice(start, end));
}
