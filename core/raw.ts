/** A raw string with as few hashes as will do. The value must hold no forbidden control character. */
export function quoteRaw(value: string): string {
  let hashes = 0;
  for (const [closer] of value.matchAll(/"#*/g)) hashes = Math.max(hashes, closer.length);
  const fence = "#".repeat(hashes);
  return `r${fence}"${value}"${fence}`;
}
