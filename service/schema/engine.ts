// Everything that needs the validator. It is imported only when a file has a schema.

export { definitionsAt } from "./definitions.js";
export { describeAt } from "./descriptions.js";
export { locationOf } from "./origins.js";
export { schemaFileAt } from "./schema-file.js";
export { Sources } from "./sources.js";
export { Suggester } from "./suggestions.js";
export { resolve } from "./validator/resolve.js";
export { violations } from "./violations.js";
