import type { JsonNode } from "./json-tree.js";
import type { KeywordName, SchemaOrBoolean, Subschema } from "./subschema.js";

/** A keyword that a value fails. */
export interface Violation extends Details {
  /**
   * `additionalProperties` stands for any key that is not allowed, `required` for any that is missing, and `anyOf` for
   * any choice with no branch that fits. `deprecated` is the only one that leaves the value valid.
   */
  keyword: KeywordName;
  value: JsonNode;
  /** The subschema that has the keyword. */
  schema: Subschema;
  /** Each `if` whose `then` or `else` it comes from. */
  conditions?: Condition[];
}

export interface Details {
  /** The key that is missing or not allowed. */
  key?: string;
  /** The key that makes `key` required. */
  requiredBy?: string;
  /** The item that is too many or repeated, and the one that it repeats. */
  index?: number;
  firstIndex?: number;
  /** Of `anyOf`. Why each one fails is worked out only for a message. */
  branches?: SchemaOrBoolean[];
  /** Of `oneOf`: the branches that fit. */
  matches?: Subschema[];
  /** Of `oneOf`, where no branch fits: keys that rule each other out. */
  keys?: string[];
}

/** An `if`, and the value that it is about. */
export interface Condition {
  value: JsonNode;
  schema: Subschema;
}
