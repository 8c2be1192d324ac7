// The keys and values that a schema suggests at a position. All of them are tried against it first.

import type { Style } from "../../../core/data/writer.js";
import type { DuperParser } from "../../syntax/parser.js";
import { type Node, nameOf } from "../../syntax/tree.js";
import { hasLineBreak } from "../../text/lines.js";
import { applicableAt, type Step } from "../applicable.js";
import { DistinctItems } from "../shared/equality.js";
import type { JsonType, JsonView } from "../shared/json-tree.js";
import type { Asking } from "../shared/questions.js";
import { listedValues, type Roots, type Subschema, withAllOf, withEveryBranch } from "../shared/subschema.js";
import { allOf, allows, type Demand, isImpossible } from "./demand.js";
import { DemandsInside } from "./demands.js";
import { describe } from "./descriptions.js";
import { Focus } from "./focus.js";
import { MAX_OFFERS, Offers, type Start, summaryOf } from "./offers.js";
import { isHidden, type Proposal } from "./proposals.js";

const ITEMS_PER_PAUSE = 1000;

/** Of a key, or of one of the project's types. */
export interface NamedProposal extends Start {
  name: string;
}

/**
 * Answers for the last container in a path, as it stands without the element being typed. What it finds goes into a
 * list that the caller holds, so that a question that takes too long still leaves a part of its answer.
 */
export class Suggester {
  readonly #focus: Focus;
  readonly #container: Node;
  readonly #offers: Offers;
  #inside: DemandsInside | undefined;
  #applicable: Subschema[] | undefined;
  /** The items that another may not equal. */
  #unique: DistinctItems | undefined;

  constructor(
    private readonly roots: Roots,
    parser: DuperParser,
    private readonly view: JsonView,
    path: Node[],
    element: Node | undefined,
  ) {
    const { text, lineDelimited, dialect } = view.tree;
    this.#container = path.at(-1) as Node;
    this.#focus = new Focus(view, path, this.#container.kind === "identified" ? this.#container : element);
    const { kind, start, end } = path.findLast((node) => node.kind !== "identified") as Node;
    const style: Style = !lineDelimited && (kind === "document" || hasLineBreak(text, start, end)) ? "pretty" : "line";
    this.#offers = new Offers(parser, dialect, style);
  }

  /** Required keys come first. */
  *keys(found: NamedProposal[]): Asking<void> {
    const schemas = (yield* this.#schemas()).filter((schema, index) => index === 0 || !isHidden(schema));
    if (schemas.length === 0) return;
    const object = this.#focus.valueAt(this.#focus.path.length - 1);
    const required = new Set(
      schemas.flatMap(({ required = [], dependentRequired = {} }) => [
        ...required,
        ...Object.entries(dependentRequired).flatMap(([key, more]) => (object.child(key) ? more : [])),
      ]),
    );
    const named = schemas.flatMap(({ properties = {}, propertyNames }) => [
      ...Object.keys(properties),
      ...withEveryBranch([propertyNames]).flatMap(listedValues),
    ]);
    for (const name of new Set([...required, ...named])) {
      if (typeof name !== "string" || object.child(name)) continue;
      yield;
      const demand = yield* this.#demandAt(name);
      if (!summaryOf(demand).isOffered) continue;
      const { text, snippet, description, detail: types } = yield* this.#offers.start(demand, "");
      const detail = required.has(name) ? `${types}${types && ", "}required` : types;
      if (found.push({ name, text, snippet, description, detail }) === MAX_OFFERS) return;
    }
  }

  *mayOfferKey(name: string): Asking<boolean> {
    yield;
    return summaryOf(yield* this.#demandAt(name)).isOffered;
  }

  /** Those of the project's types that may stand at a step, each with the value that goes inside it. */
  *types(step: Step, names: string[], found: NamedProposal[]): Asking<void> {
    const offers = this.#offers;
    const demand = yield* this.#demandAt(step);
    const wanted = summaryOf(demand);
    for (const name of names) {
      yield;
      const type = this.roots.ofType(name) ?? true;
      if (withAllOf([type]).some(isHidden) || (wanted.needsIdentifier && !wanted.identifiers.includes(name))) continue;
      if (!summaryOf(type).types.some((one) => wanted.types.includes(one))) continue;
      const both = allOf([type, demand]);
      if (isImpossible(both) || (!(yield* offers.hasValue(both, name)) && (yield* offers.hasValue(type, name))))
        continue;
      const { text, snippet, description, detail } = yield* offers.start(both, name);
      const own = { ...description, paragraphs: describe(withEveryBranch([type])) };
      found.push({ name, text: `${name}(${text})`, snippet: `${name}(${snippet})`, description: own, detail });
    }
  }

  *values(step: Step, found: Proposal[]): Asking<void> {
    const unique = yield* this.#uniqueItems();
    yield* this.#offers.values(yield* this.#demandAt(step), this.#identifier(), (proposal) => {
      const value = unique && this.#offers.read(proposal.text, "");
      if (!value || unique.indexOf(value) === undefined) found.push(proposal);
    });
  }

  /** Of a value from elsewhere: a node of the document, or a text. One that `isBlank` is yet to be filled in. */
  *mayOfferValue(step: Step, source: Node | string, isBlank: boolean): Asking<boolean> {
    yield;
    const demand = yield* this.#demandAt(step);
    const value = typeof source === "string" ? this.#offers.read(source, this.#identifier()) : this.view.of(source);
    if (!value || !summaryOf(demand).types.includes(value.type) || !(yield* allows(demand, value, isBlank)))
      return false;
    return isBlank || (yield* this.#uniqueItems())?.indexOf(value) === undefined;
  }

  *isMeantFor(step: Step, type: JsonType): Asking<boolean> {
    return summaryOf(yield* this.#demandAt(step)).types.includes(type);
  }

  /** The identifiers that the schema asks for, and whether it takes no other. */
  *identifiers(step: Step): Asking<{ names: string[]; isClosed: boolean }> {
    const { identifiers, needsIdentifier } = summaryOf(yield* this.#demandAt(step));
    return { names: identifiers, isClosed: needsIdentifier };
  }

  *#schemas(): Asking<Subschema[]> {
    this.#applicable ??= yield* applicableAt(this.roots, this.#focus);
    return this.#applicable;
  }

  *#demandAt(step: Step): Asking<Demand> {
    this.#inside ??= yield* DemandsInside.at(this.roots, this.#focus);
    const own = yield* this.#inside.onChild(step);
    // To ask for a type's identifier is to ask for a value of that type.
    const name = summaryOf(own).onlyIdentifier;
    return name ? allOf([own, this.roots.ofType(name)]) : own;
  }

  *#uniqueItems(): Asking<DistinctItems | undefined> {
    const { kind, children } = this.#container;
    if (this.#unique || (kind !== "array" && kind !== "tuple")) return this.#unique;
    if (!(yield* this.#schemas()).some(({ uniqueItems }) => uniqueItems)) return undefined;
    const others = children.filter((child) => child !== this.#focus.typing).map((child) => this.view.of(child));
    this.#unique = new DistinctItems(others);
    for (const index of others.keys()) {
      this.#unique.addNext();
      if (index % ITEMS_PER_PAUSE === 0) yield;
    }
    return this.#unique;
  }

  #identifier(): string {
    return this.#container.kind === "identified" ? nameOf(this.view.tree.text, this.#container) : "";
  }
}
