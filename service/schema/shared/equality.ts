// When two values are the same as JSON: 1 is 1.0, and the order of keys is nothing.
import { isRecord } from "../../config/settings.js";
import type { Allowance } from "../pattern/allowance.js";
import type { JsonNode } from "./json-tree.js";
import { memoized } from "./memoized.js";

const keyCountOf = memoized((data: object) => Object.keys(data).length);

/** `data` is from a schema, as under `const`. */
export function equalsData(value: JsonNode, data: unknown, allowance: Allowance): boolean {
  allowance.charge(1);
  const { type, children } = value;
  if (type === "array") {
    const hasSameLength = Array.isArray(data) && data.length === children.length;
    return hasSameLength && children.every((item, index) => equalsData(item, data[index], allowance));
  }
  if (type !== "object") return value.value === exact(data);
  if (!isRecord(data)) return false;
  const isEqual = (entry: JsonNode) => Object.hasOwn(data, entry.key) && equalsData(entry, data[entry.key], allowance);
  return keyCountOf(data) === children.length && children.every(isEqual);
}

/** A schema in a setting has doubles where a file has bigints. */
export function exact(data: unknown): unknown {
  return Number.isInteger(data) && !Number.isSafeInteger(data) ? BigInt(data as number) : data;
}

function areEqual(one: JsonNode, other: JsonNode): boolean {
  const { type, children } = one;
  if (type !== other.type || children.length !== other.children.length || one.value !== other.value) return false;
  return children.every((child, index) => {
    const counterpart = type === "object" ? other.child(child.key) : other.children[index];
    return counterpart !== undefined && areEqual(child, counterpart);
  });
}

/** So that no file can be made of values that collide. */
const SEED = Math.floor(Math.random() * 2 ** 32);

function mixed(hash: number, part: number): number {
  const product = Math.imul(hash ^ part, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hashOfText(text: string): number {
  let hash = SEED;
  for (let at = 0; at < text.length; at++) hash = mixed(hash, text.charCodeAt(at));
  return hash;
}

/** A container keeps its own, so that after an edit only those around the change are worked out again. */
function hashOf(value: JsonNode): number {
  const { type } = value;
  if (type !== "object" && type !== "array") return mixed(hashOfText(String(value.value)), type === "string" ? 1 : 2);
  if (value.hash !== undefined) return value.hash;
  let hash = type === "object" ? SEED : ~SEED;
  // A sum, since the order of keys does not count.
  if (type === "object") for (const entry of value.children) hash += mixed(hashOfText(entry.key) + 1, hashOf(entry));
  else for (const item of value.children) hash = mixed(hash + 1, hashOf(item));
  value.hash = mixed(hash, 3);
  return value.hash;
}

/** In a list this short, to compare each item with each is cheaper than an index. */
const FEW_ITEMS = 4;

/** Finds the equal of a value among the items of a list, which are added in order. */
export class DistinctItems {
  /** The items' indices, by a scalar itself or by a container's hash. */
  #scalars: Map<unknown, number> | undefined;
  #containers: Map<number, number[]> | undefined;
  #count = 0;

  constructor(private readonly items: JsonNode[]) {}

  /** Among the items that have been added. */
  indexOf(value: JsonNode): number | undefined {
    const { items } = this;
    if (items.length <= FEW_ITEMS) {
      for (let index = 0; index < this.#count; index++) if (areEqual(value, items[index] as JsonNode)) return index;
      return undefined;
    }
    if (value.isScalar) return this.#scalars?.get(value.value);
    return this.#containers?.get(hashOf(value))?.find((index) => areEqual(value, items[index] as JsonNode));
  }

  /** Gives the index of an equal item that was added before, if there is one. */
  addNext(): number | undefined {
    const item = this.items[this.#count] as JsonNode;
    const first = this.indexOf(item);
    const index = this.#count++;
    if (first !== undefined || this.items.length <= FEW_ITEMS) return first;
    if (item.isScalar) this.#scalars = (this.#scalars ?? new Map()).set(item.value, index);
    else {
      this.#containers ??= new Map();
      const hash = hashOf(item);
      if (!this.#containers.get(hash)?.push(index)) this.#containers.set(hash, [index]);
    }
    return undefined;
  }
}
