// YAML 1.2's core schema, and the tags that YAML 1.1 left in common use.
import { decodeBytes, encodeBase64 } from "../../core/bytes.js";
import type { Span } from "../../core/diagnostic.js";
import { bestType } from "../../core/temporal/types.js";
import { notFinite, number } from "./mapping.js";
import type { Source } from "./source.js";
import { scalar, type Value } from "./value.js";

const PATTERNS = {
  null: /^(?:~|null|Null|NULL|)$/,
  bool: /^(?:true|True|TRUE|false|False|FALSE)$/,
  int: /^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/,
  float: /^(?:[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/,
};
const IMPLIED = Object.entries(PATTERNS);

export const SCALAR_TAGS = ["str", "binary", "timestamp", ...Object.keys(PATTERNS)];

/** The tag that a scalar has if it is written without quotes or a tag. */
export const impliedTag = (text: string) => IMPLIED.find(([, pattern]) => pattern.test(text))?.[0] ?? "str";

/** `tag` is one of SCALAR_TAGS. */
export function readScalar(source: Source, span: Span, text: string, tag: string): Value {
  const refuse = () => source.fail(span, `This is not a valid !!${tag}.`);
  if (PATTERNS[tag as keyof typeof PATTERNS]?.test(text) === false) refuse();
  switch (tag) {
    case "null":
      return scalar("null", span, "null");
    case "bool":
      return scalar("boolean", span, text.toLowerCase());
    case "int":
      if (/^[-+]?0\d/.test(text))
        source.warn(
          span,
          "YAML 1.2 reads this as decimal, so its leading zeros go. For octal write 0o; for text, quotes.",
        );
      return number(source, span, text);
    case "float":
      return /n/i.test(text) ? notFinite(source, span, text) : number(source, span, text.replace(/^[-+]?\d+$/, "$&.0"));
    case "binary": {
      const literal = `b64"${text.trim()}"`;
      let isValid = true;
      const bytes = decodeBytes(literal, 0, literal.length, ({ cause }) => {
        isValid &&= cause === "unused-bits" || cause === "missing-padding";
      });
      return isValid ? scalar("bytes", span, `b64"${encodeBase64(bytes)}"`) : refuse();
    }
    case "timestamp": {
      const iso = text.replace(/^(\d{4}-\d\d-\d\d)(?:t| +)/, "$1T").replace(/ (?=Z|[-+]\d\d)/, "");
      const type = /^\d{4}-\d\d-\d\d(?:T[\d:.+-]+Z?)?$/.test(iso) && bestType(iso);
      if (type) return scalar("temporal", span, iso, type);
      source.warn(span, "This timestamp is no valid Temporal value, so it becomes a string.");
    }
  }
  return scalar("string", span, text);
}
