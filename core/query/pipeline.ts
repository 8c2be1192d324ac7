import type { Lossless } from "../data/values.js";
import { eachAt, predicateOf } from "./evaluate.js";
import type { Stage } from "./syntax.js";

type Sink = (value: Lossless) => void;

/** One run of a query's stages over a stream of values. */
export class Pipeline {
  /** True once no later value could pass, as after `take`. */
  finished = false;
  readonly push: Sink;

  /** `result` is called with each value that comes out of the last stage. */
  constructor(stages: Stage[], result: Sink) {
    this.push = stages.reduceRight<Sink>((next, stage) => this.#before(next, stage), result);
  }

  #before(next: Sink, stage: Stage): Sink {
    if (stage.kind === "each") return eachAt(stage.path, next);
    if (stage.kind === "filter") {
      const passes = predicateOf(stage.test);
      return (value) => passes(value) && next(value);
    }
    let left = stage.count;
    if (stage.kind === "skip") return (value) => left-- <= 0 && next(value);
    this.finished ||= left === 0;
    return (value) => {
      this.finished ||= left <= 1;
      if (left-- > 0) next(value);
    };
  }
}
