// From what the evaluator finds to the diagnostics of a document.
import { type Diagnostic, fixesOf, isError } from "../../core/diagnostic.js";
import { MAX_DIAGNOSTICS } from "../budget/limits.js";
import { type Node, nodesAt, unwrap } from "../syntax/tree.js";
import { countWhile } from "../text/search.js";
import { applicableAt, sourceAt } from "./applicable.js";
import { silencerOf, violationsIn } from "./evaluator/findings.js";
import { type Branches, ByVerdict } from "./keywords/logic.js";
import { type Cause, firstOf } from "./messages/cause.js";
import { causesOf } from "./messages/causes.js";
import { conflictsOf } from "./messages/conflicts.js";
import { KeyReporter } from "./messages/keys.js";
import { entrySpan, valueSpan } from "./messages/places.js";
import { valueDiagnostic } from "./messages/values.js";
import type { JsonNode, JsonView } from "./shared/json-tree.js";
import type { Asking, Outcome } from "./shared/questions.js";
import { schemaEntry } from "./shared/reference.js";
import type { Subschema } from "./shared/subschema.js";
import type { Violation } from "./shared/violation.js";

/** In characters. Nobody would read a message that went on. */
const LONGEST_JOINED = 2000;

/** A value in which a schema has found something. */
export interface Failure {
  value: JsonNode;
  schema: Subschema;
  outcome: Outcome;
}

/** Words what all the schemas of a document find. */
export class Reporter {
  /** One diagnostic for each spot, however many schemas apply there. */
  readonly #bySpot = new Map<string, Diagnostic>();
  /** The keywords that scalars have failed. A second schema's `type` or `maximum` would only repeat the first's. */
  readonly #failed = new Set<string>();
  readonly #errors: Diagnostic[];
  #errorCount = 0;

  constructor(private readonly view: JsonView) {
    this.#errors = view.tree.diagnostics.filter(isError);
  }

  get diagnostics(): Diagnostic[] {
    return [...this.#bySpot.values()];
  }

  get isFull(): boolean {
    return this.#errorCount > MAX_DIAGNOSTICS;
  }

  *report(failure: Failure): Asking<void> {
    const { dialect } = this.view.tree;
    const all = yield* causesOf(this.#violationsOf(failure));
    const causes = all.filter(
      (cause) => !echoesError(firstOf(cause), this.#errors) && !this.#failed.has(failureOf(cause)),
    );
    for (const cause of causes) if (cause.value.isScalar) this.#failed.add(failureOf(cause));
    const ofKeys = new Map<JsonNode, Cause[]>();
    for (const cause of causes) {
      if (this.isFull) return;
      const { value } = cause;
      const violation = firstOf(cause);
      const conflicts = yield* conflictsOf(violation);
      for (const conflict of conflicts) new KeyReporter(value, dialect, this.#add).reportConflict(conflict, violation);
      if (violation.key !== undefined) ofKeys.get(value)?.push(cause) ?? ofKeys.set(value, [cause]);
      else if (conflicts.length === 0) this.#add(valueDiagnostic(cause, dialect));
      yield;
    }
    for (const [object, own] of ofKeys) {
      if (this.isFull) return;
      yield* new KeyReporter(object, dialect, this.#add).reportKeys(own, () => subschemasOf(object, failure));
    }
  }

  /** For when a message has taken too long to work out. The verdict stands, and so does the place. */
  reportBriefly(failure: Failure): void {
    for (const violation of this.#violationsOf(failure)) {
      const { keyword, value, key, index } = violation;
      if (this.isFull) return;
      if (keyword === "deprecated" || echoesError(violation, this.#errors)) continue;
      const child = key === undefined ? value.children[index ?? -1] : value.child(key);
      const span = child ? entrySpan(child.source) : valueSpan(value);
      const message = `This does not fit the schema's ${keyword === "anyOf" ? "choices" : keyword}.`;
      if (!this.#bySpot.has(`schema ${span.start}`)) this.#add({ code: "schema", ...span, message });
    }
  }

  #violationsOf({ value: top, outcome }: Failure): Violation[] {
    const { view } = this;
    // The root's "$schema" is hidden from the schema, which may still require it.
    const namesSchema = () => !view.showsSchemaKey && view.isRoot(top.source) && schemaEntry(top.text, top.source);
    return violationsIn(outcome).filter(({ value, key }) => !(value === top && key === "$schema" && namesSchema()));
  }

  readonly #add = (diagnostic: Diagnostic): void => {
    if (this.isFull) return;
    const spot = `${diagnostic.code} ${diagnostic.start}`;
    const known = this.#bySpot.get(spot);
    if (!known && diagnostic.code === "schema" && !silencerOf(this.view.tree)(diagnostic)) this.#errorCount++;
    this.#bySpot.set(spot, known ? joined(known, diagnostic) : diagnostic);
  };
}

class EveryChoice extends ByVerdict {
  override *choose(choice: Branches): Asking<Branches> {
    yield;
    return choice;
  }
}

/** Those of an object in a value that failed, in any branch of a choice. */
function subschemasOf({ view, source }: JsonNode, { value: top, schema }: Failure): Asking<Subschema[]> {
  const all = nodesAt(view.tree.root, unwrap(source).start);
  const path = [view.tree.root, ...all.slice(all.indexOf(top.source), all.indexOf(unwrap(source)) + 1)];
  const judgeAt = (depth: number) => new EveryChoice(view.of(sourceAt(path, depth)));
  return applicableAt({ document: schema, ofType: () => undefined }, { view, path, judgeAt });
}

function failureOf(cause: Cause): string {
  const { keyword, value } = firstOf(cause);
  return `${keyword} ${value.source.start} ${value.isKey}`;
}

/** One spot gets one diagnostic, and where it can, one fix for all of it. */
function joined(first: Diagnostic, second: Diagnostic): Diagnostic {
  if (first.message.includes(second.message) || first.message.length > LONGEST_JOINED) return first;
  const [ours, theirs] = [fixesOf(first), fixesOf(second)];
  const [one, other] = [ours[0], theirs[0]];
  if (one && JSON.stringify(one.edits) === JSON.stringify(other?.edits)) return first;
  const both = { ...second, ...first, message: `${first.message} ${second.message}` };
  // What wraps a value goes around the other fix.
  const [outer, inner] = one?.wrapsIn ? [one, other] : [other, one];
  const [before, after] = outer?.wrapsIn ? outer.edits : [];
  if (!outer || !inner || !before || !after) return { ...both, buildFixes: () => [...ours, ...theirs] };
  const title = `${inner.title}, and wrap in ${outer.wrapsIn}(…)`;
  return { ...both, buildFixes: () => [{ title, edits: [before, ...inner.edits, after], safe: false }] };
}

/** Whether a violation may be no more than text that cannot be read. */
function echoesError({ keyword, value, index }: Violation, errors: Diagnostic[]): boolean {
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
