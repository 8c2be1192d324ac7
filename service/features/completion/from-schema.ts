// What a file's schema suggests, and what it lets the file itself suggest.
import { CompletionItemKind } from "vscode-languageserver-types";
import { isTemporalType } from "../../../core/temporal/types.js";
import type { Analysis } from "../../analysis/document.js";
import type { Steps } from "../../budget/steps.js";
import type { Proposal } from "../../schema/assistance/proposals.js";
import type { NamedProposal, Suggester } from "../../schema/assistance/suggestions.js";
import type { SchemaSet } from "../../schema/schema-set.js";
import type { Asking } from "../../schema/shared/questions.js";
import type { DuperParser } from "../../syntax/parser.js";
import { type Node, type Step, stepOf } from "../../syntax/tree.js";
import { temporalTypes } from "./from-file.js";
import type { Slot } from "./slot.js";
import { type KeySuggestion, literally, type ValueSuggestion } from "./suggestion.js";

/** Asks a file's schemas about one slot. If a question takes too long, the answer is as far as it came. */
export class SchemaAdvisor {
  #suggester: Suggester | undefined;

  constructor(
    private readonly schema: SchemaSet | undefined,
    private readonly parser: DuperParser,
    private readonly analysis: Analysis,
    private readonly slot: Slot,
  ) {}

  *keys(): Steps<KeySuggestion[]> {
    const keys: NamedProposal[] = [];
    yield* this.#ask((suggester) => suggester.keys(keys));
    return keys.map(({ name, text, snippet, detail, description }) => ({
      name,
      value: literally(text),
      snippet,
      detail,
      description,
    }));
  }

  *values(): Steps<ValueSuggestion[]> {
    const values: Proposal[] = [];
    yield* this.#ask((suggester) => suggester.values(this.#step, values));
    return values.map(toSuggestion);
  }

  /** Those of the project's types that fit. */
  *types(): Steps<ValueSuggestion[]> {
    // The Temporal types are offered anyway, and one identifier cannot hold another.
    const mayName = this.analysis.dialect === "duper" && this.slot.path.at(-1)?.kind !== "identified";
    const names = mayName ? [...(this.schema?.types.keys() ?? [])].filter((name) => !isTemporalType(name)) : [];
    const types: NamedProposal[] = [];
    if (names.length > 0) yield* this.#ask((suggester) => suggester.types(this.#step, names, types));
    return types.map(({ name, text, ...rest }) => ({
      ...rest,
      label: name,
      kind: CompletionItemKind.Class,
      value: literally(text),
    }));
  }

  /** The identifiers that it asks for, and whether it takes no other. */
  *identifiers(): Steps<{ names: string[]; isClosed: boolean }> {
    return (yield* this.#ask((suggester) => suggester.identifiers(this.#step))) ?? { names: [], isClosed: false };
  }

  /** To a schema they are strings. Asking that first spares reading the clock, and loading Temporal. */
  *temporalTypes(): Steps<ValueSuggestion[]> {
    const takesStrings = (yield* this.#ask((suggester) => suggester.isMeantFor(this.#step, "string"))) ?? true;
    return takesStrings ? yield* this.allowedValues(temporalTypes()) : [];
  }

  allowedKeys(keys: KeySuggestion[]): Steps<KeySuggestion[]> {
    return this.#allowed(keys, (suggester, { name }) => suggester.mayOfferKey(name));
  }

  allowedValues(values: ValueSuggestion[]): Steps<ValueSuggestion[]> {
    const step = this.#step;
    return this.#allowed(values, (suggester, one) =>
      suggester.mayOfferValue(step, one.source ?? one.value.join(""), isBlank(one)),
    );
  }

  /** Those that there was no time to try count as allowed. */
  *#allowed<T>(all: T[], isAllowed: (suggester: Suggester, one: T) => Asking<boolean>): Steps<T[]> {
    if (all.length === 0) return all;
    const refused = new Set<T>();
    yield* this.#ask((suggester) => findRefused(all, (one) => isAllowed(suggester, one), refused));
    return all.filter((one) => !refused.has(one));
  }

  get #step(): Step {
    const { element, path, span } = this.slot;
    return stepOf(this.analysis.text, path.at(-1) as Node, { key: element?.key, start: span.start });
  }

  *#ask<T>(question: (suggester: Suggester) => Asking<T>): Steps<T | undefined> {
    const { schema, parser, analysis, slot } = this;
    if (!schema) return undefined;
    return yield* schema.query(analysis, ({ Suggester }, roots, view) => {
      this.#suggester ??= new Suggester(roots, parser, view, slot.path, slot.element);
      return question(this.#suggester);
    });
  }
}

function* findRefused<T>(all: T[], isAllowed: (one: T) => Asking<boolean>, refused: Set<T>): Asking<void> {
  for (const one of all) if (!(yield* isAllowed(one))) refused.add(one);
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
