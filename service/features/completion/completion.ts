import { type CompletionItem, CompletionItemKind, InsertTextFormat, MarkupKind } from "vscode-languageserver-types";
import { excerpt } from "../../../core/excerpt.js";
import { matchEnd } from "../../../core/match.js";
import { quoteString, spellKey } from "../../../core/strings.js";
import { currentValues } from "../../../core/temporal/now.js";
import { fitsType, isTemporalType } from "../../../core/temporal/types.js";
import type { Analysis } from "../../analysis/document.js";
import type { SchemaSet } from "../../schema/schema-set.js";
import type { DuperParser } from "../../syntax/parser.js";
import { keyText, type Node, nameOf } from "../../syntax/tree.js";
import { hasLineBreak } from "../../text/lines.js";
import { escapeSnippet, withFirstChoices } from "../../text/snippets.js";
import { paragraphsOf } from "../shared/description.js";
import { editHandler, type Feature } from "../shared/feature.js";
import { markupFor } from "../shared/markup.js";
import type { ClientCapabilities } from "../shared/protocol.js";
import { bracketItems } from "./brackets.js";
import { identifiersUsed, keywords, siblingKeys, temporalTypes } from "./from-file.js";
import { type SchemaAdvice, schemaAdvice } from "./from-schema.js";
import { schemaPathItems } from "./schema-paths.js";
import { siblingValues } from "./sibling-values.js";
import { missingCommaBefore, nextSignificant, punctuationAfter, type Slot, slotAt } from "./slot.js";
import { literally, type Template, type ValueSuggestion } from "./suggestion.js";
import { isFinished } from "./token.js";

export const completionFeature: Feature = {
  // Not on space, comma or colon: Enter would then accept an item that nobody asked for.
  capabilities: () => ({ completionProvider: { triggerCharacters: ['"', "'", "[", "/"] } }),
  handlers: [
    editHandler(
      "textDocument/completion",
      async ({ position, context }, { analysis, client, clientName, schema, parser, files, uri }) => {
        const offset = analysis.positions.offsetAt(position);
        const support = client.textDocument?.completion?.completionItem;
        const items =
          (await schemaPathItems(analysis, offset, uri, files)) ??
          completion(analysis, offset, {
            snippets: support?.snippetSupport === true,
            // Helix inserts nothing for a snippet's list of choices.
            choices: !/^helix/i.test(clientName),
            markdown: support?.documentationFormat?.find(MarkupKind.is) === MarkupKind.Markdown,
            trigger: context?.triggerCharacter,
            schema,
            parser,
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
  choices: boolean;
  markdown: boolean;
  /** The character whose typing made the editor ask. */
  trigger?: string | undefined;
  schema: SchemaSet | undefined;
  parser: DuperParser;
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
  // A slash is a trigger only for paths.
  if (options.trigger === "[" || options.trigger === "/") return [];
  const advice = schemaAdvice(options.schema, options.parser, analysis, slot);
  const candidates = (slot.kind === "key" ? keyCandidates : valueCandidates)(analysis, slot, advice);
  const distinct = new Map<string, Candidate>();
  for (const candidate of candidates) if (!distinct.has(candidate.label)) distinct.set(candidate.label, candidate);
  return toItems(analysis, slot, [...distinct.values()], options);
}

function keyCandidates(analysis: Analysis, slot: Slot, advice: SchemaAdvice): Candidate[] {
  const { text } = analysis;
  const { span, path } = slot;
  const others = (path.at(-1) as Node).children.flatMap(({ key }) =>
    key && key.start !== span.start ? [keyText(text, key)] : [],
  );
  const present = new Set(others);
  const quoted = span.end > span.start && text[span.start] === '"';
  const hasColon = nextSignificant(analysis, span.end) === ":";
  return [...advice.keys, ...siblingKeys(analysis, slot).filter(advice.allowsKey)]
    .filter(({ name }) => !present.has(name))
    .map(({ name, spelling, value: [before, selected, after], snippet, detail, description }) => {
      const key = quoted || analysis.dialect !== "duper" ? quoteString(name) : (spelling ?? spellKey(name));
      const value: Template = hasColon ? literally(key) : [`${key}: ${before}`, selected, after];
      return {
        label: name || key,
        kind: CompletionItemKind.Property,
        typed: quoted ? key : name || key,
        value,
        snippet: hasColon || !snippet ? undefined : `${escapeSnippet(key)}: ${snippet}`,
        detail,
        description,
      };
    });
}

function valueCandidates(analysis: Analysis, slot: Slot, advice: SchemaAdvice): Candidate[] {
  const { values: fromSchema, names, types, allowsValue } = advice;
  const { text } = analysis;
  const { span, path, element } = slot;
  const typed = text.slice(span.start, span.end);
  const candidate = (suggestion: ValueSuggestion): Candidate => ({ typed: suggestion.label, ...suggestion });
  const identifiers = () =>
    [...types, ...[...temporalTypes(), ...identifiersUsed(analysis, element)].filter(allowsValue)].map(candidate);
  if (slot.kind === "name") {
    const offered = identifiers();
    const asked = names.map((label) => offered.find((one) => one.label === label) ?? { label, description: undefined });
    return [...asked, ...offered].map(({ label, description }) =>
      candidate({ label, description, kind: CompletionItemKind.Class, value: literally(label) }),
    );
  }

  const container = path.at(-1) as Node;
  const name = container.kind === "identified" ? nameOf(text, container) : undefined;
  let own = keywords();
  if (name && isTemporalType(name)) {
    const now = currentValues()[name];
    own = [{ label: `'${now}'`, kind: CompletionItemKind.Value, value: ["'", now, "'"] }];
  }
  // If the schema suggests values, they replace our own.
  const fitting = fromSchema.filter(
    ({ value }) => !name || !isTemporalType(name) || fitsType(value.join("").slice(1, -1), name),
  );
  const general = [
    ...fitting,
    ...[...siblingValues(analysis, slot), ...(fitting.length > 0 ? [] : own)].filter(allowsValue),
  ];
  if (/^["']/.test(typed)) {
    return general
      .filter(({ value }) => value[0].startsWith(typed.charAt(0)))
      .map((one) => ({ ...one, typed: one.value.join("") }));
  }
  if (element && (element.kind === "string" || element.kind === "bytes")) return [];
  // Typing a number must not pop up a list that Enter would accept.
  if (element?.kind === "number") return fromSchema.map(candidate);
  const closedList = fromSchema.some(({ kind }) => kind === CompletionItemKind.EnumMember);
  return [
    ...general.map(candidate),
    ...(name === undefined && !closedList && analysis.dialect === "duper" ? identifiers() : []),
  ];
}

function toItems(
  analysis: Analysis,
  slot: Slot,
  candidates: Candidate[],
  { snippets, choices, markdown }: CompletionOptions,
): CompletionItem[] {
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
  return candidates.map(
    ({ label, kind, typed, value: [before, selected, after], detail, description, ...rest }, index) => {
      // An editor filters the list while the rest of a word is typed. Enter starts a new line only if the item then
      // equals that word, so it brings no punctuation that can wait.
      const isBare = isWordBegun && WORD.test(before + selected + after);
      const [start, end] = isBare ? [lead === " " ? "" : lead, endsLine && tail === "," ? "" : tail] : [lead, tail];
      // Neovim cuts a plain item at its first space.
      const snippet = snippets && (rest.snippet !== undefined || selected + after !== "" || /\s/.test(start + before));
      const middle = snippet && selected ? `\${1:${escapeSnippet(selected)}}` : snippet && after ? "$1" : selected;
      const literal = snippet ? escapeSnippet : (part: string) => part;
      const inserted =
        (snippet && rest.snippet && (choices ? rest.snippet : withFirstChoices(rest.snippet))) ||
        literal(before) + middle + literal(after);
      const documentation = description && paragraphsOf(description, markupFor(markdown)).join("\n\n");
      return {
        label: excerpt(label, 100),
        kind,
        detail: detail && excerpt(detail, 100),
        documentation:
          documentation && markdown ? { kind: MarkupKind.Markdown, value: documentation } : documentation || undefined,
        // Without its closing quote, the item leaves the list as soon as that is typed.
        filterText: typed.replace(/(?<=.)["']$/, ""),
        sortText: String(index).padStart(4, "0"),
        insertTextFormat: snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
        textEdit: { range, newText: start + inserted + end },
        additionalTextEdits: comma && [{ range: comma, newText: "," }],
      };
    },
  );
}

/** A client that lists no kinds knows those of the protocol's first version, which end at `Reference`. */
function withSupportedKinds(client: ClientCapabilities, items: CompletionItem[]): CompletionItem[] {
  const listed = client.textDocument?.completion?.completionItemKind?.valueSet;
  const isKnown = (kind?: CompletionItemKind) =>
    kind && (listed?.includes(kind) ?? kind <= CompletionItemKind.Reference);
  return items.map((item) => ({ ...item, kind: [item.kind, CompletionItemKind.Value].find(isKnown) }));
}
