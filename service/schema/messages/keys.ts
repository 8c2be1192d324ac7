// The diagnostics of an object's keys: those that are missing, misspelt, unknown, or at odds with another.
import { type Diagnostic, type Fix, replacing } from "../../../core/diagnostic.js";
import type { Dialect } from "../../../core/endings.js";
import { excerpt } from "../../../core/excerpt.js";
import { quoteString, spellKey } from "../../../core/strings.js";
import { removeEntry } from "../../edit/entries.js";
import { unwrap } from "../../syntax/tree.js";
import type { JsonNode } from "../shared/json-tree.js";
import { placeholders, spell } from "../shared/placeholder.js";
import type { Asking } from "../shared/questions.js";
import { keysDeclaredBy, type Subschema, withAllOf } from "../shared/subschema.js";
import type { Violation } from "../shared/violation.js";
import { type Cause, firstOf } from "./cause.js";
import type { Conflict } from "./conflicts.js";
import { appending } from "./edits.js";
import { isTypo, MAX_GUESSED, resembling } from "./nearness.js";
import { entrySpan, schemaError } from "./places.js";
import { inWords, MAX_FIXES, ownMessage, quoted } from "./words.js";

function missingMessage(ways: Violation[][]): string {
  const own = ways.flat().map(ownMessage);
  if (!own.includes(undefined)) return [...new Set(own)].join(" ");
  const lists = ways.map((way) => [...new Set(way.map(({ key = "" }) => quoted(key)))]);
  const names = [...new Set(lists.map((keys) => inWords(keys, "and")))];
  const isOne = lists.every((keys) => keys.length === 1);
  if (names.length > 1 && isOne) return `A key is missing: add ${inWords(names, "or")}.`;
  if (names.length > 1) return `Keys are missing: add ${names.slice(0, MAX_FIXES).join(", or ")}.`;
  const [requiredBy, ...others] = new Set(ways.flat().map((violation) => violation.requiredBy));
  const reason = requiredBy && others.length === 0 ? `, which ${quoted(requiredBy)} needs` : "";
  return isOne ? `The key ${names[0]} is missing${reason}.` : `The keys ${names[0]} are missing${reason}.`;
}

/** Reports on one object. */
export class KeyReporter {
  /** The keys that have been reported as a typo for another, and those others. */
  readonly #renames = new Map<string, string>();

  constructor(
    private readonly object: JsonNode,
    private readonly dialect: Dialect,
    private readonly report: (diagnostic: Diagnostic) => void,
  ) {}

  /** Of keys that are missing or not allowed. `applicable` gives the object's subschemas, in any branch. */
  *reportKeys(causes: Cause[], applicable: () => Asking<Subschema[]>): Asking<void> {
    const ofKeyword = (keyword: string) => causes.filter((cause) => firstOf(cause).keyword === keyword);
    const refused = new Map(ofKeyword("additionalProperties").map((cause) => [firstOf(cause).key ?? "", cause]));
    const missing = ofKeyword("required");
    if (missing.length > 0) {
      const schemas = yield* applicable();
      const declared = keysDeclaredBy({ allOf: schemas });
      const keys = this.object.children.map(({ key }) => key);
      const strays = keys.filter((key) => refused.has(key) || !declared.has(key)).slice(0, MAX_GUESSED);
      for (const cause of missing) yield* this.#missing(cause, strays, schemas);
    }
    for (const [key, cause] of refused) {
      if (!this.#renames.has(key)) this.report(this.#refused(key, firstOf(cause)));
      yield;
    }
  }

  /** A key that is there but misspelt settles which way was meant, and is not missing. */
  *#missing({ ways }: Cause, strays: string[], schemas: Subschema[]): Asking<void> {
    const isMended = ({ key = "" }: Violation) => [...this.#renames.values()].includes(key);
    let left = ways;
    for (const way of ways) {
      for (const violation of way) {
        yield;
        const { key = "", requiredBy } = violation;
        const typos = strays.filter((one) => one !== requiredBy && !this.#renames.has(one) && isTypo(one, key));
        const [stray = typos[0]] = resembling(key, typos);
        if (stray === undefined || isMended(violation)) continue;
        this.#renames.set(stray, key);
        const message = `The key ${quoted(stray)} is unknown. Did you mean ${quoted(key)}, which is missing?`;
        this.report(this.#misspelt(stray, [key], message));
      }
      if (!way.some(isMended)) continue;
      left = [way.filter((violation) => !isMended(violation))];
      break;
    }
    if (left[0]?.length === 0) return;
    const fixes = () => left.slice(0, MAX_FIXES).map((way) => this.#adding(way, schemas));
    this.report(schemaError(entrySpan(this.object.source), missingMessage(left), fixes));
  }

  #adding(missing: Violation[], applicable: Subschema[]): Fix {
    const { text, source } = this.object;
    const requirers = new Map(missing.map(({ key = "", schema }) => [key, schema]));
    const schemasOf = (key: string) => {
      const among = (schemas: Subschema[]) => schemas.flatMap(({ properties }) => properties?.[key] ?? []);
      const own = among(withAllOf([requirers.get(key)], MAX_GUESSED));
      return own.length > 0 ? own : among(applicable);
    };
    const values = placeholders([...requirers.keys()], schemasOf);
    const inQuotes = this.#quotesAllKeys();
    const entries = [...values].map(
      ([key, value]) => `${this.#spellKey(key, inQuotes)}: ${spell(value, this.dialect) ?? null}`,
    );
    const edits = appending(text, unwrap(source), entries, this.dialect === "duper");
    return { title: `Add ${inWords([...values.keys()].map(quoted), "and")}`, edits, safe: false };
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
    const taken = new Set(this.#renames.values());
    const free = known.filter((name) => !this.object.child(name) && !taken.has(name));
    const near = resembling(key, free).slice(0, MAX_FIXES);
    const patterns = Object.keys(schema.patternProperties ?? {}).map(
      (pattern) => `a key that matches ${excerpt(pattern, 200)}`,
    );
    const others = inWords([...free.map(quoted), ...patterns], "or");
    const advice = near[0] !== undefined ? ` Did you mean ${quoted(near[0])}?` : others && ` Choose from ${others}.`;
    const message = own ?? `The key ${quoted(key)} is not allowed here.${advice}`;
    return near.length > 0 ? this.#misspelt(key, near, message) : this.#unwanted([key], message);
  }

  reportConflict({ keys, byValue }: Conflict, violation: Violation): void {
    const names = inWords(keys.map(quoted), "and");
    const sentence =
      keys.length === 1
        ? `The key ${names} is not allowed ${byValue ? "with this value" : "here"}.`
        : `The keys ${names} cannot be used together${byValue ? " with these values." : ": remove one."}`;
    this.report(this.#unwanted(keys, ownMessage(violation) ?? sentence));
  }

  #misspelt(key: string, meant: string[], message: string): Diagnostic {
    const { text, source } = this.object.child(key) as JsonNode;
    const span = entrySpan(source);
    const fixes = () =>
      meant.map((name) =>
        replacing(span, this.#spellKey(name, text[span.start] === '"'), `Rename to ${quoted(name)}`, false),
      );
    return schemaError(span, message, fixes);
  }

  /** On the last of the keys, and linked to the first. */
  #unwanted(keys: string[], message: string): Diagnostic {
    const { view, source } = this.object;
    const sourceOf = (key = "") => (this.object.child(key) as JsonNode).source;
    const fixes = () =>
      keys
        .toReversed()
        .slice(0, MAX_FIXES)
        .map((key) => ({
          title: `Remove ${quoted(key)}`,
          edits: removeEntry(view.tree, unwrap(source), sourceOf(key)),
          safe: false,
        }));
    const diagnostic = schemaError(entrySpan(sourceOf(keys.at(-1))), message, fixes);
    if (keys.length > 1) diagnostic.related = { ...entrySpan(sourceOf(keys[0])), message: "The other key is here." };
    return diagnostic;
  }

  #spellKey(key: string, inQuotes: boolean): string {
    return this.dialect !== "duper" ? JSON.stringify(key) : inQuotes ? quoteString(key) : spellKey(key);
  }

  #quotesAllKeys(): boolean {
    const { children } = this.object;
    return children.length > 0 && children.every(({ source }) => source.key?.kind === "string");
  }
}
