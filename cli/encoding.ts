import { isUtf8 } from "node:buffer";
import { hex } from "../core/characters.js";
import type { Diagnostic } from "../core/diagnostic.js";

export interface Decoded {
  /** A byte-order mark stays in it. With a diagnostic, it has replacement characters and must not be written back. */
  text: string;
  diagnostic?: Diagnostic;
}

export function decode(bytes: Buffer): Decoded {
  const wide = wideEncoding(bytes);
  if (wide) {
    return {
      text: "",
      diagnostic: { code: "encoding", start: 0, end: 0, message: `This file looks like ${wide}. Save it as UTF-8.` },
    };
  }
  const text = bytes.toString("utf8");
  if (isUtf8(bytes)) return { text };
  const encoded = Buffer.from(text);
  let offset = 0;
  while (bytes[offset] === encoded[offset]) offset++;
  // A cut sequence may start with the same bytes as the U+FFFD that replaces it.
  while (((encoded[offset] ?? 0) & 0xc0) === 0x80) offset--;
  const start = encoded.toString("utf8", 0, offset).length;
  const byte = bytes[offset] ?? 0;
  const guess = bytes.includes(0)
    ? "It looks like a binary file."
    : `It looks like Windows-1252, Latin-1 or another legacy code page${byte >= 0xc0 ? ` (${String.fromCharCode(byte)} in Latin-1)` : ""}. Save it as UTF-8.`;
  const message = `This file is not UTF-8: it has the byte 0x${hex(byte, 2)} here. ${guess}`;
  return { text, diagnostic: { code: "encoding", start, end: start + 1, message } };
}

/** UTF-16 or UTF-32, by its byte-order mark or by the zeros around the ASCII that every document starts with. */
export function wideEncoding(bytes: Buffer): string | undefined {
  const head = bytes.toString("latin1", 0, 4);
  const shape = head.replace(/[^\0]/g, "x").replaceAll("\0", "0");
  if (head === "\xFF\xFE\0\0" || shape === "x000") return "UTF-32LE";
  if (head === "\0\0\xFE\xFF" || shape === "000x") return "UTF-32BE";
  if (head.startsWith("\xFF\xFE") || shape === "x0x0" || shape === "x0") return "UTF-16LE";
  if (head.startsWith("\xFE\xFF") || shape === "0x0x" || shape === "0x") return "UTF-16BE";
  return undefined;
}
