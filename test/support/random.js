/** A small seeded generator, so that a failing property test fails again. */
export function seeded(seed) {
  let state = seed >>> 0;
  const fraction = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
  };
  const below = (bound) => Math.floor(fraction() * bound);
  return { below, chance: (odds) => fraction() < odds, pick: (items) => items[below(items.length)] };
}
