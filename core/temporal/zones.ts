import { remember } from "../remember.js";
import { type Fields, isUtc } from "./fields.js";
import { temporal } from "./polyfill.js";

const MINUTE = 60_000;
/** The furthest that a Date can be from 1970, in milliseconds. `Intl` throws beyond it. */
const END_OF_TIME = 8.64e15;

export const isKnownZone = remember((zone) => {
  try {
    return Boolean(new (temporal().ZonedDateTime)(0n, zone));
  } catch {
    return false;
  }
});

/** Undefined when the system names none that exists, as with an empty `TZ`. */
export function systemZone(): string | undefined {
  const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  return zone && isKnownZone(zone) ? zone : undefined;
}

const clockOf = remember(
  (timeZone) => new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset", year: "numeric" }),
);

/** The nearest whole minutes to the offset that ends a text. Z is 0. */
export function offsetMinutes(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([+-])(\d\d):?(\d\d)?:?(\d\d)?[.,\d]*$/.exec(text) ?? [];
  return (sign === "-" ? -1 : 1) * Math.round(+hours * 60 + +minutes + +seconds / 60);
}

/** A known zone's offset in minutes, at a moment counted in minutes from 1970. */
export function zoneOffsetAt(zone: string, moment: number): number {
  const time = Math.max(-END_OF_TIME, Math.min(moment * MINUTE, END_OF_TIME));
  return offsetMinutes(/^[+-]/.test(zone) ? zone : clockOf(zone).format(time));
}

/** A date's written time, in minutes from 1970. */
export function wallClock({ year = "", month = "", day = "", hour = "", minute = "" }: Fields): number {
  return new Date(0).setUTCFullYear(+year, +month - 1, +day) / MINUTE + +hour * 60 + +minute;
}

/**
 * Whether a date's zone exists and has the written offset, at a small part of the polyfill's cost.
 * Undefined for rare offsets, and for years when offsets had seconds or are not yet known.
 */
export function agreesWithZone(fields: Fields, zone: string): boolean | undefined {
  if (!isKnownZone(zone)) return false;
  const { year = "", offset } = fields;
  if (!offset || isUtc(fields)) return true;
  if (offset.length > 6 || +year < 1973 || +year > 2037) return undefined;
  const minutes = offsetMinutes(offset);
  return zoneOffsetAt(zone, wallClock(fields) - minutes) === minutes;
}
