// Every editor feature, one a line. The server registers all that this file exports.

export { activeSchemaFeature } from "./active-schema.js";
export { closersFeature } from "./closers.js";
export { codeActionsFeature } from "./code-actions/code-actions.js";
export { coloursFeature } from "./colours.js";
export { completionFeature } from "./completion/completion.js";
export { convertFeature } from "./convert.js";
export { definitionFeature } from "./definition.js";
export { explainFeature } from "./explain.js";
export { foldingFeature } from "./folding.js";
export { formattingFeature } from "./formatting.js";
export { highlightFeature } from "./highlight.js";
export { hoverFeature } from "./hover/hover.js";
export { inlayHintsFeature } from "./inlay-hints.js";
export { linksFeature } from "./links.js";
export { outlineFeature } from "./outline.js";
export { pathFeature } from "./path.js";
export { referencesFeature } from "./rename/references.js";
export { renameFeature } from "./rename/rename.js";
export { selectionFeature } from "./selection.js";
export { semanticTokensFeature } from "./semantic-tokens.js";
export { starterFeature } from "./starter.js";
export { workspaceSymbolsFeature } from "./workspace-symbols.js";
