// A parsed query.
import type { Lossless } from "../data/values.js";
import { TEMPORAL_TYPES } from "../temporal/types.js";

export const TYPES = [
  ...(["Object", "Array", "Tuple", "String", "Bytes", "Integer", "Float", "Number", "Boolean", "Null"] as const),
  ...TEMPORAL_TYPES,
  "Temporal",
] as const;

export type Type = (typeof TYPES)[number];
export type Operator = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** Bytes are matched as UTF-8. */
export type Pattern = (subject: string | Uint8Array) => boolean;

export type Step =
  | { kind: "field"; key: string }
  | { kind: "index"; index: number }
  | { kind: "range"; start: number; end: number }
  | { kind: "select"; test: Test }
  | { kind: "cast"; type: Type };

export type Path = Step[];

/** What is asked of each value that a path yields. */
export type Check =
  | { kind: "truthy" | "exists" }
  | { kind: "compare"; operator: Operator; value: Lossless }
  | { kind: "length"; operator: Operator; length: number }
  | { kind: "match" | "identifier-match"; pattern: Pattern }
  | { kind: "identifier"; equal: boolean; name: string | null }
  | { kind: "is"; type: Type };

export type Test =
  { kind: "and" | "or"; tests: Test[] } | { kind: "not"; test: Test } | { kind: "check"; path: Path; check: Check };

export type Stage =
  { kind: "filter"; test: Test } | { kind: "each"; path: Path } | { kind: "skip" | "take"; count: number };

export interface Placeholder {
  path: Path;
  form: "plain" | "raw" | "duper";
}

export type Output =
  | { kind: "line" | "pretty-print" | "ansi" | "json" }
  | { kind: "count"; path: Path | undefined }
  | { kind: "format"; parts: (string | Placeholder)[] };

export interface Query {
  stages: Stage[];
  output: Output;
}
