import type { SemanticTokens, SemanticTokensLegend } from "vscode-languageserver-types";
import type { Span } from "../../core/diagnostic.js";
import { ESCAPE_DIGITS } from "../../core/escapes.js";
import { bodyOf, openingQuote } from "../../core/quotes.js";
import type { Analysis } from "../analysis/document.js";
import { type Node, nameSpan } from "../syntax/tree.js";
import { countWhile } from "../text/search.js";
import { type Feature, readHandler } from "./shared/feature.js";
import { walk } from "./shared/walk.js";

export const semanticTokensFeature: Feature = {
  capabilities: () => ({ semanticTokensProvider: { legend: LEGEND, full: true, range: true } }),
  handlers: [
    readHandler("textDocument/semanticTokens/full", (_, { analysis }) => semanticTokens(analysis, analysis.root)),
    readHandler("textDocument/semanticTokens/range", ({ range }, { analysis }) =>
      semanticTokens(analysis, analysis.positions.spanOf(range)),
    ),
  ],
};

const TYPES = ["property", "type", "string", "number", "keyword", "comment"] as const;
type TokenType = (typeof TYPES)[number];

const LEGEND: SemanticTokensLegend = { tokenTypes: [...TYPES], tokenModifiers: [] };

/** Five numbers each. A range request reaches the rest of a larger file. */
const MAX_TOKENS = 500_000;

const SCALAR_TYPES: Partial<Record<Node["kind"], TokenType>> = {
  temporal: "number",
  number: "number",
  boolean: "keyword",
  null: "keyword",
};

/** Takes tokens in source order, adds the comments between them, and cuts each at line ends. */
class Encoder {
  readonly data: number[] = [];
  #nextComment: number;
  /** Where the last token ended. */
  #offset: number;
  #line = 0;
  #lineSpan: Span = { start: 0, end: -1 };
  #previousLine = 0;
  #previousCharacter = 0;

  constructor(
    private readonly analysis: Analysis,
    private readonly span: Span,
  ) {
    this.#nextComment = countWhile(analysis.comments, ({ end }) => end <= span.start);
    this.#offset = span.start;
  }

  get hasRoom(): boolean {
    return this.data.length < MAX_TOKENS * 5 && this.#offset < this.span.end;
  }

  add(start: number, end: number, type: TokenType): void {
    this.commentsBefore(start);
    this.#encode(start, end, type);
  }

  commentsBefore(offset: number): void {
    const { comments } = this.analysis;
    for (; this.#nextComment < comments.length && this.hasRoom; this.#nextComment++) {
      const { start, end } = comments[this.#nextComment] as Span;
      if (start >= offset) return;
      this.#encode(start, end, "comment");
    }
  }

  /** Escapes get no token: that sets them apart, and lets a grammar's colour for them show. */
  addQuoted({ start, end }: Span, type: TokenType): void {
    const { text } = this.analysis;
    const body = bodyOf(text, start, end);
    let from = start;
    for (let at = body.start; at < body.end && !body.raw && this.hasRoom; at++) {
      if (text.charCodeAt(at) !== 0x5c || text.charCodeAt(at + 1) > 0x7e) continue;
      this.add(from, at, type);
      const longest = Math.min(body.end, at + 2 + (ESCAPE_DIGITS[text.charAt(at + 1)] ?? 0));
      from = at + 2;
      while (from < longest && /[\da-f]/i.test(text.charAt(from))) from++;
      at = from - 1;
    }
    this.add(from, end, type);
  }

  #encode(start: number, end: number, type: TokenType): void {
    const { positions } = this.analysis;
    const last = Math.min(end, this.span.end);
    for (let at = Math.max(start, this.#offset); at < last && this.hasRoom; at = this.#offset + 1) {
      if (at > this.#lineSpan.end) {
        this.#line = positions.lineAt(at);
        this.#lineSpan = positions.lineSpan(this.#line);
      }
      this.#offset = Math.max(at, Math.min(last, this.#lineSpan.end));
      if (this.#offset === at) continue;
      const character = at - this.#lineSpan.start;
      const lines = this.#line - this.#previousLine;
      const characters = lines === 0 ? character - this.#previousCharacter : character;
      this.data.push(lines, characters, this.#offset - at, TYPES.indexOf(type), 0);
      this.#previousLine = this.#line;
      this.#previousCharacter = character;
    }
  }
}

function semanticTokens(analysis: Analysis, span: Span): SemanticTokens {
  const { text, root } = analysis;
  const encoder = new Encoder(analysis, span);
  walk(root, span, (node) => {
    const { key, kind, start, end } = node;
    if (key?.kind === "string") encoder.addQuoted(key, "property");
    else if (key?.kind === "plain") encoder.add(key.start, key.end, "property");
    const type = SCALAR_TYPES[kind];
    if (type) encoder.add(start, end, type);
    else if (kind === "string" || kind === "bytes") encoder.addQuoted(node, "string");
    else if (kind === "identified") encoder.add(start, nameSpan(node).end, "type");
    else if (kind === "broken" && openingQuote(text, start) >= 0) encoder.add(start, end, "string");
    return encoder.hasRoom;
  });
  encoder.commentsBefore(span.end);
  return { data: encoder.data };
}
