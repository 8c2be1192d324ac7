// The keywords that say what a value is, whatever its type.
import { isIdentifierName } from "../../../core/names.js";
import { isTemporalType } from "../../../core/temporal/types.js";
import { DUPER_TYPES, duperTypeOf, hasDuperType, identifierOf, isTemporal } from "../shared/duper-types.js";
import { equalsData, exact } from "../shared/equality.js";
import type { JsonNode } from "../shared/json-tree.js";
import { memoized } from "../shared/memoized.js";
import type { Asking } from "../shared/questions.js";
import type { Subschema } from "../shared/subschema.js";
import { ANY, BOOLEAN, type Evaluation, type Keywords, type Kind, LIST } from "./keyword.js";

const TYPES = ["array", "boolean", "integer", "null", "number", "object", "string"];
const STEPS_TO_READ_TEMPORAL = 50;

/** One name, or a list of them. */
function names(name: string, isName: (text: string) => boolean): Kind {
  const fits = (value: unknown) => {
    const list = [value].flat();
    return list.length > 0 && list.every((one) => typeof one === "string" && isName(one));
  };
  return { name, fits, isName: true };
}

const typeAmong = (choices: readonly string[]) => ({ ...names("a type", (name) => choices.includes(name)), choices });
const setOf = (written: string | string[]) => new Set<string | undefined>([written].flat());
const isInteger = ({ value }: JsonNode) => typeof value === "bigint" || Number.isSafeInteger(value);

const isContainer = (data: unknown) => typeof data === "object" && data !== null;
const listed = memoized((list: unknown[]) => ({
  scalars: new Set(list.map(exact)),
  containers: list.filter(isContainer),
}));

function* applyEnum(value: JsonNode, schema: Subschema, evaluation: Evaluation): Asking<void> {
  const { scalars, containers } = listed(schema.enum ?? []);
  if (value.isScalar && scalars.has(value.value)) return;
  for (const data of value.isScalar ? [] : containers) {
    if (equalsData(value, data, evaluation.allowance)) return;
    if (evaluation.allowance.spend(1)) yield;
  }
  evaluation.report("enum");
}

export const VALUE_KEYWORDS = {
  "x-duper-type": {
    meaning: "The value's type in Duper, such as tuple, bytes or PlainDate, or a list of the types that will do.",
    takes: typeAmong(DUPER_TYPES),
    test(written, { "x-duper-exact": isExact }) {
      const types = [...new Set([written].flat())];
      const steps = types.filter(isTemporalType).length * STEPS_TO_READ_TEMPORAL;
      return (value, allowance) => {
        if (isTemporal(value)) allowance.charge(steps);
        return types.some((type) => (isExact ? duperTypeOf(value) === type : hasDuperType(value, type)));
      };
    },
  },
  "x-duper-exact": {
    meaning: "If true, x-duper-type takes a Temporal value only as the one type that parse gives it.",
    takes: BOOLEAN,
  },
  "x-duper-identifier": {
    meaning: "The identifier that must stand around the value, or a list of those that will do.",
    takes: names('an identifier, such as "Uuid"', (name) => isIdentifierName(name)),
    test(written) {
      const identifiers = setOf(written);
      return (value) => identifiers.has(identifierOf(value));
    },
  },
  type: {
    meaning: "The value's type in JSON, or a list of the types that will do.",
    takes: typeAmong(TYPES),
    test(written) {
      const types = setOf(written);
      const takesIntegers = types.has("integer");
      return (value) => types.has(value.type) || (takesIntegers && isInteger(value));
    },
  },
  enum: { meaning: "The values that are allowed.", takes: LIST, apply: applyEnum },
  const: {
    meaning: "The one value that is allowed.",
    takes: ANY,
    test(written) {
      const data = exact(written);
      return isContainer(data)
        ? (value, allowance) => equalsData(value, data, allowance)
        : (value) => value.value === data && value.isScalar;
    },
  },
} satisfies Keywords;
