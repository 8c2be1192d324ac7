import type { Span } from "../../../core/diagnostic.js";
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

/** One pair of square brackets. It holds a time zone, or else `key=value`. */
interface Annotation {
  part: Span;
  /** It starts with a `!`, so a reader that does not know it must refuse the value. */
  isCritical: boolean;
  content: string;
}

const ANNOTATION_KEY = /^[a-z_][a-z\d_-]*$/;
const ANNOTATION_VALUE = /^[a-z\d]+(?:-[a-z\d]+)*$/i;

/** Explains why a type rejects a text's bracketed annotations. */
export function whyBracketsRejected(text: string, fields: Fields): Reason | undefined {
  const earlier: Annotation[] = [];
  for (let start = text.length - fields.brackets.length; start < text.length; ) {
    const [brackets, mark, content = ""] = /^\[(!?)([^[\]]*)\]/.exec(text.slice(start)) ?? [];
    if (!brackets) return whyNoAnnotation(text, start);
    const annotation = { part: { start, end: start + brackets.length }, isCritical: mark === "!", content };
    const isZone = !content.includes("=");
    const reason = isZone ? whyNoZone(text, annotation, earlier) : whyNoPair(text, fields, annotation, earlier);
    if (reason) return reason;
    earlier.push(annotation);
    start = annotation.part.end;
  }
  return undefined;
}

function whyNoAnnotation(text: string, start: number): Reason {
  const part = { start, end: text.length };
  if (text[start] !== "[") return { message: "Nothing can follow the square brackets: remove this.", part };
  return { message: "This [ is never closed: add a ].", part, rewrites: [`${text}]`] };
}

function whyNoZone(text: string, { part, content }: Annotation, earlier: Annotation[]): Reason | undefined {
  const blame = (message: string) => ({ message, part });
  if (!content) return blame("These brackets are empty: remove them, or name a time zone, as in [Europe/Paris].");
  if (earlier.length > 0) return blame("A value has one time zone, in its first brackets: move or remove this one.");
  const isZone = isKnownZone(content) || fitsType(`2000-01-01[${content}]`, "PlainDate");
  return isZone ? undefined : whyUnknownZone(text, content);
}

function whyNoPair(text: string, fields: Fields, annotation: Annotation, earlier: Annotation[]): Reason | undefined {
  const { part, isCritical, content } = annotation;
  const blame = (message: string) => ({ message, part });
  const [key = "", value = ""] = content.split(/=(.*)/s);
  if (!ANNOTATION_KEY.test(key) || !ANNOTATION_VALUE.test(value))
    return blame("An annotation is a lower-case key, = and a value, as in [u-ca=hebrew].");
  if (key !== "u-ca")
    return isCritical
      ? blame(`Temporal does not know the annotation ${excerpt(key)}: remove it, or its !.`)
      : undefined;
  if (earlier.some((other) => other.content.startsWith("u-ca=")))
    return blame("A value has one calendar: remove this one.");
  // A time of day has no use for its calendar, so any name will do.
  if (!fields.month) return undefined;
  if (!isCalendar(value)) return whyUnknownCalendar(text, value, part.end - 1 - value.length);
  const needsWholeDate = value.toLowerCase() !== "iso8601" && !(fields.year && fields.day);
  return needsWholeDate
    ? blame(`The ${value} calendar needs a whole date, as in '2026-03-01[u-ca=${value}]'.`)
    : undefined;
}
