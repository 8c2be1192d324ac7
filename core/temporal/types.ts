import { isWhitespace } from "../characters.js";
import type { Span } from "../diagnostic.js";
import { type Fields, FORMS, fieldOutOfRange, isBeyondLunarYears, isUtc, readFields, zoneOf } from "./fields.js";
import { temporal } from "./polyfill.js";
import { agreesWithZone } from "./zones.js";

/** The most informative first. */
export const TEMPORAL_TYPES = [
  "ZonedDateTime",
  "Instant",
  "PlainDateTime",
  "PlainDate",
  "PlainYearMonth",
  "PlainMonthDay",
  "PlainTime",
  "Duration",
] as const;

export type TemporalType = (typeof TEMPORAL_TYPES)[number];

export function isTemporalType(name: string): name is TemporalType {
  return (TEMPORAL_TYPES as readonly string[]).includes(name);
}

/** The text of a closed `'…'` token, without the whitespace inside its quotes. */
export function temporalSpan(text: string, tokenStart: number, tokenEnd: number): Span {
  let start = tokenStart + 1;
  let end = tokenEnd - 1;
  while (start < end && isWhitespace(text.charCodeAt(start))) start++;
  while (start < end && isWhitespace(text.charCodeAt(end - 1))) end--;
  return { start, end };
}

const PART = String.raw`\d+(?:[.,]\d{1,9})?`;
const DURATION = new RegExp(
  String.raw`^[+-]?P(?!$)(?:\d+Y)?(?:\d+M)?(?:\d+W)?(?:\d+D)?(?:T(?!$)(?:${PART}H)?(?:${PART}M)?(?:${PART}S)?)?$`,
  "i",
);
/** A duration that needs the polyfill: a number may be too large, or a fraction may not be on the last unit. */
const RARE_DURATION = /(?<![.,\d])\d{10}|[.,]\d+[HM]/i;
const ONE_NAMED_ZONE = /^\[[A-Za-z][\w+-]{0,13}(?:\/[A-Za-z][\w+-]{0,13}){0,2}\]$/;

// The next two functions are fast paths for common and plainly wrong texts. Undefined means: ask the polyfill.

function dateFits(date: Fields, type: TemporalType): boolean | undefined {
  if (type === "Duration" || fieldOutOfRange(date)) return false;
  const zone = type === "ZonedDateTime" ? zoneOf(date) : undefined;
  if (type === "ZonedDateTime" ? !zone : type === "Instant" ? !date.offset : isUtc(date)) return false;
  if (type === "PlainTime" && !date.hour) return false;
  if ((type === "PlainYearMonth" || type === "PlainMonthDay") && isBeyondLunarYears(date)) return false;
  if (date.year?.length !== 4 || (date.brackets && !ONE_NAMED_ZONE.test(date.brackets))) return undefined;
  return zone ? agreesWithZone(date, zone) : true;
}

function datelessFits(text: string, type: TemporalType): boolean | undefined {
  if (type === "Duration") return DURATION.test(text) && (RARE_DURATION.test(text) ? undefined : true);
  const form =
    (type === "PlainTime" && FORMS.time) ||
    (type === "PlainYearMonth" && FORMS.yearMonth) ||
    (type === "PlainMonthDay" && FORMS.monthDay);
  const fields = form && readFields(text, form);
  if (!fields || fieldOutOfRange(fields) || isUtc(fields)) return false;
  const mayBeADate = type === "PlainTime" && text[2] !== ":";
  return fields.brackets || mayBeADate || fields.year?.length === 7 ? undefined : true;
}

function fits(text: string, date: Fields | undefined, type: TemporalType): boolean {
  try {
    return (date ? dateFits(date, type) : datelessFits(text, type)) ?? Boolean(temporal()[type].from(text));
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

/** Whether `Temporal[type].from(text)` would succeed. */
export function fitsType(text: string, type: TemporalType): boolean {
  return fits(text, readFields(text, FORMS.date), type);
}

/** The most informative type that the text fits. */
export function bestType(text: string): TemporalType | undefined {
  const date = readFields(text, FORMS.date);
  // A date fits PlainDateTime too, but only by making up a time.
  return TEMPORAL_TYPES.find((type) => (type !== "PlainDateTime" || date?.hour) && fits(text, date, type));
}
