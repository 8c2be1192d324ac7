// Everything that needs the validator. It is imported only when a file has a schema.
export { describeAt, ofProperty, schemasOfChild, schemasOfContainer, withBranches } from "./applicable.js";
export { definitionsAt } from "./definitions.js";
export { locationOf } from "./origins.js";
export { schemaFileAt } from "./schema-file.js";
export { Sources } from "./sources.js";
export { objects } from "./subschema.js";
export { resolve } from "./validator/resolve.js";
export { violations } from "./violations.js";
