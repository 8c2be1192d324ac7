// What checks a document against a schema. It is imported only when a file has one.

export { resolve } from "./resolver/resolve.js";
export { locationOf } from "./shared/origins.js";
export { schemaFileAt } from "./shared/schema-file.js";
export { Sources } from "./sources.js";
export { answer, Validation, viewOf } from "./validation.js";
