// The checks on a container's children. How a child is judged depends only on its parent's kind and on its siblings
// since the last sound comma, so a run of children can be checked again alone.
import type { Span } from "../../core/diagnostic.js";
import { checkEntry } from "./entries.js";
import * as messages from "./messages.js";
import { type CheckContext, firstToken, isDelimited, isEmptyPlace, isKeyless, Siblings } from "./siblings.js";
import { colonSpan, entryStart, isBraceless, makeNode, type Node } from "./tree.js";

const DOCUMENT = makeNode("document", 0, 0);

/** Gives a container its children, less the stray ones. */
export function checkContainer(context: CheckContext, node: Node, children: Node[]): void {
  const { text, report, valuesAsKeys } = context;
  const [first] = children;
  const holdsList =
    node.kind === "object" &&
    first?.colon === -1 &&
    isList(new Siblings(context, node, children).lead(first), children);
  // Entries without braces, as in YAML, and a list in braces get one diagnostic, however they are punctuated.
  const own = holdsList || isBraceless(text, node) ? { text, valuesAsKeys, report: () => {} } : context;
  node.children = checkSiblings(own, node, children, true);
  if (holdsList) {
    for (const { key } of node.children) if (key) key.kind = "broken";
    report(messages.wrongBrackets(node));
  } else if (first && isBraceless(text, first)) {
    report(node.kind === "identified" ? messages.entriesInIdentifier(text, node) : messages.wrongBrackets(node));
  } else if (node.kind === "identified") {
    const diagnostic = messages.identifierContents(text, node);
    if (diagnostic) report(diagnostic);
  }
}

/** As in `{1, 2}` or `{[1]}`. */
function isList(lead: Node, pairs: Node[]): boolean {
  const first = pairs[0] as Node;
  const isListed = isDelimited(lead) && first.kind === "missing" && first.comma >= 0;
  return (lead.open >= 0 ? lead.kind !== "identified" : isListed) && pairs.every(({ colon }) => colon < 0);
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

function areSound(text: string, nodes: Node[], inObject: boolean): boolean {
  for (let index = 0; index < nodes.length; index++) {
    const { kind, key, colon, comma } = nodes[index] as Node;
    if (kind === "missing" || (comma < 0 ? index < nodes.length - 1 : text[comma] !== ",")) return false;
    if (key && (!inObject || key.kind === "broken" || colon < 0 || text[colon] !== ":")) return false;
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

/** Adds the values of a document, or of one line, to `roots`. Only the first thing too many is reported. */
export function checkRoots(context: CheckContext, nodes: Node[], roots: Node[], lineDelimited: boolean): void {
  const { text, report } = context;
  const siblings = new Siblings(context, DOCUMENT, nodes);
  let first: Node | undefined;
  let reported = false;
  let commas: Span[] = [];
  while (siblings.peek()) {
    const node = siblings.withBareText(siblings.take());
    const { key, colon, kind } = node;
    if (!isEmptyPlace(node)) {
      const start = key && !isKeyless(node) ? key : firstToken(node);
      if (isBraceless(text, node)) report(messages.missingBraces(node.children[0]?.key ?? node, node.end));
      else if (!reported && (first ? isDelimited(first) : key)) {
        if (isKeyless(node)) report(messages.unexpected(text, colonSpan(text, colon), first ? "the end" : "a value"));
        else if (!first) report(messages.missingBraces(start, node.end));
        else if (key || kind !== "broken") report(messages.secondRoot(start, lineDelimited));
      }
      // Words after a word, as in `const x`, need no diagnostic of their own.
      if (first?.kind === "word" && kind === "word") node.kind = "broken";
      reported ||= first !== undefined || key !== undefined;
      if (first) commas = [];
      first ??= node;
      if (kind !== "missing")
        roots.push(key || node.comma >= 0 ? { ...node, key: undefined, colon: -1, comma: -1 } : node);
    }
    if (reported || node.comma < 0) continue;
    const comma = messages.commaSpan(node);
    if (text[node.comma] !== ";") commas.push(comma);
    else if (first) report(messages.trailingSemicolon(comma));
    else {
      reported = true;
      report(messages.unexpected(text, comma, "a value"));
    }
  }
  if (commas.length > 0 && first?.kind !== "broken") report(messages.extraCommas(text, commas, "root", "document"));
}
