// Only the runtime's own Temporal objects work with its `instanceof`, `compare` and `Intl.DateTimeFormat`.
import { temporal } from "./polyfill.js";
import type { TemporalType } from "./types.js";

type Temporal = ReturnType<typeof temporal>;

/** The object for a text that the polyfill accepts: the runtime's own if it takes the value, or else the polyfill's. */
export function temporalObject(type: TemporalType, text: string) {
  const native = (globalThis as { Temporal?: Temporal }).Temporal;
  const own = native && attempt(native, type, text);
  if (own) return own;
  const polyfilled = temporal()[type].from(text);
  // The runtime may refuse only the spelling.
  return (native && attempt(native, type, polyfilled.toString())) ?? polyfilled;
}

function attempt(implementation: Temporal, type: TemporalType, text: string) {
  try {
    return implementation[type].from(text);
  } catch {
    // Early implementations lack some calendars and types, and do not all throw a RangeError for them.
    return undefined;
  }
}
