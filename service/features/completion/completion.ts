import { type CompletionItem, CompletionItemKind, InsertTextFormat, MarkupKind } from "vscode-languageserver-types";
import { excerpt } from "../../../core/excerpt.js";
import { matchEnd } from "../../../core/match.js";
import { quoteString, spellKey } from "../../../core/strings.js";
import { currentValues } from "../../../core/temporal/now.js";
import { fitsType, isTemporalType, type TemporalType } from "../../../core/temporal/types.js";
import type { Analysis } from "../../analysis/document.js";
import type { Steps } from "../../budget/steps.js";
import type { Description } from "../../schema/assistance/descriptions.js";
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
import { identifiersUsed, keywords, NEARBY, NEARBY_UNDER_SCHEMA, siblingKeys } from "./from-file.js";
import { SchemaAdvisor } from "./from-schema.js";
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
      async ({ position, context }, { analysis, client, clientName, schema, parser, files, uri, run }) => {
        const offset = analysis.positions.offsetAt(position);
        const support = client.textDocument?.completion?.completionItem;
        const items =
          (await schemaPathItems(analysis, offset, uri, files)) ??
          (await run(
            completion(analysis, offset, {
              snippets: support?.snippetSupport === true,
              // Helix inserts nothing for a snippet's list of choices.
              choices: !/^helix/i.test(clientName),
              markdown: support?.documentationFormat?.find(MarkupKind.is) === MarkupKind.Markdown,
              trigger: context?.triggerCharacter,
              schema,
              parser,
            }),
          ));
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

function* completion(analysis: Analysis, offset: number, options: CompletionOptions): Steps<CompletionItem[]> {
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
  const candidatesFor = { key: keyCandidates, name: nameCandidates, value: valueCandidates }[slot.kind];
  const candidates = yield* candidatesFor(
    analysis,
    slot,
    new SchemaAdvisor(options.schema, options.parser, analysis, slot),
  );
  const distinct = new Map<string, Candidate>();
  for (const candidate of candidates) if (!distinct.has(candidate.label)) distinct.set(candidate.label, candidate);
  return toItems(analysis, slot, [...distinct.values()], options);
}

const reachBeside = (fromSchema: unknown[]) => (fromSchema.length > 0 ? NEARBY_UNDER_SCHEMA : NEARBY);

function* keyCandidates(analysis: Analysis, slot: Slot, advisor: SchemaAdvisor): Steps<Candidate[]> {
  const { text } = analysis;
  const { span, path } = slot;
  const quoted = span.end > span.start && text[span.start] === '"';
  const hasColon = nextSignificant(analysis, span.end) === ":";
  const fromSchema = yield* advisor.keys();
  const named = new Set(fromSchema.map(({ name }) => name));
  const own = siblingKeys(analysis, slot, reachBeside(fromSchema)).filter(({ name }) => !named.has(name));
  const absent = new Set([...named, ...own.map(({ name }) => name)]);
  for (const { key } of absent.size > 0 ? (path.at(-1) as Node).children : [])
    if (key && key.start !== span.start) absent.delete(keyText(text, key));
  return [...fromSchema, ...(yield* advisor.allowedKeys(own))]
    .filter(({ name }) => absent.has(name))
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

const candidate = (suggestion: ValueSuggestion): Candidate => ({ typed: suggestion.label, ...suggestion });

function* nameCandidates(analysis: Analysis, slot: Slot, advisor: SchemaAdvisor): Steps<Candidate[]> {
  const { names, isClosed } = yield* advisor.identifiers();
  // Any name may stand on the value that is there, but that of a Temporal type makes it a string.
  const own = isClosed ? [] : [...(yield* advisor.temporalTypes()), ...identifiersUsed(analysis, slot.element)];
  const offered = [...(yield* advisor.types()), ...own];
  const byLabel = new Map(offered.toReversed().map((one) => [one.label, one]));
  const asked = names.map((label) => byLabel.get(label) ?? { label, description: undefined });
  return [...asked, ...offered].map(({ label, description }) =>
    candidate({ label, description, kind: CompletionItemKind.Class, value: literally(label) }),
  );
}

function* valueCandidates(analysis: Analysis, slot: Slot, advisor: SchemaAdvisor): Steps<Candidate[]> {
  const { text, dialect } = analysis;
  const { span, path, element } = slot;
  const typed = text.slice(span.start, span.end);
  const isQuoted = /^["']/.test(typed);
  if (!isQuoted && (element?.kind === "string" || element?.kind === "bytes")) return [];
  const container = path.at(-1) as Node;
  const name = container.kind === "identified" ? nameOf(text, container) : undefined;
  const temporalType = name && isTemporalType(name) ? name : undefined;
  const fromSchema = yield* advisor.values();
  // Typing a number must not pop up a list that Enter would accept.
  if (!isQuoted && element?.kind === "number") return fromSchema.map(candidate);

  const fitting = fromSchema.filter(
    ({ value }) => !temporalType || fitsType(value.join("").slice(1, -1), temporalType),
  );
  // If the schema suggests values, they replace our usual ones.
  const usual = fitting.length > 0 ? [] : temporalType ? [currentValue(temporalType)] : keywords();
  const labels = new Set(fitting.map(({ label }) => label));
  const siblings = siblingValues(analysis, slot, reachBeside(fitting)).filter(({ label }) => !labels.has(label));
  const general = [...fitting, ...(yield* advisor.allowedValues([...siblings, ...usual]))];
  if (isQuoted) {
    return general
      .filter(({ value }) => value[0].startsWith(typed.charAt(0)))
      .map((one) => ({ ...one, typed: one.value.join("") }));
  }
  const isClosedList = fromSchema.some(({ kind }) => kind === CompletionItemKind.EnumMember);
  if (isClosedList || name !== undefined || dialect !== "duper") return general.map(candidate);
  const used = yield* advisor.allowedValues(identifiersUsed(analysis, element));
  return [...general, ...(yield* advisor.types()), ...(yield* advisor.temporalTypes()), ...used].map(candidate);
}

function currentValue(type: TemporalType): ValueSuggestion {
  const now = currentValues()[type];
  return { label: `'${now}'`, kind: CompletionItemKind.Value, value: ["'", now, "'"] };
}

const DOCUMENTATION = { markdown: new WeakMap<Description, string>(), plain: new WeakMap<Description, string>() };

/** A schema gives the same description at every request, and escaping them all is most of the work on a list of keys. */
function documentationOf(description: Description, markdown: boolean): string {
  const known = DOCUMENTATION[markdown ? "markdown" : "plain"];
  const text = known.get(description) ?? paragraphsOf(description, markupFor(markdown)).join("\n\n");
  known.set(description, text);
  return text;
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
      const documentation = description && documentationOf(description, markdown);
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
