import type { Diagnostic, Span } from "../../core/diagnostic.js";
import { MAX_DEPTH } from "../../core/limits.js";
import { numberKind } from "../../core/numbers.js";
import { LimitError, MAX_DIAGNOSTICS } from "../budget/limits.js";
import {
  isBare,
  isColonLike,
  isEnd,
  isOpener,
  isScalar,
  isSeparator,
  startsValue,
  Token,
  type TokenList,
} from "../recovery/tokens.js";
import * as mistakes from "./messages.js";
import { Cursor } from "./token-cursor.js";
import type { Key, Node } from "./tree.js";

const NO_CHILDREN: Node[] = [];

const KINDS: Node["kind"][] = [];
KINDS[Token.OpenBrace] = "object";
KINDS[Token.OpenBracket] = "array";
KINDS[Token.OpenParen] = "tuple";
KINDS[Token.String] = "string";
KINDS[Token.Bytes] = "bytes";
KINDS[Token.Temporal] = "temporal";
KINDS[Token.Boolean] = "boolean";
KINDS[Token.Null] = "null";
KINDS[Token.Number] = "number";
KINDS[Token.Word] = "word";
KINDS[Token.Broken] = "broken";

/** Every node comes from here, so that all have one shape. */
export function makeNode(kind: Node["kind"], start: number, end: number, open = -1, children = NO_CHILDREN): Node {
  return { kind, start, end, key: undefined, colon: -1, comma: -1, open, closed: false, children };
}

/**
 * Builds plain nodes from tokens whose brackets pair up, and names the mistakes in their order. How an element is
 * read depends only on its container's kind and on the tokens since the last comma, so any run of elements can be
 * read again alone.
 */
export class Lowering extends Cursor {
  readonly diagnostics: Diagnostic[] = [];
  #muted = false;

  constructor(
    text: string,
    tokens: TokenList,
    private depth = 0,
  ) {
    super(text, tokens);
  }

  /** The values of a document, or of one line. */
  roots(roots: Node[], lineDelimited: boolean): void {
    const { text, tokens } = this;
    if (this.beginsEntry()) {
      roots.push(this.#braceless());
      return;
    }
    let first: Node | undefined;
    let reported = false;
    let commas: Span[] = [];
    while (this.index < this.limit) {
      const token = this.peek();
      const span = tokens.span(this.index);
      if (startsValue(token)) {
        const root = this.#value();
        if (first && !reported && isSound(first) && root.kind !== "broken")
          this.#report(mistakes.secondRoot(span, lineDelimited));
        // Words after a word, as in `const x = {}`, are the same mistake.
        if (first?.kind === "word" && root.kind === "word") root.kind = "broken";
        reported ||= first !== undefined;
        if (first) commas = [];
        first ??= root;
        roots.push(root);
        continue;
      }
      this.index++;
      if (reported) continue;
      if (token === Token.Comma) commas.push(span);
      else if (token === Token.Semicolon && first) this.#report(mistakes.trailingSemicolon(span));
      else {
        reported = true;
        if (!first || isSound(first)) this.#report(mistakes.unexpected(text, span, first ? "the end" : "a value"));
      }
    }
    if (commas.length > 0 && first?.kind !== "broken")
      this.#report(mistakes.extraCommas(text, commas, "root", "document"));
  }

  /** Reads up to the closing bracket. `leading` says that nothing stands between the opener and here. */
  elements(kind: Node["kind"], leading: boolean): Node[] {
    const children: Node[] = [];
    for (let token = this.peek(); !isEnd(token); token = this.peek()) {
      if (isSeparator(token)) this.#extraCommas(kind, leading && children.length === 0);
      else if (kind === "object") children.push(this.#separated(this.#entry(), kind));
      else if (startsValue(token)) children.push(this.#separated(this.#value(), kind));
      else this.#report(mistakes.doubledColon(this.text, this.tokens.span(this.index++)));
    }
    return children;
  }

  /** The kind that the elements after an opener call for, which a mistaken opener does not match. */
  kindOfElements(declared: Node["kind"]): Node["kind"] {
    if (declared !== "object") return this.beginsEntry() && !this.hasStrayColon() ? "object" : declared;
    const first = this.peek();
    const listed = isScalar(first) && first !== Token.Word && first !== Token.Broken && this.peek(1) === Token.Comma;
    if (!listed && !isOpener(first)) return declared;
    for (let ahead = 0, depth = 0; ahead < 200 && depth >= 0; ahead++) {
      const token = this.peek(ahead);
      if (depth === 0 && isColonLike(token)) return declared;
      depth += isOpener(token) ? 1 : isEnd(token) ? -1 : 0;
    }
    return "array";
  }

  #value(): Node {
    const { tokens } = this;
    const token = this.peek();
    if (isOpener(token)) return this.#container(makeNode(KINDS[token] as Node["kind"], tokens.start(this.index), 0));
    const node = makeNode(KINDS[token] as Node["kind"], tokens.start(this.index), tokens.end(this.index++));
    return token >= Token.Number && startsValue(this.peek()) ? this.#afterWord(node) : node;
  }

  #container(node: Node): Node {
    const { text, tokens } = this;
    node.open = tokens.start(this.index++);
    if (++this.depth > MAX_DEPTH) throw new LimitError("depth", node.open);
    const declared = node.kind;
    const kind = this.kindOfElements(declared);
    const children = this.elements(kind, true);
    this.depth--;
    node.closed = this.peek() === Token.Close && !this.atMissingCloser();
    if (this.peek() === Token.Close) this.index++;
    node.end = tokens.end(this.index - 1);
    // A copy drops the spare room that `push` leaves, which is most of a short array.
    node.children = children.slice();
    if (declared === "identified" && kind !== declared) {
      node.children = [makeNode(kind, node.open + 1, node.closed ? node.end - 1 : node.end, node.open, children)];
      this.#report(mistakes.entriesInIdentifier(text, node));
    } else if (declared === "identified") this.#report(mistakes.identifierContents(text, node));
    else if (kind !== declared) {
      node.kind = kind;
      this.#report(mistakes.wrongBrackets(text, node));
    }
    return node;
  }

  /** A bare token with no punctuation after it: an identifier, or the start of a mistake. */
  #afterWord(node: Node): Node {
    const { text, tokens } = this;
    const next = this.peek();
    const adjacent = tokens.start(this.index) === node.end;
    const capital = node.kind === "word" && /[A-Z]/.test(text.charAt(node.start));
    const named = next === Token.OpenParen && node.kind !== "broken" && (adjacent || capital) && !isNumber(text, node);
    // In an unquoted address, what looks like a comment is text.
    if (named && !/\/[/*]/.test(text.slice(node.start, node.end))) {
      node.kind = "identified";
      return this.#container(node);
    }
    if (!this.continues() || (node.kind === "number" && next !== Token.Word && next !== Token.Broken)) return node;
    if (node.kind === "word" && !isBare(next) && (capital || (adjacent && isOpener(next)))) {
      const value = this.#value();
      this.#report(mistakes.missingParentheses(text, node, value));
      return value;
    }
    let quiet = node.kind === "broken";
    while (this.continues()) {
      quiet ||= this.peek() === Token.Broken;
      if (isOpener(this.peek())) this.#value();
      else this.index++;
    }
    node.kind = "broken";
    node.end = tokens.end(this.index - 1);
    if (!quiet) this.#report(mistakes.bareText(text, node));
    return node;
  }

  #entry(): Node {
    const { text, tokens } = this;
    const key = this.#key();
    if (this.peek() === Token.Comma && this.peek(1) === Token.Colon) this.#commaAtColon();
    else if (this.peek() === Token.Broken && this.beginsEntry() && this.onSameLine()) this.index++;
    const next = this.peek();
    let colon = -1;
    if (isColonLike(next) || (isSeparator(next) && key.kind !== "broken" && this.isLiteral(this.index + 1))) {
      colon = tokens.start(this.index);
      if (next !== Token.Colon) this.#report(mistakes.notAColon(text, tokens.span(this.index)));
      this.index++;
      if (isColonLike(this.peek())) this.#report(mistakes.doubledColon(text, tokens.span(this.index)));
      while (isColonLike(this.peek())) this.index++;
      if (this.peek() === Token.Comma && this.isPlainlyValue(this.index + 1)) this.#commaAtColon();
    }
    const nextEntry = this.beginsEntry() && !(colon >= 0 && this.hasStrayColon() && this.onSameLine());
    const hasValue = startsValue(this.peek()) && !nextEntry && (colon >= 0 || this.onSameLine());
    if (key.kind !== "broken" && (colon < 0 || !hasValue)) this.#incomplete(key, colon, hasValue);
    const end = tokens.end(this.index - 1);
    const node = hasValue ? this.#value() : makeNode("missing", end, end);
    node.key = key;
    node.colon = colon;
    return node;
  }

  #commaAtColon(): void {
    this.#report(mistakes.extraCommas(this.text, [this.tokens.span(this.index++)], "entry", "object"));
  }

  #incomplete(key: Key, colon: number, hasValue: boolean): void {
    const { text, tokens } = this;
    if (colon >= 0) this.#report(mistakes.missingValue(text, key, tokens.span(this.index - 1), this.beginsEntry()));
    else if (hasValue ? this.peek() !== Token.Broken : !this.atMissingCloser()) {
      this.#report(hasValue ? mistakes.missingColon(text, key) : mistakes.loneKey(text, key));
    }
    // What stands alone may not be meant as a key, so its spelling is no second mistake.
    if (colon < 0 && key.kind === "plain" && !/^[a-z_]\w*$/i.test(text.slice(key.start, key.end))) key.kind = "broken";
  }

  #key(): Key {
    const { text, tokens } = this;
    const token = this.peek();
    const start = tokens.start(this.index);
    if (token === Token.String) return { kind: "string", start, end: tokens.end(this.index++) };
    if (isColonLike(token)) {
      this.#report(mistakes.missingKey(tokens.span(this.index)));
      return { kind: "broken", start, end: start };
    }
    const identified = this.peek(1) === Token.OpenParen && tokens.start(this.index + 1) === tokens.end(this.index);
    if (!isBare(token) || (identified && token === Token.Word)) {
      const first = tokens.span(this.index);
      const diagnosticCount = this.diagnostics.length;
      const value = this.#value();
      if (isColonLike(this.peek())) {
        // What is wrong with it as a value is beside the point.
        this.diagnostics.length = diagnosticCount;
        this.#report(mistakes.valueAsKey(text, value));
      } else if (isSound(value)) this.#report(mistakes.missingKey(first));
      return { kind: "broken", start, end: value.end };
    }
    let quiet = token === Token.Broken;
    let last = this.index;
    for (; isBare(this.at(last + 1)) && this.onSameLine(last + 1) && last < this.index + 20; last++) {
      quiet ||= this.at(last + 1) === Token.Broken;
    }
    if (last === this.index || !isColonLike(this.at(last + 1))) {
      return { kind: token === Token.Broken ? "broken" : "plain", start, end: tokens.end(this.index++) };
    }
    this.index = last + 1;
    const key: Key = { kind: "broken", start, end: tokens.end(last) };
    if (!quiet) this.#report(mistakes.spacedKey(text, key));
    return key;
  }

  /** Reads what follows an element, up to and including its comma. */
  #separated(node: Node, parent: Node["kind"]): Node {
    const token = this.peek();
    if (token === Token.Comma) node.comma = this.tokens.start(this.index++);
    else if (!isEnd(token)) this.#lackingComma(node, parent);
    return node;
  }

  #lackingComma(node: Node, parent: Node["kind"]): void {
    const { text, tokens } = this;
    const inObject = parent === "object";
    const sameLine = this.onSameLine();
    const next = this.peek();
    const quiet =
      !isSound(node) ||
      next === Token.Broken ||
      (inObject && node.colon < 0 && isColonLike(next)) ||
      // A second value is the identifier's mistake.
      (parent === "identified" && startsValue(next)) ||
      (sameLine && next === Token.Word && !inObject && this.peek(1) !== Token.OpenParen);
    if (isColonLike(next) || (inObject && this.continues())) {
      const span = tokens.span(this.index);
      if (!quiet)
        this.#report(
          isColonLike(next) && !inObject
            ? mistakes.keyOutsideObject(text, span)
            : mistakes.unexpected(text, span, "a comma or }"),
        );
      while (isColonLike(this.peek()) || this.continues()) {
        if (isOpener(this.peek())) this.#value();
        else this.index++;
      }
    } else if (next !== Token.Semicolon && (!quiet || (node.kind === "word" && !sameLine))) {
      this.#report(mistakes.missingComma(text, tokens.span(this.index - 1), tokens.start(this.index), parent));
    }
    if (this.peek() === Token.Semicolon) this.#report(mistakes.semicolon(text, tokens.span(this.index), parent));
    if (isSeparator(this.peek())) node.comma = tokens.start(this.index++);
  }

  #extraCommas(kind: Node["kind"], leading: boolean): void {
    const commas: Span[] = [];
    const legal = leading && kind !== "object" && this.peek() === Token.Comma && this.peek(1) === Token.Close;
    while (isSeparator(this.peek())) commas.push(this.tokens.span(this.index++));
    if (!legal) this.#report(mistakes.extraCommas(this.text, commas, leading ? "leading" : "doubled", kind));
  }

  /** Entries with no braces, as in YAML or TOML: one mistake, however they are separated. */
  #braceless(): Node {
    const key = this.tokens.span(this.index);
    this.#muted = true;
    const children = this.elements("object", true);
    this.#muted = false;
    const end = this.tokens.end(this.index - 1);
    this.#report(mistakes.missingBraces(key, end));
    return makeNode("object", key.start, end, key.start, children);
  }

  #report(diagnostic: Diagnostic | undefined): void {
    if (diagnostic && !this.#muted && this.diagnostics.length <= MAX_DIAGNOSTICS) this.diagnostics.push(diagnostic);
  }
}

const isNumber = (text: string, { kind, start, end }: Node) =>
  kind === "number" && numberKind(text, start, end) !== "invalid";

/** Whether it is clear where a value ends. If not, a missing comma after it is no second mistake. */
function isSound(node: Node): boolean {
  return node.open >= 0 ? node.closed : node.kind !== "broken" && node.kind !== "missing" && node.kind !== "word";
}
