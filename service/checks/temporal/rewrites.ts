import { bestType, fitsType, type TemporalType } from "../../../core/temporal/types.js";
import { LONGEST_GUESS } from "../../text/spelling.js";
import { whyMismatched, whyNotTemporal } from "./explain.js";

/** The texts of a type that the fixes of `Type('text')` lead to. A text that fits is its own. */
export function rewritesAs(type: TemporalType, written: string): string[] {
  if (written.length > LONGEST_GUESS) return [];
  const step = (text: string): string[] => {
    if (fitsType(text, type)) return [text];
    const actual = bestType(text);
    const reason = actual ? whyMismatched(text, actual, type)[0] : whyNotTemporal(text, type);
    return reason?.rewrites ?? [];
  };
  // One step corrects the spelling, and another adds what the type needs: 2024/01/05 as an Instant takes both.
  const rewrites = step(written.trim()).flatMap(step);
  return [...new Set(rewrites)].filter((text) => fitsType(text, type));
}
