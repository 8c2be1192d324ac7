// JSON5, and the JavaScript literals that it is a subset of. js-tokens reads the tokens; nothing is evaluated.
import type { Token } from "js-tokens";
import type { Span } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { matchEnd } from "../../core/match.js";
import { mapOf, notFinite, number, type Pair } from "./mapping.js";
import { javascript } from "./parsers.js";
import type { Source } from "./source.js";
import { container, scalar, type Value } from "./value.js";

/** What a module puts before its one value. */
export const DECLARATION = /(?:export\s+default\b|module\.exports\s*=|(?:export\s+)?(?:const|let|var)\s+[\w$]+\s*=)/y;

const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|(\r\n?|[\n\u2028\u2029])|(0\d|.))|\r\n?/gs;
const ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", 0: "\0" };

export function readJson5(source: Source): Value[] {
  return new Json5Reader(source).roots();
}

class Json5Reader {
  readonly #tokens: Iterator<Token>;
  /** The next token that is no space or comment. At the text's end, an empty one. */
  #token: Token & Span = { type: "Invalid", value: "", start: 0, end: 0 };
  /** Where the last token that was taken ends. */
  #end = 0;

  constructor(private readonly source: Source) {
    this.#tokens = javascript().default(source.text)[Symbol.iterator]();
    this.#take();
  }

  roots(): Value[] {
    const { source } = this;
    const valueStart = matchEnd(DECLARATION, source.text, this.#token.start);
    while (this.#token.start < valueStart) this.#take();
    const roots: Value[] = [];
    while (this.#token.value !== "") {
      if (roots.length > 0 && !source.spansLines({ start: this.#end, end: this.#token.start + 1 }))
        source.expected("the end of the line", this.#token.start);
      roots.push(this.#value(1));
      this.#skip(";");
    }
    return roots;
  }

  #take(): Token & Span {
    const taken = this.#token;
    this.#end = taken.end;
    for (;;) {
      const token = this.#read(this.#token.end);
      this.#token = token;
      if ("closed" in token && !token.closed && token.type !== "RegularExpressionLiteral")
        this.source.fail(token.start, "This is never closed.", "unclosed");
      if (token.type === "SingleLineComment" || token.type === "MultiLineComment")
        this.source.comment(token.start, token.end);
      else if (token.type !== "WhiteSpace" && token.type !== "LineTerminatorSequence") return taken;
    }
  }

  #read(start: number): Token & Span {
    try {
      const token: Token = this.#tokens.next().value ?? { type: "Invalid", value: "" };
      return Object.assign(token, { start, end: start + token.value.length });
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return this.source.fail(
        start,
        "This string, number or comment is over the limit of some millions of characters.",
        "limit",
      );
    }
  }

  #skip(mark: string): boolean {
    return this.#token.value === mark && Boolean(this.#take());
  }

  #items<T>(close: string, depth: number, read: () => T): T[] {
    this.source.checkDepth(depth, this.#take().start);
    const items: T[] = [];
    while (!this.#skip(close)) {
      items.push(read());
      if (this.#token.value !== close && !this.#skip(",")) this.source.expected(`"," or "${close}"`, this.#token.start);
    }
    return items;
  }

  #value(depth: number): Value {
    const { source } = this;
    const { type, value, start } = this.#token;
    const span = () => ({ start, end: this.#end });
    if (value === "[") {
      const items = this.#items("]", depth, () => this.#value(depth + 1));
      return container("array", span(), items);
    }
    if (value === "{") {
      const pairs = this.#items("}", depth, (): Pair => [this.#key(), this.#value(depth + 1)]);
      return mapOf(source, span(), pairs);
    }
    if (type === "StringLiteral" || type === "NoSubstitutionTemplate") return this.#text(1);
    if (type === "TemplateHead")
      source.fail(start, "This template is code, which is not run. Write its value.", "not-convertible");
    const sign = value === "+" || value === "-" ? this.#take().value : "";
    if (this.#token.type === "NumericLiteral") {
      const digits = this.#digits();
      return number(source, span(), sign + digits);
    }
    const word = this.#token.value;
    if (!(sign ? /^(?:NaN|Infinity)$/ : /^(?:NaN|Infinity|true|false|null|undefined)$/).test(word))
      source.expected("a literal value (code is not run)", this.#token.start);
    this.#take();
    if (word === "NaN" || word === "Infinity") return notFinite(source, span(), sign + word);
    if (word === "undefined") source.warn(span(), "Duper has no undefined, so this becomes null.");
    return word === "true" || word === "false" ? scalar("boolean", span(), word) : scalar("null", span(), "null");
  }

  #digits(): string {
    const token = this.#take();
    if (/^0\d/.test(token.value))
      this.source.fail(token, "With a leading zero, this may be octal. Remove the zero, or write 0o.");
    return token.value.replace(/n$/, "");
  }

  /** A string, or with no quotes a name. */
  #text(quotes: 0 | 1): Value {
    const token = this.#take();
    const body = token.value.slice(quotes, token.value.length - quotes);
    const text = body.replace(ESCAPE, (written, byte, unit, point, lineBreak, other) => {
      // A template reads any line break as LF.
      if (written.startsWith("\r")) return "\n";
      if (lineBreak) return "";
      const code = Number.parseInt(byte ?? unit ?? point, 16);
      if (code <= 0x10ffff) return String.fromCodePoint(code);
      if (point || /^(?:[xu1-9]|0\d)$/.test(other))
        this.source.fail(token, `JSON5 has no escape ${excerpt(written)}.`, "invalid-escape");
      return ESCAPES[other] ?? other;
    });
    return scalar("string", token, text);
  }

  #key(): Value {
    const token = this.#token;
    let key: Value;
    if (token.type === "StringLiteral") key = this.#text(1);
    else if (token.type === "IdentifierName") key = this.#text(0);
    // As JavaScript makes a key of it.
    else if (token.type === "NumericLiteral")
      key = scalar("number", token, String(Number(this.#digits().replaceAll("_", ""))));
    else return this.source.expected("a key", token.start);
    if (!this.#skip(":")) this.source.expected('":"', this.#token.start);
    return key;
  }
}
