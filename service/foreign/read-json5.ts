// JSON5, and the JavaScript literals that it is a subset of. Acorn reads the tokens; nothing is evaluated.
import type { Token, TokenType } from "acorn";
import { mapOf, notFinite, number, type Pair } from "./mapping.js";
import { acorn } from "./parsers.js";
import type { Source } from "./source.js";
import { container, scalar, type Value } from "./value.js";

/** What a module puts before its one value. */
export const DECLARATION = /(?:export\s+default\b|module\.exports\s*=|(?:export\s+)?(?:const|let|var)\s+[\w$]+\s*=)/y;

export function readJson5(source: Source): Value[] {
  try {
    return new Json5Reader(source).roots();
  } catch (error) {
    if (!(error instanceof SyntaxError && "pos" in error)) throw error;
    return source.fail(Number(error.pos), `${error.message.replace(/ \(\d+:\d+\)$/, "")}.`);
  }
}

class Json5Reader {
  readonly #types = acorn().tokTypes;
  readonly #tokens;
  #token!: Token & { value?: unknown };
  /** Where the last token that was taken ends. */
  #end = 0;

  constructor(private readonly source: Source) {
    this.#tokens = acorn().tokenizer(source.text, {
      ecmaVersion: 2022,
      // Strict, so that 010 is an error and not eight.
      sourceType: "module",
      onComment: (_block, _text, start, end) => source.comment(start, end),
    });
    this.#token = this.#tokens.getToken();
  }

  roots(): Value[] {
    const { eof, semi } = this.#types;
    const { positions, text } = this.source;
    DECLARATION.lastIndex = this.#token.start;
    if (DECLARATION.test(text)) while (this.#token.start < DECLARATION.lastIndex) this.#take();
    const roots: Value[] = [];
    while (!this.#is(eof)) {
      if (roots.length > 0 && positions.lineAt(this.#end) === positions.lineAt(this.#token.start))
        this.source.expected("the end of the line", this.#token.start);
      roots.push(this.#value(1));
      this.#skip(semi);
    }
    return roots;
  }

  #is(type: TokenType): boolean {
    return this.#token.type === type;
  }

  #take() {
    const token = this.#token;
    this.#end = token.end;
    this.#token = this.#tokens.getToken();
    return token;
  }

  #skip(type: TokenType): boolean {
    return this.#is(type) && Boolean(this.#take());
  }

  #items<T>(close: TokenType, read: () => T): T[] {
    const items: T[] = [];
    this.#take();
    while (!this.#skip(close)) {
      items.push(read());
      if (!this.#is(close) && !this.#skip(this.#types.comma))
        this.source.expected(`"," or "${close.label}"`, this.#token.start);
    }
    return items;
  }

  #value(depth: number): Value {
    const { source } = this;
    const types = this.#types;
    const { start } = this.#token;
    const span = () => ({ start, end: this.#end });
    if (this.#is(types.bracketL) || this.#is(types.braceL)) source.checkDepth(depth, start);
    if (this.#is(types.bracketL)) {
      const items = this.#items(types.bracketR, () => this.#value(depth + 1));
      return container("array", span(), items);
    }
    if (this.#is(types.braceL)) {
      const pairs = this.#items(types.braceR, (): Pair => [this.#key(), this.#value(depth + 1)]);
      return mapOf(source, span(), pairs);
    }
    if (this.#is(types.string)) return this.#string();
    if (this.#skip(types.backQuote)) {
      const { value } = this.#take();
      if (typeof value !== "string" || !this.#skip(types.backQuote))
        return source.fail(start, "This template is code, which is not run. Write its value.", "not-convertible");
      return scalar("string", span(), value);
    }
    const sign = this.#is(types.plusMin) ? String(this.#take().value) : "";
    const word = source.text.slice(this.#token.start, this.#token.end);
    if (this.#skip(types.num)) return number(source, span(), sign + word.replace(/n$/, ""));
    if (!(sign ? /^(?:NaN|Infinity)$/ : /^(?:NaN|Infinity|true|false|null|undefined)$/).test(word))
      source.expected("a literal value (code is not run)", this.#token.start);
    this.#take();
    if (word === "NaN" || word === "Infinity") return notFinite(source, span(), sign + word);
    if (word === "undefined") source.warn(span(), "Duper has no undefined, so this becomes null.");
    return word === "true" || word === "false" ? scalar("boolean", span(), word) : scalar("null", span(), "null");
  }

  #string(): Value {
    const token = this.#take();
    return scalar("string", token, String(token.value));
  }

  /** A number is spelt as JavaScript makes a key of it. */
  #key(): Value {
    const { name, string, num, colon } = this.#types;
    const { type, start } = this.#token;
    if (![name, string, num].includes(type) && !type.keyword) this.source.expected("a key", start);
    const key = this.#string();
    if (!this.#skip(colon)) this.source.expected('":"', this.#token.start);
    return type === num ? { ...key, kind: "number" } : key;
  }
}
