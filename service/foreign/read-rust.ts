// Flexpiler's notation, `{:?}` and `{:#?}` output, and RON, as serde_duper would write the same value.
import type { Span } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { hasLineBreak } from "../text/lines.js";
import { identifierFor, mapOf, type Pair } from "./mapping.js";
import { RustScanner } from "./rust-scanner.js";
import { PRINTED_TEXT, readWord } from "./rust-words.js";
import type { Source } from "./source.js";
import { container, record, scalar, type Value } from "./value.js";

const NAME = /(?:r#[\w.+-]+|[\p{XID_Start}_]\p{XID_Continue}*)/uy;
const FIELD = new RegExp(String.raw`${NAME.source}(?=\s*:(?!:))`, "uy");
/** Up to the next punctuation, comment or range. */
const WORD = /[^\s,:;=(){}[\]"'<>]+?(?=[\s,:;=(){}[\]"'<>]|\/[/*]|\.\.|$)/y;
/** What follows a name that is only the start of a bare word, such as a UUID or a file's name. */
const MORE_WORD = /[^\s,:;=(){}[\]"'<>/.!]|\/(?![/*])|\.(?!\.)|!(?!\s*\[)/y;
/** RON's extensions, and where `dbg!` was called. */
const PREAMBLE = /#!\[[^\]]*\]|\[[^\]\r\n]{1,300}\.rs:\d+(?::\d+)?\] [^\r\n]{1,300}? = /y;
/** Such as `u32::MAX` and `std::f64::consts::PI`. */
const NUMERIC_CONSTANT = /(?:^|::)(?:[iu](?:8|16|32|64|128|size)|f32|f64)::/;
const LONGEST_LIST = 2000;
const CONVERSION = /\.(?:to_string|to_owned|into|to_vec)\(\)/y;

/** `variants` names the enum variants that the text cannot tell from structs. */
export function readRust(source: Source, variants: string[]): Value[] {
  return new RustReader(source, new Set(variants)).roots();
}

class RustReader extends RustScanner {
  #depth = 0;
  /** The values whose names could not be kept. */
  readonly #unnamed: Value[] = [];

  constructor(
    source: Source,
    private readonly variants: Set<string>,
  ) {
    super(source);
  }

  /** A program may print several values, each from a new line. */
  roots(): Value[] {
    const roots: Value[] = [];
    while (this.peek()) {
      const start = this.offset;
      const last = roots.at(-1);
      if (last && !hasLineBreak(this.text, last.end, start)) this.source.expected("the end of the line", start);
      const preamble = this.take(PREAMBLE)?.replace(/\s+/g, " ").trimEnd();
      if (preamble) this.source.comments.push({ ...this.since(start), text: `// ${preamble}` });
      else roots.push(this.#value());
      this.take(/;/y);
    }
    this.#warnOfDroppedNames();
    return roots;
  }

  #warnOfDroppedNames(): void {
    const places = this.#unnamed.flatMap(({ nameSpan }) => nameSpan ?? []).sort((a, b) => a.start - b.start);
    const nameAt = ({ start, end }: Span) => this.text.slice(start, end);
    const list = excerpt([...new Set([...this.variants, ...places.map(nameAt)])].join(), LONGEST_LIST);
    for (const place of places) {
      const dropped = `The name ${excerpt(nameAt(place))} is dropped, since a value takes one identifier, and a key none.`;
      this.source.warn(place, `${dropped} To keep the names of enum variants, use --variants ${list}.`);
    }
  }

  #value(): Value {
    this.peek();
    const start = this.offset;
    const from = this.sees(/\.\./y) ? undefined : this.#operand();
    const dots = this.take(/\.\.=?/y);
    if (from && !dots) return from;
    const to = dots === "..=" || this.sees(/[^\s,:)\]}/]/y) ? this.#operand() : undefined;
    const name = `Range${from ? (to ? "" : "From") : to ? "To" : "Full"}${dots === "..=" ? "Inclusive" : ""}`;
    if (!from && !to) return { ...container("tuple", this.since(start), []), name };
    return record(this.since(start), { ...(from && { start: from }), ...(to && { end: to }) }, name);
  }

  #operand(): Value {
    this.take(/&/y);
    const start = this.offset;
    const printed = this.take(PRINTED_TEXT);
    if (printed) return scalar("string", this.since(start), printed);
    const value = this.quoted() ?? this.#bracketed(false) ?? this.#named() ?? this.#word();
    this.take(CONVERSION);
    return value;
  }

  #word(): Value {
    const start = this.offset;
    const word = this.take(WORD) ?? this.source.expected("a value", start);
    return readWord(this.source, this.since(start), word);
  }

  /** Without a name, `(1)` is RON's newtype and `(1,)` a tuple. After one, both are its content. */
  #bracketed(isNamed: boolean): Value | undefined {
    const start = this.offset;
    const open = this.take(/[[{(]/y);
    if (!open) return undefined;
    const close = open === "[" ? "]" : open === "{" ? "}" : ")";
    this.source.checkDepth(++this.#depth, start);
    const items: Value[] = [];
    const pairs: Pair[] = [];
    let comma = false;
    while (!this.skip(close)) {
      if (this.offset === this.text.length) this.source.fail(start, `This ${open} is never closed.`, "unclosed");
      // Fields that the type does not show.
      if (open !== "{" || !this.take(/\.\.(?=\s*\})/y)) this.#entry(open, items, pairs);
      comma = this.skip(",");
      if (!comma && this.peek() !== close && this.offset < this.text.length)
        this.source.expected(`"," or "${close}"`, this.offset);
    }
    this.#depth--;
    const span = this.since(start);
    const [only] = items;
    if (pairs.length > 0 || (open === "{" && !only)) return this.#map(span, pairs);
    if (open === "(" && only && items.length === 1 && (isNamed || !comma)) return only;
    return container(open === "(" ? "tuple" : "array", span, items);
  }

  #map(span: Span, pairs: Pair[]): Value {
    const map = mapOf(this.source, span, pairs);
    if (map.kind === "object") for (const [key] of pairs) if (key.nameSpan) this.#unnamed.push(key);
    return map;
  }

  #entry(open: string, items: Value[], pairs: Pair[]): void {
    const start = this.offset;
    const mayBePair = open !== "[" && items.length === 0;
    const field = mayBePair && !this.sees(PRINTED_TEXT) && this.take(FIELD);
    const first = field ? scalar("string", this.since(start), field.replace(/^r#/, "")) : this.#value();
    if (mayBePair && (field || open === "{") && this.skip(":")) pairs.push([first, this.#value()]);
    else if (pairs.length > 0) this.source.expected('a name and ":"', start);
    else items.push(first);
  }

  #named(): Value | undefined {
    const start = this.offset;
    const path: string[] = [];
    do {
      const name = this.take(NAME);
      if (!name && path.length > 0) this.source.expected("a name", this.offset);
      if (!name || (path.length === 0 && this.sees(MORE_WORD))) {
        this.offset = start;
        return undefined;
      }
      path.push(name.replace(/^r#/, ""));
      this.skipGenerics();
    } while (this.take(/::/y));
    const { end } = this.since(start);
    const isList = this.take(path.join() === "vec" ? /!\s*(?=\[)/y : / (?=\[)/y) !== undefined;
    const content = isList || this.#hasContent() ? this.#bracketed(true) : undefined;
    const span = { start, end: content ? this.offset : end };
    const value = this.#apply(path, span, content);
    return { ...value, ...span };
  }

  /** At the root, a bracket on a new line may start the next value. */
  #hasContent(): boolean {
    if (this.#depth > 0) return "{(".includes(this.peek() || " ");
    return this.take(/[ \t]*(?=[{(])|\s*(?=[{(]\s*\w+\s*:)/y) !== undefined;
  }

  #apply(path: string[], span: Span, content: Value | undefined): Value {
    const name = path.at(-1) as string;
    const type = /^\p{Lu}/u.test(path.at(-2) ?? "") ? path.at(-2) : undefined;
    const standard = this.#standard(type ? `${type}::${name}` : name, span, content);
    if (standard) return standard;
    if (!content && !type) return this.#bare(path.join("::"), span);
    if (!content) return this.#identified(type, scalar("string", span, name));
    const isVariant = type !== undefined || this.variants.has(name);
    if (isVariant) return this.#identified(type, record(span, { [name]: content }));
    if (content.nameSpan) this.#unnamed.push(content);
    const value = this.#identified(name, content);
    const start = this.text.indexOf(name, span.start);
    return { ...value, nameSpan: value.name ? { start, end: start + name.length } : undefined };
  }

  #bare(word: string, span: Span): Value {
    if (NUMERIC_CONSTANT.test(word))
      this.source.fail(
        span,
        `${excerpt(word)} is a constant, and code is not run. Write its value.`,
        "not-convertible",
      );
    if (word === "null") this.source.warn(span, 'Rust has no null, so this word becomes the string "null".');
    return readWord(this.source, span, word);
  }

  #standard(name: string, span: Span, content: Value | undefined): Value | undefined {
    if (!content) return /^(?:Option::)?None$/.test(name) ? scalar("null", span, "null") : undefined;
    if (/^(?:Result::)?(?:Ok|Err)$/.test(name)) return record(span, { [name.replace(/.*:/, "")]: content }, "Result");
    if (/^(?:Option::)?Some$/.test(name)) {
      if (content.kind === "null") this.source.warn(span, "Some(None) becomes null, which loads as None.");
      return content;
    }
    if (/^(?:vec|(?:String|Vec)::from|(?:Box|Rc|Arc)::new)$/.test(name)) return content;
    if (name === "String::new") return scalar("string", span, "");
    if (name === "Vec::new") return container("array", span, []);
    if (/^(?:Hash|BTree)Map::new$/.test(name)) return container("object", span, []);
    if (/::\p{Ll}/u.test(name) && this.text[span.end - 1] === ")")
      this.source.fail(
        span,
        `${excerpt(name)} is a function, and code is not run. Write its value.`,
        "not-convertible",
      );
    return undefined;
  }

  /** A value takes one identifier, and serde_duper writes the outermost. */
  #identified(type: string | undefined, value: Value): Value {
    const name = type && identifierFor(type);
    if (type && !name)
      this.source.warn(value, `Duper cannot spell ${excerpt(type)} as an identifier, so it is dropped.`);
    return { ...value, name };
  }
}
