import { type Code, type Fix, type Report, replacing, type Span } from "../../../core/diagnostic.js";
import { excerpt } from "../../../core/excerpt.js";
import { isIdentifierName } from "../../../core/names.js";
import { quoteRaw } from "../../../core/raw.js";
import { decodeString, quoteString } from "../../../core/strings.js";
import { type Fields, FORMS, readFields } from "../../../core/temporal/fields.js";
import {
  bestType,
  fitsType,
  isTemporalType,
  TEMPORAL_TYPES,
  type TemporalType,
  temporalSpan,
} from "../../../core/temporal/types.js";
import { type Node, nameSpan } from "../../syntax/tree.js";
import { isWithinEdits, LONGEST_GUESS } from "../../text/spelling.js";
import { whyMismatched, whyNotTemporal } from "./explain.js";
import { whyNotPortable } from "./portability.js";
import type { Reason } from "./reason.js";
import { rewritesAs } from "./rewrites.js";
import { EXAMPLES, withArticle } from "./words.js";
import { whyZoneRejected } from "./zones.js";

/** Names made of the words in the Temporal types' names. Day, Month and Year alone are ordinary names. */
const TYPE_WORDS =
  /^(?!(?:day|month|year|temporal)$)(?:temporal|plain|zoned?|date|time|year|month|day|instant|duration){1,4}$/;

/** The Temporal types that a name may be a misspelling of. */
function typesLike(name: string): readonly TemporalType[] {
  if (name.length > LONGEST_GUESS || !isIdentifierName(name)) return [];
  const letters = name.replace(/[_-]/g, "").toLowerCase();
  // Short names allow only one edit: two would also match ordinary names, such as ClaimDate and Donation.
  const misspelt = TEMPORAL_TYPES.filter((type) => isWithinEdits(letters, type.toLowerCase(), type.length > 9 ? 2 : 1));
  if (misspelt.length > 0) return misspelt;
  return TYPE_WORDS.test(letters) ? TEMPORAL_TYPES : [];
}

function checkName(name: string, span: Span, value: string, actual: TemporalType, report: Report): void {
  const candidates = typesLike(name);
  if (candidates.length === 0) return;
  const [only] = candidates.length === 1 ? candidates : [];
  const type = only && fitsType(value, only) ? only : actual;
  report({
    ...span,
    code: "unchecked-temporal",
    message: `${excerpt(name)} is not a Temporal type, so it checks nothing: write ${type}.`,
    fixes: [replacing(span, type, `Change to ${type}`, false)],
  });
}

/** A single-quoted string rewritten in double quotes, with its escapes read as other languages read them. */
function doubleQuoted(body: string): string {
  const twin = `"${body.replace(/\\(')|(\\.)|"/gs, (_, apostrophe, other) => apostrophe ?? other ?? '\\"')}"`;
  let isValid = !/(?<!\\)(?:\\\\)*\\$/.test(body.slice(-LONGEST_GUESS));
  const value = decodeString(twin, 0, twin.length, ({ code }) => {
    isValid &&= code !== "invalid-escape";
  });
  return quoteString(isValid ? value : body);
}

/** Looks Temporal: it holds a year or a time, or all but one of its characters occur in dates and durations. */
function mayBeMistypedTemporal(body: string): boolean {
  const foreign = body.replace(/[\dPTYMWDHSZ:.,+-]/g, "").length;
  return /\d{4}|\d:\d/.test(body) || (/\d|^PT?[YMWDHS]$/.test(body) && body.length > 2 && foreign <= 1);
}

function reportText(text: string, node: Span, reason: Reason | undefined, tell: Tell): void {
  const body = text.slice(node.start + 1, node.end - 1);
  // In a Windows path, \t and \n are no escapes.
  const string = /^[A-Za-z]:\\[^\\\p{Cc}][^\p{Cc}]*$/u.test(body) ? quoteRaw(body) : doubleQuoted(body);
  // A backslash may be meant as itself or as an escape, so with one the fix is not safe.
  const safe = !reason && !body.includes("\\") && !mayBeMistypedTemporal(body);
  const fix = replacing(node, string, "Change to double quotes", safe);
  const message = `Single quotes are for dates, times and durations: write text in double quotes, as ${excerpt(string)}.`;
  tell("invalid-temporal", reason ?? { message }, reason?.part ? [] : [fix]);
}

type Tell = (code: Code, reason: Reason | undefined, moreFixes?: Fix[]) => void;

/** Reports reasons about the value that stands at `span`, inside the quotes of `node`. */
function teller(node: Span, span: Span, report: Report): Tell {
  return (code, reason, moreFixes = []) => {
    if (!reason) return;
    const { message, part, rewrites = [], safe = false } = reason;
    const fixes = rewrites.map((rewrite) => replacing(span, rewrite, `Change to '${excerpt(rewrite, 60)}'`, safe));
    const start = part ? span.start + part.start : node.start;
    const end = part ? span.start + part.end : node.end;
    report({ start, end, code, message, fixes: [...fixes, ...moreFixes] });
  };
}

/** The type says how to read digits such as 1214, which may be a time or a month and day. */
function fieldsOf(value: string, type: TemporalType): Fields | undefined {
  const date = readFields(value, FORMS.date);
  if (date) return date;
  if (type === "PlainTime" || type === "Duration") return readFields(value, FORMS.time);
  return readFields(value, FORMS.yearMonth) ?? readFields(value, FORMS.monthDay);
}

export function checkTemporal(text: string, node: Node, identified: Node | undefined, report: Report): void {
  const span = temporalSpan(text, node.start, node.end);
  const value = text.slice(span.start, span.end);
  const identifier = identified && nameSpan(identified);
  const name = identifier ? text.slice(identifier.start, identifier.end) : "";
  const expected = isTemporalType(name) ? name : undefined;
  const type = expected && fitsType(value, expected) ? expected : bestType(value);
  const tell = teller(node, span, report);

  if (!type) {
    const reason = whyNotTemporal(value, expected);
    if (!expected) reportText(text, node, reason, tell);
    else tell("invalid-temporal", reason ?? { message: `This is too long to be ${withArticle(expected)}.` });
    return;
  }
  const fields = fieldsOf(value, type);
  // A plain type ignores the zone, and a ZonedDateTime that fits has no fault in it.
  const ignoresZone = expected !== undefined && expected !== "Instant" && expected !== "ZonedDateTime";
  const zoneReason = fields && !ignoresZone && type !== "ZonedDateTime" ? whyZoneRejected(value, fields) : undefined;

  if (identifier && expected && expected !== type) {
    const [reason, mayRename] = whyMismatched(value, type, expected);
    const rename = replacing(identifier, type, `Change to ${type}`, false);
    const failsByZoneAlone = expected === "ZonedDateTime" && zoneReason && fields?.year && fields.day;
    if (failsByZoneAlone) tell("invalid-temporal", zoneReason);
    else tell("temporal-type-mismatch", reason, mayRename ? [rename] : []);
    return;
  }
  if (identifier && !expected) checkName(name, identifier, value, type, report);
  tell("time-zone-mismatch", zoneReason);
  // The fix for a missing offset depends on the zone, so that comes first.
  if (!zoneReason || fields?.offset) tell("not-portable", whyNotPortable(value, fields, type));
}

export function reportTemporalInString(value: string, node: Span, type: TemporalType, report: Report): void {
  const fits = fitsType(value, type);
  const advice = fits
    ? `write '${excerpt(value, 60)}', in single quotes`
    : `use single quotes and a value that fits, such as '${EXAMPLES[type]}'`;
  const canRequote = !/['\\\p{Cc}]/u.test(value);
  const rewrites = fits ? [] : rewritesAs(type, value);
  const respelt = rewrites.map((text) => replacing(node, `'${text}'`, `Change to '${excerpt(text, 60)}'`, false));
  const requoted = canRequote ? [replacing(node, `'${value}'`, "Change to single quotes", false)] : [];
  report({
    start: node.start,
    end: node.end,
    code: "temporal-in-string",
    message: `${type} checks nothing on a string: ${advice}.`,
    // The file loads as it is, and the fix changes the value's kind.
    fixes: respelt.length > 0 ? respelt : requoted,
  });
}
