import type { Temporal } from "temporal-polyfill/full/implementation";
import type { TemporalType } from "../temporal/types.js";

export type TemporalObject = InstanceType<(typeof Temporal)[TemporalType]>;

type Scalar = null | boolean | number | bigint | string | Uint8Array;

/** What `parse` gives. */
export type Value = Scalar | TemporalObject | Value[] | { [key: string]: Value };

/** What `parseLossless` gives. Here a `number` is always an integer. */
export type Lossless = Bare | Identified<Bare>;

/** A lossless value without an identifier. */
export type Bare = Scalar | Float | TemporalText | Lossless[] | Tuple<Lossless> | Map<string, Lossless>;

/** `Name(value)`. */
export class Identified<T = unknown> {
  constructor(
    readonly name: string,
    readonly value: T,
  ) {}
}

/** `(a, b)`. */
export class Tuple<T = unknown> {
  constructor(readonly items: T[]) {}
}

/** A float, even when it is whole. Made from text, it keeps every digit. */
export class Float {
  readonly text: string;

  constructor(value: number | string) {
    const text = Object.is(value, -0) ? "-0" : String(value);
    this.text = typeof value === "number" && /^-?\d+$/.test(text) ? `${text}.0` : text;
  }

  valueOf(): number {
    return Number(this.text);
  }
}

/** A Temporal value as it is written between its quotes. */
export class TemporalText {
  constructor(readonly text: string) {}
}
