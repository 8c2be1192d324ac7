// Everything that needs the validator. It is imported only when a file has a schema.

export { definitionsAt } from "./definitions.js";
export { describeAt } from "./descriptions.js";
export { locationOf } from "./shared/origins.js";
export { schemaFileAt } from "./shared/schema-file.js";
export { Sources } from "./sources.js";
export { Suggester } from "./suggestions.js";
export { resolve } from "./validator/resolve.js";
export { violations } from "./violations.js";
