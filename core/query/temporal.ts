import { temporal } from "../temporal/polyfill.js";
import { bestType, fitsType, isTemporalType, type TemporalType } from "../temporal/types.js";

const EVERYDAY_INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:[0-5]\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/;
const EVERYDAY_DURATION = /^PT(?:(\d{1,5})H)?(?:(\d{1,7})M)?(?:(\d{1,9}(?:\.\d+)?)S)?$/;

/**
 * Years and months vary in length, so durations that have them are ordered only if they would be from any date.
 * These are the four that XML Schema uses to tell.
 */
const ANCHORS = ["1696-09-01", "1697-02-01", "1903-03-01", "1903-07-01"];

/** A value in milliseconds, to within one, or NaN. The polyfill is a hundred times slower. */
const ROUGHLY: Partial<Record<TemporalType, (text: string) => number>> = {
  Instant: (text) => (EVERYDAY_INSTANT.test(text) ? Date.parse(text) : NaN),
  Duration(text) {
    const [whole, hours = 0, minutes = 0, seconds = 0] = EVERYDAY_DURATION.exec(text) ?? [];
    return whole ? ((+hours * 60 + +minutes) * 60 + +seconds) * 1000 : NaN;
  },
};

/** Compares texts with a literal, as the type that its identifier names or else the best that it fits. */
export function compareWithTemporal(literal: string, name: string): (text: string) => number {
  const type = isTemporalType(name) ? name : (bestType(literal) as TemporalType);
  const roughly = ROUGHLY[type] ?? (() => NaN);
  const mark = roughly(literal);
  return (text) => {
    if (!fitsType(text, type)) return NaN;
    const gap = roughly(text) - mark;
    return Math.abs(gap) > 1 ? gap : exactly(type, text, literal);
  };
}

function exactly(type: TemporalType, a: string, b: string): number {
  const Temporal = temporal();
  if (type === "PlainMonthDay") return Temporal.PlainMonthDay.from(a).equals(b) ? 0 : NaN;
  if (type !== "Duration") return Temporal[type].compare(a, b);
  if (![a, b].some((text) => /P[^T]*[YMW]/i.test(text))) return Temporal.Duration.compare(a, b);
  const orders = new Set(ANCHORS.map((relativeTo) => durationOrder(a, b, relativeTo)));
  return orders.size === 1 ? ([...orders][0] as number) : NaN;
}

function durationOrder(a: string, b: string, relativeTo: string): number {
  try {
    return temporal().Duration.compare(a, b, { relativeTo });
  } catch (error) {
    // It ends past the last date that Temporal can hold.
    if (error instanceof RangeError) return NaN;
    throw error;
  }
}
