// How Duper looks as JSON, for values and for source tokens alike. Bytes become a Base64 string, a Temporal value the
// string between its quotes, a tuple an array and a number its decimal spelling. Identifiers are dropped.
import { decodeBytes, encodeBase64 } from "../bytes.js";
import type { Span } from "../diagnostic.js";
import { numberAsJson, numberKind } from "../numbers.js";
import { decodeString } from "../strings.js";
import { temporalSpan } from "../temporal/types.js";
import { DUPER, type Spelling } from "./writer.js";

const bytesAsJson = encodeBase64;

export const AS_JSON: Spelling = {
  ...DUPER,
  key: JSON.stringify,
  string: JSON.stringify,
  bytes: (value) => `"${bytesAsJson(value)}"`,
  temporal: (text) => JSON.stringify(text),
  float: ({ text }) => text,
  identifier: undefined,
  tuple: "[]",
  trailingCommas: false,
};

/** A scalar in a source text. */
interface ScalarToken extends Span {
  kind: string;
}

/** A scalar's value as JSON. Null for one that cannot be read. */
export function jsonScalar(text: string, { kind, start, end }: ScalarToken): string | number | boolean | null {
  switch (kind) {
    case "string":
      return decodeString(text, start, end);
    case "bytes":
      return bytesAsJson(decodeBytes(text, start, end));
    case "temporal": {
      const span = temporalSpan(text, start, end);
      return text.slice(span.start, span.end);
    }
    case "number":
      return numberKind(text, start, end) === "invalid" ? null : Number(numberAsJson(text.slice(start, end)));
    case "boolean":
      return text[start] === "t";
    default:
      return null;
  }
}

/** A valid scalar's spelling in JSON. A number keeps every digit. */
export function spellJsonScalar(text: string, token: ScalarToken): string {
  if (token.kind === "number") return numberAsJson(text.slice(token.start, token.end));
  return JSON.stringify(jsonScalar(text, token));
}
