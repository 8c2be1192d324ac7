/** A full cache is emptied. This is more than there are time zones, so only a flood of wrong names fills one. */
const CAPACITY = 2000;
const LONGEST_NAME = 100;
/** V8 copies a shorter slice by itself. */
const SHORTEST_SLICE = 13;

/** A copy of a text that is to be kept. A slice would keep the whole document alive that it was cut from. */
export const detached = (text: string) => (text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1));

/** Caches a slow function of a name, in bounded memory. */
export function remember<T>(compute: (name: string) => T): (name: string) => T {
  const answers = new Map<string, T>();
  return (name) => {
    if (answers.has(name)) return answers.get(name) as T;
    const answer = compute(name);
    if (answers.size === CAPACITY) answers.clear();
    if (name.length <= LONGEST_NAME) answers.set(detached(name), answer);
    return answer;
  };
}
