// What a misspelt key or value was meant to be. Case and separators count for nothing.
import { isWithinEdits, LONGEST_GUESS } from "../../text/spelling.js";

const EDITS = [0, 1, 2, 3, 4];

const plain = (text: string) => text.toLowerCase().replace(/(?<=.)[-_ ]/g, "");
const letters = (text: string) => [...text].sort().join("");

/** A rough count of edits, or Infinity for texts that have little in common. */
function distance(one: string, other: string): number {
  const [short, long] = one.length < other.length ? [one, other] : [other, one];
  if (long.length > LONGEST_GUESS) return Infinity;
  const edits = EDITS.find((count) => count <= long.length / 2 && isWithinEdits(one, other, count)) ?? Infinity;
  if (edits > 1 && edits <= 2 && letters(one) === letters(other)) return 1.5;
  // Such as `timeout` for `timeoutMs`.
  return short.length > 3 && (long.startsWith(short) || long.endsWith(short)) ? Math.min(edits, EDITS.length) : edits;
}

/** The candidates that are nearest to a text, if any is near. */
export function resembling<T>(text: string, candidates: T[], spell: (candidate: T) => string = String): T[] {
  const written = plain(text);
  const distances = candidates.map((candidate) => distance(written, plain(spell(candidate))));
  const least = distances.reduce((a, b) => Math.min(a, b), written.length < 3 ? 0 : EDITS.length);
  return candidates.filter((_, index) => distances[index] === least);
}

/** Whether two texts are so near that one is most likely a slip for the other. */
export function isSlip(one: string, other: string): boolean {
  const length = Math.max(one.length, other.length);
  return distance(plain(one), plain(other)) <= (length < 3 ? 0 : length < 7 ? 1.5 : 2);
}
