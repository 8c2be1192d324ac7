// Everything that needs the validator. It is imported only when a file has a schema.
export { describeAt } from "./descriptions.js";
export { Linker } from "./link.js";
export { Sources } from "./sources.js";
export { suggestions } from "./suggestions.js";
export { violations } from "./violations.js";
