// What a program may rely on in a JSON answer, in few characters.

/** Words for people, and what only the server itself reads back. */
const NOT_PROMISED = new Set([
  "message",
  "title",
  "detail",
  "documentation",
  "contents",
  "tooltip",
  "data",
  "codeDescription",
]);

const isPosition = (value) => Object.keys(value).sort().join() === "character,line";
const isRange = ({ start, end, ...rest }) => start && end && isPosition(start) && Object.keys(rest).length === 0;

export function essenceOf(value) {
  if (Array.isArray(value)) return value.map(essenceOf);
  if (typeof value !== "object" || value === null) return value;
  if (isPosition(value)) return `${value.line}:${value.character}`;
  if (isRange(value)) return `${essenceOf(value.start)}-${essenceOf(value.end)}`;
  const promised = Object.entries(value).filter(([key]) => !NOT_PROMISED.has(key));
  return Object.fromEntries(promised.map(([key, item]) => [key, essenceOf(item)]));
}

/** Takes the temporary folder's path, or its URI, out of an answer. */
export const without = (folder, answer) => JSON.parse(JSON.stringify(answer).replaceAll(folder, "<project>"));
