// The globs that one with braces stands for, within limits.
import { expand } from "brace-expansion";

export const LONGEST_GLOB = 4096;
const MAX_BRACES = 100;
const MAX_GLOBS = 1000;
const MAX_TOTAL_LENGTH = 50_000;

/** Undefined past a limit. The length of each glob may pass its limit by `margin`. */
export function expandBraces(glob: string, margin = 0): string[] | undefined {
  const braces = glob.split("{").length - 1;
  if (glob.length > LONGEST_GLOB + margin || braces > MAX_BRACES) return undefined;
  const globs = braces > 0 && glob.includes("}") ? expand(glob, { max: MAX_GLOBS + 1 }) : [glob];
  const isTooLong = globs.join("").length > MAX_TOTAL_LENGTH + margin * globs.length;
  return globs.length > MAX_GLOBS || isTooLong ? undefined : globs;
}

export const isOverLimit = (glob: string) => expandBraces(glob) === undefined;

/** Completes "This glob is …". */
export const OVER_GLOB_LIMIT =
  "over a limit: a glob may have 4,096 characters and 100 pairs of braces, and stand for 1,000 globs of 50,000 characters in all. Use * in place of a long list or range";
