import { hex, isWhitespace } from "./characters.js";
import { decodeBody, escapeCharacter } from "./escapes.js";
import { literalDiagnostic, type ReportInLiteral } from "./literal-diagnostics.js";
import { bodyOf } from "./quotes.js";

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const SEXTETS = Int8Array.from({ length: 128 }, (_, code) => ALPHABET.indexOf(String.fromCharCode(code)));
const PADDING = 0x3d;

/** Stops at the first error, with the bytes read so far. */
function decodeBase64(text: string, start: number, end: number, report: ReportInLiteral | undefined): Uint8Array {
  const bytes = new Uint8Array(Math.ceil((end - start) * 0.75));
  let length = 0;
  let bits = 0;
  let bitCount = 0;
  let dataEnd = start;
  let padding = 0;
  let paddingStart = end;
  let paddingEnd = end;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    const sextet = SEXTETS[code] ?? -1;
    if (sextet >= 0 && padding === 0) {
      dataEnd = at + 1;
      bits = (bits << 6) | sextet;
      bitCount += 6;
      if (bitCount >= 8) {
        bitCount -= 8;
        bytes[length++] = bits >> bitCount;
      }
    } else if (code === PADDING) {
      if (padding++ === 0) paddingStart = at;
      paddingEnd = at + 1;
    } else if (!isWhitespace(code)) {
      const width = (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
      report?.(
        sextet < 0
          ? literalDiagnostic("base64-character", at, at + width)
          : literalDiagnostic("base64-after-padding", paddingStart, paddingEnd),
      );
      return bytes.subarray(0, length);
    }
  }
  if (report) {
    const spare = { bitCount, value: bits & ((1 << bitCount) - 1) };
    checkBase64End({ dataEnd, end, spare, padding: { count: padding, start: paddingStart, end: paddingEnd } }, report);
  }
  return bytes.subarray(0, length);
}

/** How a Base64 text ends. */
interface Base64End {
  /** After its last digit, and after any padding and spaces. */
  dataEnd: number;
  end: number;
  /** The bits of the last digit that make no whole byte. */
  spare: { bitCount: number; value: number };
  padding: { count: number; start: number; end: number };
}

function checkBase64End({ dataEnd, end, spare, padding }: Base64End, report: ReportInLiteral): void {
  const lastDigit = dataEnd - 1;
  // Each = stands for two spare bits. Six of them would be a digit that holds no byte at all.
  const needed = spare.bitCount / 2;
  if (spare.bitCount === 6) report(literalDiagnostic("base64-length", lastDigit, dataEnd));
  else if (padding.count > needed) report(literalDiagnostic("excess-padding", padding.start, padding.end));
  else {
    if (spare.value !== 0) report(literalDiagnostic("unused-bits", lastDigit, dataEnd));
    if (padding.count < needed)
      report(literalDiagnostic("missing-padding", lastDigit, padding.count > 0 ? padding.end : dataEnd));
    if (padding.end < end) report(literalDiagnostic("space-after-padding", padding.end, end));
  }
}

/** The value of a closed `b"…"`, `br"…"` or `b64"…"`. */
export function decodeBytes(text: string, start: number, end: number, report?: ReportInLiteral): Uint8Array {
  const body = bodyOf(text, start, end);
  if (text.startsWith("b64", start)) return decodeBase64(text, body.start, body.end, report);
  const encoder = new TextEncoder();
  const bytes = new Uint8Array((body.end - body.start) * 3);
  let length = 0;
  const append = (characters: string, run: ArrayLike<number>) => {
    length += encoder.encodeInto(characters, bytes.subarray(length)).written;
    bytes.set(run, length);
    length += run.length;
  };
  append(decodeBody(text, body, append, report), []);
  return bytes.slice(0, length);
}

/** One character for each byte. */
export function asLatin1(bytes: Uint8Array): string {
  let text = "";
  // A call takes only so many arguments.
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return text;
}

/** With padding. */
export function encodeBase64(bytes: Uint8Array): string {
  return btoa(asLatin1(bytes));
}

/** A `b"…"` spelling in printable ASCII. */
export function quoteBytes(bytes: Uint8Array): string {
  let body = "";
  for (const byte of bytes) {
    const character = String.fromCharCode(byte);
    if ('"\\\n\r\t'.includes(character)) body += escapeCharacter(character);
    else body += byte >= 0x20 && byte < 0x7f ? character : `\\x${hex(byte, 2)}`;
  }
  return `b"${body}"`;
}
