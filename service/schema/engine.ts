// Everything that needs the validator. It is imported only when a file has a schema.
export { describeAt, objects, ofProperty, schemasOfChild, schemasOfContainer, withBranches } from "./applicable.js";
export { Linker } from "./link.js";
export { Sources } from "./sources.js";
export { violations } from "./violations.js";
