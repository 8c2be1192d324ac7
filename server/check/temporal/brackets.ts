import { excerpt } from "../../../core/excerpt.js";
import { type Fields, FORMS, zoneOf } from "../../../core/temporal/fields.js";
import { fitsType } from "../../../core/temporal/types.js";
import { isKnownZone, offsetMinutes, wallClock, zoneOffsetAt } from "../../../core/temporal/zones.js";
import { isWithinEdits, LONGEST_GUESS } from "../spelling.js";
import { locate } from "./dates.js";
import { type Reason, splice } from "./reason.js";

const DAY = 24 * 60;
let zoneNames: [name: string, lower: string][] | undefined;

function nearestZone(zone: string): string | undefined {
  zoneNames ??= ["UTC", ...Intl.supportedValuesOf("timeZone")].map((name) => [name, name.toLowerCase()]);
  const written = zone.toLowerCase().replaceAll(" ", "_");
  const city = `/${written.slice(written.lastIndexOf("/") + 1)}`;
  const slips = written.length > 8 ? [1, 2] : [];
  let found = zoneNames.find(([, lower]) => lower === written || lower.endsWith(city));
  for (const edits of slips) found ??= zoneNames.find(([, lower]) => isWithinEdits(written, lower, edits));
  return written === "z" ? "UTC" : found?.[0];
}

/** For a text whose brackets open with a zone that does not exist. */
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

/** For a text that fits some type, but whose zone is unknown or disagrees with its offset. */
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

function whyUnknownCalendar(text: string, calendar: string, start: number): Reason {
  const part = { start, end: start + calendar.length };
  const written = calendar.toLowerCase();
  const nearest = Intl.supportedValuesOf("calendar").find(
    (name) =>
      (name.startsWith(written) ||
        isWithinEdits(written, name, 2) ||
        (written === "gregorian" && name === "gregory")) &&
      isCalendar(name),
  );
  const advice = nearest ?? "a name such as gregory, hebrew or japanese";
  const rewrites = nearest ? [splice(text, part, nearest)] : [];
  return { message: `Temporal has no calendar ${excerpt(calendar)}: write ${advice}.`, part, rewrites };
}

function isCalendar(name: string): boolean {
  return fitsType(`2000-01-01[u-ca=${name}]`, "PlainDate");
}

/** For a text whose brackets are what a type rejects. */
export function whyBracketsRejected(text: string, fields: Fields): Reason | undefined {
  let start = text.length - fields.brackets.length;
  const zoneStart = start;
  let calendars = 0;
  while (start < text.length) {
    const [bracket, critical, content = ""] = /^\[(!?)([^[\]]*)\]/.exec(text.slice(start)) ?? [];
    if (!bracket) {
      const part = { start, end: text.length };
      if (text[start] !== "[") return { message: "Nothing can follow the square brackets: remove this.", part };
      return { message: "This [ is never closed: add a ].", part, rewrites: [`${text}]`] };
    }
    const part = { start, end: start + bracket.length };
    const blame = (message: string) => ({ message, part });
    const [key = "", value] = content.split(/=(.*)/s);
    if (!content) return blame("These brackets are empty: remove them, or name a time zone, as in [Europe/Paris].");
    if (value === undefined) {
      if (start > zoneStart) return blame("A value has one time zone, in its first brackets: move or remove this one.");
      if (!isKnownZone(key) && !fitsType(`2000-01-01[${key}]`, "PlainDate")) return whyUnknownZone(text, key);
    } else if (!/^[a-z_][a-z\d_-]*$/.test(key) || !/^[a-z\d]+(?:-[a-z\d]+)*$/i.test(value)) {
      return blame("An annotation is a lower-case key, = and a value, as in [u-ca=hebrew].");
    } else if (key !== "u-ca") {
      if (critical) return blame(`Temporal does not know the annotation ${excerpt(key)}: remove it, or its !.`);
    } else if (calendars++ > 0) {
      return blame("A value has one calendar: remove this one.");
    } else if (fields.month && !isCalendar(value)) {
      return whyUnknownCalendar(text, value, part.end - 1 - value.length);
    } else if (fields.month && !(fields.year && fields.day) && value.toLowerCase() !== "iso8601") {
      return blame(`The ${value} calendar needs a whole date, as in '2026-03-01[u-ca=${value}]'.`);
    }
    start = part.end;
  }
  return undefined;
}
