import type { Location } from "vscode-languageserver-types";
import type { Diagnostic, Span } from "../../core/diagnostic.js";
import type { Analysis } from "../analysis/document.js";
import type { Runner, Steps } from "../budget/steps.js";
import { type Node, nameOf, nameSpan, nodesAt } from "../syntax/tree.js";
import type { Description } from "./assistance/descriptions.js";
import type { Assistance, Engine, Schema, SchemaContext } from "./schema.js";
import type { JsonView } from "./shared/json-tree.js";
import type { Asking } from "./shared/questions.js";
import type { Reference } from "./shared/reference.js";
import type { Roots } from "./shared/subschema.js";
import { identifiersIn, nearMisses } from "./types.js";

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

  /** Undefined if it has not been asked for, or has not loaded. */
  get resolved(): Schema["resolved"] {
    return this.#schema?.resolved;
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
  /** While duper.config.duper has an error: the reason, and which settings are stale or off. */
  configError?: string;
  /** That error leaves the schema unknown. Then `location` is the error's. */
  isOff?: true;
}

/** The values of a document that one schema is about. */
interface Subject {
  schema: Schema;
  nodes: Node[];
  /** Where a warning about the schema itself goes, and how it starts. */
  span: Span;
  lead: string;
}

/** All that a document is checked against: its own schema, and those of its project's types. */
export class SchemaSet {
  constructor(
    readonly own: Binding | undefined,
    readonly types: ReadonlyMap<string, Binding>,
    private readonly context: Pick<SchemaContext, "host" | "assistance">,
  ) {}

  /** Starts to load them. */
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
    const uses = this.types.size > 0 ? identifiersIn(analysis) : new Map<string, Node[]>();
    const subjects = this.#subjectsIn(analysis, uses);
    const opened = this.#open(analysis);
    const validation = opened && new opened.engine.Validation(opened.view);
    const warnings: Diagnostic[] = [];
    for (const { schema, nodes, span, lead } of subjects) {
      const { resolved, failure } = schema;
      const warn = (message: string, inSchema?: Location) =>
        warnings.push({ code: "schema-unavailable", ...span, message: lead + message, inSchema });
      for (const { message, location } of resolved?.warnings ?? []) warn(message, location);
      const trouble = resolved && validation ? yield* validation.check(nodes, resolved.root) : failure;
      if (trouble) warn(trouble);
    }
    const found = validation?.diagnostics ?? [];
    // Either of these says already which name to write.
    const reported = new Set(
      [...analysis.diagnostics, ...found].flatMap(({ code, start }) =>
        code === "unchecked-temporal" || code === "schema" ? [start] : [],
      ),
    );
    const misspelt = yield* nearMisses(uses, [...this.types.keys()]);
    return found.concat(
      warnings,
      misspelt.filter(({ start }) => !reported.has(start)),
    );
  }

  #subjectsIn({ root, lineDelimited }: Analysis, uses: Map<string, Node[]>): Subject[] {
    const subjects: Subject[] = [];
    const [first] = root.children;
    if (this.own && first) {
      const span = this.own.reference.span ?? { start: first.start, end: first.start + 1 };
      subjects.push({ schema: this.own.schema, nodes: lineDelimited ? root.children : [first], span, lead: "" });
    }
    for (const [name, all] of uses) {
      const schema = this.types.get(name)?.schema;
      // An identifier with no value, with several or around another has its error already.
      const isWhole = ({ children }: Node) => children.length === 1 && children[0]?.kind !== "identified";
      if (schema)
        subjects.push({ schema, nodes: all.filter(isWhole), span: nameSpan(all[0] as Node), lead: `Type ${name}: ` });
    }
    return subjects;
  }

  /** The engine, and the document as it sees it. Undefined if no schema has loaded. */
  #open(analysis: Analysis): { engine: Engine; view: JsonView } | undefined {
    const loaded = [this.own, ...this.types.values()].flatMap((binding) => binding?.resolved ?? []);
    const engine = loaded[0]?.engine;
    return (
      engine && {
        engine,
        view: engine.viewOf(
          analysis,
          loaded.map(({ root }) => root),
          loaded.some(({ loader }) => loader === "serde"),
        ),
      }
    );
  }

  /** A document's own diagnostics and those that `validate` found, in source order. */
  merged({ text, diagnostics }: Analysis, found: Diagnostic[]): Diagnostic[] {
    const failing = new Set(found.map(({ start }) => start));
    // It is untrue that a type called Date checks nothing.
    return (
      diagnostics
        .filter(({ code, start, end }) => code !== "unchecked-temporal" || !this.types.has(text.slice(start, end)))
        // A schema that names its draft has an error there already.
        .filter(({ code, start }) => code !== "invalid-schema" || !failing.has(start))
        .concat(found)
        .sort((a, b) => a.start - b.start)
    );
  }

  describeAt(analysis: Analysis, offset: number): Steps<Description | undefined> {
    return this.query(analysis, (assistance, roots, view) => assistance.describeAt(roots, view, offset));
  }

  /** A type's name leads to its schema, or to its entry in the configuration if that has no place. */
  async definitionsAt(analysis: Analysis, offset: number, run: Runner): Promise<Location[]> {
    const node = nodesAt(analysis.root, offset).at(-1) as Node;
    const isOnName = node.kind === "identified" && offset >= node.start && offset <= nameSpan(node).end;
    const type = isOnName ? this.types.get(nameOf(analysis.text, node)) : undefined;
    if (!type) {
      const steps = this.query(analysis, (assistance, roots, view) => assistance.definitionsAt(roots, view, offset));
      return this.#openable(await run(steps));
    }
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
    const { uri, inline, entry, isOff } = binding.reference;
    const [location = entry] = await this.#openable([resolved?.engine.locationOf(resolved.root)]);
    const title = typeof resolved?.root.title === "string" ? resolved.root.title : undefined;
    return { uri: inline === undefined ? uri : undefined, type, title, location, failure, isLoading, isOff };
  }

  /** Editors cannot open a web address, so a place in a download becomes that place in a copy on disk. */
  async #openable(locations: (Location | undefined)[] = []): Promise<Location[]> {
    const found: Location[] = [];
    for (const { uri, range } of locations.filter((location) => location !== undefined)) {
      const text = this.all.map((schema) => schema.downloadOf(uri)).find((text) => text !== undefined);
      const file = text === undefined ? uri : await this.context.host.cache?.copy(uri, text);
      if (file) found.push({ uri: file, range });
    }
    return found;
  }

  /** Undefined if no schema has loaded, or the answer takes too long. */
  *query<T>(
    analysis: Analysis,
    question: (assistance: Assistance, roots: Roots, view: JsonView) => Asking<T>,
  ): Steps<T | undefined> {
    const opened = this.#open(analysis);
    const { assistance } = this.context;
    if (!opened || !assistance) return undefined;
    const { engine, view } = opened;
    const roots = {
      document: this.own?.resolved?.root,
      ofType: (name: string) => this.types.get(name)?.resolved?.root,
    };
    return yield* engine.answer(question(assistance, roots, view), view);
  }
}
