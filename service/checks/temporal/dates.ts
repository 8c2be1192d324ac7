import type { Span } from "../../../core/diagnostic.js";
import { excerpt } from "../../../core/excerpt.js";
import {
  daysInMonth,
  type Field,
  type Fields,
  FORMS,
  fieldOutOfRange,
  readFields,
} from "../../../core/temporal/fields.js";
import { bestType } from "../../../core/temporal/types.js";
import { type Correction, correct } from "../../text/spelling.js";
import type { Reason } from "./reason.js";
import { monthInWords } from "./words.js";

const locators = new Map(Object.values(FORMS).map((form) => [form, new RegExp(form, `${form.flags}d`)]));

/** Where a field stands in a text of the given form. */
export function locate(text: string, form: RegExp, field: Field): Span | undefined {
  const [start, end] = locators.get(form)?.exec(text)?.indices?.groups?.[field] ?? [];
  return start === undefined || end === undefined ? undefined : { start, end };
}

function explainRange(fields: Fields, field: Field): string {
  const { month = "", day = "", hour, minute, second } = fields;
  switch (field) {
    case "year":
      return "Year zero takes no minus sign: write 0000.";
    case "month":
      return day && +day <= 12 && +month > 12 && +month <= 31
        ? `There is no month ${month}: the month comes before the day.`
        : `There is no month ${month}: months run from 01 to 12.`;
    case "day": {
      const days = daysInMonth(fields);
      if (day === "00") return `There is no day 00: days run from 01 to ${days}.`;
      return `${monthInWords(fields)} has ${!fields.year && days === 29 ? "at most " : ""}${days} days.`;
    }
    case "hour":
      return hour === "24"
        ? "There is no hour 24: write 00:00 of the next day."
        : `There is no hour ${hour}: hours run from 00 to 23.`;
    case "minute":
      return `There is no minute ${minute}: minutes run from 00 to 59.`;
    case "second":
      return `There is no second ${second}: seconds run from 00 to 59.`;
    case "offset":
      return `There is no offset ${fields.offset}: offsets run from -23:59 to +23:59.`;
  }
}

/** Explains a text of the given form with a number that no date or time has. */
export function whyOutOfRange(text: string, form: RegExp): Reason | undefined {
  const fields = readFields(text, form);
  const field = fields && fieldOutOfRange(fields);
  return field && { message: explainRange(fields, field), part: locate(text, form, field) };
}

const pad = (digits: string | number = "") => String(digits).padStart(2, "0");

const CORRECTIONS: Correction[] = [
  [/[−–—‐‑]/g, "-", "Dates and offsets take plain hyphens"],
  [/^(\d{4})[/.](\d\d?)[/.](?=\d)/, "$1-$2-", "A date's parts are joined by hyphens"],
  [/^(\d{4})\/(?=\d\d?$)/, "$1-", "A date's parts are joined by hyphens"],
  [/(?<=^\d{4}-(?:\d\d?-)?)\d(?!\d)/g, "0$&", "Months and days take two digits"],
  [/^\d{5,6}(?=-\d\d-\d\d)/, (year) => `+${year.padStart(6, "0")}`, "A year past 9999 takes a sign and six digits"],
  [
    /^([+-])(\d{4,5})(?=-\d\d-\d\d)/,
    (_, sign, year = "") => sign + year.padStart(6, "0"),
    "A signed year takes six digits",
  ],
  [
    /(?<=-\d\d-\d\d)(?:\s+T\s*|T\s+|,\s+|\s\s+|[_\t\n]|(?=\d\d:))(?=\d)/,
    "T",
    "One T stands between a date and its time",
  ],
  [
    /(?<=^|[T ])(1[0-2]|0?[1-9])((?::\d\d){0,2}) ?([ap])\.?m\.?/i,
    (_, hour, rest, half) => pad((Number(hour) % 12) + (half?.toLowerCase() === "p" ? 12 : 0)) + (rest || ":00"),
    "Times use the 24-hour clock",
  ],
  [/ ?(?:UTC|GMT)(?=[+-]\d)/, "", "An offset stands alone, with no UTC or GMT"],
  [/(?<=:\d\d(?:\.\d+)?) ?(?:UTC|GMT)$/, "Z", "UTC is written as Z"],
  [/(?<=\d) +(?=[+-]\d|Z$|\[)|(?<=Z) +(?=\[)/g, "", "No space stands before an offset or a time zone"],
  [/(?<=^|[T +-])\d(?=:)|(?<=:)\d(?!\d)|(?<=:.*[+-])\d(?=$|\[)/g, "0$&", "Hours, minutes and seconds take two digits"],
  [/(?<=[+-]\d\d:?\d\d)Z$|(?<=\d)Z(?=[+-]\d)/, "", "A time takes Z or an offset, not both"],
  [/(?<=\d|Z) ([A-Z][a-z]+\/[\w/+-]+)$/, "[$1]", "A time zone goes in square brackets"],
  [/(?<=(?:^|[T ])\d\d:\d\d:\d\d):(?=\d{3})/, ".", "A point stands before a fraction of a second"],
  [/([.,]\d{9})\d+/, "$1", "A fraction of a second has at most nine digits"],
  [/(?<=^\d{4}-\d\d-\d\d)T$/, "", "A T needs a time after it"],
  [/(?<=^\d{4}-\d\d-\d\d)(?=(?:Z|[+-]\d\d:\d\d)(?:$|\[))/, "T00:00", "An offset needs a time before it"],
  [/(?<=^T?\d\d:[\d:.]+)Z$/, "", "A time with no date cannot be in UTC"],
];

/** Explains a date or time written by other conventions. */
export function whyMisspelt(text: string): Reason | undefined {
  const [, first, second, year, rest] = /^(\d\d?)[/.-](\d\d?)[/.-](\d{4})(.*)/.exec(text) ?? [];
  if (year) {
    const orders = [`${year}-${pad(second)}-${pad(first)}${rest}`, `${year}-${pad(first)}-${pad(second)}${rest}`];
    const rewrites = [...new Set(orders.map((order) => correct(order, CORRECTIONS).corrected))].filter(bestType);
    const advice = rewrites.map((rewrite) => `'${excerpt(rewrite)}'`).join(" or ") || "it as YYYY-MM-DD";
    return { message: `A date goes year, month, day: write ${advice}.`, rewrites };
  }
  const { corrected, applied } = correct(text, CORRECTIONS);
  if (!applied[0]) return undefined;
  if (bestType(corrected))
    return { message: `${applied[0][2]}: write '${excerpt(corrected, 60)}'.`, rewrites: [corrected] };
  const outOfRange = whyOutOfRange(corrected, FORMS.date);
  return outOfRange && { message: `${applied[0][2]}. ${outOfRange.message}` };
}
