/** A full cache is emptied. This is more than there are time zones, so only a flood of wrong names fills one. */
const CAPACITY = 2000;
const LONGEST_NAME = 100;

/** Caches a slow function of a name, in bounded memory. */
export function remember<T>(compute: (name: string) => T): (name: string) => T {
  const answers = new Map<string, T>();
  return (name) => {
    if (answers.has(name)) return answers.get(name) as T;
    const answer = compute(name);
    if (answers.size === CAPACITY) answers.clear();
    // A slice would keep its whole document alive, so the key is a copy.
    if (name.length <= LONGEST_NAME) answers.set([...name].join(""), answer);
    return answer;
  };
}
