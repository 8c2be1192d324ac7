// Results are spelt as duperq spells them, so that scripts written for it go on working.

import { asLatin1 } from "../bytes.js";
import { hex } from "../characters.js";
import { Float } from "../data/values.js";
import { DUPER, type Spelling } from "../data/writer.js";
import { escapeCharacter } from "../escapes.js";
import { isPlainKey } from "../names.js";
import { quoteRaw } from "../raw.js";

const UNPRINTABLE = /(?! )[\p{C}\p{Z}\p{M}]/u;
const ESCAPED = new RegExp(`["\\\\]|${UNPRINTABLE.source}`, "gu");
const ESCAPED_BYTE = /["\\]|[^ -~]/g;
const NEEDS_CARE = /[^ !#-[\]-~]/;

/** `asByte` is the last character that is written as \xHH. */
function escaped(text: string, pattern: RegExp, asByte: string): string {
  return text.replace(pattern, (character) => {
    const short = escapeCharacter(character);
    if (short.length === 2) return short;
    return `\\${character <= asByte ? `x${hex(character.charCodeAt(0), 2).toLowerCase()}` : short[1] + short.slice(2).toLowerCase()}`;
  });
}

/** Printable text as a raw string, if that spares more escapes than it takes hashes. */
function raw(text: string): string | undefined {
  const quoted = quoteRaw(text);
  const hashes = quoted.indexOf('"') - 1;
  return (text.match(/["\\]/g)?.length ?? 0) > hashes ? quoted : undefined;
}

function string(value: string): string {
  if (!NEEDS_CARE.test(value)) return `"${value}"`;
  return (UNPRINTABLE.test(value) ? undefined : raw(value)) ?? `"${escaped(value, ESCAPED, "\x7F")}"`;
}

function bytes(value: Uint8Array): string {
  const text = asLatin1(value);
  const asRaw = /[^ -~]/.test(text) ? undefined : raw(text);
  if (asRaw) return `b${asRaw}`;
  const ascii = text.replace(/[\x80-\xFF]/g, "");
  const overhead = escaped(ascii, ESCAPED_BYTE, "\xFF").length - ascii.length;
  return overhead > Math.ceil(value.length / 3) + 1 ? DUPER.bytes(value) : `b"${escaped(text, ESCAPED_BYTE, "\xFF")}"`;
}

/** The shortest digits that give the same double. */
function float(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e16 || (size > 0 && size < 1e-5)) return value.toExponential().replace("+", "");
  return Number.isInteger(value) ? new Float(value).text : String(value);
}

export const RESULT: Spelling = {
  ...DUPER,
  key: (key) => (isPlainKey(key) ? key : string(key)),
  string,
  bytes,
  float: (value) => float(value.valueOf()),
};

export const RAW: Spelling = { ...RESULT, string: String, temporal: String, identifier: undefined };

const paint = (colour: number | undefined, text: string) => `\x1b[${colour}m${text}\x1b[39m`;
const BRACKET_COLOURS = [33, 35, 34];

export const ANSI: Spelling = {
  ...RESULT,
  key: (key) => paint(96, RESULT.key(key)),
  string: (value) => paint(91, string(value)),
  bytes: (value) => paint(91, bytes(value)),
  temporal: (text) => paint(91, RESULT.temporal(text)),
  float: (value) => paint(92, RESULT.float(value)),
  word: (text) => paint(/\d/.test(text) ? 92 : 34, text),
  identifier: (name) => paint(94, name),
  bracket: (mark, depth) => paint(BRACKET_COLOURS[depth % BRACKET_COLOURS.length], mark),
};
