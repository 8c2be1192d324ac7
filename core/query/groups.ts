// Which values `count` puts together: those that `==` calls equal.
import { Identified, type Lossless, TemporalText, Tuple } from "../data/values.js";
import { temporal } from "../temporal/polyfill.js";
import { bestType, isTemporalType, type TemporalType } from "../temporal/types.js";
import { bare, numberOf } from "./compare.js";

/** A text that is the same for equal values, and for no others. */
export function groupOf(outer: Lossless): string {
  const value = bare(outer);
  const number = numberOf(value);
  if (number !== undefined)
    return String(typeof number === "number" && !Number.isInteger(number) ? number : BigInt(number));
  if (value instanceof TemporalText)
    return `'${temporalGroup(value.text, outer instanceof Identified ? outer.name : "")}'`;
  if (value instanceof Uint8Array) return `b(${value.join()})`;
  if (value instanceof Tuple) return `(${value.items.map(groupOf).join()})`;
  if (Array.isArray(value)) return `[${value.map(groupOf).join()}]`;
  if (!(value instanceof Map)) return JSON.stringify(value);
  const entries = Array.from(value, ([key, field]) => `${JSON.stringify(key)}:${groupOf(field)}`);
  return `{${entries.sort().join()}}`;
}

function temporalGroup(text: string, name: string): string {
  const Temporal = temporal();
  const type = isTemporalType(name) ? name : (bestType(text) as TemporalType);
  switch (type) {
    case "Instant":
    case "ZonedDateTime":
      return `Instant ${Temporal[type].from(text).epochNanoseconds}`;
    case "PlainDate":
    case "PlainDateTime":
      return `${type} ${Temporal[type].from(text).withCalendar("iso8601")}`;
    case "Duration":
      return `${type} ${lengthOf(text)}`;
    default:
      return `${type} ${Temporal[type].from(text)}`;
  }
}

const SECOND = 1_000_000_000n;
const NANOSECONDS_IN = {
  weeks: 604_800n * SECOND,
  days: 86_400n * SECOND,
  hours: 3600n * SECOND,
  minutes: 60n * SECOND,
  seconds: SECOND,
  milliseconds: 1_000_000n,
  microseconds: 1000n,
  nanoseconds: 1n,
};

/** In months, which vary in length, and in nanoseconds. */
function lengthOf(text: string): string {
  const duration = temporal().Duration.from(text);
  const units = Object.keys(NANOSECONDS_IN) as (keyof typeof NANOSECONDS_IN)[];
  const nanoseconds = units.reduce((sum, unit) => sum + BigInt(duration[unit]) * NANOSECONDS_IN[unit], 0n);
  return `${duration.years * 12 + duration.months} ${nanoseconds}`;
}
