import type { Diagnostic } from "../../core/diagnostic.js";
import { MAX_DEPTH } from "../../core/limits.js";
import { LimitError, MAX_REPAIRS } from "../budget/limits.js";
import { CLOSERS } from "../text/brackets.js";
import { hasLineBreak, indentBefore, lineEnding } from "../text/lines.js";
import * as messages from "./bracket-messages.js";
import type { Pass } from "./pass.js";
import {
  continuesElement,
  endsContainer,
  inSourceOrder,
  isOpener,
  isScalar,
  type Repair,
  repairAs,
  Token,
  type TokenList,
} from "./tokens.js";

/** How far back the values may start that a closer with no opener is meant to enclose. */
const MAX_LOOSE_TOKENS = 200;

interface Opener extends messages.Bracket {
  index: number;
  /** Of the line it stands on. */
  indent: number;
  /** Whether the next line is indented further; unknown until there is one. */
  indented?: boolean;
  /** In a list, the token of a key that lacks its `{`. */
  looseKey?: number;
}

/**
 * Repairs the brackets of an unbalanced text until they pair up. Counting tells which kinds are missing or spare;
 * indentation and punctuation tell where.
 */
export class BracketPairing {
  readonly #text: string;
  readonly #stack: Opener[] = [];
  /** Openers less closers of each kind, among those not yet explained. */
  readonly #excess = new Int32Array(128);
  /** Openers that counting pairs with a closer at their own indentation. */
  readonly #aligned: Uint8Array;
  /** The indentation of each token that is first on its line; -1 for the others. */
  readonly #indents: Int32Array;
  readonly #repairs: Repair[] = [];
  readonly #diagnostics: Diagnostic[] = [];
  #lastMissingCloser = 0;
  #eol: string | undefined;

  constructor(
    private readonly pass: Pass,
    private readonly tokens: TokenList,
  ) {
    this.#text = pass.text;
    this.#aligned = new Uint8Array(tokens.length);
    this.#indents = new Int32Array(tokens.length);
  }

  /** Without `byIndentation`, a bracket stays open for as long as the punctuation allows. */
  run(byIndentation: boolean): messages.Outcome {
    const { tokens } = this;
    this.#count();
    let indent = 0;
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens.kind(index);
      const leading = this.#indents[index] as number;
      if (leading >= 0) {
        indent = leading;
        if (byIndentation) this.#startLine(index, indent);
      }
      if (isOpener(token)) this.#open(index, indent);
      else if (token === Token.Close) index = this.#close(index, indent, leading >= 0);
      else if (token === Token.Colon) this.#colon(index);
      else if (token === Token.Comma && this.#likelyUnclosed()?.identifier) this.#closeBefore(index);
    }
    // Text that is cut off inside a string or comment gets one diagnostic, however much is open.
    const cutOff = this.pass.hasUnclosedComment || tokens.kind(tokens.length - 1) === Token.Broken;
    while (this.#stack.length > 0) this.#closeBefore(tokens.length, cutOff);
    return { repairs: this.#repairs.sort(inSourceOrder), diagnostics: this.#diagnostics };
  }

  /** Fills in `#excess`, `#aligned` and `#indents`. */
  #count(): void {
    const { tokens } = this;
    const open: Record<string, [index: number, indent: number][]> = { "}": [], "]": [], ")": [] };
    let indent = 0;
    for (let index = 0; index < tokens.length; index++) {
      const leading = indentBefore(this.#text, tokens.start(index));
      this.#indents[index] = leading;
      if (leading >= 0) indent = leading;
      if (isOpener(tokens.kind(index))) {
        this.#add(this.#closerOf(index), 1);
        open[this.#closerOf(index)]?.push([index, indent]);
      } else if (tokens.kind(index) === Token.Close) {
        this.#add(this.#character(index), -1);
        const partner = open[this.#character(index)]?.pop();
        if (partner?.[1] === indent) this.#aligned[partner[0]] = 1;
      }
    }
  }

  /** Closes the brackets whose blocks end above a line, to judge by its indentation. */
  #startLine(index: number, indent: number): void {
    const stack = this.#stack;
    for (let level = stack.length - 1; level >= 0; level--) {
      const opener = stack[level] as Opener;
      if (opener.indented !== undefined) break;
      opener.indented = indent > opener.indent;
    }
    const closing = this.tokens.kind(index) === Token.Close;
    for (let top = this.#likelyUnclosed(); top; top = this.#likelyUnclosed()) {
      const indentationCounts = top.indented || top.indent > (stack.at(-2)?.indent ?? top.indent);
      if (!indentationCounts || indent > top.indent || (closing && indent === top.indent)) return;
      this.#closeBefore(index);
    }
  }

  #open(index: number, indent: number): void {
    const { tokens } = this;
    // In `[{a: 1, {a: 2}]` the second object cannot be a key.
    const sibling = tokens.kind(index - 1) === Token.Comma && this.#stack.at(-2)?.closer === "]";
    if (sibling && this.#unclosedByCount()?.closer === "}") this.#closeBefore(index);
    const identifier = tokens.kind(index) === Token.OpenParen && tokens.kind(index - 1) === Token.Word;
    const opener = {
      start: tokens.start(index),
      end: tokens.end(index),
      index,
      closer: this.#closerOf(index),
      indent,
      identifier,
    };
    if (this.#stack.push(opener) > MAX_DEPTH) throw new LimitError("depth", opener.start);
  }

  /** A key cannot stand in an array: the array has ended, or an object has begun. */
  #colon(index: number): void {
    if (!isScalar(this.tokens.kind(index - 1))) return;
    for (
      let top = this.#unclosedByCount();
      top && top.closer !== "}" && this.#isOpen("}");
      top = this.#unclosedByCount()
    ) {
      this.#closeBefore(index - 1);
    }
    const top = this.#stack.at(-1);
    if (top && top.closer !== "}") top.looseKey ??= index - 1;
  }

  /** Returns the index of the last token that it took. `startsLine` is about the closer, and `indent` is its line's. */
  #close(index: number, indent: number, startsLine: boolean): number {
    const closer = this.#character(index);
    const hasSpare = this.#excessOf(closer) < 0;
    for (let top = this.#stack.at(-1); top; top = this.#stack.at(-1)) {
      if (top.closer === closer) {
        if (hasSpare && this.#closesTooEarly(index, indent, top)) break;
        this.#stack.pop();
        return index;
      }
      const topLacksCloser = this.#excessOf(top.closer) > 0;
      if (hasSpare && !topLacksCloser) break;
      const isSwapped = this.#character(index + 1) === top.closer && this.#stack.at(-2)?.closer === closer;
      if (isSwapped && !topLacksCloser) return this.#swapped(index);
      const isOutdented = startsLine && indent < top.indent;
      const closesOuter = (isOutdented || (topLacksCloser && !hasSpare)) && this.#isOpen(closer);
      if (!closesOuter) return this.#wrongCloser(index, top);
      this.#closeBefore(index);
    }
    return this.#unpaired(index, indent, startsLine);
  }

  /** Whether the container seems to go on after a closer of its own kind. */
  #closesTooEarly(index: number, indent: number, opener: Opener): boolean {
    const next = this.tokens.kind(index + 1);
    const isRoot = this.#stack.length === 1;
    const contentFollows = continuesElement(next) || (isRoot && next === Token.Comma);
    const isInsideBlock = opener.indented === true && indent > opener.indent && this.#endsLine(opener.index);
    return contentFollows || isInsideBlock;
  }

  /** A closer with no opener either lacks one, if something before it wants enclosing, or is stray. */
  #unpaired(index: number, indent: number, startsLine: boolean): number {
    const closer = this.#character(index);
    const top = this.#stack.at(-1);
    this.#add(closer, 1);
    const indentedBlock = startsLine ? this.#blockBefore(index, indent) : undefined;
    const first = indentedBlock ?? (closer === "}" ? top?.looseKey : this.#looseValuesBefore(index));
    if (top && closer === "}") top.looseKey = undefined;
    return first === undefined ? this.#stray(index) : this.#unopened(index, first);
  }

  /** The first token of the deeper lines just above a closer, if no open bracket is among them. */
  #blockBefore(index: number, indent: number): number | undefined {
    let first: number | undefined;
    for (let at = index - 1; at > (this.#stack.at(-1)?.index ?? -1); at--) {
      const leading = this.#indents[at] as number;
      if (leading > indent) first = at;
      else if (leading >= 0) break;
    }
    return first;
  }

  /** The first token of values that make sense only inside the closer: `a: 1, 2]`, `a: ]` or `Name"x")`. */
  #looseValuesBefore(index: number): number | undefined {
    const { tokens } = this;
    const earliest = Math.max(0, index - MAX_LOOSE_TOKENS);
    const followsName = index >= 2 && tokens.kind(index - 2) === Token.Word && isScalar(tokens.kind(index - 1));
    if (followsName && this.#character(index) === ")") return index - 1;
    let first = index;
    while (first > earliest && isScalar(tokens.kind(first - 1))) {
      first--;
      if (tokens.kind(first - 1) !== Token.Comma) break;
      first--;
    }
    const afterColon = first > 0 && tokens.kind(first - 1) === Token.Colon && tokens.kind(first) !== Token.Comma;
    return afterColon && first !== index - 1 ? first : undefined;
  }

  #unopened(index: number, first: number): number {
    const { repairs, diagnostics } = messages.unopened(this.#text, this.tokens, first, index);
    this.#repairs.push(...repairs);
    for (const diagnostic of diagnostics) this.#report(diagnostic);
    return index;
  }

  #stray(index: number): number {
    const { tokens } = this;
    // In `1, },` the second comma came with the bracket.
    const withComma = tokens.kind(index - 1) === Token.Comma && this.#character(index + 1) === ",";
    const spans = (withComma ? [index, index + 1] : [index]).map((at) => tokens.span(at));
    this.#repairs.push(...spans.map((span) => repairAs(Token.Blank, span)));
    this.#report(messages.stray(this.#text, spans));
    return withComma ? index + 1 : index;
  }

  #wrongCloser(index: number, opener: Opener): number {
    this.#takeAsCloser(index);
    this.#report(messages.wrongCloser(this.#text, this.tokens.span(index), opener));
    return index;
  }

  #swapped(index: number): number {
    this.#takeAsCloser(index);
    this.#takeAsCloser(index + 1);
    this.#report(messages.swapped(this.#text, this.tokens.span(index), this.tokens.span(index + 1)));
    return index + 1;
  }

  #takeAsCloser(index: number): void {
    this.#add(this.#character(index), 1);
    this.#pairWith(this.tokens.start(index), this.tokens.end(index));
  }

  /** Closes the innermost bracket with an added one, after the token before `index`. */
  #closeBefore(index: number, silent = false): void {
    const { tokens } = this;
    const opener = this.#stack.at(-1) as Opener;
    const block = !opener.identifier && this.#endsLine(opener.index) && index - 1 > opener.index;
    const comma = tokens.kind(index - 1) === Token.Comma;
    // A comma that stands between this container and the next element is its parent's.
    const parentsComma = comma && !block && !endsContainer(tokens.kind(index));
    const place = Math.max(this.#lastMissingCloser, tokens.end(parentsComma ? index - 2 : index - 1));
    this.#lastMissingCloser = place;
    this.#pairWith(place, place);
    if (silent) return;
    const followed = continuesElement(tokens.kind(index)) && this.#stack.length > 0;
    this.#eol ??= lineEnding(this.#text);
    const eol = block ? this.#eol : undefined;
    this.#report(messages.unclosed(this.#text, opener, place, followed && !parentsComma, eol));
  }

  /** Writes the innermost opener's closer over a span. */
  #pairWith(start: number, end: number): void {
    const { closer } = this.#stack.pop() as Opener;
    this.#add(closer, -1);
    this.#repairs.push({ start, end, text: closer });
  }

  #report(diagnostic: Diagnostic): void {
    if (this.#diagnostics.push(diagnostic) > MAX_REPAIRS)
      throw new LimitError("diagnostics", diagnostic.start, this.pass.diagnostics.concat(this.#diagnostics));
  }

  /** The innermost opener, if the text lacks a closer of its kind. */
  #unclosedByCount(): Opener | undefined {
    const top = this.#stack.at(-1);
    return top && this.#excessOf(top.closer) > 0 ? top : undefined;
  }

  /** The same, unless a closer at its own indentation seems to be its partner. */
  #likelyUnclosed(): Opener | undefined {
    const top = this.#unclosedByCount();
    return top && this.#aligned[top.index] === 0 ? top : undefined;
  }

  #isOpen(closer: string): boolean {
    return this.#stack.findLastIndex((opener) => opener.closer === closer) >= 0;
  }

  #endsLine(index: number): boolean {
    const { tokens } = this;
    return index + 1 < tokens.length && hasLineBreak(this.#text, tokens.end(index), tokens.start(index + 1));
  }

  #character(index: number): string {
    return index < this.tokens.length ? this.#text.charAt(this.tokens.start(index)) : "";
  }

  #closerOf(index: number): string {
    return CLOSERS[this.#character(index)] as string;
  }

  #excessOf(closer: string): number {
    return this.#excess[closer.charCodeAt(0)] as number;
  }

  #add(closer: string, count: number): void {
    this.#excess[closer.charCodeAt(0)] = this.#excessOf(closer) + count;
  }
}
