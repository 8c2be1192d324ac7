// A project's own identifiers: those under `types` in duper.config.duper. This loads nothing of the engine.
import { type Diagnostic, diagnose, replacing } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { isIdentifierName } from "../../core/names.js";
import { isTemporalType } from "../../core/temporal/types.js";
import { MAX_DIAGNOSTICS } from "../budget/limits.js";
import type { Steps } from "../budget/steps.js";
import { formatOf } from "../checks/formats.js";
import { type Node, nameOf, nameSpan, type Tree } from "../syntax/tree.js";
import { isWithinEdits, LONGEST_GUESS } from "../text/spelling.js";

/** Every `Name(…)` in a document, by name, in source order. */
export function identifiersIn({ text, root }: Tree): Map<string, Node[]> {
  const uses = new Map<string, Node[]>();
  const visit = (node: Node) => {
    if (node.kind === "identified") {
      const name = nameOf(text, node);
      if (!uses.get(name)?.push(node)) uses.set(name, [node]);
    }
    for (const child of node.children) if (child.open >= 0) visit(child);
  };
  visit(root);
  return uses;
}

/** Warns of the names that are no type, but look like one. */
export function* nearMisses(uses: Map<string, Node[]>, types: string[]): Steps<Diagnostic[]> {
  const spellings = types.map((type) => ({ type, letters: lettersOf(type) }));
  const known = new Set(types);
  const found: Diagnostic[] = [];
  for (const [name, nodes] of uses) {
    if (known.has(name) || name.length > LONGEST_GUESS || !isIdentifierName(name) || isTemporalType(name)) continue;
    const written = lettersOf(name);
    const same = spellings.filter(({ letters }) => letters === written);
    const near = same.length > 0 || formatOf(name) ? same : spellings.filter(({ letters }) => isTypo(written, letters));
    const meant = near.slice(0, 3).map(({ type }) => type);
    const message = `${excerpt(name)} is not one of the project's types, so it checks nothing. Did you mean ${meant.join(" or ")}?`;
    for (const span of meant.length > 0 ? nodes.map(nameSpan) : []) {
      const fixes = meant.map((type) => replacing(span, type, `Change to ${type}`, false));
      found.push(diagnose("unknown-type", span, message, ...fixes));
    }
    if (found.length > 20 * MAX_DIAGNOSTICS) break;
    yield;
  }
  return found;
}

const lettersOf = (name: string) => name.replace(/[_-]/g, "").toLowerCase();

/** Not Vec2 for Vec3, Id for Ip, or Ports for Port: those are names of their own. */
function isTypo(written: string, type: string): boolean {
  if (!isWithinEdits(written, type, Math.min(written.length, type.length) > 9 ? 2 : 1)) return false;
  if (written.replace(/\D/g, "") !== type.replace(/\D/g, "")) return false;
  if (written === `${type}s` || type === `${written}s`) return false;
  return type.length > 3 || String([...written].sort()) === String([...type].sort());
}
