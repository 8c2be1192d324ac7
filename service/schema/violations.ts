// Validates values of a document, and reports what is wrong with them.
import { type Diagnostic, isError } from "../../core/diagnostic.js";
import type { Analysis } from "../analysis/document.js";
import { silencer } from "../analysis/silencing.js";
import { MAX_DIAGNOSTICS } from "../budget/limits.js";
import type { Steps } from "../budget/steps.js";
import { type Node, unwrap } from "../syntax/tree.js";
import { countWhile } from "../text/search.js";
import { type Cause, causesOf, firstOf } from "./messages/causes.js";
import { isAboutKeys, KeyReporter } from "./messages/keys.js";
import { valueDiagnostic } from "./messages/values.js";
import { Allowance } from "./pattern/allowance.js";
import { DeferredMatches } from "./pattern/deferred.js";
import { type JsonNode, jsonTree } from "./shared/json-tree.js";
import { isCopyOf } from "./shared/origins.js";
import { schemaEntry } from "./shared/reference.js";
import type { Subschema } from "./shared/subschema.js";
import type { Violation } from "./shared/violation.js";
import { validate } from "./validator/validate.js";

const VALUES_PER_STEP = 200;

/** What the schemas of a document have found so far. */
export interface Found {
  /** One diagnostic for each spot, however many schemas apply there. */
  bySpot: Map<string, Diagnostic>;
  /** The keywords that scalars have failed. A second schema's `type` or `maximum` would only repeat the first's. */
  failed: Set<string>;
}

/** `nodes` are any values of the document, with or without their identifiers. Throws a `TooSlowError`. */
export function* violations(
  analysis: Analysis,
  schema: Subschema,
  nodes: Node[],
  { bySpot, failed: failedBefore }: Found,
): Steps<void> {
  const { text, root } = analysis;
  const allowance = new Allowance(text.length);
  const errors = analysis.diagnostics.filter(isError);
  const isSilenced = silencer(analysis);
  // A type that refers to itself checks its inner uses along with the outer one. Those that passed need no second look.
  const passed = new Set<Node>();
  let errorCount = 0;
  for (const [index, node] of nodes.entries()) {
    if (index > 0 && index % VALUES_PER_STEP === 0) {
      yield;
      allowance.restartClock();
    }
    if (passed.has(node)) continue;
    const top = root.children[countWhile(root.children, ({ start }) => start <= node.start) - 1];
    const entry = top && unwrap(top) === unwrap(node) ? schemaEntry(text, node) : undefined;
    const { value, all, inner } = yield* validated(() => jsonTree(text, node, [entry]), schema, allowance);
    for (const [use, own] of inner) if (own.length === 0) passed.add(use);
    const failed = all.filter((one) => !(entry && one.value === value && one.key === "$schema"));
    const causes = causesOf(withinLimit(failed, isSilenced)).filter((cause) => !echoesError(cause, errors));
    const fresh = causes.filter((cause) => !failedBefore.has(failureOf(cause)));
    for (const cause of fresh) if (cause.value.isScalar) failedBefore.add(failureOf(cause));
    for (const diagnostic of diagnosticsOf(fresh, analysis)) {
      if (errorCount > MAX_DIAGNOSTICS) return;
      const spot = `${diagnostic.code} ${diagnostic.start}`;
      const known = bySpot.get(spot);
      if (!known && diagnostic.code === "schema" && !isSilenced(diagnostic)) errorCount++;
      bySpot.set(spot, known ? joined(known, diagnostic) : diagnostic);
      // Finding its fixes may have taken more validation.
      yield;
      allowance.restartClock();
    }
  }
}

/** A value's violations, and by node, those of the schema's inner uses. It pauses for slow patterns. */
function* validated(makeValue: () => JsonNode, schema: Subschema, allowance: Allowance) {
  const deferred = new DeferredMatches(allowance);
  for (;;) {
    // The validator leaves marks on the nodes, so each try has its own.
    const value = makeValue();
    const inner = new Map<Node, Violation[]>();
    const onCheck = ({ source, isKey }: JsonNode, subschema: Subschema, own: Violation[]) => {
      if (source.kind === "identified" && !isKey && subschema !== schema && isCopyOf(subschema, schema))
        inner.set(source, own);
    };
    const all = validate(value, schema, { allowance, onCheck, test: deferred.test });
    if (!deferred.hasGuessed) return { value, all, inner };
    yield* deferred.settle();
  }
}

/** Far more than there is room for, even after those that only echo another. Silenced ones take no room. */
function withinLimit(all: Violation[], isSilenced: ReturnType<typeof silencer>): Violation[] {
  let count = 0;
  return all.filter(
    ({ keyword, value }) =>
      keyword === "deprecated" ||
      isSilenced({ code: "schema", start: value.source.start }) ||
      count++ < 20 * MAX_DIAGNOSTICS,
  );
}

function failureOf(cause: Cause): string {
  const { keyword, value } = firstOf(cause);
  return `${keyword} ${value.source.start} ${value.isKey}`;
}

function* diagnosticsOf(causes: Cause[], { dialect }: Analysis): Generator<Diagnostic> {
  const ofKeys = new Map<JsonNode, Cause[]>();
  for (const cause of causes) {
    if (isAboutKeys(cause)) ofKeys.get(cause.value)?.push(cause) ?? ofKeys.set(cause.value, [cause]);
    else yield valueDiagnostic(cause, dialect);
  }
  for (const [object, own] of ofKeys) yield* new KeyReporter(object, dialect).diagnostics(own);
}

/** One spot gets one diagnostic, and where it can, one fix for all of it. */
function joined(first: Diagnostic, second: Diagnostic): Diagnostic {
  const [ours = [], theirs = []] = [first.fixes, second.fixes];
  const [one, other] = [ours[0], theirs[0]];
  const isSameFix = one && JSON.stringify(one.edits) === JSON.stringify(other?.edits);
  if (isSameFix || first.message.includes(second.message)) return first;
  const message = `${first.message} ${second.message}`;
  // What wraps a value goes around the other fix.
  const [outer, inner] = one?.title.startsWith("Wrap") ? [one, other] : [other, one];
  const [before, after] = outer?.title.startsWith("Wrap") ? outer.edits : [];
  if (!outer || !inner || !before || !after) return { ...second, ...first, message, fixes: [...ours, ...theirs] };
  const title = `${inner.title}, and ${outer.title.replace("Wrap", "wrap")}`;
  return { ...second, ...first, message, fixes: [{ title, edits: [before, ...inner.edits, after], safe: false }] };
}

/** Whether a cause may be no more than text that cannot be read. */
function echoesError(cause: Cause, errors: Diagnostic[]): boolean {
  const { keyword, value, index } = firstOf(cause);
  if (value.isKey || keyword === "additionalProperties" || keyword === "deprecated") return false;
  const node = unwrap(value.source);
  if (node.kind === "missing" || node.kind === "identified") return true;
  if (errors.length === 0) return false;
  const hasError = ({ start, end }: Node) =>
    (errors[countWhile(errors, (error) => error.end <= start)]?.start ?? end) < end;
  if (node.open < 0) return hasError(node);
  if (!node.closed && keyword === "required") return true;
  // Elements that cannot be read all look alike, and a key that cannot be read may be the missing one.
  if (index !== undefined) return hasError(node.children[index] as Node);
  return node.children.some((child) =>
    child.key ? child.key.kind === "broken" || child.colon < 0 : child.open < 0 && hasError(child),
  );
}
