import { excerpt } from "../../../core/excerpt.js";
import { fitsType } from "../../../core/temporal/types.js";
import { type Correction, correct } from "../../text/spelling.js";
import type { Reason } from "./reason.js";

const UNITS: [word: RegExp, letter: string][] = [
  [/^(?:y|yrs?|years?)$/, "Y"],
  [/^(?:mo|months?)$/, "M"],
  [/^(?:w|wks?|weeks?)$/, "W"],
  [/^(?:d|days?)$/, "D"],
  [/^(?:h|hrs?|hours?)$/, "H"],
  [/^(?:m|mins?|minutes?)$/, "M"],
  [/^(?:s|secs?|seconds?)$/, "S"],
];
const FIRST_TIME_UNIT = 4;

/** The Temporal spelling of a text such as `1h30m` or `2 days`. */
export function durationFromWords(text: string): string | undefined {
  let duration = "P";
  const rest = text.replace(/(\d+(?:\.\d+)?) ?([a-z]+),? ?/gy, (written, amount: string, word: string) => {
    const isMilliseconds = word === "ms";
    const index = UNITS.findIndex(([pattern]) => pattern.test(isMilliseconds ? "s" : word));
    if (index >= FIRST_TIME_UNIT && !duration.includes("T")) duration += "T";
    // Out of order, as in "5m 2mo", the letter M would change its meaning.
    if (index < 0 || (index < FIRST_TIME_UNIT && duration.includes("T"))) return written;
    duration += `${isMilliseconds ? Number(`${amount}e-3`) : amount}${UNITS[index]?.[1]}`;
    return "";
  });
  return !rest && fitsType(duration, "Duration") ? duration : undefined;
}

const CORRECTIONS: Correction[] = [
  [/\s+/g, "", "A duration has no spaces"],
  [/^(PT?)-(?=[\d.]+[A-Z]$)/i, "-$1", "A duration's sign goes before the P"],
  [/(?<!\d)[.,](?=\d)/, "0.", "A fraction needs a digit before its point"],
  [
    /^([^T]*?)([\d.,]+H|(?<=[WD])[\d.,]+M|(?:\d+M)?[\d.,]+S)/i,
    "$1T$2",
    "Hours, minutes and seconds need a T before them",
  ],
  [/(?<=^[+-]?P)T((?:\d+[YWD])+)/i, "$1T", "Years, weeks and days go before the T"],
  [/(?<=[YMWD])T$/i, "", "A T needs hours, minutes or seconds after it"],
  [/([.,]\d{9})\d+/, "$1", "A fraction has at most nine digits"],
];

/** In order of precedence. */
const RULES: [RegExp, string][] = [
  [/^[+-]?PT?$/i, "A duration needs at least one amount, as in 'P1D' or 'PT0S'."],
  [/.[+-]/, "A duration has one sign, before the P, as in '-P1DT2H'."],
  [/\d(?:$|T)/i, "Each amount in a duration needs a unit after it, as in 'P2D' or 'PT30M'."],
  [/^[^T]*[.,]/i, "Only hours, minutes and seconds can have a fraction: use a smaller unit, as in 'P1DT12H'."],
  [/[.,]\d+[HM]./i, "Only the last amount in a duration can have a fraction, as in 'PT1H30.5M'."],
  [/MS$/i, "A duration has no unit for milliseconds: use a fraction of a second, as in 'PT0.25S'."],
];

/** Explains a text that starts like a duration but is none. */
export function whyNotDuration(text: string): Reason {
  const { corrected, applied } = correct(text, CORRECTIONS);
  if (applied[0] && fitsType(corrected, "Duration")) {
    return { message: `${applied[0][2]}: write '${excerpt(corrected)}'.`, rewrites: [corrected] };
  }
  if (fitsType(text.replace(/(?<![.,\d])\d+/g, "1"), "Duration")) {
    return {
      message:
        "This duration is too long: years, months and weeks must stay below 2^32, and the rest below 2^53 seconds.",
    };
  }
  const rule = RULES.find(([pattern]) => pattern.test(text))?.[1];
  return { message: rule ?? "A duration's units go once each, in the order of 'P1Y2M3W4DT5H6M7S'." };
}
