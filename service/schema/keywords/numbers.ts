import type { JsonNode } from "../shared/json-tree.js";
import { isMultiple } from "../shared/numbers.js";
import type { Bound } from "../shared/subschema.js";
import { type Keywords, NUMBER, POSITIVE } from "./keyword.js";

const STEPS_TO_DIVIDE = 20;

const numberOf = ({ value }: JsonNode) => value as Bound;

export const NUMBER_KEYWORDS = {
  multipleOf: {
    meaning: "A number must be a whole multiple of this.",
    takes: POSITIVE,
    about: "number",
    test: (divisor) => (value, allowance) => {
      // Anything but two small integers is divided digit by digit.
      const { start, end } = value.source;
      if (!Number.isSafeInteger(value.value) || !Number.isSafeInteger(divisor))
        allowance.charge(STEPS_TO_DIVIDE + end - start);
      return isMultiple(numberOf(value), divisor);
    },
  },
  exclusiveMinimum: {
    meaning: "A number must be more than this. In draft 4 it is true or false, and says so of minimum.",
    takes: NUMBER,
    about: "number",
    test: (bound) => (value) => numberOf(value) > bound,
  },
  exclusiveMaximum: {
    meaning: "A number must be less than this. In draft 4 it is true or false, and says so of maximum.",
    takes: NUMBER,
    about: "number",
    test: (bound) => (value) => numberOf(value) < bound,
  },
  minimum: {
    meaning: "A number must be at least this.",
    takes: NUMBER,
    about: "number",
    test: (bound) => (value) => numberOf(value) >= bound,
  },
  maximum: {
    meaning: "A number must be at most this.",
    takes: NUMBER,
    about: "number",
    test: (bound) => (value) => numberOf(value) <= bound,
  },
} satisfies Keywords;
