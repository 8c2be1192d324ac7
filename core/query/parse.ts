import { END } from "../data/scanner.js";
import type { Lossless } from "../data/values.js";
import { excerpt } from "../excerpt.js";
import { isPlainKey } from "../names.js";
import { startsString } from "../quotes.js";
import { decodeString } from "../strings.js";
import { QueryReader } from "./reader.js";
import {
  type Check,
  type Operator,
  type Output,
  type Path,
  type Pattern,
  type Placeholder,
  type Query,
  type Stage,
  type Step,
  type Test,
  TYPES,
  type Type,
} from "./syntax.js";

/** The regular expression engine is large, so a caller loads it only for a query that holds `=~`. */
type Engine = typeof import("./pattern.js");

const MAX_NESTING = 200;
const OPERATOR = /==|!=|<>|<=|>=|=(?!~)|<|>/y;
const SYNONYMS: Record<string, string> = { "=": "==", "<>": "!=" };
const INDEX = /[+-]?\d\w*/y;
const STAGE = "a stage (filter, each, skip, take, count, format, json, pretty-print or ansi)";
const TEST = "a test, such as .level == 1 or exists(.id)";

/** Throws a `ReadFailure` at the first error. */
export function parseQuery(text: string, engine?: Engine): Query {
  return new QueryParser(text, engine).query();
}

/** The keys and indices of a path to one value. Throws a `ReadFailure` at the first error. */
export function parsePath(text: string): (string | number)[] {
  return new QueryParser(text, undefined).simplePath();
}

class QueryParser extends QueryReader {
  #nesting = 0;

  constructor(
    text: string,
    private readonly engine: Engine | undefined,
  ) {
    super(text);
  }

  query(): Query {
    const stages: Stage[] = [];
    while (stages.length > 0 || this.peek() !== END) {
      const kind = this.word("filter", "each", "skip", "take", "count", "format", "json", "pretty-print", "ansi");
      if (!kind) this.#notAStage();
      if (kind === "filter") stages.push({ kind, test: this.#test() });
      else if (kind === "each") stages.push({ kind, path: this.#path("a path, such as .[] or .items[]") });
      else if (kind === "skip" || kind === "take") stages.push({ kind, count: this.#count() });
      else {
        const output = this.#output(kind);
        if (this.peek() !== END) this.expected(`the end, since ${kind} must be the last stage`);
        return { stages, output };
      }
      if (this.peek() === END) break;
      this.expect("|", kind === "filter" ? 'an operator, "|" or the end' : '"|" or the end');
    }
    return { stages, output: { kind: "line" } };
  }

  simplePath(): (string | number)[] {
    const path = this.#path();
    if (this.peek() !== END) this.expected("the end of the path");
    return path.map((step) => {
      if (step.kind === "field") return step.key;
      if (step.kind === "index") return step.index;
      return this.fail("syntax", "This path must lead to one value: use only keys and indices.", 0, this.at);
    });
  }

  #output(kind: Output["kind"]): Output {
    if (kind === "format") return { kind, parts: this.#template() };
    if (kind !== "count") return { kind };
    return { kind, path: this.peek() === END || this.text[this.at] === "|" ? undefined : this.#path() };
  }

  #notAStage(): never {
    const path = /^\.[\w.[\]-]*/.exec(this.text.slice(this.at))?.[0];
    if (!path) this.expected(STAGE);
    const advice = `To test it, write: filter ${path}. To print it: format "\${${path}}". To go on with its values: each ${path}`;
    this.fail("syntax", `Expected a stage, but found a path. ${advice}`, this.at, this.at + path.length);
  }

  #count(): number {
    return this.integer(/\+?\d[\w.]*/y) ?? this.expected("a whole number, 0 or more");
  }

  #test(): Test {
    const joined = (kind: "and" | "or", mark: RegExp, operand: () => Test): Test => {
      const first = operand();
      const tests = [first];
      while (this.take(mark) ?? this.word(kind)) tests.push(operand());
      return tests.length > 1 ? { kind, tests } : first;
    };
    return joined("or", /\|\|/y, () => joined("and", /&&/y, () => this.#nested(() => this.#operand())));
  }

  #nested<T>(read: () => T): T {
    if (++this.#nesting > MAX_NESTING) this.fail("limit", `This is nested over ${MAX_NESTING} levels deep.`);
    const result = read();
    this.#nesting--;
    return result;
  }

  #operand(): Test {
    if (this.take(/!/y) ?? this.word("not")) return { kind: "not", test: this.#nested(() => this.#operand()) };
    if (this.take(/\(/y)) {
      const test = this.#test();
      this.expect(")", 'an operator or ")"');
      return test;
    }
    const name = this.word("exists", "len", "identifier");
    if (!name) return { kind: "check", path: this.#path(TEST), check: this.#check() };
    this.expect("(");
    const path = this.#path();
    this.expect(")");
    if (name === "exists") return { kind: "check", path, check: { kind: "exists" } };
    if (name === "identifier") return { kind: "check", path, check: this.#identifierCheck() };
    const operator = this.#operator() ?? this.expected("a comparison, as in len(.items) > 0");
    return { kind: "check", path, check: { kind: "length", operator, length: this.#count() } };
  }

  #operator(): Operator | undefined {
    const operator = this.take(OPERATOR);
    return (SYNONYMS[operator ?? ""] ?? operator) as Operator | undefined;
  }

  #check(): Check {
    if (this.take(/=~/y)) return { kind: "match", pattern: this.#pattern() };
    if (this.word("is")) return { kind: "is", type: this.#type() };
    const operator = this.#operator();
    if (!operator) return { kind: "truthy" };
    return { kind: "compare", operator, value: this.literal('a value, such as 1 or "text"') as Lossless };
  }

  #identifierCheck(): Check {
    if (this.take(/=~/y)) return { kind: "identifier-match", pattern: this.#pattern() };
    const equal = this.take(/==?/y) !== undefined;
    if (!equal && !this.take(/!=|<>/y)) this.expected('"==", "!=" or "=~"');
    return {
      kind: "identifier",
      equal,
      name: this.word("null") ? null : this.quoted("a name in double quotes, or null"),
    };
  }

  #pattern(): Pattern {
    this.peek();
    const start = this.at;
    const source = this.quoted("a regular expression in double quotes");
    if (!this.engine) this.fail("syntax", "A regular expression cannot stand here.", start, this.at);
    try {
      return this.engine.compilePattern(source);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      this.fail("syntax", `This is not a valid regular expression: ${error.message}.`, start, this.at);
    }
  }

  #type(): Type {
    return this.word(...TYPES) ?? this.expected(`a type (${TYPES.join(", ")})`);
  }

  #path(wanted = "a path, such as .name"): Path {
    const path: Path = [];
    if (this.word("cast")) {
      this.expect("(");
      path.push(...this.#nested(() => this.#path()));
      this.expect(",", '"," and a type');
      path.push({ kind: "cast", type: this.#type() });
      this.expect(")");
    } else if (this.take(/\.(?![\p{L}\p{N}_$".])|(?=[.[])/uy) === undefined) this.expected(wanted);
    for (;;) {
      if (this.take(/\[/y)) path.push(this.#brackets());
      else if (!this.take(/\./y)) return path;
      else if (this.text[this.at] !== "[") path.push({ kind: "field", key: this.#key() });
    }
  }

  #key(): string {
    if (startsString(this.text, this.at)) return this.quoted("a key");
    const start = this.at;
    const key = this.takeAdjacent(/[\p{L}\p{N}_$-]+/uy) ?? this.unexpected("syntax", "a key");
    if (!isPlainKey(key)) this.fail("syntax", `This key needs quotes: write ."${excerpt(key)}".`, start, this.at);
    return key;
  }

  #brackets(): Step {
    if (this.take(/]/y)) return { kind: "range", start: 0, end: Infinity };
    const first = this.integer(INDEX);
    const dots = this.take(/\.\.=?/y);
    let step: Step;
    if (dots) {
      const end = this.integer(INDEX) ?? (dots === "..=" ? this.expected("the last index") : Infinity);
      step = { kind: "range", start: first ?? 0, end: dots === ".." ? end : end + 1 || Infinity };
    } else step = first !== undefined ? { kind: "index", index: first } : { kind: "select", test: this.#test() };
    this.expect("]");
    return step;
  }

  /** Placeholders are read in place, so that they may hold strings and a caret points into them. */
  #template(): (string | Placeholder)[] {
    const open = this.take(/"/y) ? this.at - 1 : this.expected(`a template in double quotes, such as "\${.name}"`);
    const parts: (string | Placeholder)[] = [];
    for (;;) {
      const start = this.at;
      this.takeAdjacent(/(?:[^"\\$]|\\.|\$(?!\{))*/sy);
      // The part is put in quotes where it stands, so that an error's offsets are those of the query.
      const quoted = `${this.text.slice(0, start - 1)}"${this.text.slice(start, this.at)}"`;
      parts.push(decodeString(quoted, start - 1, quoted.length, this.refuse));
      if (this.takeAdjacent(/"/y)) return parts;
      if (!this.takeAdjacent(/\$\{/y)) this.unclosed("template", open);
      const path = this.#path();
      const form = this.take(/:/y) ? (this.word("raw", "duper") ?? this.expected('"raw" or "duper"')) : "plain";
      this.expect("}");
      parts.push({ path, form });
    }
  }
}
