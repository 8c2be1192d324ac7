import { excerpt } from "../../../core/excerpt.js";
import { type Fields, zoneOf } from "../../../core/temporal/fields.js";
import type { TemporalType } from "../../../core/temporal/types.js";
import { type Correction, correct } from "../../text/spelling.js";
import type { Reason } from "./reason.js";
import { offsetsOf } from "./zones.js";

const REFUSES = "Duper's official parser refuses";

const RESPELLINGS: Correction[] = [
  [/Y(?=\d+[WD])/i, "$&0M", "a duration that goes from years straight to weeks or days"],
  [/,/g, ".", "a comma before a fraction"],
  // Without its T, a time needs colons so as not to be read as a date.
  [
    /^T(\d\d):?(\d\d)?:?(\d\d)?/i,
    (_, hour, minute = "00", second) => `${hour}:${minute}${second ? `:${second}` : ""}`,
    "a time that starts with T",
  ],
];
const MAY_NEED_RESPELLING = /^T|,|Y\d+[WD]/i;

/** Finds the spellings in a valid value that Duper's official parser refuses. One rewrite fixes them all. */
export function whyNotPortable(text: string, fields: Fields | undefined, type: TemporalType): Reason | undefined {
  if (fields?.year?.startsWith("-")) {
    return { message: `${REFUSES} a negative year, however it is spelt: keep this value in a string.` };
  }
  const zone = fields && !fields.offset ? zoneOf(fields) : undefined;
  const lacksTime = type === "PlainDateTime" && !fields?.hour;
  if (!zone && !lacksTime && !MAY_NEED_RESPELLING.test(text)) return undefined;

  let brackets = fields?.brackets ?? "";
  const { corrected, applied } = correct(text.slice(0, text.length - brackets.length), RESPELLINGS);
  let refused = applied[0]?.[2];
  let heads = [corrected];
  if (lacksTime) {
    refused ??= "a PlainDateTime with no time";
    heads = [`${corrected}T00:00`];
  }
  if (fields && zone) {
    refused ??= "a bracketed zone with no offset before it";
    if (type !== "ZonedDateTime") brackets = brackets.slice(brackets.indexOf("]") + 1);
    else heads = offsetsOf(fields, zone).map((offset) => `${corrected}${fields.hour ? "" : "T00:00"}${offset}`);
  }
  const rewrites = heads.map((head) => head + brackets);
  const choices = rewrites.map((rewrite) => `'${excerpt(rewrite, 60)}'`).join(" or ");
  const advice = choices ? `write ${choices}` : `as clocks in ${zone} skip this time, write another, with its offset`;
  // A Plain type ignores a bracketed zone, but the author may have meant something by it.
  const safe = rewrites.length === 1 && (!zone || type === "ZonedDateTime");
  return refused ? { message: `${REFUSES} ${refused}: ${advice}.`, rewrites, safe } : undefined;
}
