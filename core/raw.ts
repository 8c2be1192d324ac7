/** How many hashes stand between a literal's `r` or `br` and its opening quote, or -1 if the literal is not raw. */
export function rawHashes(text: string, start: number, quote: number): number {
  const letter = text[start] === "b" ? start + 1 : start;
  return text[letter] === "r" ? quote - letter - 1 : -1;
}

/**
 * A raw string ends at the first quote that is followed by as many hashes as it opened with. Gives the offset just
 * after those hashes, or -1 if it is never closed.
 */
export function rawEnd(text: string, quote: number, hashes: number): number {
  const close = text.indexOf(`"${"#".repeat(hashes)}`, quote + 1);
  return close < 0 ? -1 : close + 1 + hashes;
}

/** A raw string with as few hashes as will do. The value must hold no forbidden control character. */
export function quoteRaw(value: string): string {
  let hashes = 0;
  for (const [closer] of value.matchAll(/"#*/g)) hashes = Math.max(hashes, closer.length);
  const fence = "#".repeat(hashes);
  return `r${fence}"${value}"${fence}`;
}
