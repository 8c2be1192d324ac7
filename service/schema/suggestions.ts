// The keys and values that a schema suggests at a position. All of them are tried against it first.

import type { Style } from "../../core/data/writer.js";
import { isIdentifierName } from "../../core/names.js";
import { type Analysis, analyse } from "../analysis/document.js";
import type { DuperParser } from "../syntax/parser.js";
import { keyText, type Node, nameOf } from "../syntax/tree.js";
import { hasLineBreak } from "../text/lines.js";
import { type Focus, schemasOfContainer } from "./applicable.js";
import { allOf, allows, type Demand, demandOnContainer, demandsInside, isImpossible } from "./demands.js";
import { type Description, describe } from "./descriptions.js";
import { alternativesOf, intendedTypes, isHidden, type Proposal, proposalsOf, typesOf } from "./proposals.js";
import { type JsonNode, jsonTree } from "./shared/json-tree.js";
import { canonical } from "./shared/keywords.js";
import { keysRequiredBy, listedValues, type Roots, withAllOf, withEveryBranch } from "./shared/subschema.js";
import { choiceOf, type Insertion, withStops } from "./snippets.js";

/** A longer list is better searched with the value's own completion. */
const MAX_CHOICES = 1000;
const MAX_DESCRIBED = 50;

/** Of a key, or of one of the project's types. */
export interface NamedProposal extends Insertion {
  name: string;
  detail: string;
  description: Description;
}

/** Answers for the last container in a path, as it stands without the element being typed. */
export class Suggester {
  readonly #focus: Focus;
  readonly #container: Node;
  readonly #inside: (step: string | number) => Demand;
  readonly #style: Style;
  /** The items that another may not equal. */
  #unique: Set<string> | undefined;

  constructor(
    private readonly roots: Roots,
    private readonly parser: DuperParser,
    private readonly analysis: Analysis,
    path: Node[],
    element: Node | undefined,
  ) {
    const { text, lineDelimited } = analysis;
    this.#container = path.at(-1) as Node;
    this.#focus = { text, path, typing: this.#container.kind === "identified" ? this.#container : element };
    const inside = demandsInside(demandOnContainer(roots, this.#focus), this.#focus);
    // To ask for a type's identifier is to ask for a value of that type.
    this.#inside = (step) => {
      const demand = inside(step);
      const [name, other] = withAllOf([demand]).flatMap((schema) => schema["x-duper-identifier"] ?? []);
      return name && !other ? allOf([demand, roots.ofType(name)]) : demand;
    };
    const { kind, start, end } = path.findLast((node) => node.kind !== "identified") as Node;
    this.#style = !lineDelimited && (kind === "document" || hasLineBreak(text, start, end)) ? "pretty" : "line";
  }

  /** Required keys come first. */
  keys(): NamedProposal[] {
    const schemas = schemasOfContainer(this.roots, this.#focus).filter(
      (schema, index) => index === 0 || !isHidden(schema),
    );
    const present = new Set(this.#others().map(({ key }) => key && keyText(this.analysis.text, key)));
    const required = new Set(
      schemas.flatMap((schema) => [
        ...keysRequiredBy(schema),
        ...Object.entries(schema.dependentRequired ?? {}).flatMap(([key, more]) => (present.has(key) ? more : [])),
      ]),
    );
    const named = schemas.flatMap(({ properties = {}, propertyNames }) => [
      ...Object.keys(properties),
      ...withEveryBranch([propertyNames]).flatMap(listedValues),
    ]);
    return [...new Set([...required, ...named])].flatMap((name) =>
      typeof name === "string" && !present.has(name) && this.mayOfferKey(name)
        ? [this.#key(name, required.has(name))]
        : [],
    );
  }

  mayOfferKey(name: string): boolean {
    const demand = this.#inside(name);
    return !isImpossible(demand) && alternativesOf(demand).some((schemas) => !schemas.some(isHidden));
  }

  /** Those of the project's types that may stand at a key or an index, each with the value that goes inside it. */
  types(step: string | number, names: string[]): NamedProposal[] {
    const demand = this.#inside(step);
    const asked = this.identifiers(step);
    const wanted = intendedTypes(demand);
    return names.flatMap((name) => {
      const type = this.roots.ofType(name);
      if (withAllOf([type]).some(isHidden) || (asked.isClosed && !asked.names.includes(name))) return [];
      if (!intendedTypes(type).some((one) => wanted.includes(one))) return [];
      const hasValue = (one: Demand) => {
        // A snippet is not tried against anything, so it proves nothing.
        for (const { source } of this.#allowed(one, name)) if (source !== "snippet") return true;
        return false;
      };
      const both = allOf([type, demand]);
      if (isImpossible(both) || (!hasValue(both) && hasValue(type ?? true))) return [];
      const { text, snippet, description, detail } = this.#start(both, name, { text: "", snippet: "$1" });
      const own = { ...description, paragraphs: describe(withEveryBranch([type])) };
      return [{ name, text: `${name}(${text})`, snippet: `${name}(${snippet})`, description: own, detail }];
    });
  }

  #key(name: string, isRequired: boolean): NamedProposal {
    const { detail, ...start } = this.#start(this.#inside(name), "", withStops(null, "duper", "line"));
    return { name, ...start, detail: [detail, isRequired && "required"].filter(Boolean).join(", ") };
  }

  /** The value to start from, and what the schema says of it. */
  #start(demand: Demand, identifier: string, fallback: Insertion): Omit<NamedProposal, "name"> {
    const schemas = withEveryBranch([demand]);
    const values: Proposal[] = [];
    for (const value of this.#allowed(demand, identifier)) if (values.push(value) > MAX_CHOICES) break;
    const listed = values.filter(({ isListed }) => isListed);
    // Whoever adds a key wants more than null.
    const first = values.find(({ text }) => text !== "null") ?? fallback;
    const isChoice = listed.length > 1 && values.length <= MAX_CHOICES && values[0]?.source !== "snippet";
    const choices = values.filter(({ isListed, source }) => isListed || source === "default");
    const { text, snippet } = isChoice ? choiceOf(choices.map((one) => one.text)) : first;
    const types = [...new Set(schemas.flatMap(typesOf))].join(" or ");
    const description = {
      paragraphs: describe(schemas),
      choices:
        listed.length > 1 && listed.length <= MAX_DESCRIBED
          ? listed.map((one) => ({ value: one.text, meaning: one.meaning }))
          : [],
      default: values.find(({ source }) => source === "default")?.text,
    };
    return { text, snippet, description, detail: types };
  }

  /** `step` is the key or the index of the value. */
  values(step: string | number): Proposal[] {
    return [...this.#allowed(this.#inside(step), this.#identifier())].filter(({ text }) => !this.#repeats(text));
  }

  /** Of a value from elsewhere, as it would be written. */
  mayOfferValue(step: string | number): (text: string, isBlank: boolean) => boolean {
    const demand = this.#inside(step);
    const types = intendedTypes(demand);
    return (text, isBlank) => {
      const value = this.#read(text, this.#identifier());
      if (!value || !types.includes(value.type)) return false;
      return allows(demand, value, isBlank) && (isBlank || !this.#repeats(text));
    };
  }

  /** The identifiers that the schema asks for, and whether it takes no other. */
  identifiers(step: string | number): { names: string[]; isClosed: boolean } {
    const lists = alternativesOf(this.#inside(step)).map((schemas) =>
      schemas.flatMap((schema) => schema["x-duper-identifier"] ?? []).filter((name) => isIdentifierName(name)),
    );
    return { names: lists.flat(), isClosed: lists.every((names) => names.length > 0) };
  }

  *#allowed(demand: Demand, identifier: string): Generator<Proposal> {
    if (isImpossible(demand)) return;
    const seen = new Set<string>();
    for (const proposal of proposalsOf(demand, { dialect: this.analysis.dialect, style: this.#style, identifier })) {
      const { text, source, label = text } = proposal;
      if (seen.has(label)) continue;
      const value = this.#read(text, identifier);
      if (value && !allows(proposal.demand, value, source === "blank")) continue;
      seen.add(label);
      yield proposal;
    }
  }

  #read(text: string, identifier = ""): JsonNode | undefined {
    const whole = identifier ? `${identifier}(${text})` : text;
    const [node] = analyse(this.parser, whole, false).root.children;
    return node && jsonTree(whole, node, []);
  }

  #repeats(text: string): boolean {
    if (this.#container.kind !== "array" && this.#container.kind !== "tuple") return false;
    this.#unique ??= new Set(
      schemasOfContainer(this.roots, this.#focus).some(({ uniqueItems }) => uniqueItems)
        ? this.#others().map((item) => canonical(jsonTree(this.analysis.text, item, [])))
        : [],
    );
    const value = this.#unique.size > 0 && this.#read(text);
    return Boolean(value && this.#unique.has(canonical(value)));
  }

  #others(): Node[] {
    return this.#container.children.filter((child) => child !== this.#focus.typing);
  }

  #identifier(): string {
    return this.#container.kind === "identified" ? nameOf(this.analysis.text, this.#container) : "";
  }
}
