import { temporal } from "../../core/temporal/polyfill.ts";

const ZONES = ["Europe/Paris", "america/new_york", "Asia/Kolkata", "UTC", "Etc/GMT+5", "Mars/Base", "PST", "+01:00"];

/** The text of a Temporal value of any type, valid or nearly so. */
export function temporalText({ below, chance, pick }) {
  const two = (bound) => String(below(bound)).padStart(2, "0");
  const maybe = (text, odds = 0.6) => (chance(odds) ? text : "");
  const [dash, colon] = chance(0.85) ? ["-", ":"] : ["", ""];
  const year = chance(0.9) ? 1960 + below(90) : pick(["0000", "9999", "+012345", "-000000", "-000001", "+275761"]);
  const date = year + dash + two(14) + dash + two(33);
  const time = two(25) + maybe(colon + two(61) + maybe(colon + two(62) + maybe(pick([".5", ",123456789"]))), 0.9);
  const offset = maybe(
    pick(["Z", "z", "+01:00", "+02", "-05:00", "-0400", "+05:30", "-00:00", "+24:00", "+01:00:00"]),
    0.8,
  );
  const brackets = maybe(`[${pick(ZONES)}]`) + maybe(pick(["[u-ca=hebrew]", "[u-ca=x]", "[!a=b]"]), 0.1);
  const amounts = (units) =>
    [...units].map((unit) => maybe(pick(["0", "12", "1.5", "999999999", "4294967296"]) + unit, 0.3));
  const dateTime = date + pick(["T", "t", " "]) + time + offset + brackets;
  const text = pick([
    dateTime,
    dateTime,
    dateTime,
    date + brackets,
    maybe("T", 0.3) + time + maybe(offset + brackets),
    year + dash + two(14),
    maybe("--") + two(14) + dash + two(33),
    `${maybe("-", 0.2)}P${amounts("YMWD").join("")}${maybe(`T${amounts("HMS").join("")}`)}`,
  ]);
  const at = below(text.length);
  return chance(0.15) ? text.slice(0, at) + maybe(pick([..."0-:T. "])) + text.slice(at + below(2)) : text;
}

export function polyfillAccepts(text, type) {
  try {
    return Boolean(temporal()[type].from(text));
  } catch {
    return false;
  }
}
