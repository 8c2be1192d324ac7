// What defines a keyword, and the kinds of value that keywords take.
import { isRecord } from "../../config/settings.js";
import type { Allowance } from "../pattern/allowance.js";
import type { JsonNode, JsonType } from "../shared/json-tree.js";
import type { Asking, Question } from "../shared/questions.js";
import type { KeywordName, SchemaOrBoolean, Subschema } from "../shared/subschema.js";
import type { Condition, Details } from "../shared/violation.js";

/** One with neither `test` nor `apply` is read by another keyword, or checks nothing. */
export interface Keyword<Argument> {
  /** The editor shows this to whoever writes a schema. */
  meaning: string;
  takes: Kind;
  /** Values of any other type pass. */
  about?: JsonType;
  /** For a keyword that a quick look at the value settles. It is called once for each subschema. */
  test?(argument: Argument, schema: Subschema): Test;
  /** For any other. Keywords that work together name the same function, which runs once. */
  apply?(value: JsonNode, schema: Subschema, evaluation: Evaluation): Asking<void>;
}

/** One that reads more than a word charges the allowance for it. */
export type Test = (value: JsonNode, allowance: Allowance) => boolean;

export type Keywords = { [Name in KeywordName]?: Keyword<Exclude<Subschema[Name], undefined>> };

/** Of one value against one subschema. */
export interface Evaluation {
  readonly allowance: Allowance;
  report(keyword: KeywordName, details?: Details): void;
  /** A question whose outcome becomes part of this one. */
  demand(value: JsonNode, schema: SchemaOrBoolean, condition?: Condition): Question;
}

export interface Kind {
  /** Words that follow "must be". */
  name: string;
  fits(value: unknown): boolean;
  /** Whether it is a name or a list of them, and all that there are, if that is a closed list. */
  isName?: boolean;
  choices?: readonly string[];
  /** Of a list or an object whose members are judged one by one. */
  member?: Kind;
}

const isNumber = (value: unknown) => typeof value === "number" || typeof value === "bigint";
const isWhole = (value: unknown) => typeof value === "bigint" || Number.isInteger(value);

export const ANY: Kind = { name: "a value", fits: () => true };
export const BOOLEAN: Kind = { name: "true or false", fits: (value) => typeof value === "boolean" };
export const STRING: Kind = { name: "a string", fits: (value) => typeof value === "string" };
export const NUMBER: Kind = { name: "a number", fits: isNumber };
export const POSITIVE: Kind = { name: "a number above 0", fits: (value) => isNumber(value) && value > 0 };
export const COUNT: Kind = { name: "a whole number from 0 up", fits: (value) => isWhole(value) && Number(value) >= 0 };
export const LIST: Kind = { name: "a list", fits: Array.isArray };
export const KEYS: Kind = { name: "a list of keys", fits: Array.isArray, member: STRING };
export const SCHEMA: Kind = {
  name: "a schema",
  fits: (value) => isRecord(value) || typeof value === "boolean",
};
export const SCHEMAS: Kind = { name: "a list of schemas", fits: Array.isArray, member: SCHEMA };
export const CHOICE: Kind = {
  name: "a list of one or more schemas",
  fits: (value) => Array.isArray(value) && value.length > 0,
  member: SCHEMA,
};
export const SCHEMAS_BY_NAME: Kind = { name: "an object of schemas", fits: isRecord, member: SCHEMA };
