// Input that is read as it arrives, in constant memory.
import { constants, isAscii, isUtf8, transcode } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import type { Diagnostic } from "../core/diagnostic.js";
import { type Decoded, decode, wideEncoding } from "./encoding.js";
import { STDIN } from "./files.js";
import { unpacked } from "./gzip.js";
import type { SplitLines } from "./split-lines.js";

const CHUNK_BYTES = 1 << 16;
const LF = 0x0a;
const CR = 0x0d;

/** Thrown for input that must be held whole and cannot be. It has a `code`, as the errors of files do. */
export function checkLength(length: number): void {
  if (length <= constants.MAX_STRING_LENGTH) return;
  throw Object.assign(new Error("it is over the limit of 512 MB for one document or line"), { code: "EFBIG" });
}

/** Reads synchronously: a stream would read ahead, and keep the process waiting on a pipe that it no longer needs. */
async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  // A pipe or terminal that we inherit may be set not to block.
  if (path === STDIN && !fstatSync(0).isFile()) return yield* process.stdin;
  const file = path === STDIN ? 0 : openSync(path, "r");
  try {
    for (;;) {
      const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(file, buffer);
      if (length === 0) return;
      yield buffer.subarray(0, length);
    }
  } finally {
    if (path !== STDIN) closeSync(file);
  }
}

interface Encoding {
  markBytes: number;
  /** Bytes in a code unit. */
  width: number;
  unitAt(bytes: Buffer, at: number): number | undefined;
  decode(bytes: Buffer): Decoded;
}

const UTF8: Encoding = { markBytes: 0, width: 1, unitAt: (bytes, at) => bytes[at], decode: decodeUtf8 };

function decodeUtf8(bytes: Buffer): Decoded {
  if (isAscii(bytes)) return { text: bytes.toString("latin1") };
  // Under Node 20, this takes a third of the time of `toString`.
  return isUtf8(bytes) ? { text: transcode(bytes, "utf8", "utf16le").toString("utf16le") } : decode(bytes);
}

function utf16(bigEndian: boolean): Encoding {
  return {
    markBytes: 2,
    width: 2,
    unitAt: (bytes, at) => (bigEndian ? bytes.readUInt16BE(at) : bytes.readUInt16LE(at)),
    decode(bytes) {
      const whole = Buffer.from(bytes.subarray(0, bytes.length & ~1));
      const text = (bigEndian ? whole.swap16() : whole).toString("utf16le");
      const start = bytes.length % 2 ? text.length : text.search(/\p{Cs}/u);
      const message = "This UTF-16 file has half of a character here: it is damaged or cut short.";
      return start < 0 ? { text } : { text, diagnostic: { code: "encoding", start, end: start + 1, message } };
    },
  };
}

/** Undefined for UTF-32, and for UTF-16 without its mark. */
function encodingOf(head: Buffer): Encoding | undefined {
  const wide = wideEncoding(head);
  if (!wide) return head.toString("latin1", 0, 3) === "\xEF\xBB\xBF" ? { ...UTF8, markBytes: 3 } : UTF8;
  return wide.startsWith("UTF-16") && (head[0] ?? 0) >= 0xfe ? utf16(wide === "UTF-16BE") : undefined;
}

/** Whether a line ends with the unit at an offset. A CR at the very end may yet be followed by LF. */
function endsLine({ width, unitAt }: Encoding, bytes: Buffer, at: number): boolean {
  const unit = unitAt(bytes, at);
  return unit === LF || (unit === CR && at + 2 * width <= bytes.length && unitAt(bytes, at + width) !== LF);
}

/** A block that cannot be decoded is cut into lines, so that only the lines with invalid bytes are lost. */
function* decoded(encoding: Encoding, bytes: Buffer): Generator<Decoded> {
  const whole = encoding.decode(bytes);
  if (!whole.diagnostic) return yield whole;
  const { width } = encoding;
  let start = 0;
  for (let end = width; end < bytes.length; end += width) {
    if (!endsLine(encoding, bytes, end - width)) continue;
    yield encoding.decode(bytes.subarray(start, end));
    start = end;
  }
  yield encoding.decode(bytes.subarray(start));
}

/**
 * Runs of whole lines, from UTF-8 or marked UTF-16 that may be gzipped, without the byte-order mark. One with a
 * diagnostic is one line.
 */
export async function* blocksOf(path: string, splitLines?: SplitLines): AsyncGenerator<Decoded> {
  let encoding: Encoding | undefined;
  let pending: Buffer[] = [];
  let pendingBytes = 0;
  let odd: Buffer = Buffer.alloc(0);
  const joined = (lines: Buffer) => (splitLines && encoding?.width === 1 ? splitLines.join(lines) : lines);
  const settle = (head: Buffer): Diagnostic | undefined => {
    encoding = encodingOf(head);
    odd = head.subarray(encoding?.markBytes);
    return encoding ? undefined : decode(head).diagnostic;
  };
  for await (const chunk of unpacked(chunksOf(path))) {
    odd = odd.length > 0 ? Buffer.concat([odd, chunk]) : chunk;
    if (!encoding && odd.length < 4 && !/^[^\0\xFE\xFF]*\n$/.test(odd.toString("latin1"))) continue;
    const diagnostic = encoding ? undefined : settle(odd);
    if (!encoding) return yield { text: "", diagnostic };
    const { width } = encoding;
    const bytes = odd;
    const units = bytes.length - (bytes.length % width);
    let end = units;
    while (end > 0 && !endsLine(encoding, bytes, end - width)) end -= width;
    if (end > 0) {
      yield* decoded(encoding, joined(Buffer.concat([...pending, bytes.subarray(0, end)])));
      pending = [];
      pendingBytes = 0;
    }
    pending.push(bytes.subarray(end, units));
    pendingBytes += units - end;
    checkLength(pendingBytes + CHUNK_BYTES);
    odd = bytes.subarray(units);
  }
  const diagnostic = encoding ? undefined : settle(odd);
  if (!encoding) yield { text: "", diagnostic };
  else if (pendingBytes + odd.length > 0) yield* decoded(encoding, joined(Buffer.concat([...pending, odd])));
  const unfinished = splitLines?.rest();
  if (unfinished?.length) yield* decoded(UTF8, unfinished);
}

/** The lines of a block, each without its LF. */
export function linesOf(text: string): string[] {
  const lines = text.includes("\r") && /\r(?!\n)/.test(text) ? text.split(/\n|(?<=\r)(?!\n)/) : text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}
