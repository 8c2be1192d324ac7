import type { Location } from "vscode-languageserver-types";
import type { Diagnostic } from "../../core/diagnostic.js";
import type { Analysis } from "../analysis/document.js";
import type { Steps } from "../budget/steps.js";
import { type Node, nameOf, nameSpan, nodesAt } from "../syntax/tree.js";
import type { Description } from "./descriptions.js";
import type { Engine, Schema } from "./schema.js";
import type { SchemaHost } from "./shared/host.js";
import type { Reference } from "./shared/reference.js";
import type { Roots } from "./shared/subschema.js";
import { identifiersIn, nearMisses } from "./types.js";
import type { Found } from "./violations.js";

/** Its schema starts to load when it is first asked for, so that a command reads only the types that its files use. */
export class Binding {
  #schema: Schema | undefined;

  constructor(
    readonly reference: Reference,
    private readonly load: () => Schema,
  ) {}

  get schema(): Schema {
    this.#schema ??= this.load();
    return this.#schema;
  }
}

export interface ActiveSchema {
  /** Undefined for one that is written out in a setting or a configuration. */
  uri: string | undefined;
  /** The root's identifier, if the schema comes from that. */
  type: string | undefined;
  title: string | undefined;
  /** Where an editor can show it. */
  location: Location | undefined;
  failure: string | undefined;
  isLoading: boolean;
}

/** All that a document is checked against: its own schema, and those of its project's types. */
export class SchemaSet {
  constructor(
    readonly own: Binding | undefined,
    readonly types: ReadonlyMap<string, Binding>,
    private readonly host: SchemaHost,
  ) {}

  get all(): Schema[] {
    return [...(this.own ? [this.own] : []), ...this.types.values()].map(({ schema }) => schema);
  }

  /** Those that a document's diagnostics depend on. */
  usedBy(analysis: Analysis): Schema[] {
    const names = this.types.size > 0 ? [...identifiersIn(analysis).keys()] : [];
    return [this.own, ...names.map((name) => this.types.get(name))].flatMap((binding) => binding?.schema ?? []);
  }

  /** Those of them that have not loaded yet. */
  awaitedBy(analysis: Analysis): Schema[] {
    return this.all.some(({ isLoading }) => isLoading)
      ? this.usedBy(analysis).filter(({ isLoading }) => isLoading)
      : [];
  }

  /** What the schemas add to a document's own diagnostics. */
  *validate(analysis: Analysis): Steps<Diagnostic[]> {
    const { root, lineDelimited, diagnostics } = analysis;
    const found: Found = { bySpot: new Map(), failed: new Set() };
    const warnings: Diagnostic[][] = [];
    const values = lineDelimited ? root.children : root.children.slice(0, 1);
    if (this.own && values[0]) {
      const span = this.own.reference.span ?? { start: values[0].start, end: values[0].start + 1 };
      const messages = yield* this.own.schema.validate(analysis, values, found);
      warnings.push(messages.map((message) => ({ code: "schema-unavailable", ...span, message })));
    }
    if (this.types.size > 0) {
      const uses = identifiersIn(analysis);
      for (const [name, nodes] of uses) {
        const schema = this.types.get(name)?.schema;
        if (!schema) continue;
        const span = nameSpan(nodes[0] as Node);
        // An identifier with no value, with several or around another has its error already.
        const whole = nodes.filter(({ children }) => children.length === 1 && children[0]?.kind !== "identified");
        const messages = yield* schema.validate(analysis, whole, found);
        warnings.push(
          messages.map((message) => ({ code: "schema-unavailable", ...span, message: `Type ${name}: ${message}` })),
        );
        yield;
      }
      // Either of these says already which name to write.
      const reported = new Set(
        [...diagnostics, ...found.bySpot.values()].flatMap(({ code, start }) =>
          code === "unchecked-temporal" || code === "schema" ? [start] : [],
        ),
      );
      warnings.push((yield* nearMisses(uses, [...this.types.keys()])).filter(({ start }) => !reported.has(start)));
    }
    return [...found.bySpot.values()].concat(warnings.flat());
  }

  /** A document's own diagnostics and those that `validate` found, in source order. */
  merged({ text, diagnostics }: Analysis, found: Diagnostic[]): Diagnostic[] {
    // It is untrue that a type called Date checks nothing.
    return diagnostics
      .filter(({ code, start, end }) => code !== "unchecked-temporal" || !this.types.has(text.slice(start, end)))
      .concat(found)
      .sort((a, b) => a.start - b.start);
  }

  describeAt(analysis: Analysis, offset: number): Description | undefined {
    return this.query((engine, roots) => engine.describeAt(roots, analysis, offset));
  }

  /** A type's name leads to its schema, or to its entry in the configuration if that has no place. */
  async definitionsAt(analysis: Analysis, offset: number): Promise<Location[]> {
    const node = nodesAt(analysis.root, offset).at(-1) as Node;
    const isOnName = node.kind === "identified" && offset >= node.start && offset <= nameSpan(node).end;
    const type = isOnName ? this.types.get(nameOf(analysis.text, node)) : undefined;
    if (!type) return this.#openable(this.query((engine, roots) => engine.definitionsAt(roots, analysis, offset)));
    const { resolved } = type.schema;
    const [found] = await this.#openable([resolved?.engine.locationOf(resolved.root)]);
    return [found ?? type.reference.entry ?? []].flat();
  }

  /** The document's own schema, or else the type of its root. */
  async activeIn({
    text,
    root: {
      children: [root],
    },
  }: Analysis): Promise<ActiveSchema | undefined> {
    const type = !this.own && root?.kind === "identified" ? nameOf(text, root) : undefined;
    const binding = this.own ?? this.types.get(type ?? "");
    if (!binding) return undefined;
    const { resolved, failure, isLoading } = binding.schema;
    const { uri, inline, entry } = binding.reference;
    const [location = entry] = await this.#openable([resolved?.engine.locationOf(resolved.root)]);
    const title = typeof resolved?.root.title === "string" ? resolved.root.title : undefined;
    return { uri: inline === undefined ? uri : undefined, type, title, location, failure, isLoading };
  }

  /** Editors cannot open a web address, so a place in a download becomes that place in a copy on disk. */
  async #openable(locations: (Location | undefined)[] = []): Promise<Location[]> {
    const found: Location[] = [];
    for (const { uri, range } of locations.filter((location) => location !== undefined)) {
      const text = this.all.map((schema) => schema.downloadOf(uri)).find((text) => text !== undefined);
      const file = text === undefined ? uri : await this.host.cache?.copy(uri, text);
      if (file) found.push({ uri: file, range });
    }
    return found;
  }

  /** Undefined if no schema has loaded or one is malformed, which must not cost the user a hover or a completion. */
  query<T>(question: (engine: Engine, roots: Roots) => T): T | undefined {
    const engine = this.all.find(({ resolved }) => resolved)?.resolved?.engine;
    const ofType = (name: string) => this.types.get(name)?.schema.resolved?.root;
    try {
      return engine && question(engine, { document: this.own?.schema.resolved?.root, ofType });
    } catch {
      return undefined;
    }
  }
}
