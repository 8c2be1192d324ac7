import type { Lossless } from "../data/values.js";
import { type Predicate, predicateOf } from "./evaluate.js";
import type { Stage } from "./syntax.js";

/** One run of a query's stages over a stream of values. */
export class Pipeline {
  /** True once no later value could pass, as after `take`. */
  finished = false;
  readonly #stages: Predicate[];

  constructor(stages: Stage[]) {
    this.#stages = stages.map((stage) => {
      if (stage.kind === "filter") return predicateOf(stage.test);
      let left = stage.count;
      if (stage.kind === "skip") return () => left-- <= 0;
      this.finished ||= left === 0;
      return () => {
        this.finished ||= left <= 1;
        return left-- > 0;
      };
    });
  }

  passes(value: Lossless): boolean {
    for (const stage of this.#stages) if (!stage(value)) return false;
    return true;
  }
}
