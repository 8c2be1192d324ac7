import { type Diagnostic, isError, type Report, replacing } from "../../core/diagnostic.js";
import { MAX_DIAGNOSTICS } from "../budget/limits.js";
import type { Steps } from "../budget/steps.js";
import type { Replacement } from "../syntax/syntax.js";
import { entryStart, type Node, nameSpan, type Tree } from "../syntax/tree.js";
import { diagnosticsOutside } from "../text/change.js";
import { countWhile } from "../text/search.js";
import { checkDuplicateKeys } from "./duplicates.js";
import { checkIdentifierName, checkKey, checkScalar } from "./values.js";

const NODES_PER_STEP = 500;

/** Keeps the diagnostics of a tree's keys and values, and after an edit checks only the nodes that are new. */
export class Checker {
  diagnostics: Diagnostic[] = [];
  #errorCount = 0;
  /** The text that the previous update checked. */
  #text = "";

  *update(tree: Tree, replacement: Replacement | undefined): Steps<void> {
    const before = this.#text;
    this.#text = tree.text;
    if (replacement && !this.#overflowed) {
      yield* this.#checkReplaced(before, replacement);
      if (!this.#overflowed) return;
    }
    this.#keep([]);
    yield* this.#check(tree.root, tree.root.children);
  }

  /** Wrong punctuation beside a bare word is not reported, so a text that may have one is not known to be well formed. */
  get mayHaveBareWord(): boolean {
    return this.#overflowed || this.diagnostics.some(({ code }) => code === "unknown-word");
  }

  get #overflowed(): boolean {
    return this.#errorCount > MAX_DIAGNOSTICS;
  }

  readonly #report: Report = (diagnostic) => {
    if (this.#overflowed) return;
    if (isError(diagnostic)) this.#errorCount++;
    this.diagnostics.push(diagnostic);
  };

  #keep(diagnostics: Diagnostic[]): void {
    this.diagnostics = diagnostics;
    this.#errorCount = diagnostics.filter(isError).length;
  }

  *#checkReplaced(before: string, { host, removed, added, change }: Replacement): Steps<void> {
    const text = this.#text;
    const hadDuplicates = this.diagnostics.some(({ code }) => code === "duplicate-key");
    const isOwnDuplicate = ({ code, start }: Diagnostic) =>
      code === "duplicate-key" &&
      host.children[countWhile(host.children, (child) => entryStart(child) < start)]?.key?.start === start;
    this.#keep(diagnosticsOutside(this.diagnostics, change).filter((diagnostic) => !isOwnDuplicate(diagnostic)));
    if (host.kind === "object" && (hadDuplicates || spelledKeys(before, removed) !== spelledKeys(text, added))) {
      checkDuplicateKeys(text, host, this.#report);
    }
    yield* this.#check(host, added);
  }

  *#check(parent: Node, nodes: Node[]): Steps<void> {
    const stack = [{ parent, nodes, next: 0 }];
    while (stack.length > 0 && !this.#overflowed) {
      this.#step(stack);
      yield;
    }
  }

  #step(stack: { parent: Node; nodes: Node[]; next: number }[]): void {
    const text = this.#text;
    const report = this.#report;
    let top = stack.at(-1);
    for (let count = 0; top && count < NODES_PER_STEP; count++) {
      if (top.next === top.nodes.length) {
        stack.pop();
        top = stack[stack.length - 1];
        continue;
      }
      const node = top.nodes[top.next++] as Node;
      const { kind, key } = node;
      if (key && key.kind !== "broken") checkKey(text, key, report);
      if (node.open >= 0) {
        if (kind === "object") checkDuplicateKeys(text, node, report);
        else if (kind === "identified") checkIdentifier(text, node, report);
        top = { parent: node, nodes: node.children, next: 0 };
        stack.push(top);
      } else if (kind !== "boolean" && kind !== "null" && kind !== "broken" && kind !== "missing") {
        checkScalar(text, node, top.parent.kind === "identified" && top.next === 1 ? top.parent : undefined, report);
      }
    }
  }
}

function spelledKeys(text: string, entries: Node[]): string {
  return JSON.stringify(entries.map(({ key }) => key && key.kind + text.slice(key.start, key.end)));
}

function checkIdentifier(text: string, identified: Node, report: Report): void {
  checkIdentifierName(text, identified, report);
  const gap = { start: nameSpan(identified).end, end: identified.open };
  if (gap.start === gap.end) return;
  const between = text.slice(gap.start, gap.end);
  // Anything else in the gap is a stray bracket, which is already a syntax error.
  if (!/^[\s/]/.test(between)) return;
  // Comments in the gap move inside the parenthesis, so that none is lost.
  const opening = between.trim() === "" ? "(" : `(${between.trimStart()}`;
  report({
    code: "not-portable",
    ...gap,
    message: "Duper's own parser refuses a gap between an identifier and its parenthesis. Write Name(value).",
    fixes: [replacing({ start: gap.start, end: gap.end + 1 }, opening, "Close the gap", true)],
  });
}

/** The diagnostics of a text as a whole. `structural` are its syntax errors. */
export function checkWhole({ text, root, lineDelimited }: Tree, structural: Diagnostic[]): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const marked = text.startsWith("\uFEFF");
  if (marked) {
    const span = { start: 0, end: 1 };
    diagnostics.push({
      code: "byte-order-mark",
      ...span,
      message:
        "This file starts with a byte-order mark, which Duper's own parser refuses. Save it as UTF-8 without one.",
      fixes: [replacing(span, "", "Remove the byte-order mark", true)],
    });
  }
  if (root.children.length === 0 && structural.length === 0 && !lineDelimited) {
    const message = "This document has no value. Write one, such as {}.";
    diagnostics.push({ code: "empty-document", start: 0, end: Math.max(0, text.search(/[\r\n]|$/)), message });
  }
  return diagnostics;
}
