// Runs the evaluator on a document, within the limits that keep a schema from holding up the server.
import type { Diagnostic } from "../../core/diagnostic.js";
import type { Analysis } from "../analysis/document.js";
import type { Steps } from "../budget/steps.js";
import type { Node } from "../syntax/tree.js";
import { Evaluator } from "./evaluator/evaluator.js";
import { Allowance, TooSlowError } from "./pattern/allowance.js";
import { type Failure, Reporter } from "./reporter.js";
import { type JsonNode, JsonView } from "./shared/json-tree.js";
import { type Asking, inFull } from "./shared/questions.js";
import type { Subschema } from "./shared/subschema.js";

/** For the messages of one schema, plus as much again for each MB. Ordinary ones take a hundredth of this. */
const WORDING_MS = 3000;
/** For one completion, hover or definition, likewise. */
const ANSWER_MS = 1000;

const evaluatorFor = ({ tree }: JsonView) => new Evaluator(new Allowance(tree.text.length));
const timeFor = ({ tree }: JsonView, milliseconds: number) => milliseconds * (1 + tree.text.length / 1e6);

/** By the root of a tree, which lasts as long as any of its nodes does. */
const views = new WeakMap<Node, { view: JsonView; schemas: Subschema[] }>();

/** `schemas` are all that the document has now. Once one of them is gone, so is all that was kept for it. */
export function viewOf(analysis: Analysis, schemas: Subschema[], showsSchemaKey: boolean): JsonView {
  const known = views.get(analysis.root);
  const current = new Set(schemas);
  const stillHolds = known?.view.showsSchemaKey === showsSchemaKey && known.schemas.every((one) => current.has(one));
  const view = stillHolds ? known.view : new JsonView(analysis, showsSchemaKey);
  view.tree = analysis;
  views.set(analysis.root, { view, schemas });
  return view;
}

/** Why some work was given up, in a few lower-case words. Any other error is a bug, and is thrown on. */
function reasonFor(error: unknown): string {
  if (error instanceof TooSlowError) return error.message;
  if (error instanceof RangeError) return "it is nested too deeply";
  throw error;
}

/** Undefined if it takes too long. */
export function* answer<T>(question: Asking<T>, view: JsonView): Steps<T | undefined> {
  try {
    return yield* evaluatorFor(view).run(question, timeFor(view, ANSWER_MS));
  } catch (error) {
    reasonFor(error);
    return undefined;
  }
}

/** Of one version of a document, against each of its schemas in turn. */
export class Validation {
  readonly #reporter: Reporter;
  /** The value being evaluated. */
  #current: JsonNode | undefined;

  constructor(private readonly view: JsonView) {
    this.#reporter = new Reporter(view);
  }

  get diagnostics(): Diagnostic[] {
    return this.#reporter.diagnostics;
  }

  /** `nodes` are any values of the document. Gives a sentence if they could not all be checked. */
  *check(nodes: Node[], schema: Subschema): Steps<string | undefined> {
    const failures: Failure[] = [];
    const evaluator = evaluatorFor(this.view);
    let trouble: string | undefined;
    try {
      yield* evaluator.run(this.#evaluate(nodes, schema, failures));
    } catch (error) {
      trouble = `The schema cannot be applied: ${reasonFor(error)}.`;
      if (this.#current) failures.push({ value: this.#current, schema, outcome: evaluator.abandon() });
    }
    if (failures.length > 0) yield* this.#report(failures);
    // A full list says already that there is more.
    return this.#reporter.isFull ? undefined : trouble;
  }

  *#evaluate(nodes: Node[], schema: Subschema, failures: Failure[]): Asking<void> {
    for (const node of nodes) {
      const value = this.view.of(node);
      this.#current = value;
      const outcome = yield inFull(value, schema);
      if (outcome.findings.length > 0) failures.push({ value, schema, outcome });
    }
  }

  *#report(failures: Failure[]): Steps<void> {
    const unreported = new Set(failures);
    try {
      yield* evaluatorFor(this.view).run(this.#reportEach(unreported), timeFor(this.view, WORDING_MS));
    } catch (error) {
      reasonFor(error);
      for (const failure of unreported) {
        this.#reporter.reportBriefly(failure);
        yield;
      }
    }
  }

  *#reportEach(unreported: Set<Failure>): Asking<void> {
    for (const failure of unreported) {
      if (this.#reporter.isFull) return;
      yield* this.#reporter.report(failure);
      unreported.delete(failure);
    }
  }
}
