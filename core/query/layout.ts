// The lines of a log are much alike. This learns their shape from what they have held so far.
import { Identified, type Lossless, TemporalText, Tuple } from "../data/values.js";
import { type Matcher, matcherFor, type Shape } from "./matcher.js";

/** Bounds on the expression's size. Lines that need more are left to the reader. */
const MAX_SHAPES = 400;
const MAX_LEVELS = 12;
const SIMPLE_KEY = /^[ !#-[\]-~]{0,100}$/;

export class Layout {
  /** Whether anything has been learnt since the last `matcher`. */
  changed = false;
  readonly #root: Shape = {};
  #shapes = 0;

  learn(value: Lossless, shape = this.#root, level = 0): void {
    if (level > MAX_LEVELS) return;
    const learnAll = (items: Lossless[], inner: Shape | undefined) => {
      if (inner) for (const item of items) this.learn(item, inner, level + 1);
      return inner;
    };
    if (value instanceof Map) this.#learnFields(value, shape, level);
    else if (Array.isArray(value)) shape.array = learnAll(value, shape.array ?? this.#newShape());
    else if (value instanceof Tuple) shape.tuple = learnAll(value.items, shape.tuple ?? this.#newShape());
    else if (value instanceof TemporalText) shape.temporal ??= Boolean(this.#newShape());
    else if (value instanceof Identified) {
      shape.identified ??= new Map();
      const inner = learnAll([value.value], shape.identified.get(value.name) ?? this.#newShape());
      if (inner) shape.identified.set(value.name, inner);
    }
  }

  #learnFields(object: Map<string, Lossless>, shape: Shape, level: number): void {
    shape.fields ??= this.#newShape() && [];
    const { fields } = shape;
    if (!fields) return;
    let next = 0;
    for (const [key, value] of object) {
      const known = fields.findIndex(([name]) => name === key);
      const inner = fields[known]?.[1] ?? (SIMPLE_KEY.test(key) ? this.#newShape() : undefined);
      if (!inner) return;
      if (known < 0) fields.splice(next++, 0, [key, inner]);
      else next = known + 1;
      this.learn(value, inner, level + 1);
    }
  }

  #newShape(): Shape | undefined {
    if (this.#shapes === MAX_SHAPES) return undefined;
    this.#shapes++;
    this.changed = true;
    return {};
  }

  /** `wanted` are the paths of keys whose values are to be captured. */
  matcher(wanted: string[][]): Matcher {
    this.changed = false;
    return matcherFor(this.#root, wanted);
  }
}
