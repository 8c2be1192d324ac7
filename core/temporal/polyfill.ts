import { Temporal } from "temporal-polyfill/full";

/** The polyfill is slow to load, so bundles defer it to the first call: never call this while a module loads. */
export function temporal(): typeof Temporal {
  return Temporal;
}
