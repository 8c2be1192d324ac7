import type { Allowance } from "../pattern/allowance.js";
import { compilePattern, type Pattern } from "../pattern/compile.js";
import { matching } from "../pattern/match.js";
import { isTemporal } from "../shared/duper-types.js";
import { fitsFormat } from "../shared/formats.js";
import type { JsonNode } from "../shared/json-tree.js";
import { memoized } from "../shared/memoized.js";
import type { Subschema } from "../shared/subschema.js";
import { COUNT, type Keywords, STRING } from "./keyword.js";

function read({ value }: JsonNode, allowance: Allowance): string {
  allowance.chargeFor((value as string).length);
  return value as string;
}

/** In code points: an emoji is one character, and not two UTF-16 units. */
export function lengthOf(text: string): number {
  let length = 0;
  for (let at = 0; at < text.length; at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1) length++;
  return length;
}

/** The resolver has left out those that cannot be compiled. */
const patternOf = memoized(({ pattern = "" }: Subschema) => compilePattern(pattern) as Pattern);

export const STRING_KEYWORDS = {
  format: {
    meaning: "What a string must spell, such as date-time, email, uri or uuid.",
    takes: STRING,
    about: "string",
    test: (format) => (value, allowance) => fitsFormat(format, read(value, allowance), isTemporal(value)),
  },
  minLength: {
    meaning: "A string must have at least this many characters.",
    takes: COUNT,
    about: "string",
    test: (count) => (value, allowance) => lengthOf(read(value, allowance)) >= count,
  },
  maxLength: {
    meaning: "A string may have at most this many characters.",
    takes: COUNT,
    about: "string",
    test: (count) => (value, allowance) => lengthOf(read(value, allowance)) <= count,
  },
  pattern: {
    meaning: "A regular expression that must match somewhere in a string. Write ^ and $ to match all of it.",
    takes: STRING,
    about: "string",
    *apply(value, schema, evaluation) {
      if (!(yield* matching(patternOf(schema), value.value as string, evaluation.allowance)))
        evaluation.report("pattern");
    },
  },
} satisfies Keywords;
