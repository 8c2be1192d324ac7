// The text between the bars of a one-line .io value.
import type { Span } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { fitsInt64, numberAsJson, numberKind } from "../../core/numbers.js";
import { FORMS, readFields } from "../../core/temporal/fields.js";
import { bestType, fitsType, isTemporalType } from "../../core/temporal/types.js";
import type { Source } from "./source.js";
import { scalar, type Value } from "./value.js";

/** The identifiers that mark what the crate wrote, so that it can be written again. */
export const ESCAPED = "IoEscaped";
export const EMPTY = "IoEmpty";

const ESCAPES: Record<string, string> = {
  "||": "|",
  "\\\\": "\\",
  "\\'": "'",
  '\\"': '"',
  "\\n": "\n",
  "\\r": "\r",
  "\\t": "\t",
  "\\0": "\0",
};
const SPELLINGS = Object.fromEntries(Object.entries(ESCAPES).map(([spelling, character]) => [character, spelling]));
const MIDNIGHT = "T00:00:00.00+00:00";

/** `span` includes the bars. */
export function readLeaf(source: Source, span: Span): Value {
  const body = source.text.slice(span.start + 1, span.end - 1);
  if (body === "|") return scalar("null", span, "null");
  if (body === "true" || body === "false") return scalar("boolean", span, body);
  if (/^(?!-0$)-?\d+(?:\.\d+)?$/.test(body)) {
    const kind = numberKind(body);
    if (kind === "float" || (kind === "integer" && fitsInt64(body, 0, body.length)))
      return scalar("number", span, body);
  }
  if (/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?[+-]\d\d:\d\d$/.test(body) && fitsType(body, "Instant"))
    return body.endsWith(MIDNIGHT)
      ? scalar("temporal", span, body.slice(0, -MIDNIGHT.length), "PlainDate")
      : scalar("temporal", span, body, "Instant");
  let name: string | undefined;
  const text = body.replace(/\|\|?|\\(?:u\{([\da-fA-F]{1,6})\}|.?)/gs, (written, digits, at) => {
    const start = span.start + 1 + at;
    const place = { start, end: start + written.length };
    if (written === "|") source.fail(place, "A | inside a value must be doubled.");
    const code = Number.parseInt(digits, 16);
    if (!(code <= 0x10ffff))
      return ESCAPES[written] ?? source.fail(place, `.io has no escape ${excerpt(written)}.`, "invalid-escape");
    name = ESCAPED;
    return String.fromCodePoint(code);
  });
  return scalar("string", span, text, name);
}

export function spellLeaf({ kind, text, name }: Value): string {
  if (kind === "null") return "|||";
  if (kind === "number") return `|${numberAsJson(text)}|`;
  const plain = (kind === "temporal" && asRfc3339(text, name)) || text;
  const body = plain.replace(/[|\\'"\n\r\t\0]/g, (character) => SPELLINGS[character] ?? character);
  const spell = (character: string) => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  return `|${name === ESCAPED ? body.replace(/^\p{Grapheme_Extend}|(?! )[\p{C}\p{Z}]/gu, spell) : body}|`;
}

/** As chrono's types are written. Undefined for a Temporal type that has no counterpart. */
function asRfc3339(text: string, name = ""): string | undefined {
  const type = isTemporalType(name) ? name : bestType(text);
  const fields = readFields(text, FORMS.date) ?? readFields(text, FORMS.time);
  if (!fields) return undefined;
  const { year, month, day, hour = "00", minute = "00", second = "00", offset = "Z" } = fields;
  const date = `${year}-${month}-${day}`;
  const fraction = /^[^[]*?[.,](\d+)/.exec(text)?.[1];
  const time = `T${hour}:${minute}:${second}${fraction ? `.${fraction}` : ""}`;
  if (type === "PlainDate") return date + MIDNIGHT;
  if (type === "PlainDateTime") return `${date}${time}+00:00`;
  if (type === "PlainTime") return `1970-01-01${time}+00:00`;
  const [, hours = "+00", minutes = "00", more] = /^([+-]\d\d):?(\d\d)?(.*)/.exec(offset) ?? [];
  return type === "Instant" && !more ? `${date}${time}${hours}:${minutes}` : undefined;
}
