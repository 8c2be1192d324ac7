// The checks on what a document, or one line of Duper Lines, holds: one value, with no key and nothing after it.
import type { Span } from "../../core/diagnostic.js";
import * as messages from "./messages.js";
import { type CheckContext, firstToken, isDelimited, isEmptyPlace, isKeyless, Siblings } from "./siblings.js";
import { colonSpan, isBraceless, makeNode, type Node } from "./tree.js";

const DOCUMENT = makeNode("document", 0, 0);

/** Adds the values among the nodes to `roots`. Only the first thing too many is reported. */
export function checkRoots(context: CheckContext, nodes: Node[], roots: Node[], lineDelimited: boolean): void {
  const siblings = new Siblings(context, DOCUMENT, nodes);
  const checker = new RootChecker(context, lineDelimited);
  while (siblings.peek()) {
    const node = siblings.withBareText(siblings.take());
    if (!isEmptyPlace(node)) checker.checkValue(node);
    if (node.kind !== "missing") roots.push(withoutPunctuation(node));
    if (node.comma >= 0) checker.checkSeparator(node);
  }
  checker.reportExtraCommas();
}

function withoutPunctuation(node: Node): Node {
  return node.key || node.comma >= 0 ? { ...node, key: undefined, colon: -1, comma: -1 } : node;
}

class RootChecker {
  #first: Node | undefined;
  /** Once the text is known to be more than one value, what follows gets no diagnostic of its own. */
  #isSettled = false;
  /** Those around the first value. They are only extra if no second value follows. */
  #commas: Span[] = [];

  constructor(
    private readonly context: CheckContext,
    private readonly lineDelimited: boolean,
  ) {}

  checkValue(node: Node): void {
    const { text, report } = this.context;
    const first = this.#first;
    if (isBraceless(text, node)) report(messages.missingBraces(node.children[0]?.key ?? node, node.end));
    else if (!this.#isSettled && !first) this.#checkFirst(node);
    else if (!this.#isSettled && first && isDelimited(first)) this.#checkSecond(node);

    // Words after a word, as in `const x`, need no diagnostic of their own.
    if (first?.kind === "word" && node.kind === "word") node.kind = "broken";
    if (first || node.key) this.#isSettled = true;
    if (first) this.#commas = [];
    else this.#first = node;
  }

  /** As in `: 1` or `a: 1`. */
  #checkFirst(node: Node): void {
    const { text, report } = this.context;
    if (isKeyless(node)) report(messages.unexpected(text, colonSpan(text, node.colon), "a value"));
    else if (node.key) report(messages.missingBraces(node.key, node.end));
  }

  /** As in `1: 2` or `1 2`. */
  #checkSecond(node: Node): void {
    const { text, report } = this.context;
    const isReported = node.kind === "broken" && !node.key;
    if (isKeyless(node)) report(messages.unexpected(text, colonSpan(text, node.colon), "the end"));
    else if (!isReported) report(messages.secondRoot(node.key ?? firstToken(node), this.lineDelimited));
  }

  /** The comma or semicolon after a node. */
  checkSeparator(node: Node): void {
    if (this.#isSettled) return;
    const { text, report } = this.context;
    const span = messages.commaSpan(node);
    if (text[node.comma] !== ";") this.#commas.push(span);
    else if (this.#first) report(messages.trailingSemicolon(span));
    else {
      report(messages.unexpected(text, span, "a value"));
      this.#isSettled = true;
    }
  }

  reportExtraCommas(): void {
    const { text, report } = this.context;
    if (this.#commas.length > 0 && this.#first?.kind !== "broken")
      report(messages.extraCommas(text, this.#commas, "root", "document"));
  }
}
