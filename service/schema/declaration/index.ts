// The TypeScript declaration of a document's value. Only `duper types` loads this.
import type { Analysis } from "../../analysis/document.js";
import { finish } from "../../budget/steps.js";
import type { Node } from "../../syntax/tree.js";
import { Evaluator } from "../evaluator/evaluator.js";
import { Allowance, TooSlowError } from "../pattern/allowance.js";
import type { SchemaSet } from "../schema-set.js";
import { JsonView } from "../shared/json-tree.js";
import { objects, type Subschema } from "../shared/subschema.js";
import { TypeDeriver } from "./derive.js";
import { printDeclaration } from "./print.js";

export type Declaration = { text: string } | { failure: string };

/** For a document that has no errors. */
export async function declarationOf(analysis: Analysis, schemas: SchemaSet): Promise<Declaration> {
  // A schema may demand a type that the document does not use yet.
  await Promise.all(schemas.all.map(({ loaded }) => loaded));
  const failure = schemas.usedBy(analysis).find((schema) => schema.failure)?.failure;
  if (failure) return { failure };
  const types = new Map<string, Subschema>();
  for (const [name, { resolved }] of schemas.types) if (resolved) types.set(name, resolved.root);
  const view = new JsonView(analysis);
  const evaluator = new Evaluator(new Allowance(analysis.text.length));
  const deriver = new TypeDeriver(view, types, (question) => finish(evaluator.run(question)));
  const own = objects([schemas.own?.resolved?.root]);
  const samples = [view.of(analysis.root.children[0] as Node)];
  try {
    return { text: printDeclaration(deriver.typeAt(own, samples), deriver.docAt(own, samples)) };
  } catch (error) {
    if (error instanceof TooSlowError) return { failure: `The schema cannot be applied: ${error.message}.` };
    if (error instanceof RangeError) return { failure: "The type is too large, or is nested too deeply." };
    throw error;
  }
}
