import type { Temporal } from "temporal-polyfill/full/implementation";
import { FORMS, isBeyondLunarYears, readFields } from "../../../core/temporal/fields.js";
import { temporal } from "../../../core/temporal/polyfill.js";
import type { TemporalType } from "../../../core/temporal/types.js";
import { isKnownZone, systemZone } from "../../../core/temporal/zones.js";
import { EXAMPLES, monthInWords } from "../../checks/temporal/words.js";
import { counted, type Markup } from "../shared/markup.js";

const ACCEPTS: Record<TemporalType, string> = {
  ZonedDateTime: "a date and time with a time zone in brackets. Its offset must be the zone's own",
  Instant: "an exact moment: a date and time with Z or an offset",
  PlainDateTime: "a date and time on a local clock, with no Z",
  PlainDate: "a calendar date, with no Z. Any time after it is ignored",
  PlainYearMonth: "a month of one year, or a whole date whose day is ignored",
  PlainMonthDay: "a day that comes back each year, or a whole date whose year is ignored",
  PlainTime: "a time of day, with no Z. Any date before it is ignored",
  Duration: "a length of time: P, then years, months, weeks and days, then T, then hours, minutes and seconds",
};

const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const WHOLE_UNITS = ["year", "month", "week", "day", "hour", "minute"] as const;

export function describeType(type: TemporalType, markup: Markup): string {
  return markup.lines([`${type} accepts ${ACCEPTS[type]}.`, `Example: ${markup.code(`${type}('${EXAMPLES[type]}')`)}`]);
}

function dateInWords(date: Temporal.PlainDate): string {
  const { dayOfWeek, day, month, year } = date.withCalendar("iso8601");
  return `${WEEKDAYS[dayOfWeek - 1]}, ${day} ${monthInWords({ month: String(month), year: String(year) })}`;
}

function clock(time: Temporal.PlainTime): string {
  return time.toString().replace(/:00$/, "");
}

function dateTimeInWords(value: Temporal.PlainDateTime | Temporal.ZonedDateTime): string {
  return `${dateInWords(value.toPlainDate())} at ${clock(value.toPlainTime())}`;
}

type Dated = Pick<Temporal.PlainDate, "calendarId" | "toLocaleString">;

function inOwnCalendar(value: Dated, fields: Intl.DateTimeFormatOptions): string[] {
  const calendar = value.calendarId;
  if (calendar === "iso8601") return [];
  return [`In the ${calendar} calendar: ${value.toLocaleString("en-GB", { ...fields, calendar })}`];
}

function dayInOwnCalendar(date: Temporal.PlainDate): string[] {
  const fields = readFields(date.toString(), FORMS.date);
  return fields && isBeyondLunarYears(fields) ? [] : inOwnCalendar(date, { dateStyle: "long" });
}

function elsewhere(instant: Temporal.Instant, markup: Markup, readerZone: string | undefined): string[] {
  const zone = readerZone ?? systemZone();
  const utc = `UTC: ${dateTimeInWords(instant.toZonedDateTimeISO("UTC"))}`;
  if (!zone || !isKnownZone(zone)) return [utc];
  const local = instant.toZonedDateTimeISO(zone);
  return [utc, `Your time (${markup.code(local.timeZoneId)}): ${dateTimeInWords(local)}`];
}

function durationInWords(duration: Temporal.Duration): string {
  const size = duration.abs();
  const parts = WHOLE_UNITS.flatMap((unit) => (size[`${unit}s`] ? counted(size[`${unit}s`], unit) : []));
  const fraction = String(size.milliseconds * 1e6 + size.microseconds * 1e3 + size.nanoseconds).padStart(9, "0");
  if (Number(fraction)) parts.push(`${size.seconds.toLocaleString("en-US")}.${fraction.replace(/0+$/, "")} seconds`);
  else if (size.seconds || parts.length === 0) parts.push(counted(size.seconds, "second"));
  return (duration.sign < 0 ? "minus " : "") + new Intl.ListFormat("en-GB").format(parts);
}

function describeDuration(duration: Temporal.Duration): string[] {
  const words = durationInWords(duration);
  // Days and longer units have no fixed length.
  if (duration.years || duration.months || duration.weeks || duration.days) return [words];
  const balanced = durationInWords(duration.round({ largestUnit: "hours" }));
  return balanced === words ? [words] : [words, `That is ${balanced}`];
}

function describe(text: string, type: TemporalType, markup: Markup, readerZone: string | undefined): string[] {
  const types = temporal();
  switch (type) {
    case "ZonedDateTime": {
      const zoned = types.ZonedDateTime.from(text);
      return [
        `${dateTimeInWords(zoned)} in ${markup.code(zoned.timeZoneId)} (UTC${zoned.offset})`,
        ...dayInOwnCalendar(zoned.toPlainDate()),
        ...elsewhere(zoned.toInstant(), markup, readerZone),
      ];
    }
    case "Instant": {
      const { offset } = readFields(text, FORMS.date) ?? {};
      const lines = elsewhere(types.Instant.from(text), markup, readerZone);
      if (!offset || !/[1-9]/.test(offset)) return lines;
      // An Instant ignores its brackets, and they need not suit a PlainDateTime.
      return [`${dateTimeInWords(types.PlainDateTime.from(text.replace(/\[.*/, "")))} (UTC${offset})`, ...lines];
    }
    case "PlainDateTime": {
      const dateTime = types.PlainDateTime.from(text);
      return [dateTimeInWords(dateTime), ...dayInOwnCalendar(dateTime.toPlainDate())];
    }
    case "PlainDate": {
      const date = types.PlainDate.from(text);
      return [dateInWords(date), ...dayInOwnCalendar(date)];
    }
    case "PlainYearMonth": {
      const value = types.PlainYearMonth.from(text);
      const [own] = inOwnCalendar(value, { year: "numeric", month: "long" });
      return [own ?? monthInWords({ month: String(value.month), year: String(value.year) })];
    }
    case "PlainMonthDay": {
      const value = types.PlainMonthDay.from(text);
      const [own] = inOwnCalendar(value, { month: "long", day: "numeric" });
      return [own ?? `${value.day} ${monthInWords({ month: value.monthCode.slice(1) })}`];
    }
    case "PlainTime": {
      const time = types.PlainTime.from(text);
      return [
        `${clock(time)} (${clock(time).replace(/^\d\d/, String(time.hour % 12 || 12))} ${time.hour < 12 ? "am" : "pm"})`,
      ];
    }
    case "Duration":
      return describeDuration(types.Duration.from(text));
  }
}

/** What a text that fits the type means, in words. */
export function describeTemporal(text: string, type: TemporalType, markup: Markup, readerZone?: string): string {
  try {
    return markup.lines(describe(text, type, markup, readerZone));
  } catch (error) {
    // At the very ends of time, a valid value may have no reading in another zone or calendar.
    if (error instanceof RangeError) return "";
    throw error;
  }
}
