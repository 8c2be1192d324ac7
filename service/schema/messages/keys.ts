// The diagnostics of an object's keys: those that are missing, misspelt, unknown, or at odds with another.
import { type Diagnostic, diagnose, type Fix, replacing } from "../../../core/diagnostic.js";
import type { Dialect } from "../../../core/endings.js";
import { quoteString, spellKey } from "../../../core/strings.js";
import { unwrap } from "../../syntax/tree.js";
import type { JsonNode } from "../json-tree.js";
import { placeholder, spell } from "../placeholder.js";
import { type Subschema, withAllOf, withEveryBranch } from "../subschema.js";
import type { Violation } from "../violation.js";
import { type Cause, firstOf, keysDeclaredBy, keysRequiredBy } from "./causes.js";
import { appending, removing } from "./edits.js";
import { entrySpan } from "./places.js";
import { inWords, nearMisses, ownMessage, quoted } from "./words.js";

const MAX_FIXES = 5;

/** The keys that a violation of `not` or `oneOf` comes down to, in source order. Several rule each other out. */
export function keysAtFault({ keyword, value, schema, matches = [], keys }: Violation): string[] {
  const isPresent = (key: string) => value.get(key) !== undefined;
  let found = keys ?? [];
  if (keyword === "not") {
    const required = withEveryBranch([schema.not]).map(keysRequiredBy);
    found = required.find((list) => list.length > 0 && list.every(isPresent)) ?? [];
  } else if (matches.length > 0) {
    const required = matches.map(keysRequiredBy);
    const own = required.flatMap((list) => list.find((key) => !required.every((other) => other.includes(key))) ?? []);
    found = new Set(own).size > 1 ? own : [];
  }
  return value.properties.map(({ keyNode }) => keyNode.value).filter((key) => found.includes(key));
}

export function isAboutKeys(cause: Cause): boolean {
  const violation = firstOf(cause);
  return violation.key !== undefined || keysAtFault(violation).length > 0;
}

/** Reports on one object. */
export class KeyReporter {
  readonly #children: Map<string, JsonNode>;
  /** The keys that have been reported as a slip for another, and those others. */
  readonly #renames = new Map<string, string>();

  constructor(
    private readonly object: JsonNode,
    private readonly dialect: Dialect,
  ) {
    this.#children = new Map(object.properties.map(({ keyNode, valueNode }) => [keyNode.value, valueNode]));
  }

  *diagnostics(causes: Cause[]): Generator<Diagnostic> {
    const ofKeyword = (keyword: string) => causes.filter((cause) => firstOf(cause).keyword === keyword);
    const refused = new Map(ofKeyword("additionalProperties").map((cause) => [firstOf(cause).key ?? "", cause]));
    const declared = new Set((this.object.tried ?? []).flatMap(({ properties }) => Object.keys(properties ?? {})));
    const strays = [...this.#children.keys()].filter((key) => refused.has(key) || !declared.has(key));
    for (const cause of ofKeyword("required")) yield* this.#missing(cause, strays);
    for (const [key, cause] of refused) if (!this.#renames.has(key)) yield this.#refused(key, firstOf(cause));
    for (const cause of [...ofKeyword("not"), ...ofKeyword("oneOf")]) yield this.#atOdds(firstOf(cause));
  }

  *#missing({ ways }: Cause, strays: string[]): Generator<Diagnostic> {
    const isMended = ({ key = "" }: Violation) => [...this.#renames.values()].includes(key);
    for (const way of ways) {
      for (const violation of way) {
        const { key = "" } = violation;
        const stray = nearMisses(key, strays).find((one) => !this.#renames.has(one));
        if (stray === undefined || isMended(violation)) continue;
        this.#renames.set(stray, key);
        yield this.#misspelt(stray, [key], `The key ${quoted(key)} is missing. Is ${quoted(stray)} a slip for it?`);
      }
      if (way.some(isMended)) break;
    }
    const meant = ways.find((way) => way.some(isMended));
    const left = (meant ? [meant] : ways).map((way) => way.filter((violation) => !isMended(violation)));
    const [first] = left.flat();
    if (!first) return;
    const lists = left.map((way) => [...new Set(way.map(({ key = "" }) => key))]);
    const names = [...new Set(lists.map((keys) => inWords(keys.map(quoted), "and")))];
    const isOne = lists[0]?.length === 1;
    const because = left.flat().every(({ requiredBy }) => requiredBy === first.requiredBy) && first.requiredBy;
    const sentence =
      names.length > 1
        ? `A key is missing: add ${lists.every((keys) => keys.length === 1) ? inWords(names, "or") : names.slice(0, MAX_FIXES).join(", or ")}.`
        : `The ${isOne ? "key" : "keys"} ${names[0]} ${isOne ? "is" : "are"} missing${because ? `, which ${quoted(because)} needs` : ""}.`;
    const own = left.flat().map(ownMessage);
    const message = own.includes(undefined) ? sentence : [...new Set(own)].join(" ");
    const fixes = unwrap(this.object.source).closed ? left.slice(0, MAX_FIXES).map((way) => this.#adding(way)) : [];
    const unique = new Map(fixes.map((fix) => [fix.title, fix]));
    yield diagnose("schema", entrySpan(this.object.source), message, ...unique.values());
  }

  #adding(missing: Violation[]): Fix {
    const { text, source, tried = [] } = this.object;
    const entries = new Map(
      missing.map(({ key = "", schema }) => {
        const declares = ({ properties }: Subschema) => properties && Object.hasOwn(properties, key);
        const own = withAllOf([schema]).filter(declares);
        const schemas = (own.length > 0 ? own : tried.filter(declares)).map(({ properties }) => properties?.[key]);
        return [key, `${this.#spellKey(key)}: ${spell(placeholder(schemas), this.dialect) ?? null}`];
      }),
    );
    const edits = appending(text, unwrap(source), [...entries.values()], this.dialect === "duper");
    return { title: `Add ${inWords([...entries.keys()].map(quoted), "and")}`, edits, safe: false };
  }

  #refused(key: string, violation: Violation): Diagnostic {
    const { schema } = violation;
    const own = ownMessage(violation);
    if (schema.properties?.[key] === false)
      return this.#unwanted([key], own ?? `The key ${quoted(key)} is not allowed here.`);
    // `additionalProperties` sees only the keys beside it, and `unevaluatedProperties` those of every branch.
    const known = [
      ...keysDeclaredBy(schema.additionalProperties === false ? { properties: schema.properties } : schema),
    ];
    const taken = [...this.#renames.values()];
    const free = known.filter((name) => !this.#children.has(name) && !taken.includes(name));
    const near = nearMisses(key, free).slice(0, MAX_FIXES);
    const patterns = Object.keys(schema.patternProperties ?? {}).map((pattern) => `a key that matches ${pattern}`);
    const others = inWords([...free.map(quoted), ...patterns], "or");
    const advice = near[0] !== undefined ? ` Did you mean ${quoted(near[0])}?` : others && ` Expected ${others}.`;
    const message = own ?? `The key ${quoted(key)} is not allowed here.${advice}`;
    return near.length > 0 ? this.#misspelt(key, near, message) : this.#unwanted([key], message);
  }

  #atOdds(violation: Violation): Diagnostic {
    const keys = keysAtFault(violation);
    const names = inWords(keys.map(quoted), "and");
    const forValue = withEveryBranch([violation.schema.not]).some(({ properties = {} }) =>
      keys.some((key) => Object.hasOwn(properties, key)),
    );
    const sentence =
      keys.length === 1
        ? `The key ${names} is not allowed ${forValue ? "with this value" : "here"}.`
        : `The keys ${names} cannot be used together${forValue ? " with these values." : `: remove one.`}`;
    return this.#unwanted(keys, ownMessage(violation) ?? sentence);
  }

  #misspelt(key: string, meant: string[], message: string): Diagnostic {
    const { text, source } = this.#children.get(key) as JsonNode;
    const span = entrySpan(source);
    const fixes = meant.map((name) =>
      replacing(span, this.#spellKey(name, text[span.start] === '"'), `Rename to ${quoted(name)}`, false),
    );
    return diagnose("schema", span, message, ...fixes);
  }

  /** On the last of the keys, and linked to the first. */
  #unwanted(keys: string[], message: string): Diagnostic {
    const { text, source } = this.object;
    const sourceOf = (key = "") => (this.#children.get(key) as JsonNode).source;
    const fixes = keys.toReversed().map((key) => ({
      title: `Remove ${quoted(key)}`,
      edits: removing(text, unwrap(source), sourceOf(key)),
      safe: false,
    }));
    const diagnostic = diagnose("schema", entrySpan(sourceOf(keys.at(-1))), message, ...fixes);
    if (keys.length > 1) diagnostic.related = { ...entrySpan(sourceOf(keys[0])), message: "The other key is here." };
    return diagnostic;
  }

  #spellKey(key: string, inQuotes = this.#quotesAllKeys()): string {
    return this.dialect !== "duper" ? JSON.stringify(key) : inQuotes ? quoteString(key) : spellKey(key);
  }

  #quotesAllKeys(): boolean {
    const { properties } = this.object;
    return properties.length > 0 && properties.every(({ valueNode }) => valueNode.source.key?.kind === "string");
  }
}
