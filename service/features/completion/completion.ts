import { type CompletionItem, CompletionItemKind, MarkupKind } from "vscode-languageserver-types";
import type { Steps } from "../../budget/steps.js";
import { hasLineBreak } from "../../text/lines.js";
import { type DocumentContext, editHandler, type Feature } from "../shared/feature.js";
import type { ClientCapabilities } from "../shared/protocol.js";
import { bracketItems } from "./brackets.js";
import { candidatesFor, type Request } from "./candidates.js";
import { SchemaAdvisor } from "./from-schema.js";
import { withInsertRange } from "./insertion.js";
import { Items } from "./items.js";
import { locate } from "./locate.js";
import { schemaPathItems } from "./schema-paths.js";
import { hasCounterparts } from "./sibling-values.js";
import { isFinished, restOfToken } from "./token.js";

export const completionFeature: Feature = {
  capabilities: () => ({ completionProvider: { triggerCharacters: ['"', "'", "[", "/", ":", " "] } }),
  handlers: [
    editHandler(
      "textDocument/completion",
      async ({ position, context: asked }, context) => {
        const { analysis, client, run } = context;
        const cursor = analysis.positions.offsetAt(position);
        const trigger = asked?.triggerCharacter;
        const paths = await schemaPathItems(context, cursor);
        if (paths && isSeparator(trigger)) return [];
        return fittedTo(client, paths ?? (await run(completion(context, cursor, trigger))));
      },
      { needsSchema: true },
    ),
  ],
};

const isSeparator = (trigger: string | undefined) => trigger === ":" || trigger === " ";

/** `trigger` is the character whose typing made the editor ask. */
function* completion(context: DocumentContext, cursor: number, trigger: string | undefined): Steps<CompletionItem[]> {
  const { analysis, parser, schema, client, takesSnippetChoices } = context;
  const location = yield* locate(parser, analysis, cursor);
  if (!location) return [];
  const { slot } = location;
  const { start, end } = slot.span;
  // An item may only replace text on the cursor's line.
  if (hasLineBreak(analysis.text, start, end)) return [];
  const token = analysis.text.slice(start, end);
  // Enter must then start a new line.
  if (cursor === end && isFinished(token, slot.kind === "value")) return [];
  const inBrackets = slot.kind === "value" && bracketItems(analysis, slot, cursor);
  if (inBrackets) return isSeparator(trigger) ? [] : inBrackets;
  const request = { ...location, cursor, token, advisor: new SchemaAdvisor(schema, parser, location.analysis, slot) };
  if (!(yield* opensList(trigger, request))) return [];

  const support = client.textDocument?.completion?.completionItem;
  const items = new Items(analysis, slot, cursor, {
    snippets: support?.snippetSupport === true,
    choices: takesSnippetChoices,
    markdown: support?.documentationFormat?.find(MarkupKind.is) === MarkupKind.Markdown,
  });
  return (yield* candidatesFor(request)).map((candidate, index) => items.of(candidate, index));
}

/** Enter accepts an item, so a list opens unasked only where a new line is unlikely to come next. */
function* opensList(trigger: string | undefined, { analysis, slot, cursor, advisor }: Request): Steps<boolean> {
  // These are triggers only for time zones and paths.
  if (trigger === "[" || trigger === "/") return false;
  if (!isSeparator(trigger)) return true;
  const { rest, quote } = restOfToken(analysis.text, slot.span, cursor);
  // Within a string, the list that was open goes on.
  if (quote) return rest === "" && cursor > slot.span.start;
  const followsColon = /: ?$/.test(analysis.text.slice(Math.max(0, cursor - 2), cursor));
  if (!followsColon || slot.kind !== "value" || slot.element?.kind !== "missing") return false;
  return hasCounterparts(analysis, slot) || (yield* advisor.values()).length > 0;
}

function fittedTo(client: ClientCapabilities, items: CompletionItem[]): CompletionItem[] {
  const { completionItem, completionItemKind } = client.textDocument?.completion ?? {};
  // A client that lists no kinds knows those of the protocol's first version, which end at `Reference`.
  const isKnown = (kind?: CompletionItemKind) =>
    kind && (completionItemKind?.valueSet?.includes(kind) ?? kind <= CompletionItemKind.Reference);
  return items.map((item) => ({
    ...item,
    kind: [item.kind, CompletionItemKind.Value].find(isKnown),
    textEdit: completionItem?.insertReplaceSupport ? item.textEdit : item.textEdit && withInsertRange(item.textEdit),
  }));
}
