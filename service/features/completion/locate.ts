// The slot at the cursor, where a half-typed word misleads the parser. The text is then read again without that word.
import type { Span } from "../../../core/diagnostic.js";
import { matchEnd } from "../../../core/match.js";
import { type Analysis, analysing } from "../../analysis/document.js";
import type { Steps } from "../../budget/steps.js";
import type { DuperParser } from "../../syntax/parser.js";
import { isList, type Node, nodesAt, type Tree } from "../../syntax/tree.js";
import { countWhile } from "../../text/search.js";
import { isInComment, nextSignificant, type Slot, slotAt } from "./slot.js";
import { wordAt } from "./token.js";

export interface Location {
  /** What the slot's nodes belong to. Its offsets are the document's. */
  analysis: Analysis;
  slot: Slot;
}

const NEXT_VALUE = /[ \t]*(?=[\w"'([{+-])/y;
const NOT_WRAPPABLE: Node["kind"][] = ["identified", "word", "broken", "missing"];
/** How far back the brace of an object is looked for. */
const LONGEST_GAP = 1000;

export function* locate(parser: DuperParser, analysis: Analysis, offset: number): Steps<Location | undefined> {
  if (isInComment(analysis, offset)) return undefined;
  const { text } = analysis;
  const slot = slotAt(analysis, offset);
  const typed = { start: wordAt(text, offset).start, end: offset };
  const valueStart = matchEnd(NEXT_VALUE, text, offset);
  if (valueStart >= 0 && mayBeNewName(analysis, typed, slot)) {
    const found = beforeValue(yield* without(parser, analysis, typed), typed, valueStart);
    if (found) return found;
  }
  if (slot?.kind === "value" && followsBrace(analysis, slot.span.start)) {
    // In `{na`, the smallest repair is to drop the brace.
    const reread = yield* without(parser, analysis, slot.span);
    const keySlot = slotAt(reread, slot.span.start);
    return keySlot && { analysis: reread, slot: { ...keySlot, span: slot.span } };
  }
  return slot && { analysis, slot };
}

/** Whether a word may have been typed in front of a value, as `Po` in `Po8080`. */
function mayBeNewName({ text, root }: Analysis, typed: Span, slot: Slot | undefined): boolean {
  if (slot?.kind === "key" || (slot && slot.span.start < typed.start)) return false;
  if (typed.start === typed.end) return true;
  if (slot?.kind === "name") return (slot.element as Node).children.length > 1;
  const node = nodesAt(root, typed.start).at(-1) as Node;
  const isPartOfLiteral = node.start <= typed.start && node.open < 0 && !NOT_WRAPPABLE.includes(node.kind);
  return /\p{L}/u.test(text.charAt(typed.start)) && !(isPartOfLiteral && node.kind !== "document");
}

function beforeValue(analysis: Analysis, typed: Span, valueStart: number): Location | undefined {
  const path = nodesAt(analysis.root, valueStart);
  const element = path.pop() as Node;
  const container = path.at(-1);
  if (!container || element.start !== valueStart || NOT_WRAPPABLE.includes(element.kind)) return undefined;
  const isUnclosed = element.open >= 0 && !element.closed;
  const isNextKey = nextSignificant(analysis, element.end) === ":";
  const isNextElement = isList(container) && valueStart > typed.end;
  if (isUnclosed || isNextKey || isNextElement) return undefined;
  const previous = container.children[container.children.indexOf(element) - 1];
  return { analysis, slot: { kind: "wrapper", path, element, previous, span: typed } };
}

function followsBrace(tree: Tree, offset: number): boolean {
  const { text, comments } = tree;
  const from = Math.max(0, offset - LONGEST_GAP);
  const end = from + text.slice(from, offset).trimEnd().length;
  const comment = comments[countWhile(comments, ({ start }) => start < end) - 1];
  return comment && end <= comment.end ? followsBrace(tree, comment.start) : text[end - 1] === "{";
}

/** Spaces take the span's place, so that no offset changes. */
function* without(parser: DuperParser, analysis: Analysis, { start, end }: Span): Steps<Analysis> {
  const { text, lineDelimited, dialect } = analysis;
  if (start === end) return analysis;
  return yield* analysing(
    parser,
    text.slice(0, start) + " ".repeat(end - start) + text.slice(end),
    lineDelimited,
    dialect,
  );
}
