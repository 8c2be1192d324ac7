// Which branches count in a half-written document: every one that it may still come to fit.
import type { Node } from "../../syntax/tree.js";
import { passesThrough, sourceAt, type Way } from "../applicable.js";
import { violationsIn } from "../evaluator/findings.js";
import type { Branches, Judge } from "../keywords/logic.js";
import { firstOf, isListed } from "../messages/cause.js";
import { causesOf } from "../messages/causes.js";
import { withLeast } from "../messages/choices.js";
import { isEntry, type JsonNode, type JsonView } from "../shared/json-tree.js";
import { type Asking, inFull } from "../shared/questions.js";
import { asSubschema, keysDeclaredBy, type SchemaOrBoolean, type Subschema } from "../shared/subschema.js";
import type { Violation } from "../shared/violation.js";

/** Violations that more typing can fix. */
const UNFINISHED = ["required", "minProperties", "minItems", "contains", "minContains"];
/** How much a violation counts against a branch, if not 1: a key such as `kind` selects another, or it is no object at all. */
const OTHER_TAG = 1e3;
const OTHER_KIND = 1e6;

/** Where in a document the user is. */
export class Focus implements Way {
  readonly #judges: Judge[] = [];
  readonly #values: JsonNode[] = [];

  constructor(
    readonly view: JsonView,
    /** From the document down to a container or a value. */
    readonly path: Node[],
    /** The element being typed, which must not count against a branch. */
    readonly typing?: Node,
  ) {}

  judgeAt(depth: number): Judge {
    this.#judges[depth] ??= new OpenBranches(this, depth);
    return this.#judges[depth];
  }

  /** The value at a depth of the path, without the entry being typed. All that is off the path keeps its outcomes. */
  valueAt(depth: number): JsonNode {
    this.#values[depth] ??= this.#makeValueAt(depth);
    return this.#values[depth];
  }

  #makeValueAt(depth: number): JsonNode {
    const { view, path, typing } = this;
    const whole = view.of(sourceAt(path, depth));
    if (!typing || !isEntry(typing)) return whole;
    const innerDepth = path.findIndex((node, at) => at > depth && !passesThrough(node));
    const inner = innerDepth < 0 ? undefined : this.valueAt(innerDepth);
    const kept = whole.type === "object" ? whole.children.filter(({ source }) => source !== typing) : whole.children;
    return whole.with(inner ? kept.map((child) => (child.source === inner.source ? inner : child)) : kept);
  }
}

class OpenBranches implements Judge {
  readonly #nearest = new Map<Branches, Branches>();
  readonly #decisions = new Map<Subschema, Branches>();

  constructor(
    private readonly focus: Focus,
    private readonly depth: number,
  ) {}

  get value(): JsonNode {
    return this.focus.valueAt(this.depth);
  }

  /** When none fits, the user is most likely writing the nearest. */
  *choose(choice: Branches): Asking<Branches> {
    const known = choice.length === 1 ? choice : this.#nearest.get(choice);
    if (known) return known;
    const distances: number[] = [];
    for (const branch of choice) distances.push(branch === false ? Infinity : this.#sum(yield* this.#against(branch)));
    const nearest = withLeast(choice, distances);
    this.#nearest.set(choice, nearest);
    return nearest;
  }

  *decide(schema: Subschema): Asking<Branches[]> {
    const branches = this.#decisions.get(schema) ?? (yield* this.#outcomesOf(schema));
    this.#decisions.set(schema, branches);
    return [branches];
  }

  *#outcomesOf({ if: condition = true, then: yes = true, else: no = true }: Subschema): Asking<Branches> {
    const violations = yield* this.#against(condition);
    const asked = keysDeclaredBy(asSubschema(condition));
    const typedKey = this.#typedKey;
    if (this.#sum(violations) > 0) return [no];
    if (typedKey !== undefined && asked.has(typedKey)) return [yes, no];
    if (violations.length > 0) return [no];
    // It may hold only because a key that it asks about is not written yet.
    return [...asked].every((key) => this.value.child(key)) ? [yes] : [yes, true];
  }

  /** Of the entry that is being typed, or that holds what is. */
  get #typedKey(): string | undefined {
    const { view, path, typing } = this.focus;
    const entry = typing && (path[this.depth + 1] ?? typing);
    return entry?.key && view.of(entry).key;
  }

  *#against(schema: SchemaOrBoolean): Asking<Violation[]> {
    const { value } = this;
    const { typing } = this.focus;
    const outcome = yield inFull(value, schema);
    if (outcome.isValid) return [];
    const isElsewhere = ({ start }: Node) => !typing || start < typing.start || start > typing.end;
    const causes = yield* causesOf(violationsIn(outcome));
    return causes.map(firstOf).filter((one) => one.keyword !== "deprecated" && isElsewhere(one.value.source));
  }

  #sum(violations: Violation[]): number {
    const weightOf = (one: Violation) => {
      if (UNFINISHED.includes(one.keyword)) return 0;
      if (one.value === this.value && (one.keyword === "type" || isListed(one))) return OTHER_KIND;
      return isListed(one) ? OTHER_TAG : 1;
    };
    return violations.reduce((sum, one) => sum + weightOf(one), 0);
  }
}
