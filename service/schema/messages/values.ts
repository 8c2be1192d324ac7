// The diagnostic of a value that is not what its schema wants.
import { type Diagnostic, diagnose } from "../../../core/diagnostic.js";
import type { Dialect } from "../../../core/endings.js";
import { removeEntry } from "../../edit/entries.js";
import { keyText, nameSpan, nodesAt, unwrap } from "../../syntax/tree.js";
import { identifierOf } from "../shared/duper-types.js";
import type { JsonNode } from "../shared/json-tree.js";
import { memoized } from "../shared/memoized.js";
import { reasonOf } from "../shared/reasons.js";
import { listedValues, type Subschema } from "../shared/subschema.js";
import type { Violation } from "../shared/violation.js";
import { type Cause, firstOf, isListed } from "./cause.js";
import { formatFixes } from "./format-fixes.js";
import { MAX_CANDIDATES, resembling } from "./nearness.js";
import { entrySpan, schemaError, valueSpan } from "./places.js";
import { MAX_SHOWN, sentenceFor } from "./sentences.js";
import { type Listed, listedFixes, typeFixes } from "./value-fixes.js";
import { counted, MAX_FIXES, ownMessage } from "./words.js";

const listOf = memoized((schema: Subschema) =>
  listedValues(schema).map((value, index): Listed => ({ value, schema, index })),
);

export function valueDiagnostic(cause: Cause, dialect: Dialect): Diagnostic {
  const violation = firstOf(cause);
  const { keyword, value, index } = violation;
  const own = cause.ways.flat().map(ownMessage).find(Boolean);
  if (keyword === "deprecated") {
    const subject = value.source.key && !value.isKey ? "This key" : "This value";
    return diagnose("schema-deprecated", entrySpan(value.source), own ?? `${subject} is deprecated.`);
  }
  if (index !== undefined) return itemDiagnostic(violation, value.children[index] as JsonNode, own);
  const violations = cause.ways.flat();
  const lists = [...new Set(violations.filter(isListed).map(({ schema }) => schema))].map(listOf);
  const count = lists.reduce((sum, list) => sum + list.length, 0);
  // Of a list that is too long to guess from, the start is shown.
  const listed =
    count > MAX_CANDIDATES ? lists.slice(0, MAX_SHOWN).flatMap((list) => list.slice(0, MAX_SHOWN)) : lists.flat();
  const taken = new Set<unknown>(listed.length > 0 ? otherKeys(value) : []);
  const free = listed.filter((one) => !taken.has(one.value));
  const scalars = free.filter((one) => typeof one.value !== "object" || one.value === null);
  const near =
    value.isScalar && listed.length === count
      ? resembling(String(value.value), scalars, (one) => String(one.value))
      : [];
  const fixes = () =>
    near.length > 0
      ? listedFixes(value, near.slice(0, MAX_FIXES), dialect)
      : [
          ...typeFixes(value, violations, dialect),
          ...formatFixes(value, violations, dialect),
          ...listedFixes(value, free.length > MAX_FIXES ? [] : free, dialect),
        ];
  const onName = keyword === "x-duper-identifier" && identifierOf(value) !== undefined;
  const reason = violations.map((one) => reasonOf(one.schema, one.keyword)).find(Boolean);
  const sentence = own ?? sentenceFor(cause, { near, listed, unlisted: count - listed.length });
  const message = reason && !own ? `${sentence} ${reason}` : sentence;
  const span = onName ? nameSpan(value.source) : valueSpan(value);
  return schemaError(span, message, fixes);
}

/** A key cannot be changed to one that its object has. */
function otherKeys({ view, source, isKey, text }: JsonNode): unknown[] {
  const path = isKey ? nodesAt(view.tree.root, source.start) : [];
  return path[path.indexOf(source) - 1]?.children.map(({ key }) => key && keyText(text, key)) ?? [];
}

function itemDiagnostic({ value, keyword, index, firstIndex }: Violation, item: JsonNode, own?: string): Diagnostic {
  const first = firstIndex === undefined ? undefined : value.children[firstIndex];
  const sentence = first
    ? "The list already has this item, and its items must be unique."
    : keyword === "items"
      ? `Expected at most ${counted(index, "item")}, not ${value.children.length}.`
      : "The schema has no place for this item.";
  const diagnostic = schemaError(valueSpan(item), own ?? sentence, () => [
    { title: "Remove the item", edits: removeEntry(value.view.tree, unwrap(value.source), item.source), safe: false },
  ]);
  if (first) diagnostic.related = { ...valueSpan(first), message: "The item is first used here." };
  return diagnostic;
}
