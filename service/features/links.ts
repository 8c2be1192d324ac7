import type { DocumentLink } from "vscode-languageserver-types";
import type { Span } from "../../core/diagnostic.js";
import { bodyOf } from "../../core/quotes.js";
import { decodeString } from "../../core/strings.js";
import type { Analysis } from "../analysis/document.js";
import { isRemote } from "../schema/shared/host.js";
import { referenceIn } from "../schema/shared/reference.js";
import { type Feature, readHandler } from "./shared/feature.js";
import { walk } from "./shared/walk.js";

export const linksFeature: Feature = {
  capabilities: () => ({ documentLinkProvider: {} }),
  handlers: [readHandler("textDocument/documentLink", (_, { analysis, uri }) => links(analysis, uri))],
};

const MAX_LINKS = 5000;
const LONGEST_URL = 8000;
/** Web addresses only: a click in someone else's file must not run an editor's command. */
const ADDRESS = /\bhttps?:(?:\\?\/){2}(?:[^\s"<>`\\]|\\[/uUx]){1,8000}/gi;

/** Without the punctuation of the sentence around it. */
function withoutTail(address: string): string {
  let end = address.length;
  const isTail = (last: string) =>
    ".,;:!?'*".includes(last) || (")]}".includes(last) && !address.includes("([{".charAt(")]}".indexOf(last))));
  while (isTail(address.charAt(end - 1))) end--;
  return address.slice(0, end);
}

/** A schema named by a URL is found like any other address. */
function localSchemaLink(analysis: Analysis, documentUri: string): DocumentLink[] {
  const { uri, span } = referenceIn(analysis, documentUri) ?? {};
  if (!uri || !span || isRemote(uri) || ![documentUri.split(":")[0], "file"].includes(uri.split(":")[0])) return [];
  return [{ range: analysis.positions.rangeOf(bodyOf(analysis.text, span.start, span.end)), target: uri }];
}

function links(analysis: Analysis, documentUri: string): DocumentLink[] {
  const { text, root, comments, positions } = analysis;
  const found = localSchemaLink(analysis, documentUri);
  const search = ({ start, end }: Span, hasEscapes: boolean) => {
    const body = text.slice(start, end);
    if (!body.includes("/")) return;
    for (const { index, 0: match } of body.matchAll(ADDRESS)) {
      if (found.length === MAX_LINKS) return;
      if (match.length >= LONGEST_URL) continue;
      const written = match === body ? match : withoutTail(match);
      const target = hasEscapes ? decodeString(`"${written}"`, 0, written.length + 2) : written;
      if (/[\s\\\p{C}]/u.test(target) || !URL.canParse(target)) continue;
      found.push({ range: positions.rangeOf({ start: start + index, end: start + index + written.length }), target });
    }
  };
  const searchString = ({ start, end }: Span) => {
    const body = bodyOf(text, start, end);
    search(body, !body.raw);
  };
  walk(root, root, (node) => {
    if (node.key?.kind === "string") searchString(node.key);
    if (node.kind === "string") searchString(node);
    return found.length < MAX_LINKS;
  });
  for (const { start, end } of comments) search({ start, end: text[start + 1] === "*" ? end - 2 : end }, false);
  return found;
}
