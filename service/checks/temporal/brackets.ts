import { excerpt } from "../../../core/excerpt.js";
import { remember } from "../../../core/remember.js";
import type { Fields } from "../../../core/temporal/fields.js";
import { fitsType } from "../../../core/temporal/types.js";
import { isKnownZone } from "../../../core/temporal/zones.js";
import { isWithinEdits } from "../../text/spelling.js";
import { type Reason, splice } from "./reason.js";
import { whyUnknownZone } from "./zones.js";

const isCalendar = remember((name) => fitsType(`2000-01-01[u-ca=${name}]`, "PlainDate"));

const nearestCalendar = remember((written) =>
  Intl.supportedValuesOf("calendar").find(
    (name) => (name.startsWith(written.slice(0, 5)) || isWithinEdits(written, name, 2)) && isCalendar(name),
  ),
);

function whyUnknownCalendar(text: string, calendar: string, start: number): Reason {
  const part = { start, end: start + calendar.length };
  const nearest = nearestCalendar(calendar.toLowerCase());
  const advice = nearest ?? "a name such as gregory, hebrew or japanese";
  const rewrites = nearest ? [splice(text, part, nearest)] : [];
  return { message: `Temporal has no calendar ${excerpt(calendar)}: write ${advice}.`, part, rewrites };
}

/** Explains why a type rejects a text's bracketed annotations. */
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
