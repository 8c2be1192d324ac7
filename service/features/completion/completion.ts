import { type CompletionItem, CompletionItemKind, InsertTextFormat } from "vscode-languageserver";
import { excerpt } from "../../../core/excerpt.js";
import { quoteString, spellKey } from "../../../core/strings.js";
import { fitsType, isTemporalType } from "../../../core/temporal/types.js";
import type { Analysis } from "../../analysis/document.js";
import { keyText } from "../../syntax/keys.js";
import { type Node, nameOf } from "../../syntax/tree.js";
import { hasLineBreak } from "../../text/lines.js";
import { bracketItems } from "./brackets.js";
import { currentValues, identifiersUsed, keywords, siblingKeys, temporalTypes } from "./from-file.js";
import { missingCommaBefore, nextSignificant, punctuationAfter, type Slot, slotAt } from "./slot.js";
import { type KeySuggestion, literally, type Suggestions, type Template, type ValueSuggestion } from "./suggestion.js";

export interface CompletionOptions {
  snippets: boolean;
  /** The character whose typing made the editor ask. */
  trigger?: string | undefined;
  /** What the file's schema suggests for a slot, if it has one. */
  fromSchema?: ((slot: Slot) => Suggestions) | undefined;
}

interface Offer extends ValueSuggestion {
  typed: string;
}

export function completion(analysis: Analysis, offset: number, options: CompletionOptions): CompletionItem[] {
  const slot = slotAt(analysis, offset);
  // An item may only replace text on the cursor's line.
  if (!slot || hasLineBreak(analysis.text, slot.span.start, slot.span.end)) return [];
  const inBrackets = slot.kind === "value" && bracketItems(analysis, slot, offset);
  if (inBrackets) return inBrackets;
  // Enter mostly follows an array's bracket, and would accept an item.
  if (options.trigger === "[") return [];
  const { keys = [], values = [] } = options.fromSchema?.(slot) ?? {};
  const offers = slot.kind === "key" ? keyOffers(analysis, slot, keys) : valueOffers(analysis, slot, values);
  const distinct = new Map<string, Offer>();
  for (const offer of offers) if (!distinct.has(offer.label)) distinct.set(offer.label, offer);
  return toItems(analysis, slot, [...distinct.values()], options.snippets);
}

function keyOffers(analysis: Analysis, slot: Slot, fromSchema: KeySuggestion[]): Offer[] {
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

function valueOffers(analysis: Analysis, slot: Slot, fromSchema: ValueSuggestion[]): Offer[] {
  const { text } = analysis;
  const { span, path, element } = slot;
  const typed = text.slice(span.start, span.end);
  const offer = (suggestion: ValueSuggestion): Offer => ({ typed: suggestion.label, ...suggestion });
  const identifiers = () => [...temporalTypes(), ...identifiersUsed(analysis, element)].map(offer);
  if (slot.kind === "name")
    return identifiers().map(({ label, kind }) => offer({ label, kind, value: literally(label) }));

  const container = path.at(-1) as Node;
  const name = container.kind === "identified" ? nameOf(text, container) : undefined;
  let own = keywords();
  if (name && isTemporalType(name)) {
    const now = currentValues()[name];
    own = [{ label: `'${now}'`, kind: CompletionItemKind.Value, value: ["'", now, "'"] }];
  }
  // What a schema lists is all that fits.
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
  if (element?.kind === "number") return fromSchema.map(offer);
  const closedList = fromSchema.some(({ kind }) => kind === CompletionItemKind.EnumMember);
  return [...general.map(offer), ...(name === undefined && !closedList ? identifiers() : [])];
}

function toItems(analysis: Analysis, slot: Slot, offers: Offer[], snippets: boolean): CompletionItem[] {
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
  return offers.map(({ label, kind, typed, value: [before, selected, after], detail, documentation }, index) => {
    const snippet = snippets && selected + after !== "";
    const middle = snippet ? (selected ? `\${1:${escapeSnippet(selected)}}` : "$1") : selected;
    const literal = snippet ? escapeSnippet : (part: string) => part;
    return {
      label: excerpt(label, 100),
      kind,
      detail: detail && excerpt(detail, 100),
      documentation,
      filterText: typed,
      sortText: String(index).padStart(4, "0"),
      insertTextFormat: snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range, newText: lead + literal(before) + middle + literal(after) + tail },
      additionalTextEdits: comma && [{ range: comma, newText: "," }],
    };
  });
}

function escapeSnippet(text: string): string {
  return text.replace(/[$}\\]/g, "\\$&");
}
