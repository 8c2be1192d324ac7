import { excerpt } from "../../../core/excerpt.js";
import { remember } from "../../../core/remember.js";
import { type Fields, FORMS, zoneOf } from "../../../core/temporal/fields.js";
import { fitsType } from "../../../core/temporal/types.js";
import { isKnownZone, offsetMinutes, wallClock, zoneOffsetAt } from "../../../core/temporal/zones.js";
import { isWithinEdits, LONGEST_GUESS } from "../../text/spelling.js";
import { locate } from "./dates.js";
import { type Reason, splice } from "./reason.js";

const DAY = 24 * 60;
let zoneNames: [name: string, lower: string][] | undefined;

const nearestZone = remember((zone) => {
  zoneNames ??= ["UTC", ...Intl.supportedValuesOf("timeZone")].map((name) => [name, name.toLowerCase()]);
  const written = zone.toLowerCase().replaceAll(" ", "_");
  const city = `/${written.slice(written.lastIndexOf("/") + 1)}`;
  const distances = written.length > 8 ? [1, 2] : [];
  let found = zoneNames.find(([, lower]) => lower === written || lower.endsWith(city));
  for (const edits of distances) found ??= zoneNames.find(([, lower]) => isWithinEdits(written, lower, edits));
  return written === "z" ? "UTC" : found?.[0];
});

/** Explains a text whose brackets open with a zone that does not exist. */
export function whyUnknownZone(text: string, zone: string): Reason {
  const start = text.indexOf(zone, text.indexOf("["));
  const part = { start, end: start + zone.length };
  const nearest = zone.length < LONGEST_GUESS ? nearestZone(zone) : undefined;
  const advice = nearest ?? "an IANA name such as America/New_York, or an offset such as -05:00";
  const rewrites = nearest ? [splice(text, part, nearest)] : [];
  return { message: `There is no time zone ${excerpt(zone)}: write ${advice}.`, part, rewrites };
}

function spellOffset(minutes: number): string {
  const clock = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
  return (minutes < 0 ? "-" : "+") + clock;
}

/** The offsets at which a zone's clocks show the written time: none when they skip it, two when they repeat it. */
export function offsetsOf(date: Fields, zone: string): string[] {
  const wall = wallClock(date);
  const nearby = new Set([zoneOffsetAt(zone, wall - DAY), zoneOffsetAt(zone, wall + DAY)]);
  return [...nearby]
    .filter((offset) => nearby.size === 1 || zoneOffsetAt(zone, wall - offset) === offset)
    .map(spellOffset);
}

/** The same moment, as the zone's clocks show it. */
function inZone(text: string, date: Fields, zone: string): string {
  const moment = wallClock(date) - offsetMinutes(date.offset ?? "");
  const offset = zoneOffsetAt(zone, moment);
  const seconds = locate(text, FORMS.date, "second");
  const rest = seconds ? `:${text.slice(seconds.start, locate(text, FORMS.date, "offset")?.start)}` : "";
  const wall = new Date((moment + offset) * 60_000).toISOString().slice(0, -":00.000Z".length);
  return wall + rest + spellOffset(offset) + date.brackets;
}

/** Explains a text that fits some type, but whose zone is unknown or disagrees with its offset. */
export function whyZoneRejected(text: string, fields: Fields): Reason | undefined {
  const zone = zoneOf(fields);
  if (!zone) return undefined;
  if (!isKnownZone(zone)) return whyUnknownZone(text, zone);
  if (!fields.day || !fields.offset || fitsType(text, "ZonedDateTime")) return undefined;
  // The other brackets, or a year at the end of time, may be what ZonedDateTime rejects.
  const zoneAlone = `${text.slice(0, -fields.brackets.length)}[${zone}]`;
  if (Math.abs(Number(fields.year)) > 270_000 || (zoneAlone !== text && fitsType(zoneAlone, "ZonedDateTime")))
    return undefined;
  const part = locate(text, FORMS.date, "offset");
  if (!part) return undefined;
  const offsets = offsetsOf(fields, zone);
  const sameMoment = inZone(text, fields, zone);
  const sameClock = offsets.map((offset) => splice(text, part, offset));
  const message = offsets[0]
    ? `${/^[+-]/.test(zone) ? "The offset in the brackets" : `At that time the offset of ${zone}`} is ${offsets.join(" or ")}, not ${fields.offset}.`
    : `Clocks in ${zone} skip ${fields.hour}:${fields.minute ?? "00"} on that day: write '${excerpt(sameMoment, 60)}'.`;
  return { message, part: offsets[0] ? part : undefined, rewrites: [...new Set([...sameClock, sameMoment])] };
}
