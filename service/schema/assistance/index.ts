// What an editor asks of a schema. It is imported only when an open file has one, and never by a command.

export { definitionsAt } from "./definitions.js";
export { describeAt } from "./descriptions.js";
export { Suggester } from "./suggestions.js";
