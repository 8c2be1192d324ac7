// The fixes that respell a date, time or duration as its `format` wants it.
import { changing, type Fix } from "../../../core/diagnostic.js";
import type { Dialect } from "../../../core/endings.js";
import { quoteString } from "../../../core/strings.js";
import { isTemporalType } from "../../../core/temporal/types.js";
import { rewritesAs } from "../../checks/temporal/rewrites.js";
import { unwrap } from "../../syntax/tree.js";
import { identifierOf, isTemporal } from "../shared/duper-types.js";
import { fitsFormat, TEMPORAL_FORMATS } from "../shared/formats.js";
import type { JsonNode } from "../shared/json-tree.js";
import type { Subschema } from "../shared/subschema.js";
import type { Violation } from "../shared/violation.js";

/** RFC 3339 wants the T, the seconds and the units in between that Temporal lets a text leave out. */
const spelledOut = (text: string) =>
  text
    .replace(/(?<=\d) (?=\d)/, "T")
    .replace(/(?<=(?:^|T)\d\d:\d\d)(?=[Z+-]|$)/, ":00")
    .replace(/(?<=Y)(?=\d+D)|(?<=H)(?=\d+S)/g, "0M");

export function formatFixes(value: JsonNode, violations: Violation[], dialect: Dialect): Fix[] {
  if (value.isKey) return [];
  return violations.flatMap(({ keyword, schema }) => (keyword === "format" ? toFormat(value, schema, dialect) : []));
}

function toFormat(value: JsonNode, schema: Subschema, dialect: Dialect): Fix[] {
  const { format = "" } = schema;
  const type = TEMPORAL_FORMATS.get(format);
  if (!type) return [];
  // A format alone is no reason to change the value's kind.
  const names = [identifierOf(value) ?? "", schema["x-duper-type"] ?? []].flat();
  const takesTemporal = dialect === "duper" && (isTemporal(value) || names.some(isTemporalType));
  return rewritesAs(type, String(value.value))
    .map(spelledOut)
    .filter((text) => fitsFormat(format, text, takesTemporal))
    .map((text) => (takesTemporal ? `'${text}'` : quoteString(text)))
    .map((literal) => changing(unwrap(value.source), literal));
}
