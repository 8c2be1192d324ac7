// Not the package's main entry, which hands over to a native Temporal: that accepts other texts than the polyfill does.
import { Temporal } from "temporal-polyfill/full/implementation";

/** The polyfill is slow to load, so bundles defer it to the first call: never call this while a module loads. */
export function temporal(): typeof Temporal {
  return Temporal;
}
