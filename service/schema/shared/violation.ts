import type { JsonNode } from "./json-tree.js";
import type { Subschema } from "./subschema.js";

/** A keyword that a value fails. */
export interface Violation {
  /**
   * `additionalProperties` stands for any key that is not allowed, `required` for any that is missing, and `anyOf` for
   * any choice with no branch that fits. `deprecated` is the only one that leaves the value valid.
   */
  keyword: keyof Subschema;
  value: JsonNode;
  /** The subschema that has the keyword. */
  schema: Subschema;
  /** The key that is missing or not allowed. */
  key?: string;
  /** The key that makes `key` required. */
  requiredBy?: string;
  /** The item that is too many or repeated, and the one that it repeats. */
  index?: number;
  firstIndex?: number;
  /** Each `if` whose `then` or `else` it comes from, and the value that the `if` is about. */
  conditions?: { value: JsonNode; schema: Subschema }[];
  /** Of `anyOf`. */
  branches?: Branch[];
  /** Of `oneOf`: the branches that fit. */
  matches?: Subschema[];
  /** Of `oneOf`, where no branch fits: keys that rule each other out. */
  keys?: string[];
}

export interface Branch {
  schema: Subschema;
  violations: Violation[];
}
