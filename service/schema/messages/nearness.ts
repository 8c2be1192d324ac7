// What a misspelt key or value was meant to be. Case and separators count for nothing.
import { isWithinEdits, LONGEST_GUESS } from "../../text/spelling.js";

/** Where each of some keys is compared with each of others, only this many of either are. */
export const MAX_GUESSED = 200;
/** Among more, no guess is made. */
export const MAX_CANDIDATES = 10_000;
const MAX_EDITS = 4;

const plain = (text: string) =>
  text
    .slice(0, 2 * LONGEST_GUESS)
    .toLowerCase()
    .replace(/(?<=.)[-_ ]/g, "");
const letters = (text: string) => [...text].sort().join("");

/** A rough count of edits, or Infinity for texts that have little in common. Past `most` it need not be exact. */
function distance(one: string, other: string, most: number): number {
  const [short, long] = one.length < other.length ? [one, other] : [other, one];
  if (long.length > LONGEST_GUESS) return Infinity;
  const limit = Math.min(MAX_EDITS, long.length / 2, Math.ceil(most));
  let edits = long.length - short.length;
  while (edits <= limit && !isWithinEdits(one, other, edits)) edits++;
  if (edits === 2 && edits <= limit && letters(one) === letters(other)) return 1.5;
  if (edits <= limit) return edits;
  // Such as `timeout` for `timeoutMs`.
  return short.length > 3 && (long.startsWith(short) || long.endsWith(short)) ? MAX_EDITS + 1 : Infinity;
}

/** The candidates that are nearest to a text, if any is near. */
export function resembling<T>(text: string, candidates: T[], spell: (candidate: T) => string = String): T[] {
  const written = plain(text);
  let least = written.length < 3 ? 0 : MAX_EDITS + 1;
  let nearest: T[] = [];
  for (const candidate of candidates.length > MAX_CANDIDATES ? [] : candidates) {
    const own = distance(written, plain(spell(candidate)), least);
    if (own < least) [least, nearest] = [own, []];
    if (own === least) nearest.push(candidate);
  }
  return nearest;
}

/** Whether two texts are so near that one is most likely a typo for the other. */
export function isTypo(one: string, other: string): boolean {
  const length = Math.max(one.length, other.length);
  const most = length < 3 ? 0 : length < 7 ? 1.5 : 2;
  return distance(plain(one), plain(other), most) <= most;
}
