// Where the cursor is, in terms of what may be written there.
import type { Span } from "../../../core/diagnostic.js";
import { matchEnd } from "../../../core/match.js";
import { Char, charAt } from "../../recovery/characters.js";
import { entryStart, type Node, type Tree } from "../../syntax/tree.js";
import { hasLineBreak } from "../../text/lines.js";
import { countWhile } from "../../text/search.js";
import { touches } from "../shared/walk.js";
import { tokenAt, wordAt } from "./token.js";

export interface Slot {
  /** `name` is the name of an identifier that already has its parenthesis. A `wrapper` is in front of a value. */
  kind: "key" | "value" | "name" | "wrapper";
  /** From the document down to the container that holds the slot. */
  path: Node[];
  /** The element that the slot is part of, if the tree has one. */
  element: Node | undefined;
  /** The element before the slot's own. */
  previous: Node | undefined;
  /** The token at the cursor. */
  span: Span;
}

/** A document, a line of Duper Lines and an identifier each hold one value. `index` is that of the child before the offset. */
function isFull(tree: Tree, container: Node, index: number, offset: number): boolean {
  if (container.kind !== "document" && container.kind !== "identified") return false;
  const isOnOtherLine = ({ start, end }: Node) =>
    tree.lineDelimited && hasLineBreak(tree.text, Math.min(end, offset), Math.max(start, offset));
  return [container.children[index], container.children[index + 1]].some((child) => child && !isOnOtherLine(child));
}

export function slotAt(tree: Tree, offset: number): Slot | undefined {
  if (isInComment(tree, offset)) return undefined;
  const path = containersAt(tree, offset);
  const container = path.at(-1) as Node;
  const last = countWhile(container.children, (child) => entryStart(child) <= offset) - 1;
  // Between two keys, as in `tim|"replicas"`, the first is being typed.
  const index = container.children[last - 1]?.key?.end === offset ? last - 1 : last;
  const child = container.children[index];
  const word = wordAt(tree.text, offset);
  const inChild = (kind: Slot["kind"], span: Span | undefined): Slot | undefined =>
    span && { kind, path, element: child, previous: container.children[index - 1], span };

  if (child?.key && touches(child.key, offset)) return inChild("key", tokenAt(tree.text, child.key, offset));
  const awaitsValue = child?.kind === "missing" && child.colon >= 0 && (child.comma < 0 || offset <= child.comma);
  if (awaitsValue) return offset > child.colon ? inChild("value", word) : undefined;
  if (child && offset <= child.end) {
    const isOnName = child.kind === "identified" && offset < child.end && word.start === child.start;
    if (isOnName) return inChild("name", word);
    const isInScalar = offset >= child.start && child.open < 0;
    return isInScalar ? inChild("value", tokenAt(tree.text, child, offset)) : undefined;
  }
  if (isFull(tree, container, index, offset)) return undefined;
  // In `[,]` nothing may follow the comma.
  const followsLoneComma =
    !child && nextSignificant(tree, container.open + 1) === "," && nextSignificant(tree, word.end) !== ",";
  if (followsLoneComma) return undefined;
  return { kind: container.kind === "object" ? "key" : "value", path, element: undefined, previous: child, span: word };
}

export function isInComment({ text, comments }: Tree, offset: number): boolean {
  const comment = comments[countWhile(comments, ({ start }) => start < offset) - 1];
  return comment !== undefined && (offset < comment.end || (offset === comment.end && text[comment.start + 1] === "/"));
}

/** A container that is never closed reaches as far as its comma, or the next element. */
function containersAt({ root, text, lineDelimited }: Tree, offset: number): Node[] {
  const path = [root];
  for (let node = root; ; ) {
    const child = node.children[countWhile(node.children, (sibling) => entryStart(sibling) <= offset) - 1];
    if (!child || child.open < 0 || offset <= child.open) return path;
    const left = child.closed ? offset >= child.end : child.comma >= 0 && offset > child.comma;
    if (left || (lineDelimited && hasLineBreak(text, child.end, offset))) return path;
    path.push(child);
    node = child;
  }
}

/** The next character that is not whitespace or in a comment, or "". */
export function nextSignificant({ text, comments }: Tree, offset: number): string {
  let at = matchEnd(/\s*/y, text, offset);
  for (let index = countWhile(comments, ({ start }) => start < at); comments[index]?.start === at; index++) {
    at = matchEnd(/\s*/y, text, (comments[index] as Span).end);
  }
  return text.charAt(at);
}

/** What must follow an element that is written in the slot: an identifier's missing parenthesis, and a comma. */
export function punctuationAfter(tree: Tree, { path, span }: Slot): string {
  const container = path.at(-1) as Node;
  const inIdentifier = container.kind === "identified";
  if (inIdentifier && container.closed) return "";
  const next = charAt(nextSignificant(tree, span.end), 0);
  const inList = path.length > (inIdentifier ? 2 : 1);
  return (inIdentifier ? ")" : "") + (inList && ![Char.Comma, Char.Close, Char.None].includes(next) ? "," : "");
}

/** Where the comma goes that the element before the slot lacks, if it does. */
export function missingCommaBefore({ path, previous, span }: Slot): number | undefined {
  const lacks = previous && (previous.comma < 0 || previous.comma >= span.start) && path.length > 1;
  return lacks && previous.end <= span.start ? previous.end : undefined;
}
