// Keys and scalars in TOML 1.0, which is what most programs read.
import { decodeBytes, encodeBase64 } from "../../core/bytes.js";
import { matchEnd } from "../../core/match.js";
import { fitsInt64, numberAsJson, numberKind } from "../../core/numbers.js";
import { isTemporalType } from "../../core/temporal/types.js";
import { doubleQuoted, NEEDS_ESCAPE } from "./hash-lines.js";
import type { Source } from "./source.js";
import { BARE_KEY, NUMBER, temporalTypeOf } from "./toml-scanner.js";
import type { Value } from "./value.js";

/** Temporal has a leap second and a year 0, which Python, for one, refuses. */
const UNREADABLE_TIME = /^0000|\d\d:\d\d:60/;

export function spellTomlKey(source: Source, item: Value): string {
  const key = source.wellFormed(item.key ?? "", item);
  return matchEnd(BARE_KEY, key, 0) === key.length ? key : onOneLine(key);
}

export function spellTomlScalar(source: Source, value: Value): string {
  const { kind, text } = value;
  switch (kind) {
    case "null":
      return source.fail(value, "TOML has no null. Remove this, or give it a value.", "not-convertible");
    case "string":
      source.wellFormed(text, value);
      return text.includes("\n") && text.trim() !== "" ? onSeveralLines(text) : onOneLine(text);
    case "bytes":
      source.warn(value, "TOML has no bytes, so these become a Base64 string.");
      return `"${encodeBase64(decodeBytes(text, 0, text.length))}"`;
    case "temporal":
      return spellTemporal(source, value);
    case "number":
      if (numberKind(text) === "integer" && !fitsInt64(text, 0, text.length))
        source.warn(value, "This integer is outside 64 signed bits, so many readers of TOML refuse it.");
      return NUMBER.test(text) ? text : numberAsJson(text);
    default:
      return text;
  }
}

function spellTemporal(source: Source, value: Value): string {
  const { name = "", text } = value;
  const spelling = text.toUpperCase().replace(" ", "T").replace(",", ".");
  const type = temporalTypeOf(spelling);
  const isOwnType = type !== undefined && (name === type || !isTemporalType(name));
  if (isOwnType && !UNREADABLE_TIME.test(spelling)) return spelling.replace(/(?<=^|T)\d\d:\d\d(?!:)/, "$&:00");
  source.warn(value, "TOML has only plain dates and times, with or without an offset, so this becomes a string.");
  return onOneLine(text);
}

const wantsLiteral = (text: string) => /["\\]/.test(text) && !NEEDS_ESCAPE.test(text);

function onOneLine(text: string): string {
  return wantsLiteral(text) && !/['\t\n]/.test(text) ? `'${text}'` : doubleQuoted(text);
}

function onSeveralLines(text: string): string {
  if (wantsLiteral(text) && !text.includes("'''") && !text.endsWith("'")) return `'''\n${text}'''`;
  const lines = text.split("\n").map((line) => doubleQuoted(line).slice(1, -1));
  return `"""\n${lines.join("\n")}"""`;
}
