import { type Fields, isUtc } from "./fields.js";
import { temporal } from "./polyfill.js";

const MINUTE = 60_000;
/** More than there are zones, so that only a flood of wrong names empties the cache. */
const CACHE_SIZE = 2000;
const known = new Map<string, boolean>();
const clocks = new Map<string, Intl.DateTimeFormat>();

export function isKnownZone(zone: string): boolean {
  let answer = known.get(zone);
  if (answer === undefined) {
    try {
      answer = Boolean(new (temporal().ZonedDateTime)(0n, zone));
    } catch {
      answer = false;
    }
    if (known.size === CACHE_SIZE) known.clear();
    known.set(zone, answer);
  }
  return answer;
}

/** The minutes in the `+hh:mm` that ends a text. */
function offsetMinutes(text: string): number | undefined {
  const [, sign, hours, minutes] = /([+-])(\d\d):(\d\d)$/.exec(text) ?? [];
  return sign ? (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) : undefined;
}

function zoneMinutes(zone: string, epochMilliseconds: number): number {
  const timeZone = zone.toLowerCase();
  let clock = clocks.get(timeZone);
  if (!clock) {
    clock = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset", year: "numeric" });
    clocks.set(timeZone, clock);
  }
  return offsetMinutes(clock.format(epochMilliseconds)) ?? 0;
}

/**
 * Whether a date's named zone exists and has the written offset, at a small part of the polyfill's cost.
 * Undefined for rare offsets, and for years when offsets had seconds or are not yet known.
 */
export function agreesWithZone(fields: Fields, zone: string): boolean | undefined {
  if (!isKnownZone(zone)) return false;
  const { year = "", month = "", day = "", hour = "", minute = "", offset } = fields;
  if (!offset || isUtc(fields)) return true;
  const minutes = offset.length === 6 ? offsetMinutes(offset) : undefined;
  if (minutes === undefined || +year < 1973 || +year > 2037) return undefined;
  return zoneMinutes(zone, Date.UTC(+year, +month - 1, +day, +hour, +minute) - minutes * MINUTE) === minutes;
}
