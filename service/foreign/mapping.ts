// How what several formats have, and Duper lacks or spells otherwise, becomes Duper.
import type { Span } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { isIdentifierName } from "../../core/names.js";
import { fitsInt64, numberKind } from "../../core/numbers.js";
import type { Source } from "./source.js";
import { container, holdsItems, scalar, type Value } from "./value.js";

/** Duper's spelling of a number. It keeps every digit but leading zeros, and is invalid only if it overflows. */
export function spellNumber(written: string): string {
  if (numberKind(written) !== "invalid") return written;
  const plain = written.replaceAll("_", "");
  const [, sign, radix, digits] = /^([+-]?)(0[xob])(.+)/i.exec(plain) ?? [];
  if (radix) return sign === "-" ? `-${BigInt(radix + digits)}` : radix.toLowerCase() + digits;
  return plain
    .replace(/^([+-]?)0+(?=\d)/, "$1")
    .replace(/^([+-]?)\./, "$10.")
    .replace(/\.(?!\d)/, ".0");
}

export function number(source: Source, span: Span, written: string): Value {
  const text = spellNumber(written);
  const kind = numberKind(text);
  if (kind === "invalid") source.fail(span, "This number is too large for a 64-bit float.", "not-convertible");
  if (kind === "integer" && !fitsInt64(text, 0, text.length)) {
    const message = "This integer is outside 64 signed bits, so Duper's official parser loads it only as a string.";
    source.warn(span, message, { code: "not-portable" });
  }
  return scalar("number", span, text);
}

/** `written` is any spelling of NaN or an infinity, with its sign. */
export function notFinite(source: Source, span: Span, written: string): Value {
  const text = /nan/i.test(written) ? "NaN" : written.startsWith("-") ? "-inf" : "inf";
  const result = source.keepsIdentifiers ? `F64("${text}")` : `"${text}"`;
  const message = `Duper has no ${text === "NaN" ? text : "infinity"}, so this becomes the string ${result}.`;
  source.warn(span, message, { kind: "not finite" });
  return scalar("string", span, text, "F64");
}

/** The identifier for a type's name or a tag, if Duper can spell one. */
export function identifierFor(name: string): string | undefined {
  const capitalised = name.replace(/^[a-z]/, (letter) => letter.toUpperCase());
  return isIdentifierName(capitalised) ? capitalised : undefined;
}

export type Pair = [key: Value, value: Value];

export function warnOfKey(source: Source, span: Span, text: string): void {
  source.warn(span, `Duper's keys are strings, so this one becomes "${excerpt(text)}".`, { kind: "key" });
}

/** A key that only its identifier tells from an earlier one, as in `{Key(Left): 1, Mouse(Left): 2}`. */
function namesakeAmong(pairs: Pair[]): Pair | undefined {
  if (!pairs.some(([key]) => key.name)) return undefined;
  const names = new Map<string, string | undefined>();
  return pairs.find(([{ text, name }]) => (names.has(text) ? names.get(text) !== name : !names.set(text, name)));
}

/** An object, or an array of pairs if strings cannot stand for the keys. */
export function mapOf(source: Source, span: Span, pairs: Pair[]): Value {
  const compound = pairs.find(([key]) => holdsItems(key)) ?? namesakeAmong(pairs);
  if (compound) {
    source.warn(compound[0], "Duper's keys are strings, so this map becomes an array of (key, value) tuples.");
    const tuples = pairs.map((pair) => container("tuple", { start: pair[0].start, end: pair[1].end }, pair));
    return container("array", span, tuples);
  }
  const seen = new Set<string>();
  const items = pairs.map(([key, value]) => {
    const { text } = key;
    if (seen.has(text)) source.fail(key, `The key "${excerpt(text)}" is already in this map.`, "duplicate-key");
    seen.add(text);
    if (key.kind !== "string") warnOfKey(source, key, text);
    return Object.assign(value, { key: text, start: key.start });
  });
  return container("object", span, items);
}
