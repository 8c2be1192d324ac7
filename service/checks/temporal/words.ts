import type { Fields } from "../../../core/temporal/fields.js";
import type { TemporalType } from "../../../core/temporal/types.js";

export const EXAMPLES: Record<TemporalType, string> = {
  ZonedDateTime: "2026-03-01T09:30+01:00[Europe/Paris]",
  Instant: "2026-03-01T09:30:00Z",
  PlainDateTime: "2026-03-01T09:30",
  PlainDate: "2026-03-01",
  PlainYearMonth: "2026-03",
  PlainMonthDay: "--12-24",
  PlainTime: "09:30",
  Duration: "P2DT12H",
};

const MONTHS = "January February March April May June July August September October November December".split(" ");

/** "February 2025", or "February" when there is no year. */
export function monthInWords({ month, year }: Pick<Fields, "month" | "year">): string {
  return `${MONTHS[Number(month) - 1]}${year ? ` ${Number(year)}` : ""}`;
}

export function withArticle(type: TemporalType): string {
  return `${type === "Instant" ? "an" : "a"} ${type}`;
}
