import { type CompletionItem, CompletionItemKind, InsertTextFormat } from "vscode-languageserver-types";
import { excerpt } from "../../../core/excerpt.js";
import { quoteString, spellKey } from "../../../core/strings.js";
import { fitsType, isTemporalType } from "../../../core/temporal/types.js";
import type { Analysis } from "../../analysis/document.js";
import type { SchemaSet } from "../../schema/schema-set.js";
import { keyText, type Node, nameOf } from "../../syntax/tree.js";
import { hasLineBreak } from "../../text/lines.js";
import { matchEnd } from "../../text/search.js";
import { editHandler, type Feature } from "../shared/feature.js";
import type { ClientCapabilities } from "../shared/protocol.js";
import { bracketItems } from "./brackets.js";
import { currentValues, identifiersUsed, keywords, siblingKeys, temporalTypes } from "./from-file.js";
import { schemaSuggestions } from "./from-schema.js";
import { siblingValues } from "./sibling-values.js";
import { missingCommaBefore, nextSignificant, punctuationAfter, type Slot, slotAt } from "./slot.js";
import { type KeySuggestion, literally, type Template, type ValueSuggestion } from "./suggestion.js";
import { isFinished } from "./token.js";

export const completionFeature: Feature = {
  // Not on space, comma or colon: Enter would then accept an item that nobody asked for.
  capabilities: () => ({ completionProvider: { triggerCharacters: ['"', "'", "["] } }),
  handlers: [
    editHandler(
      "textDocument/completion",
      ({ position, context }, { analysis, client, schema }) => {
        const items = completion(analysis, analysis.positions.offsetAt(position), {
          snippets: client.textDocument?.completion?.completionItem?.snippetSupport === true,
          trigger: context?.triggerCharacter,
          schema,
        });
        return withSupportedKinds(client, items);
      },
      { needsSchema: true },
    ),
  ],
};

const WORD = /^[\w.+-]+$/;

interface CompletionOptions {
  snippets: boolean;
  /** The character whose typing made the editor ask. */
  trigger?: string | undefined;
  schema: SchemaSet | undefined;
}

interface Candidate extends ValueSuggestion {
  typed: string;
}

function completion(analysis: Analysis, offset: number, options: CompletionOptions): CompletionItem[] {
  const slot = slotAt(analysis, offset);
  // An item may only replace text on the cursor's line.
  if (!slot || hasLineBreak(analysis.text, slot.span.start, slot.span.end)) return [];
  // Enter must then start a new line.
  if (offset === slot.span.end && isFinished(analysis.text.slice(slot.span.start, offset), slot.kind === "value"))
    return [];
  const inBrackets = slot.kind === "value" && bracketItems(analysis, slot, offset);
  if (inBrackets) return inBrackets;
  // After typing `[`, users mostly press Enter for a new line, which would accept an item.
  if (options.trigger === "[") return [];
  const { keys = [], values = [] } =
    options.schema?.query((engine, root) => schemaSuggestions(engine, root, analysis.text, slot)) ?? {};
  const candidates =
    slot.kind === "key" ? keyCandidates(analysis, slot, keys) : valueCandidates(analysis, slot, values);
  const distinct = new Map<string, Candidate>();
  for (const candidate of candidates) if (!distinct.has(candidate.label)) distinct.set(candidate.label, candidate);
  return toItems(analysis, slot, [...distinct.values()], options.snippets);
}

function keyCandidates(analysis: Analysis, slot: Slot, fromSchema: KeySuggestion[]): Candidate[] {
  const { text } = analysis;
  const { span, path } = slot;
  const others = (path.at(-1) as Node).children.flatMap(({ key }) =>
    key && key.start !== span.start ? [keyText(text, key)] : [],
  );
  const present = new Set(others);
  const quoted = span.end > span.start && text[span.start] === '"';
  const hasColon = nextSignificant(analysis, span.end) === ":";
  return [...fromSchema, ...siblingKeys(analysis, slot)]
    .filter(({ name }) => !present.has(name))
    .map(({ name, spelling, value: [before, selected, after], detail, documentation }) => {
      const key = quoted ? quoteString(name) : (spelling ?? spellKey(name));
      const value: Template = hasColon ? literally(key) : [`${key}: ${before}`, selected, after];
      return {
        label: name || key,
        kind: CompletionItemKind.Property,
        typed: quoted ? key : name || key,
        value,
        detail,
        documentation,
      };
    });
}

function valueCandidates(analysis: Analysis, slot: Slot, fromSchema: ValueSuggestion[]): Candidate[] {
  const { text } = analysis;
  const { span, path, element } = slot;
  const typed = text.slice(span.start, span.end);
  const candidate = (suggestion: ValueSuggestion): Candidate => ({ typed: suggestion.label, ...suggestion });
  const identifiers = () => [...temporalTypes(), ...identifiersUsed(analysis, element)].map(candidate);
  if (slot.kind === "name")
    return identifiers().map(({ label, kind }) => candidate({ label, kind, value: literally(label) }));

  const container = path.at(-1) as Node;
  const name = container.kind === "identified" ? nameOf(text, container) : undefined;
  let own = keywords();
  if (name && isTemporalType(name)) {
    const now = currentValues()[name];
    own = [{ label: `'${now}'`, kind: CompletionItemKind.Value, value: ["'", now, "'"] }];
  }
  own = [...siblingValues(analysis, slot), ...own];
  // If the schema suggests values, they replace our own.
  const fitting = fromSchema.filter(
    ({ value }) => !name || !isTemporalType(name) || fitsType(value.join("").slice(1, -1), name),
  );
  const general = fitting.length > 0 ? fitting : own;
  if (/^["']/.test(typed)) {
    return general
      .filter(({ value }) => value[0].startsWith(typed.charAt(0)))
      .map((one) => ({ ...one, typed: one.value.join("") }));
  }
  if (element && (element.kind === "string" || element.kind === "bytes")) return [];
  // Typing a number must not pop up a list that Enter would accept.
  if (element?.kind === "number") return fromSchema.map(candidate);
  const closedList = fromSchema.some(({ kind }) => kind === CompletionItemKind.EnumMember);
  return [...general.map(candidate), ...(name === undefined && !closedList ? identifiers() : [])];
}

function toItems(analysis: Analysis, slot: Slot, candidates: Candidate[], snippets: boolean): CompletionItem[] {
  const { text, positions } = analysis;
  const { span } = slot;
  const whole = slot.kind === "value" || (slot.kind === "key" && nextSignificant(analysis, span.end) !== ":");
  const commaAt = missingCommaBefore(slot);
  // Edits of one item may not touch each other.
  const lead = commaAt === span.start ? ", " : text[span.start - 1] === ":" ? " " : "";
  const comma =
    commaAt === undefined || commaAt === span.start ? undefined : positions.rangeOf({ start: commaAt, end: commaAt });
  const tail = whole ? punctuationAfter(analysis, slot) : "";
  const range = positions.rangeOf(span);
  const isWordBegun = slot.kind === "value" && WORD.test(text.slice(span.start, span.end));
  const endsLine = matchEnd(/[ \t]*[\r\n]/y, text, span.end) >= 0;
  return candidates.map(({ label, kind, typed, value: [before, selected, after], detail, documentation }, index) => {
    // An editor filters the list while the rest of a word is typed. Enter starts a new line only if the item then
    // equals that word, so it brings no punctuation that can wait.
    const isBare = isWordBegun && WORD.test(before + selected + after);
    const [start, end] = isBare ? [lead === " " ? "" : lead, endsLine && tail === "," ? "" : tail] : [lead, tail];
    // Neovim cuts a plain item at its first space.
    const snippet = snippets && (selected + after !== "" || /\s/.test(start + before));
    const middle = snippet && selected ? `\${1:${escapeSnippet(selected)}}` : snippet && after ? "$1" : selected;
    const literal = snippet ? escapeSnippet : (part: string) => part;
    return {
      label: excerpt(label, 100),
      kind,
      detail: detail && excerpt(detail, 100),
      documentation,
      // Without its closing quote, the item leaves the list as soon as that is typed.
      filterText: typed.replace(/(?<=.)["']$/, ""),
      sortText: String(index).padStart(4, "0"),
      insertTextFormat: snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range, newText: start + literal(before) + middle + literal(after) + end },
      additionalTextEdits: comma && [{ range: comma, newText: "," }],
    };
  });
}

function escapeSnippet(text: string): string {
  return text.replace(/[$}\\]/g, "\\$&");
}

/** A client that lists no kinds knows those of the protocol's first version, which end at `Reference`. */
function withSupportedKinds(client: ClientCapabilities, items: CompletionItem[]): CompletionItem[] {
  const listed = client.textDocument?.completion?.completionItemKind?.valueSet;
  const isKnown = (kind?: CompletionItemKind) =>
    kind && (listed?.includes(kind) ?? kind <= CompletionItemKind.Reference);
  return items.map((item) => ({ ...item, kind: [item.kind, CompletionItemKind.Value].find(isKnown) }));
}
