// Stands in for the package `entities` in the bundles. markdown-it needs its table of HTML's named characters, a third
// of its size, only for inline text and links, and we read neither.
export const decodeHTMLStrict = (text) => text;
