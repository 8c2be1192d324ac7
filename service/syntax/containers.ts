// The checks on a container's children. How a child is judged depends only on its parent's kind and on its siblings
// since the last sound comma, so a run of children can be checked again alone.
import type { Diagnostic } from "../../core/diagnostic.js";
import { checkEntry } from "./entries.js";
import * as messages from "./messages.js";
import { type CheckContext, isDelimited, isEmptyPlace, isKeyless, Siblings } from "./siblings.js";
import { colonSpan, entryStart, isBraceless, makeNode, type Node } from "./tree.js";

/** Gives a container its children, less the stray ones. */
export function checkContainer(context: CheckContext, node: Node, children: Node[]): void {
  const { text, report } = context;
  const isList = node.kind === "object" && holdsList(context, node, children);
  // Entries without braces, as in YAML, and a list in braces get one diagnostic, however they are punctuated.
  const isReportedWhole = isList || isBraceless(text, node);
  node.children = checkSiblings(isReportedWhole ? silenced(context) : context, node, children, true);
  if (isList) for (const { key } of node.children) if (key) key.kind = "broken";
  const diagnostic = isList ? messages.wrongBrackets(node) : diagnoseContents(text, node, children[0]);
  if (diagnostic) report(diagnostic);
}

const silenced = ({ text, valuesAsKeys }: CheckContext): CheckContext => ({ text, valuesAsKeys, report() {} });

/** Whether an object is meant as a list, as in `{1, 2}` or `{[1]}`. The grammar has read each item as a key. */
function holdsList(context: CheckContext, object: Node, pairs: Node[]): boolean {
  const [first] = pairs;
  if (!first || pairs.some(({ colon }) => colon >= 0)) return false;
  const item = new Siblings(context, object, pairs).lead(first);
  if (item.open >= 0) return item.kind !== "identified";
  return isDelimited(item) && first.kind === "missing" && first.comma >= 0;
}

/** For `[a: 1]`, `Name(a: 1)`, and an identifier that does not hold exactly one value. */
function diagnoseContents(text: string, node: Node, first: Node | undefined): Diagnostic | undefined {
  const holdsEntries = first !== undefined && isBraceless(text, first);
  if (node.kind !== "identified") return holdsEntries ? messages.wrongBrackets(node) : undefined;
  return holdsEntries ? messages.entriesInIdentifier(text, node) : messages.identifierContents(text, node);
}

/** `leading` says that the children start at the opening bracket. */
export function checkSiblings(context: CheckContext, parent: Node, nodes: Node[], leading: boolean): Node[] {
  const { text } = context;
  const inObject = parent.kind === "object";
  // A copy drops the spare room that `push` leaves, which is most of a short array.
  if (areSound(text, nodes, inObject)) return nodes.slice();
  const isLoneComma = nodes.length === 1 && isEmptyPlace(nodes[0]) && text[nodes[0]?.comma ?? 0] !== ";";
  if (isLoneComma && leading && !inObject) return [];
  const siblings = new Siblings(context, parent, nodes);
  const children: Node[] = [];
  for (let next = siblings.peek(); next; next = siblings.peek()) {
    if (isEmptyPlace(next)) siblings.extraCommas(leading && children.length === 0);
    else children.push(inObject ? checkEntry(siblings) : checkElement(siblings));
  }
  return children;
}

/** The usual case, which needs no closer look: every child is whole, and a comma follows each but perhaps the last. */
function areSound(text: string, nodes: Node[], inObject: boolean): boolean {
  for (let index = 0; index < nodes.length; index++) {
    const { kind, key, colon, comma } = nodes[index] as Node;
    const isSeparated = comma < 0 ? index === nodes.length - 1 : text[comma] === ",";
    const hasSoundKey = !key || (inObject && key.kind !== "broken" && colon >= 0 && text[colon] === ":");
    if (kind === "missing" || !isSeparated || !hasSoundKey) return false;
  }
  return true;
}

/** Takes the next child of an array, tuple or identifier, where a pair is out of place. */
function checkElement(siblings: Siblings): Node {
  const { text, report } = siblings.context;
  let node = siblings.take();
  if (node.key) {
    const colon = colonSpan(text, node.colon);
    if (isKeyless(node)) report(messages.doubledColon(text, colon));
    else if (siblings.lead(node).kind !== "broken") report(messages.keyOutsideObject(text, colon));
    const value = isKeyless(node) && node.kind !== "missing" ? node : makeNode("broken", entryStart(node), node.end);
    node = { ...value, key: undefined, colon: -1, comma: node.comma };
  }
  return siblings.separate(siblings.withBareText(node));
}
