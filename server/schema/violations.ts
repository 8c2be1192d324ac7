import type { ASTNode, JSONSchema } from "vscode-json-languageservice";
import { newJSONDocument } from "vscode-json-languageservice/lib/esm/parser/jsonParser.js";
import { excerpt } from "../../core/excerpt.js";
import { type Problem, SEVERITIES } from "../../core/problem.js";
import type { Analysis } from "../document.js";
import { MAX_DIAGNOSTICS } from "../limits.js";
import type { Steps } from "../steps.js";
import { countWhile, nodesAt, unwrap } from "../syntax/tree.js";
import { jsonTree } from "./json-tree.js";
import { schemaEntry } from "./reference.js";

/** The validator's `ErrorCode.Deprecated`. */
const DEPRECATED = 2;

/** Offsets pass through the validator as columns of one line. */
const ONE_LINE = { positionAt: (character: number) => ({ line: 0, character }) };

export function validate(value: ASTNode, schema: JSONSchema): Problem[] {
  return newJSONDocument(value)
    .validate(ONE_LINE, schema)
    .map(({ range, message, code }) => ({
      code: code === DEPRECATED ? "schema-deprecated" : "schema",
      start: range.start.character,
      end: range.end.character,
      message: excerpt(String(message), 500),
    }));
}

export function* violations(analysis: Analysis, schema: JSONSchema): Steps<Problem[]> {
  const { text, root, lineDelimited } = analysis;
  const found = new Map<string, Problem>();
  let errorCount = 0;
  const errors = analysis.problems.filter(({ code }) => SEVERITIES[code] === "error");
  for (const value of lineDelimited ? root.children : root.children.slice(0, 1)) {
    const entry = schemaEntry(text, value);
    for (const problem of validate(jsonTree(text, value, [entry]), schema)) {
      if (errorCount > MAX_DIAGNOSTICS) return [...found.values()];
      if (entry && problem.message === 'Missing property "$schema".') continue;
      if (!place(analysis, problem, errors)) continue;
      if (problem.code === "schema") errorCount++;
      found.set(`${problem.start} ${problem.message}`, problem);
    }
    yield;
  }
  return [...found.values()];
}

/** Narrows a problem to what the user should look at. False if it only repeats an error in the same value. */
function place({ root }: Analysis, problem: Problem, errors: Problem[]): boolean {
  const node = nodesAt(root, problem.start).at(-1) ?? root;
  if (node.key?.start === problem.start) problem.end = node.key.end;
  else if (unwrap(node).kind === "missing") return false;
  else if (node.open >= 0) problem.end = Math.min(problem.end, problem.start + 1);
  else return (errors[countWhile(errors, ({ end }) => end <= node.start)]?.start ?? node.end) >= node.end;
  return true;
}
