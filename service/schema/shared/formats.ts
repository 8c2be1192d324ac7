// The values of `format` that we check.
import { FORMS, readFields } from "../../../core/temporal/fields.js";
import { fitsType, type TemporalType } from "../../../core/temporal/types.js";
import { whyNotIpv4, whyNotIpv6, whyNotUuid } from "../../checks/formats.js";
import { whyOutOfRange } from "../../checks/temporal/dates.js";
import { nameCharacter } from "../../text/character-names.js";
import { isRegularExpression } from "../pattern/compile.js";

/** Says what is wrong with a text, or nothing when it fits. */
type Check = (text: string) => string | undefined;

/** The Temporal type that each format of a date, time or duration spells. */
export const TEMPORAL_FORMATS = new Map<string | undefined, TemporalType>([
  ["date", "PlainDate"],
  ["date-time", "Instant"],
  ["time", "PlainTime"],
  ["duration", "Duration"],
  ["rust:partial-time", "PlainTime"],
  ["rust:partial-date-time", "PlainDateTime"],
]);

const DATE = String.raw`\d{4}-\d\d-\d\d`;
const CLOCK = String.raw`\d\d:\d\d:\d\d(?:\.\d+)?`;
const TIME = String.raw`${CLOCK}(?:Z|[+-]\d\d:\d\d)`;
const CLOCK_UNITS = String.raw`T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S)`;
const CALENDAR_UNITS = String.raw`(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)`;
const DURATION = new RegExp(String.raw`^P(?:${CALENDAR_UNITS}(?:${CLOCK_UNITS})?|${CLOCK_UNITS}|\d+W)$`);
const MINUTES_PER_DAY = 24 * 60;

/** RFC 3339 is stricter than Temporal in its spelling, and has the same ranges. */
function dateOrTime(spelling: string, form: RegExp, expected: string): Check {
  const pattern = new RegExp(`^${spelling}$`, "i");
  return (text) => {
    if (!pattern.test(text)) return `Expected ${expected}.`;
    const whole = text.replace(/\.\d+/, "");
    const { hour, minute, second, offset = "" } = readFields(whole, form) ?? {};
    const reason = whyOutOfRange(whole, form)?.message;
    if (reason || second !== "60" || offset === "") return reason;
    const ahead = (offset[0] === "-" ? -1 : 1) * (Number(offset.slice(1, 3)) * 60 + Number(offset.slice(4)));
    const endsDay = (Number(hour) * 60 + Number(minute) - ahead + 1) % MINUTES_PER_DAY === 0;
    return endsDay ? undefined : "A leap second comes only at 23:59:60 UTC.";
  };
}

/** RFC 3986. */
function whyNotUri(text: string, needsScheme: boolean): string | undefined {
  const [, scheme, authority = "", path = "", fragment = ""] =
    /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^#]*)#?(.*)$/s.exec(text) ?? [];
  const stray = /[^\w\-.~!$&'()*+,;=:@/?#[\]%]/u.exec(text)?.[0] ?? /[#[\]]/.exec(path + fragment)?.[0];
  if (stray) return `A URI cannot hold ${nameCharacter(stray)} here: write it with percent escapes.`;
  if (/%(?![\da-f]{2})/i.test(text)) return "In a URI, % starts an escape of two hexadecimal digits: write %25.";
  if (scheme === undefined ? needsScheme : !/^[a-z][a-z\d+.-]*$/i.test(scheme))
    return 'Expected a URI that starts with a scheme, such as "https://example.com".';
  const host = /^(?:[^@[\]]*@)?(?:\[(?:v[\da-f]+\.[^[\]@]+|([^[\]@]+))]|[^:@[\]]*)(?::\d*)?$/i.exec(authority);
  if (!host) return 'Expected a host and an optional port after the //, as in "https://example.com:8080".';
  return host[1] && whyNotIpv6(host[1]);
}

const whyNotLocalDateTime = dateOrTime(
  `${DATE}T${CLOCK}`,
  FORMS.date,
  'a date and time with seconds and no offset, such as "2026-03-01T09:30:00"',
);

const CHECKS = new Map<string, Check>([
  ["date", dateOrTime(DATE, FORMS.date, 'a date, such as "2026-03-01"')],
  ["time", dateOrTime(TIME, FORMS.time, 'a time with seconds and an offset, such as "09:30:00Z"')],
  [
    "date-time",
    dateOrTime(
      `${DATE}T${TIME}`,
      FORMS.date,
      'a date and time with seconds and an offset, such as "2026-03-01T09:30:00Z"',
    ),
  ],
  [
    "duration",
    (text) =>
      DURATION.test(text) ? undefined : 'Expected a duration in whole units with none skipped, such as "P2DT12H0M5S".',
  ],
  [
    "uuid",
    (text) =>
      /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)
        ? undefined
        : (whyNotUuid(text, undefined) ?? "Expected a UUID with hyphens and nothing around it, grouped 8-4-4-4-12."),
  ],
  [
    "regex",
    (text) => (isRegularExpression(text) ? undefined : "Expected a regular expression that JavaScript can read."),
  ],
  ["ipv4", whyNotIpv4],
  ["ipv6", whyNotIpv6],
  // No draft has these, so they count only under `loader: "serde"`, which adds the prefix.
  ["rust:ip", (text) => (text.includes(":") ? whyNotIpv6 : whyNotIpv4)(text)],
  ["rust:partial-time", dateOrTime(CLOCK, FORMS.time, 'a time with seconds and no offset, such as "09:30:00"')],
  // chrono reads only a capital T here.
  ["rust:partial-date-time", (text) => whyNotLocalDateTime(text.replace("t", " "))],
  ["uri", (text) => whyNotUri(text, true)],
  ["uri-reference", (text) => whyNotUri(text, false)],
]);

const LABEL = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i;
const LONGEST_HOST_NAME = 253;

function isHostName(text: string): boolean {
  const name = text.endsWith(".") ? text.slice(0, -1) : text;
  return name.length <= LONGEST_HOST_NAME && name.split(".").every((label) => LABEL.test(label));
}

/** As in VS Code, the domain needs a dot, and the name before the @ may be in any script. */
function isEmailAddress(text: string): boolean {
  const at = text.lastIndexOf("@");
  if (at < 0) return false;
  const [name, domain] = [text.slice(0, at), text.slice(at + 1)];
  const isName = /^".+"$/.test(name) || name.split(".").every((atom) => /^[^\s"(),:;<>@[\\\]]+$/.test(atom));
  const [, version6, address] = /^\[(IPv6:)?(.*)\]$/.exec(domain) ?? [];
  if (address !== undefined) return isName && !(version6 ? whyNotIpv6 : whyNotIpv4)(address);
  return isName && /\.[a-z]{2,}$/i.test(domain) && domain.split(".").every((label) => /^[a-z\d-]+$/i.test(label));
}

/** For these, the format's name says all that a reason would. */
const TESTS = new Map<string, (text: string) => boolean>([
  ["hostname", isHostName],
  ["email", isEmailAddress],
  ["color-hex", (text) => /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(text)],
]);

export const whyNotFormat = (format: string, text: string) => CHECKS.get(format)?.(text);

/** Any text fits a format that we do not know. `isTemporal` says that it is a Temporal value's, and not a string's. */
export function fitsFormat(format: string, text: string, isTemporal: boolean): boolean {
  // RFC 3339 has no way to spell a fraction or a sign, so such a Duration could never be made to fit.
  if (format === "duration" && isTemporal) return fitsType(text, "Duration");
  return TESTS.get(format)?.(text) ?? !whyNotFormat(format, text);
}
