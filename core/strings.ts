import { decodeBody, escapeCharacter, isVerbatim } from "./escapes.js";
import { literalDiagnostic, type ReportInLiteral } from "./literal-diagnostics.js";
import { isPlainKey } from "./names.js";
import { bodyOf } from "./quotes.js";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The text that bytes spell, if they are valid UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  const text = decoder.decode(bytes);
  if (!text.includes("\uFFFD")) return text;
  // A fatal decoder would throw, which costs far more than this.
  const again = new TextEncoder().encode(text);
  return again.length === bytes.length && again.every((byte, index) => byte === bytes[index]) ? text : undefined;
}

/** The value of a closed quoted or raw string. An invalid escape is kept as it is written. */
export function decodeString(text: string, start: number, end: number, report?: ReportInLiteral): string {
  if (text[start] === '"' && isVerbatim(text, start, end)) return text.slice(start + 1, end - 1);
  let head = "";
  const tail = decodeBody(
    text,
    bodyOf(text, start, end),
    (before, bytes, from, to) => {
      const characters = decodeUtf8(bytes);
      if (characters === undefined) report?.(literalDiagnostic("not-utf8", from, to));
      head += before + (characters ?? text.slice(from, to));
    },
    report,
  );
  return head + tail;
}

/** A portable one-line spelling. Half a surrogate pair has none: it becomes an escape that readers refuse. */
export function quoteString(value: string): string {
  return `"${value.replace(/["\\\p{Cc}\p{Cs}]/gu, escapeCharacter)}"`;
}

export function spellKey(key: string): string {
  return isPlainKey(key) ? key : quoteString(key);
}

/** One step of a path, as queries take it: `.key` or `[2]`. */
export function spellStep(step: string | number): string {
  return typeof step === "number" ? `[${step}]` : `.${spellKey(step)}`;
}
