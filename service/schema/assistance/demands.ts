// The demand on the value at a position. applicable.ts lists all the subschemas that may apply there. This keeps which
// of them must all hold and which are alternatives, and so can tell what is forbidden.
import { detached } from "../../../core/remember.js";
import { type Node, nameOf } from "../../syntax/tree.js";
import { type Step, stepTo, subschemasAt } from "../applicable.js";
import { type Branches, type Judge, withBranches } from "../keywords/logic.js";
import type { JsonView } from "../shared/json-tree.js";
import { memoized } from "../shared/memoized.js";
import type { Asking } from "../shared/questions.js";
import type { Roots, Subschema } from "../shared/subschema.js";
import { allOf, anyOf, combined, type Demand } from "./demand.js";
import type { Focus } from "./focus.js";
import { demandsOnNewKey, readsOtherKeys } from "./vacancies.js";

/** The demands at each step, by the branches that are open in a container. */
const demandsByBranches = memoized((_: Subschema) => new Map<Step, Demand>());
/** Of one container's. The user may type any number of keys. */
const MAX_KEPT = 2000;

/** The subschemas of a container, each with those of its branches that the container may still come to fit. */
interface Open {
  branches: Map<Subschema, Branches[]>;
  judge: Judge;
  view: JsonView;
}

/** From the demand on a container, that on each of its children. */
export class DemandsInside {
  /** Shared by all containers with the same branches open, unless it depends on their keys too. */
  readonly #known: Map<Step, Demand>;

  /** A container with nothing `open` hands its demand on. */
  private constructor(
    private readonly demand: Demand,
    private readonly open?: Open,
  ) {
    const all = [...(open?.branches ?? [])];
    const isShared = all.length > 0 && !all.some(([schema]) => readsOtherKeys(schema));
    const parts = () => all.flatMap(([schema, choices]) => [schema, ...choices.map((one) => combined("anyOf", one))]);
    this.#known = isShared ? demandsByBranches(combined("allOf", parts())) : new Map();
  }

  /** Of the last container in the path. */
  static *at(roots: Roots, focus: Focus): Asking<DemandsInside> {
    const { view, path } = focus;
    let inside = new DemandsInside(roots.document ?? true);
    for (let depth = 1; depth < path.length; depth++) {
      const node = path[depth] as Node;
      const demand = yield* inside.onChild(stepTo(focus, path[depth - 1] as Node, node));
      const judge = focus.judgeAt(depth);
      inside =
        node.kind === "identified"
          ? new DemandsInside(allOf([demand, roots.ofType(nameOf(view.tree.text, node))]))
          : new DemandsInside(demand, { branches: yield* withBranches([demand], judge), judge, view });
    }
    return inside;
  }

  *onChild(step: Step): Asking<Demand> {
    if (!this.open) return this.demand;
    const known = this.#known.get(step);
    if (known !== undefined) return known;
    const demand = yield* this.#workOut(step, this.open);
    if (this.#known.size === MAX_KEPT) this.#known.clear();
    this.#known.set(typeof step === "string" ? detached(step) : step, demand);
    return demand;
  }

  *#workOut(step: Step, { branches, judge, view }: Open): Asking<Demand> {
    const own = new Map<Subschema, Demand[]>();
    for (const schema of branches.keys()) {
      const parts = yield* subschemasAt(schema, step, view);
      if (typeof step === "number") parts.push(step < (schema.maxItems ?? Infinity));
      else parts.push(...(yield* demandsOnNewKey(schema, step, view, judge)));
      own.set(schema, parts);
    }
    const joined = new Map<Demand, Demand>();
    const join = (schema: Demand): Demand => {
      if (typeof schema === "boolean") return schema;
      if (!joined.has(schema)) {
        // A schema may be a branch of itself.
        joined.set(schema, true);
        const choices = (branches.get(schema) ?? []).map((alternatives) => anyOf(alternatives.map(join)));
        joined.set(schema, allOf((own.get(schema) ?? []).concat(choices)));
      }
      return joined.get(schema) as Demand;
    };
    return join(this.demand);
  }
}
