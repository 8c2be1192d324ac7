// The diagnostic of a value that is not what its schema wants.
import { type Diagnostic, diagnose } from "../../../core/diagnostic.js";
import type { Dialect } from "../../../core/endings.js";
import { keyText, nameSpan, unwrap } from "../../syntax/tree.js";
import { identifierOf } from "../shared/duper-types.js";
import type { JsonNode } from "../shared/json-tree.js";
import { listedValues } from "../shared/subschema.js";
import type { Violation } from "../shared/violation.js";
import { type Cause, firstOf, isListed } from "./causes.js";
import { removing } from "./edits.js";
import { resembling } from "./nearness.js";
import { entrySpan, valueSpan } from "./places.js";
import { sentenceFor } from "./sentences.js";
import { type Listed, listedFixes, typeFixes } from "./value-fixes.js";
import { counted, MAX_FIXES, ownMessage } from "./words.js";

export function valueDiagnostic(cause: Cause, dialect: Dialect): Diagnostic {
  const violation = firstOf(cause);
  const { keyword, value, index } = violation;
  const own = cause.ways.flat().map(ownMessage).find(Boolean);
  if (keyword === "deprecated") {
    const subject = value.source.key && !value.isKey ? "This key" : "This value";
    return diagnose("schema-deprecated", entrySpan(value.source), own ?? `${subject} is deprecated.`);
  }
  if (index !== undefined) return itemDiagnostic(violation, value.items[index] as JsonNode, own);
  const violations = cause.ways.flat();
  const listed = violations
    .filter(isListed)
    .flatMap(({ schema }) => listedValues(schema).map((one, at): Listed => ({ value: one, schema, index: at })));
  const taken = new Set<unknown>(listed.length > 0 ? otherKeys(value) : []);
  const free = listed.filter((one) => !taken.has(one.value));
  const scalars = free.filter((one) => typeof one.value !== "object" || one.value === null);
  const near = value.isScalar ? resembling(String(value.value), scalars, (one) => String(one.value)) : [];
  const fixes =
    near.length > 0
      ? listedFixes(value, near.slice(0, MAX_FIXES), dialect)
      : [...typeFixes(value, violations, dialect), ...listedFixes(value, free.length > MAX_FIXES ? [] : free, dialect)];
  const onName = keyword === "x-duper-identifier" && identifierOf(value) !== undefined;
  const message = own ?? sentenceFor(cause, [...new Set([...near, ...listed])], near.length > 0);
  const span = onName ? nameSpan(value.source) : valueSpan(value);
  return diagnose("schema", span, message, ...new Map(fixes.map((fix) => [fix.title, fix])).values());
}

/** A key cannot be changed to one that its object has. */
const otherKeys = ({ owner, text }: JsonNode) => owner?.children.map(({ key }) => key && keyText(text, key));

function itemDiagnostic({ value, keyword, index, firstIndex }: Violation, item: JsonNode, own?: string): Diagnostic {
  const first = firstIndex === undefined ? undefined : value.items[firstIndex];
  const sentence = first
    ? "The list already has this item, and its items must be unique."
    : keyword === "items"
      ? `Expected at most ${counted(index, "item")}, not ${value.items.length}.`
      : "The schema has no place for this item.";
  const edits = removing(value.text, unwrap(value.source), item.source);
  const diagnostic = diagnose("schema", valueSpan(item), own ?? sentence, {
    title: "Remove the item",
    edits,
    safe: false,
  });
  if (first) diagnostic.related = { ...valueSpan(first), message: "The item is first used here." };
  return diagnostic;
}
