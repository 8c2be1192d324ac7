const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** Where an answer no longer holds what was recorded. Added fields, and added or moved items, are no difference. */
export function differences(was, now, path = "") {
  if (Array.isArray(was) && Array.isArray(now)) {
    const isKept = (item) => now.some((candidate) => differences(item, candidate).length === 0);
    return was.flatMap((item, index) => (isKept(item) ? [] : [{ path: `${path}[${index}]`, was: item, now }]));
  }
  if (isObject(was) && isObject(now))
    return Object.keys(was).flatMap((key) => differences(was[key], now[key], `${path}.${key}`));
  return was === now ? [] : [{ path: path || ".", was, now }];
}
