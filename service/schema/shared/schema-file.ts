import { isError } from "../../../core/diagnostic.js";
import { kindOf } from "../../../core/endings.js";
import { type Analysis, analysing } from "../../analysis/document.js";
import type { Steps } from "../../budget/steps.js";
import { isRecord } from "../../config/settings.js";
import type { DuperParser } from "../../syntax/parser.js";
import { type Key, keyText, type Node, unwrap } from "../../syntax/tree.js";
import { isRemote } from "./host.js";
import { isEntry, scalarOf } from "./json-tree.js";
import type { Written } from "./reference.js";

export interface SchemaFile {
  schema: unknown;
  /** Where it was found, after any redirects. */
  location: string;
  /** Its tree, and the node of each object in `schema`. A schema in a setting has none. */
  written?: { uri: string; analysis: Analysis; nodes: Map<object, Node> };
}

/** Reads JSON or Duper. Throws an error whose message says why not, in a few lower-case words. */
export function* parseSchemaFile(parser: DuperParser, text: string, location: string): Steps<SchemaFile> {
  const analysis = yield* analysing(parser, text, false);
  yield;
  const error = analysis.diagnostics.find(isError);
  // Published schemas have duplicate keys and other things that JSON allows and Duper does not.
  if (error && (error.code === "limit" || !isJson(text))) {
    // A message may quote the text, and a cloned repository can name any file of this machine as its schema.
    const mayQuote = isRemote(location) || kindOf(location) !== undefined;
    const advice = mayQuote ? error.message : "A schema is written in JSON or Duper.";
    throw new Error(`line ${analysis.positions.lineAt(error.start) + 1} has a mistake. ${advice}`);
  }
  return schemaFileAt({ uri: location, analysis, node: analysis.root.children[0] as Node }, location);
}

/** A value of a file, as a schema of its own. */
export function schemaFileAt({ uri, analysis, node }: Written, location: string): SchemaFile {
  const nodes = new Map<object, Node>();
  const schema = plainValue(analysis.text, node, nodes);
  if (!isRecord(schema) && typeof schema !== "boolean") throw new Error("it holds no schema, which is an object");
  return { schema, location, written: { uri, analysis, nodes } };
}

/** `nodes` is given the source of each object. */
function plainValue(text: string, source: Node, nodes: Map<object, Node>): unknown {
  const node = unwrap(source);
  if (node.kind === "array" || node.kind === "tuple") return node.children.map((item) => plainValue(text, item, nodes));
  if (node.kind !== "object") return scalarOf(text, node);
  const entries = node.children.filter(isEntry);
  const object = Object.fromEntries(
    entries.map((one) => [keyText(text, one.key as Key), plainValue(text, one, nodes)]),
  );
  nodes.set(object, source);
  return object;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
