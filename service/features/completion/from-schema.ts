// What a file's schema suggests, and what it lets the file itself suggest.
import { CompletionItemKind } from "vscode-languageserver-types";
import { isTemporalType } from "../../../core/temporal/types.js";
import type { Analysis } from "../../analysis/document.js";
import type { Proposal } from "../../schema/proposals.js";
import type { SchemaSet } from "../../schema/schema-set.js";
import type { DuperParser } from "../../syntax/parser.js";
import { keyText, type Node } from "../../syntax/tree.js";
import { countWhile } from "../../text/search.js";
import type { Slot } from "./slot.js";
import { type KeySuggestion, literally, type ValueSuggestion } from "./suggestion.js";

export interface SchemaAdvice {
  keys: KeySuggestion[];
  values: ValueSuggestion[];
  /** The identifiers that it asks for. */
  names: string[];
  /** Those of the project's types that fit. */
  types: ValueSuggestion[];
  allowsKey(key: KeySuggestion): boolean;
  allowsValue(value: ValueSuggestion): boolean;
}

const NO_ADVICE: SchemaAdvice = {
  keys: [],
  values: [],
  names: [],
  types: [],
  allowsKey: () => true,
  allowsValue: () => true,
};

export function schemaAdvice(
  schema: SchemaSet | undefined,
  parser: DuperParser,
  analysis: Analysis,
  slot: Slot,
): SchemaAdvice {
  const { kind, path, element, span } = slot;
  // The validator may give up on any question.
  const isAllowed = (ask: () => boolean) => schema?.query(ask) ?? true;
  const advice = schema?.query((engine, roots): Partial<SchemaAdvice> => {
    const suggester = new engine.Suggester(roots, parser, analysis, path, element);
    if (kind === "key") {
      const keys = suggester.keys().map(({ text, ...key }) => ({ ...key, value: literally(text) }));
      return { keys, allowsKey: ({ name }) => isAllowed(() => suggester.mayOfferKey(name)) };
    }
    const step = element?.key
      ? keyText(analysis.text, element.key)
      : countWhile((path.at(-1) as Node).children, (child) => child.start < span.start);
    // The Temporal types are offered anyway, and one identifier cannot hold another.
    const mayName = analysis.dialect === "duper" && path.at(-1)?.kind !== "identified";
    const types = suggester
      .types(step, mayName ? [...schema.types.keys()].filter((name) => !isTemporalType(name)) : [])
      .map(({ name, text, ...rest }) => ({
        ...rest,
        label: name,
        kind: CompletionItemKind.Class,
        value: literally(text),
      }));
    const mayOffer = suggester.mayOfferValue(step);
    const allowsValue = (value: ValueSuggestion) => isAllowed(() => mayOffer(value.value.join(""), isBlank(value)));
    if (kind === "value") return { types, values: suggester.values(step).map(toSuggestion), allowsValue };
    // Any name may stand on the value that is there, but that of a Temporal type makes it a string.
    const { names, isClosed } = suggester.identifiers(step);
    return { names, types, allowsValue: (one) => !isClosed && (!isTemporalType(one.label) || allowsValue(one)) };
  });
  return { ...NO_ADVICE, ...advice };
}

/** Whether it is there to be filled in. A Temporal value is whole as it comes. */
function isBlank({ value: [before, , after], snippet }: ValueSuggestion): boolean {
  return (after !== "" || snippet !== undefined) && !before.endsWith("'");
}

function toSuggestion({ source, text, snippet, label = text, isListed, meaning }: Proposal): ValueSuggestion {
  const isTemplate = source === "blank" || source === "snippet";
  return {
    label,
    kind:
      source === "snippet"
        ? CompletionItemKind.Snippet
        : isListed
          ? CompletionItemKind.EnumMember
          : CompletionItemKind.Value,
    detail: source === "default" || source === "example" ? source : undefined,
    description: meaning && { paragraphs: [meaning] },
    typed: /^["'](.+)["']$/.exec(label)?.[1] ?? label,
    value: literally(text),
    snippet: isTemplate && !/^(?:true|false|null)$/.test(text) ? snippet : undefined,
  };
}
