// What completion offers for a demand. That depends on nothing in the document, so it is worked out once.

import type { Style } from "../../../core/data/writer.js";
import type { Dialect } from "../../../core/endings.js";
import { detached, remember } from "../../../core/remember.js";
import { currentValues } from "../../../core/temporal/now.js";
import { analyse } from "../../analysis/document.js";
import type { DuperParser } from "../../syntax/parser.js";
import { JsonNode, JsonView } from "../shared/json-tree.js";
import { memoized } from "../shared/memoized.js";
import { type Asking, mapped } from "../shared/questions.js";
import { asSubschema, type Subschema, withAllOf, withEveryBranch } from "../shared/subschema.js";
import { allows, type Demand, isImpossible } from "./demand.js";
import { type Description, describe } from "./descriptions.js";
import { alternativesOf, intendedTypes, isHidden, type Proposal, proposalsOf, typesOf } from "./proposals.js";
import { choiceOf, type Insertion, withStops } from "./snippets.js";

/** A longer list is better searched with the value's own completion. */
const MAX_CHOICES = 1000;
/** No editor lists more to any purpose, and the answer could not be sent without holding up other files. */
export const MAX_OFFERS = 10_000;
const MAX_DESCRIBED = 50;
/** For one demand. Each identifier that a user types is a question of its own. */
const MAX_KEPT = 1000;

/** The value that a key or an identifier starts with, and what the schema says of it. */
export interface Start extends Insertion {
  detail: string;
  description: Description;
}

const summaries = memoized((demand: Subschema) => {
  const alternatives = alternativesOf(demand);
  const identifiersOf = (schemas: Subschema[]) => schemas.flatMap((schema) => schema["x-duper-identifier"] ?? []);
  const identifiers = alternatives.map(identifiersOf);
  const [first, second] = identifiersOf(withAllOf([demand]));
  return {
    /** Whether some value can meet it that is not deprecated or hidden. */
    isOffered: alternatives.some((schemas) => !schemas.some(isHidden)),
    types: intendedTypes(alternatives),
    /** Those that any of its branches asks for, whether each branch asks for one, and the one that it leaves no choice of. */
    identifiers: identifiers.flat(),
    needsIdentifier: identifiers.every((names) => names.length > 0),
    onlyIdentifier: second ? undefined : first,
  };
});

export const summaryOf = (demand: Demand) => summaries(asSubschema(demand));

const answers = memoized((_: Subschema) => new Map<string, unknown>());
const treesOf = memoized((parser: DuperParser) => remember((text) => analyse(parser, detached(text), false)));

export class Offers {
  #clockReadings = 0;

  constructor(
    private readonly parser: DuperParser,
    private readonly dialect: Dialect,
    private readonly style: Style,
  ) {}

  /** `identifier` is the one that the value stands in, or "". `take` is given each value as soon as it is known. */
  *values(demand: Demand, identifier: string, take: (proposal: Proposal) => void): Asking<void> {
    let isFresh = false;
    const all = yield* this.#kept(demand, `values ${identifier}`, () => {
      isFresh = true;
      return this.#allowed(demand, identifier, MAX_OFFERS, take);
    });
    if (!isFresh) yield* mapped(all, take);
  }

  start(demand: Demand, identifier: string): Asking<Start> {
    return this.#kept(demand, `start ${identifier}`, () => this.#start(demand, identifier));
  }

  /** A snippet is not tried against anything, so it proves nothing. */
  *hasValue(demand: Demand, identifier: string): Asking<boolean> {
    return (yield* this.#first(demand, identifier)).some(({ source }) => source !== "snippet");
  }

  /** A text as a value that can be evaluated. */
  read(text: string, identifier: string): JsonNode | undefined {
    const tree = treesOf(this.parser)(identifier ? `${identifier}(${text})` : text);
    const [node] = tree.root.children;
    return node && new JsonNode(new JsonView(tree), node);
  }

  /** An answer that holds the present time is not kept. */
  *#kept<T>(demand: Demand, question: string, work: () => Asking<T>): Asking<T> {
    const known = answers(asSubschema(demand));
    const key = `${this.dialect} ${this.style} ${question}`;
    if (known.has(key)) return known.get(key) as T;
    const readings = this.#clockReadings;
    const answer = yield* work();
    if (readings === this.#clockReadings && known.size < MAX_KEPT) known.set(key, answer);
    return answer;
  }

  /** One more than a list of choices may have. */
  #first(demand: Demand, identifier: string): Asking<Proposal[]> {
    return this.#kept(demand, `first ${identifier}`, () => this.#allowed(demand, identifier, MAX_CHOICES + 1));
  }

  *#start(demand: Demand, identifier: string): Asking<Start> {
    const schemas = withEveryBranch([demand]);
    const values = yield* this.#first(demand, identifier);
    const listed = values.filter(({ isListed }) => isListed);
    const fallback = identifier ? { text: "", snippet: "$1" } : withStops(null, "duper", "line");
    // Whoever adds a key wants more than null.
    const first = values.find(({ text }) => text !== "null") ?? fallback;
    const isChoice = listed.length > 1 && values.length <= MAX_CHOICES && values[0]?.source !== "snippet";
    const choices = values.filter(({ isListed, source }) => isListed || source === "default");
    const { text, snippet } = isChoice ? choiceOf(choices.map((one) => one.text)) : first;
    const isDescribed = listed.length > 1 && listed.length <= MAX_DESCRIBED;
    const description = {
      paragraphs: describe(schemas),
      choices: isDescribed ? listed.map((one) => ({ value: one.text, meaning: one.meaning })) : [],
      default: values.find(({ source }) => source === "default")?.text,
    };
    return { text, snippet, description, detail: [...new Set(schemas.flatMap(typesOf))].join(" or ") };
  }

  *#allowed(
    demand: Demand,
    identifier: string,
    limit: number,
    take?: (proposal: Proposal) => void,
  ): Asking<Proposal[]> {
    const byLabel = new Map<string, Proposal>();
    const clock = () => {
      this.#clockReadings++;
      return currentValues();
    };
    const writing = { dialect: this.dialect, style: this.style, identifier, clock };
    for (const { demand: rest, ...proposal } of isImpossible(demand) ? [] : proposalsOf(demand, writing)) {
      yield;
      const { text, source, label = text } = proposal;
      if (byLabel.has(label)) continue;
      const value = rest === true ? undefined : this.read(text, identifier);
      if (value && !(yield* allows(rest, value, source === "blank"))) continue;
      byLabel.set(label, proposal);
      take?.(proposal);
      if (byLabel.size === limit) break;
    }
    return [...byLabel.values()];
  }
}
