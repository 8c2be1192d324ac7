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
  // A search for the whole closer would be quadratic in its hashes, where many quotes have one too few.
  for (let close = text.indexOf('"', quote + 1); close >= 0; close = text.indexOf('"', close + 1)) {
    let end = close + 1;
    while (end - close <= hashes && text[end] === "#") end++;
    if (end - close > hashes) return end;
  }
  return -1;
}

/** A raw string with as few hashes as will do. The value must hold no forbidden control character. */
export function quoteRaw(value: string): string {
  let hashes = 0;
  for (const [closer] of value.matchAll(/"#*/g)) hashes = Math.max(hashes, closer.length);
  const fence = "#".repeat(hashes);
  return `r${fence}"${value}"${fence}`;
}
