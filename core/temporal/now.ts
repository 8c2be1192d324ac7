import { temporal } from "./polyfill.js";
import type { TemporalType } from "./types.js";
import { systemZone } from "./zones.js";

/** The present moment as each type, and an hour as a duration. */
export function currentValues(): Record<TemporalType, string> {
  const now = temporal()
    .Now.zonedDateTimeISO(systemZone() ?? "UTC")
    .round({ smallestUnit: "second", roundingMode: "floor" });
  const local = now.toPlainDateTime().toString();
  return {
    Instant: now.toInstant().toString(),
    ZonedDateTime: now.toString(),
    PlainDate: local.slice(0, 10),
    PlainTime: local.slice(11),
    PlainDateTime: local,
    PlainYearMonth: local.slice(0, 7),
    PlainMonthDay: `--${local.slice(5, 10)}`,
    Duration: "PT1H",
  };
}
