import type { KeywordName } from "../shared/subschema.js";
import { ANNOTATIONS } from "./annotations.js";
import { ARRAY_KEYWORDS } from "./arrays.js";
import type { Keyword, Keywords } from "./keyword.js";
import { LOGIC_KEYWORDS } from "./logic.js";
import { NUMBER_KEYWORDS } from "./numbers.js";
import { OBJECT_KEYWORDS } from "./objects.js";
import { STRING_KEYWORDS } from "./strings.js";
import { UNEVALUATED_KEYWORDS } from "./unevaluated.js";
import { VALUE_KEYWORDS } from "./values.js";

const ALL: Required<Keywords> = {
  ...VALUE_KEYWORDS,
  ...NUMBER_KEYWORDS,
  ...STRING_KEYWORDS,
  ...ARRAY_KEYWORDS,
  ...OBJECT_KEYWORDS,
  ...LOGIC_KEYWORDS,
  ...UNEVALUATED_KEYWORDS,
  ...ANNOTATIONS,
};

/** Every keyword of a resolved schema, in the order in which they are applied. */
export const KEYWORDS = new Map(Object.entries(ALL)) as ReadonlyMap<KeywordName, Keyword<unknown>>;

export const isKeyword = (name: string): name is KeywordName => Object.hasOwn(ALL, name);
export const isAnnotation = (name: string) => Object.hasOwn(ANNOTATIONS, name);
