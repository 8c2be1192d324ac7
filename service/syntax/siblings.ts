// The checks that the children of objects, lists and documents share: what follows a value, up to its comma.
import type { Report, Span } from "../../core/diagnostic.js";
import { startsLikeNumber } from "../recovery/characters.js";
import { hasLineBreak } from "../text/lines.js";
import * as messages from "./messages.js";
import { colonSpan, entryStart, type Key, makeNode, type Node, nameSpan } from "./tree.js";

export interface CheckContext {
  text: string;
  report: Report;
  valuesAsKeys: Map<Key, Node>;
}

const KEYWORDS = new Map(Object.entries({ true: "boolean", false: "boolean", null: "null" } as const));

/** Nothing but a comma. */
export const isEmptyPlace = (node: Node | undefined) => node?.kind === "missing" && !node.key;

/** A pair that starts with its colon. */
export const isKeyless = (node: Node | undefined) => node?.key !== undefined && node.key.start === node.key.end;

/** Whether it is clear where a value ends. If not, a missing comma after it gets no diagnostic of its own. */
export function isDelimited({ kind, open, closed }: Node): boolean {
  return open >= 0 ? closed : kind !== "broken" && kind !== "missing" && kind !== "word";
}

export const isBare = ({ kind }: Node) => /^(?:boolean|null|number|word|broken)$/.test(kind);

export function firstToken(node: Node): Span {
  return node.kind === "identified" ? nameSpan(node) : node.open < 0 ? node : { start: node.open, end: node.open + 1 };
}

/** Puts a value in the place of `first` and the siblings up to `last`. */
export function spanning(value: Node, first: Node, last: Node): Node {
  return { ...value, key: first.key, colon: first.colon, comma: last.comma };
}

/** One container's children as the grammar gave them, taken in order. A check may take several for one diagnostic. */
export class Siblings {
  #index = 0;

  constructor(
    readonly context: CheckContext,
    readonly parent: Node,
    private readonly nodes: Node[],
  ) {}

  peek(ahead = 0): Node | undefined {
    return this.nodes[this.#index + ahead];
  }

  take(): Node {
    return this.nodes[this.#index++] as Node;
  }

  onSameLine(end: number, start: number): boolean {
    return !hasLineBreak(this.context.text, end, start);
  }

  /** Whether one sibling follows another on its line, with no comma between them. */
  adjoins(node: Node, next: Node | undefined): next is Node {
    return next !== undefined && node.comma < 0 && this.onSameLine(node.end, entryStart(next));
  }

  /** What a sibling starts with, as a value: itself, or a pair's key. */
  lead(node: Node): Node {
    const { key } = node;
    if (!key) return node;
    const { text, valuesAsKeys } = this.context;
    const word = text.slice(key.start, Math.min(key.end, key.start + 6));
    const bare = KEYWORDS.get(word) ?? (startsLikeNumber(word, 0) ? "number" : "word");
    return valuesAsKeys.get(key) ?? makeNode(key.kind === "plain" ? bare : key.kind, key.start, key.end);
  }

  /** Takes a run of commas that separate nothing. */
  extraCommas(leading: boolean): void {
    const commas: Span[] = [];
    while (isEmptyPlace(this.peek())) commas.push(messages.commaSpan(this.take()));
    const { text, report } = this.context;
    report(messages.extraCommas(text, commas, leading ? "leading" : "doubled", this.parent.kind));
  }

  /** A bare value with more on its line is unquoted text, or an identifier that lacks its parentheses. */
  withBareText(node: Node): Node {
    const { text, report } = this.context;
    const next = this.#continuation(node);
    if (!next || (node.kind !== "number" && node.kind !== "word" && node.kind !== "broken")) return node;
    const lead = this.lead(next);
    if (node.kind === "number" && lead.kind !== "word" && lead.kind !== "broken") return node;
    const isName = /[A-Z]/.test(text.charAt(node.start)) || (lead.open === node.end && lead.open >= 0);
    if (node.kind === "word" && isName && !isBare(lead) && lead.kind !== "identified") {
      report(messages.missingParentheses(text, node, lead));
      return spanning(lead, node, this.take());
    }
    let reported = node.kind === "broken";
    let last = node;
    while (this.#continuation(last)) {
      last = this.take();
      reported ||= last.kind === "broken" || this.lead(last).kind === "broken";
    }
    const end = last.key && !this.onSameLine(last.key.end, last.start) ? last.key.end : last.end;
    const words = spanning(makeNode("broken", node.start, end), node, last);
    if (!reported) report(messages.bareText(text, words));
    return words;
  }

  /** Checks that a comma follows the node, unless it is the last. */
  separate(node: Node): Node {
    const { text, report } = this.context;
    const next = this.peek();
    if (next && node.comma < 0) {
      const isSameElement = isKeyless(next) || (this.#inObject && this.#continuation(node) !== undefined);
      if (isSameElement) this.#takeRestOfElement(node, next);
      else this.#reportMissingComma(node, next);
    }
    if (text[node.comma] === ";") report(messages.semicolon(text, messages.commaSpan(node), this.parent.kind));
    return node;
  }

  get #inObject(): boolean {
    return this.parent.kind === "object";
  }

  /** As in `[1: 2]` or `{a: 1 2}`, where no comma would help. All up to the next comma gets one diagnostic. */
  #takeRestOfElement(node: Node, next: Node): void {
    const { text, report } = this.context;
    if (!this.#isExplained(node, next)) {
      const span = isKeyless(next) ? colonSpan(text, next.colon) : firstToken(this.lead(next));
      report(this.#inObject ? messages.unexpected(text, span, "a comma or }") : messages.keyOutsideObject(text, span));
    }
    let last = node;
    while (last.comma < 0 && (isKeyless(this.peek()) || this.#continuation(last))) last = this.take();
    node.comma = last.comma;
  }

  #reportMissingComma(node: Node, next: Node): void {
    const { text, report } = this.context;
    const isWordAtLineEnd = node.kind === "word" && !this.onSameLine(node.end, entryStart(next));
    if (isWordAtLineEnd || !this.#isExplained(node, next))
      report(messages.missingComma(text, node, entryStart(next), this.parent.kind));
  }

  /** Whether another diagnostic says already why no comma stands between two siblings. */
  #isExplained(node: Node, next: Node): boolean {
    if (!isDelimited(node)) return true;
    if (isKeyless(next)) return this.#inObject && node.colon < 0;
    const { kind } = this.lead(next);
    const isSecondInIdentifier = this.parent.kind === "identified";
    const isWordInList = !this.#inObject && kind === "word" && this.onSameLine(node.end, entryStart(next));
    return kind === "broken" || isSecondInIdentifier || isWordInList;
  }

  /** The next sibling, if it carries on the same element. */
  #continuation(node: Node): Node | undefined {
    const next = this.peek();
    return this.adjoins(node, next) && next.colon < 0 ? next : undefined;
  }
}
