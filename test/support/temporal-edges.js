import { ParseError, parse } from "duper-tools";
import { TEMPORAL_TYPES } from "../../core/temporal/types.ts";
import { seeded } from "./random.js";
import { rounds } from "./samples.js";

const DATES = [
  ...["12", "13", "14"].map((day) => `+275760-09-${day}`),
  ...["18", "19", "20", "21"].map((day) => `-271821-04-${day}`),
  ...["+275760-09-30", "+275760-01-01", "-271821-04-01", "-271821-12-31", "+999999-12-31", "-999999-01-01"],
  ...["+270000-06-01", "-270000-06-01", "+010000-01-01", "9999-12-31", "0000-01-01", "-000001-12-31", "0001-01-01"],
  ...["1582-10-10", "1883-11-18", "1972-01-06", "2011-12-30", "2020-05-22", "2038-01-19"],
];
const TIMES = ["", "T00:00", "T00:00:00.000000001", "T12:00", "T23:59:59.999999999", "T23:59:60"];
const OFFSETS = ["", "", "Z", "+00:00", "+01:00", "-05:00", "+23:59", "-23:59", "+23:59:59.999999999", "-00:44:30"];
const ZONES = ["UTC", "+23:59", "-23:59", "America/New_York", "Pacific/Apia", "Africa/Monrovia", "Mars/Base"];
const CALENDARS = [
  ...["buddhist", "chinese", "coptic", "dangi", "ethioaa", "ethiopic", "gregory", "hebrew", "indian", "islamic"],
  ...["islamic-civil", "islamic-rgsa", "islamic-tbla", "islamic-umalqura", "iso8601", "japanese", "persian", "roc"],
];
const AMOUNTS = [
  ...["0", "1", "4294967295", "4294967296", "104249991374", "104249991375", "2501999792983", "150119987579016"],
  ...["9007199254740991", "9007199254740992", "9007199254740991.999999999", "0.999999999", "9".repeat(400)],
];

/** A Temporal literal, valid or not, near an end of Temporal's range or of a zone's or calendar's data. */
export function edgeLiteral({ pick, chance }) {
  const maybe = (text, odds) => (chance(odds) ? text : "");
  const amounts = (units) => [...units].map((unit) => maybe(pick(AMOUNTS) + unit, 0.25)).join("");
  const [date, time] = [pick(DATES), pick(TIMES)];
  const brackets = maybe(`[${pick(ZONES)}]`, 0.6) + maybe(`[u-ca=${pick(CALENDARS)}]`, 0.3) + maybe("[a=b]", 0.05);
  const moment = (chance(0.1) ? date.slice(0, -3) : date + time + (time && pick(OFFSETS))) + brackets;
  const text = chance(0.15) ? `${maybe("-", 0.3)}P${amounts("YMWD")}${maybe(`T${amounts("HMS")}`, 0.7)}` : moment;
  return chance(0.5) ? `'${text}'` : `${pick(TEMPORAL_TYPES)}('${text}')`;
}

export const edgeLiterals = (count) => rounds(count).map((seed) => edgeLiteral(seeded(seed)));

/** What the library reads from a text, as a string. Undefined if it refuses the text. */
export function loaded(text) {
  try {
    return String(parse(text));
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}
