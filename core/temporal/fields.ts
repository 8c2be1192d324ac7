/** What a date or time spells, whether or not its numbers are in range. */
export interface Fields {
  year?: string | undefined;
  month?: string | undefined;
  day?: string | undefined;
  hour?: string | undefined;
  minute?: string | undefined;
  second?: string | undefined;
  /** `Z` or a signed offset. */
  offset?: string | undefined;
  /** Everything from the first `[` on. */
  brackets: string;
}

export type Field = Exclude<keyof Fields, "brackets">;

const YEAR = String.raw`(?<year>\d{4}|[+-]\d{6})`;
const DATE = String.raw`${YEAR}(?<dash>-?)(?<month>\d\d)\k<dash>(?<day>\d\d)`;
const FRACTION = String.raw`(?:[.,]\d{1,9})?`;
const CLOCK = String.raw`(?<hour>\d\d)(?:(?<colon>:?)(?<minute>\d\d)(?:\k<colon>(?<second>\d\d)${FRACTION})?)?`;
const OFFSET = String.raw`(?<offset>Z|[+-]\d\d(?:(?<mark>:?)\d\d(?:\k<mark>\d\d${FRACTION})?)?)`;

function form(pattern: string): RegExp {
  return new RegExp(String.raw`^${pattern}(?<brackets>\[.*|)$`, "is");
}

/** Every Temporal value but a duration has one of these forms. A few texts, such as `1214`, have two. */
export const FORMS = {
  date: form(`${DATE}(?:[T ]${CLOCK}${OFFSET}?)?`),
  yearMonth: form(String.raw`${YEAR}-?(?<month>\d\d)`),
  monthDay: form(String.raw`(?:--)?(?<month>\d\d)-?(?<day>\d\d)`),
  time: form(`T?${CLOCK}${OFFSET}?`),
};

export function readFields(text: string, pattern: RegExp): Fields | undefined {
  return pattern.exec(text)?.groups as Fields | undefined;
}

/** With no year, February has 29 days. */
export function daysInMonth({ year = "2000", month }: Fields): number {
  const number = Number(month);
  if (number !== 2) return 30 + ((number + (number >> 3)) & 1);
  return +year % 4 === 0 && (+year % 100 !== 0 || +year % 400 === 0) ? 29 : 28;
}

/** The first field whose number is impossible. */
export function fieldOutOfRange(fields: Fields): Field | undefined {
  const { year, month, day, hour, minute, second, offset } = fields;
  if (year === "-000000") return "year";
  if (month && (month < "01" || month > "12")) return "month";
  if (day && (day < "01" || +day > daysInMonth(fields))) return "day";
  if (hour && hour > "23") return "hour";
  if (minute && minute > "59") return "minute";
  if (second && second > "60") return "second";
  if (offset && /^.(?:2[4-9]|[3-9]|\d\d:?(?:\d\d:?)?[6-9])/.test(offset)) return "offset";
  return undefined;
}

export function isUtc({ offset }: Fields): boolean {
  return offset === "Z" || offset === "z";
}

/** The bracketed time zone, if there is one. */
export function zoneOf({ brackets }: Fields): string | undefined {
  return brackets ? /^\[!?([^\]=]+)\]/.exec(brackets)?.[1] : undefined;
}

/** Some 30,000 years from year 0, the astronomy behind these calendars fails, in ways that vary with the runtime's ICU. */
export const LUNAR_YEARS = 20_000;

/** Whether a date is in the Chinese or Korean calendar, and too far off for its month to be worked out. */
export function isBeyondLunarYears({ year = "", brackets }: Fields): boolean {
  return Math.abs(+year) > LUNAR_YEARS && /^(?:chinese|dangi)$/i.test(/\[!?u-ca=([^\]]*)/.exec(brackets)?.[1] ?? "");
}
