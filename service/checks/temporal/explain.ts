import { excerpt } from "../../../core/excerpt.js";
import {
  type Fields,
  FORMS,
  isBeyondLunarYears,
  isUtc,
  LUNAR_YEARS,
  readFields,
  zoneOf,
} from "../../../core/temporal/fields.js";
import { fitsType, type TemporalType } from "../../../core/temporal/types.js";
import { LONGEST_GUESS } from "../../text/spelling.js";
import { whyBracketsRejected } from "./brackets.js";
import { locate, whyMisspelt, whyOutOfRange } from "./dates.js";
import { durationFromWords, whyNotDuration } from "./durations.js";
import { type Reason, splice } from "./reason.js";
import { EXAMPLES, withArticle } from "./words.js";

const BEYOND_RANGE = "Temporal's dates run from -271821-04-20 to +275760-09-13, and this one lies beyond.";

/** The form that the author most likely had in mind. */
function likelyForm(text: string, expected: TemporalType | undefined): RegExp | undefined {
  const likely = [
    FORMS.date,
    (expected === "PlainYearMonth" || /^(?:\d{4}|[+-]\d{6})-\d\d(?!:)/.test(text)) && FORMS.yearMonth,
    (expected === "PlainMonthDay" || /^(?:--|\d\d-)/.test(text)) && FORMS.monthDay,
    (expected === "PlainTime" || /^T|:/.test(text)) && FORMS.time,
  ];
  return likely.find((form): form is RegExp => form !== false && form.test(text));
}

function whyFieldsRejected(text: string, expected: TemporalType | undefined): Reason | undefined {
  // Any eight digits have the form of a date, but few are meant as one.
  const form = expected || !/^\d+$/.test(text) ? likelyForm(text, expected) : undefined;
  const fields = form && readFields(text, form);
  if (!fields) return undefined;
  const reason = whyOutOfRange(text, form) ?? whyBracketsRejected(text, fields);
  if (!reason && (expected === "PlainYearMonth" || expected === "PlainMonthDay") && isBeyondLunarYears(fields)) {
    const message = `The months of this calendar are known only within ${LUNAR_YEARS} years of year 0.`;
    return { message, part: locate(text, form, "year") };
  }
  if (reason || Math.abs(Number(fields.year ?? 0)) < 271_821) return reason;
  return { message: BEYOND_RANGE, part: locate(text, form, "year") };
}

/** Why a text fits no type. Undefined when it does not even resemble a Temporal value. */
export function whyNotTemporal(text: string, expected: TemporalType | undefined): Reason | undefined {
  if (text.length > LONGEST_GUESS) return undefined;
  if (
    /^[+-]?P(?:T?[-.]?\d[\d.,\sYMWDTHSymwdths-]*$|T$)/.test(text) ||
    (expected === "Duration" && /^[+-]?P(?:$|T?\d)/i.test(text))
  ) {
    return whyNotDuration(text);
  }
  const reason = whyFieldsRejected(text, expected) ?? whyMisspelt(text);
  if (reason) return reason;
  const duration = durationFromWords(text);
  if (duration) {
    return { message: `A duration takes the ISO 8601 form: write '${excerpt(duration)}'.`, rewrites: [duration] };
  }
  if (expected === "Instant" && /^(?:\d{10}|\d{13})$/.test(text)) {
    const instant = new Date(Number(text.padEnd(13, "0"))).toISOString().replace(".000", "");
    return { message: `An Instant is not written as a Unix time: write '${instant}'.`, rewrites: [instant] };
  }
  const abbreviation = /^\d{4}-\d\d-\d\d[T ][\d:.]+ ?([A-Z]{3,4})$/.exec(text)?.[1];
  if (abbreviation) {
    const part = { start: text.length - abbreviation.length, end: text.length };
    return {
      message: `Temporal takes no zone abbreviations: replace ${abbreviation} with its offset, as +hh:mm or -hh:mm.`,
      part,
    };
  }
  if (/^\d{4}-W\d\d/.test(text)) {
    return { message: `Temporal has no week dates: write a year, month and day, as in '${EXAMPLES.PlainDate}'.` };
  }
  if (expected) return { message: `This is not ${withArticle(expected)}: write one as in '${EXAMPLES[expected]}'.` };
  if (/^\d{4}-\d|^\d\d?:\d/.test(text)) {
    const examples = `'${EXAMPLES.PlainDate}', '${EXAMPLES.PlainTime}' or '${EXAMPLES.Instant}'`;
    return { message: `This is not a date or time that Temporal can read: write one as in ${examples}.` };
  }
  return undefined;
}

/** What the expected type needs and the text lacks. */
function lack(text: string, date: Fields | undefined, expected: TemporalType): Reason {
  const head = text.slice(0, text.length - (date?.brackets.length ?? 0));
  const example = `as in '${EXAMPLES[expected]}'`;
  if (date && expected === "Instant") {
    const rewrites = date.brackets ? [] : [`${head}${date.hour ? "" : "T00:00"}Z`];
    return { message: `needs ${date.hour ? "" : "a time and "}an offset such as Z`, rewrites };
  }
  if (date && expected === "ZonedDateTime" && !zoneOf(date)) {
    const rewrites = date.offset ? [`${head}[${isUtc(date) ? "UTC" : date.offset}]${date.brackets}`] : [];
    return { message: "needs a time zone in brackets, such as [Europe/Paris]", rewrites };
  }
  const utc = date && isUtc(date) && expected !== "Duration" && locate(text, FORMS.date, "offset");
  if (utc) return { message: "is a local reading, and cannot have a Z", rewrites: [splice(text, utc, "")] };
  if (expected === "Duration") {
    const [, hours, minutes, seconds] = /^(\d\d):(\d\d)(?::(\d\d))?$/.exec(text) ?? [];
    const rewrite = hours && `PT${Number(hours)}H${Number(minutes)}M${seconds ? `${Number(seconds)}S` : ""}`;
    return { message: `starts with P, as in '${rewrite ?? EXAMPLES.Duration}'`, rewrites: rewrite ? [rewrite] : [] };
  }
  if (expected === "PlainTime" && FORMS.time.test(text)) {
    const time = text.replace(/^(\d\d)(\d\d)(\d\d)?/, (_, ...parts) => parts.slice(0, 3).filter(Boolean).join(":"));
    return { message: `needs colons here, as in '${excerpt(time)}'`, rewrites: [time] };
  }
  const needs = {
    ZonedDateTime: "a date, a time and a time zone",
    Instant: "a date, a time and an offset",
    PlainDateTime: "a date and a time",
    PlainDate: "a year, a month and a day",
    PlainYearMonth: "a year and a month",
    PlainMonthDay: "a month and a day",
    PlainTime: "a time of day",
  };
  return { message: `needs ${needs[expected]}, ${example}` };
}

/** Why a text that fits `actual` does not fit `expected`, and whether the identifier may be what is wrong. */
export function whyMismatched(text: string, actual: TemporalType, expected: TemporalType): [Reason, boolean] {
  // '2025-13' fits PlainTime, as 20:25 at offset -13, but nobody means that.
  const rejected = text.length > LONGEST_GUESS ? undefined : whyFieldsRejected(text, expected);
  if (rejected) return [rejected, false];
  const { message, rewrites = [] } = lack(text, readFields(text, FORMS.date), expected);
  const fitting = rewrites.filter((rewrite) => fitsType(rewrite, expected));
  return [{ message: `This is ${withArticle(actual)}: ${withArticle(expected)} ${message}.`, rewrites: fitting }, true];
}
