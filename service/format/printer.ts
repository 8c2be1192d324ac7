import { contentStart } from "../../core/characters.js";
import type { Edit, Span } from "../../core/diagnostic.js";
import { entryStart, type Node, nameSpan, type Tree } from "../syntax/tree.js";
import { smallestEdit } from "../text/edits.js";
import { isLineBreak } from "../text/lines.js";
import { countWhile } from "../text/search.js";
import { blockGap, breaksIn, type Gap, inlineGap, readGap } from "./comments.js";
import { lineEndingEdits } from "./line-endings.js";

export interface Style {
  /** One level of indentation. */
  indent: string;
  tabSize: number;
  trailingCommas: boolean;
  lineWidth: number | undefined;
  eol: string;
  /** Whether the lines inside block comments, and inside what is kept as written, get `eol` too. */
  eolEverywhere?: boolean;
  /** What every new line starts with, for a value that is printed alone. */
  margin?: string;
  /** Overrides whether a container gets one element a line. */
  expand?: (container: Node) => boolean | undefined;
  /** Where the entries and values start that are kept as written. */
  verbatim?: Set<number>;
}

/** Walks a well-formed tree, and makes an edit for each gap between tokens that is not as it should be. */
export class Printer {
  readonly edits: Edit[] = [];
  readonly #style: Style;
  readonly #text: string;
  readonly #comments: Span[];
  /** The end of the last token passed. */
  #offset = 0;
  #nextComment = 0;
  #nextBreak = -1;
  /** The output's column after the last token passed. Kept only when there is a line width. */
  #column = 0;
  readonly #newLines: string[] = [];
  readonly #lineBreak = /[\r\n]/g;

  constructor(
    private readonly tree: Tree,
    { indent, tabSize, trailingCommas, lineWidth, eol, eolEverywhere, expand, margin, verbatim }: Style,
  ) {
    // Callers' objects differ in shape from call to call, and each new shape makes V8 drop its optimised code.
    this.#style = {
      indent,
      tabSize,
      trailingCommas,
      lineWidth,
      eol,
      eolEverywhere,
      expand,
      margin,
      verbatim: verbatim?.size ? verbatim : undefined,
    };
    this.#comments = tree.comments;
    this.#text = tree.text;
  }

  document(): void {
    const { root, lineDelimited } = this.tree;
    const { eol } = this.#style;
    this.#offset = contentStart(this.#text);
    const lines = { comma: false, eol, commentLine: eol, nextLine: eol };
    const stops = [...root.children, undefined];
    stops.forEach((node, index) => {
      const end = node?.start ?? root.end;
      const gap = this.#commentsBefore(end, -1);
      if (index > 0) {
        const blank = node && !gap && this.#hasBlankLine(end);
        this.#put(end, gap ? blockGap(gap, { ...lines, first: false, last: !node }) : blank ? eol + eol : eol);
      } else if (gap?.comments[0]) {
        gap.comments[0].breaksBefore = 1;
        this.#put(end, blockGap(gap, { ...lines, first: true, last: !node }).slice(eol.length));
      } else this.#put(end, "");
      if (node) this.#value(node, 0, lineDelimited, 0);
    });
  }

  /** Prints one value alone. */
  value(node: Node): void {
    this.#offset = node.start;
    this.#nextComment = countWhile(this.#comments, (comment) => comment.start < node.start);
    this.#value(node, 0, false, 0);
  }

  /** `tail` is the width of what must follow the value on its line. */
  #value(node: Node, depth: number, flat: boolean, tail: number): void {
    if (node.open < 0) this.#pass(node.end);
    else if (this.#style.verbatim?.has(node.start)) this.#keep(node);
    else if (node.kind === "identified") this.#identified(node, depth, flat, tail);
    else if (flat || !this.#expands(node, tail)) this.#flat(node, depth);
    else this.#expanded(node, depth);
  }

  #identified(node: Node, depth: number, flat: boolean, tail: number): void {
    const value = node.children[0] as Node;
    this.#pass(nameSpan(node).end);
    this.#inline(node.open, "", depth);
    this.#pass(node.open + 1);
    this.#inline(value.start, "", value.open < 0 ? depth + 1 : depth, -1, true);
    this.#value(value, depth, flat, tail + 1);
    this.#inline(node.end - 1, "", depth);
    this.#pass(node.end);
  }

  #expands(node: Node, tail: number): boolean {
    const { expand, lineWidth } = this.#style;
    const forced = expand?.(node);
    if (forced !== undefined) return forced;
    if (isLineBreak(this.#text.charCodeAt(node.open + 1))) return true;
    if (this.#nextBreak < node.start) {
      this.#lineBreak.lastIndex = node.start;
      this.#nextBreak = this.#lineBreak.test(this.#text) ? this.#lineBreak.lastIndex - 1 : this.#text.length;
    }
    if (this.#nextBreak < node.end) return true;
    if (lineWidth === undefined || node.children.length === 0) return false;
    let room = lineWidth - this.#column - tail;
    for (let index = this.#nextComment; room >= 0; index++) {
      const comment = this.#comments[index];
      if (!comment || comment.start >= node.end) break;
      room -= comment.end - comment.start + 1;
    }
    return roomAfter(this.#text, node, room) < 0;
  }

  #flat(node: Node, depth: number): void {
    this.#pass(node.open + 1);
    let previous: Node | undefined;
    for (const child of node.children) {
      this.#inline(entryStart(child), previous ? ", " : "", depth, previous?.comma, !previous);
      this.#element(child, depth, true, 0);
      previous = child;
    }
    const end = node.end - 1;
    const gap = previous ? undefined : this.#commentsBefore(end, -1);
    if (gap) this.#put(end, gap.comments.map(({ text }) => text).join(" "));
    else this.#inline(end, "", depth);
    this.#pass(node.end);
  }

  /** Most gaps are right already, so this loop is kept small, and the rest is in `#newLineGap`. */
  #expanded(node: Node, depth: number): void {
    const { children } = node;
    const lastComma = Number(this.#style.trailingCommas);
    const between = this.#newLine(depth + 1, 1);
    let wanted = this.#newLine(depth + 1, 0);
    this.#pass(node.open + 1);
    for (let index = 0; index < children.length; index++) {
      const child = children[index] as Node;
      const end = entryStart(child);
      if (this.#holds(end, wanted)) this.#pass(end);
      else this.#newLineGap(node, index, end, wanted, depth);
      this.#element(child, depth + 1, false, index === children.length - 1 ? lastComma : 1);
      wanted = between;
    }
    wanted = this.#newLine(depth, Math.min(lastComma, children.length));
    this.#newLineGap(node, children.length, node.end - 1, wanted, depth);
    this.#pass(node.end);
  }

  /** The gap before an expanded container's element, or its closer. `plain` is its usual text. */
  #newLineGap({ children }: Node, index: number, end: number, plain: string, depth: number): void {
    const first = index === 0;
    const last = index === children.length;
    const gap = this.#commentsBefore(end, first ? -1 : (children[index - 1] as Node).comma);
    const { eol } = this.#style;
    if (gap) {
      const comma = plain.startsWith(",");
      const commentLine = this.#newLine(depth + 1, 0);
      this.#put(end, blockGap(gap, { comma, first, last, eol, commentLine, nextLine: plain.slice(Number(comma)) }));
    } else this.#put(end, !first && !last && this.#hasBlankLine(end) ? `,${eol}${plain.slice(1)}` : plain);
  }

  #element(node: Node, depth: number, flat: boolean, tail: number): void {
    if (node.key && this.#style.verbatim?.has(node.key.start)) {
      this.#keep(node);
      return;
    }
    if (node.key && node.start === node.key.end + 2 && this.#text.charCodeAt(node.colon + 1) === 32)
      this.#pass(node.start);
    else if (node.key) {
      this.#pass(node.key.end);
      this.#inline(node.colon, "", depth);
      this.#pass(node.colon + 1);
      this.#inline(node.start, " ", node.open < 0 ? depth + 1 : depth);
    }
    this.#value(node, depth, flat, tail);
  }

  #keep({ end }: Node): void {
    const { eol, eolEverywhere } = this.#style;
    if (eolEverywhere)
      for (const edit of lineEndingEdits(this.tree, { start: this.#offset, end }, eol)) this.edits.push(edit);
    this.#nextComment = countWhile(this.#comments, (comment) => comment.start < end);
    this.#pass(end);
  }

  #inline(end: number, plain: string, depth: number, comma = -1, opening = false): void {
    const gap = this.#commentsBefore(end, comma);
    this.#put(end, gap ? inlineGap(gap, { plain, opening, newLine: this.#newLine(depth, 0) }) : plain);
  }

  #commentsBefore(end: number, comma: number): Gap | undefined {
    const comments = this.#comments;
    const first = this.#nextComment;
    while (this.#nextComment < comments.length && (comments[this.#nextComment] as Span).start < end)
      this.#nextComment++;
    if (first === this.#nextComment) return undefined;
    const gap = readGap(this.#text, { start: this.#offset, end }, comments.slice(first, this.#nextComment), comma);
    const { eol, eolEverywhere } = this.#style;
    if (eolEverywhere) for (const comment of gap.comments) comment.text = comment.text.replace(/\r\n?|\n/g, eol);
    return gap;
  }

  #hasBlankLine(end: number): boolean {
    return end - this.#offset > 1 && breaksIn(this.#text.slice(this.#offset, end)) === 2;
  }

  #holds(end: number, wanted: string): boolean {
    const start = this.#offset;
    if (end - start !== wanted.length) return false;
    for (let index = 0; index < wanted.length; index++) {
      if (this.#text.charCodeAt(start + index) !== wanted.charCodeAt(index)) return false;
    }
    return true;
  }

  /** Makes the gap up to `end` read as wanted. */
  #put(end: number, wanted: string): void {
    if (!this.#holds(end, wanted)) this.edits.push(smallestEdit(this.#text, this.#offset, end, wanted));
    if (this.#style.lineWidth !== undefined) this.#advanceColumn(wanted);
    this.#offset = end;
  }

  #pass(end: number): void {
    if (this.#style.lineWidth !== undefined) this.#advanceColumn(this.#text.slice(this.#offset, end));
    this.#offset = end;
  }

  #advanceColumn(output: string): void {
    const start = Math.max(output.lastIndexOf("\n"), output.lastIndexOf("\r")) + 1;
    if (start > 0) this.#column = 0;
    for (let index = start; index < output.length; index++)
      this.#column += output[index] === "\t" ? this.#style.tabSize : 1;
  }

  /** A line ending and indentation, after 0 or 1 commas. */
  #newLine(depth: number, commas: number): string {
    const { eol, indent, margin = "" } = this.#style;
    // Joined, because a concatenation would stay a rope, which is slow to compare.
    this.#newLines[2 * depth + commas] ??= [",".repeat(commas), eol, margin, indent.repeat(depth)].join("");
    return this.#newLines[2 * depth + commas] as string;
  }
}

/** The room left after a value printed on one line, comments aside. It stops counting below zero. */
function roomAfter(text: string, node: Node, room: number): number {
  if (node.open < 0) return room - (node.end - node.start);
  let left = room - 2 - 2 * Math.max(0, node.children.length - 1);
  if (node.kind === "identified") left -= nameSpan(node).end - node.start;
  for (const child of node.children) {
    if (left < 0) break;
    left = roomAfter(text, child, child.key ? left - (child.key.end - child.key.start) - 2 : left);
  }
  return left;
}
