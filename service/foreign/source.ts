import { ReadFailure } from "../../core/data/error.js";
import type { Code, Diagnostic, Span } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { MAX_DEPTH } from "../../core/limits.js";
import { matchEnd } from "../../core/match.js";
import { MAX_DIAGNOSTICS } from "../budget/limits.js";
import { nameInvisible } from "../text/character-names.js";
import { lineEnd, lineStart } from "../text/lines.js";
import { Positions } from "../text/positions.js";
import type { Value } from "./value.js";

export interface Comment extends Span {
  /** As Duper spells it. */
  text: string;
  /** The list that it joins, if its reader has chosen one. */
  home?: string[];
}

interface WarningOptions {
  kind?: string;
  code?: Code;
}

/** A text that is being converted, and what its reader and writer have to say of it. */
export class Source {
  readonly warnings: Diagnostic[] = [];
  /** In source order. */
  readonly comments: Comment[] = [];
  readonly positions: Positions;

  /** The first warning of each kind, and how many more there were. */
  readonly #kinds = new Map<string, { warning: Diagnostic; message: string; more: number }>();

  constructor(
    readonly text: string,
    /** False if the result is in a format that has none. */
    readonly keepsIdentifiers = true,
  ) {
    this.positions = new Positions(text);
  }

  /** Each `kind` gets one warning, which counts the others. Give one if the message quotes the text. */
  warn(
    { start, end }: Span,
    message: string,
    { kind = message, code = "lossy-conversion" }: WarningOptions = {},
  ): void {
    const first = this.#kinds.get(kind);
    if (first) {
      first.more++;
      first.warning.message = `${first.message} The same goes for ${first.more} more ${first.more > 1 ? "places" : "place"}.`;
    } else if (this.warnings.length <= MAX_DIAGNOSTICS) {
      // One more than is shown, so that the user is told of the limit.
      const warning = { code, start, end, message };
      this.warnings.push(warning);
      this.#kinds.set(kind, { warning, message, more: 0 });
    }
  }

  /** Ends the conversion. */
  fail(place: Span | number, message: string, code: Code = "syntax"): never {
    const { start, end } = typeof place === "number" ? { start: place, end: place + 1 } : place;
    const { length } = this.text;
    throw new ReadFailure({ code, start: Math.min(start, length), end: Math.min(end, length), message }, false);
  }

  expected(what: string, at: number): never {
    const found = /^(?:[\p{L}\p{N}_]+|.)/su.exec(this.text.slice(at, at + 50))?.[0];
    this.fail(at, `Expected ${what}, but ${found ? `found "${excerpt(found)}"` : "the text ends"}.`);
  }

  /** Passes on a parser's message, with any cause on that line that the user cannot see. */
  rejected(format: string, reason: string, at: number): never {
    const { text } = this;
    const line = text.slice(lineStart(text, at), lineEnd(text, at));
    const invisible = /(?![ \t])[\p{Cc}\p{Cf}\p{Z}]/u.exec(line)?.[0];
    let advice = invisible ? ` This line has ${nameInvisible(invisible)}.` : "";
    if (text.includes("\r") && !text.includes("\n") && format === "TOML") advice = " Its lines end in CR, not LF.";
    if (line.startsWith("```")) advice = " Remove the Markdown fence around it.";
    const cause = excerpt(reason, 200)
      .replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())
      .replace(/\.$/, "");
    this.fail(at, `This is not valid ${format}: ${cause}.${advice}`);
  }

  /** `depth` counts the brackets that are open at a place, its own included. */
  checkDepth(depth: number, at: number): void {
    if (depth > MAX_DEPTH) this.fail(at, `The nesting here is over the limit of ${MAX_DEPTH} levels.`, "limit");
  }

  spansLines({ start, end }: Span): boolean {
    return this.positions.lineAt(start) < this.positions.lineAt(end - 1);
  }

  /** Whether a container had one item a line. */
  isTall(value: Value): boolean {
    return value.items.length > 0 && (value.tall || value.open || this.spansLines(value));
  }

  followsBlankLine(offset: number): boolean {
    const line = this.positions.lineAt(offset);
    if (line === 0) return false;
    const { start, end } = this.positions.lineSpan(line - 1);
    return matchEnd(/[ \t]*/y, this.text, start) >= end;
  }

  /** Gives the text back, if a file can hold it. */
  wellFormed(text: string, place: Span): string {
    if (/\p{Cs}/u.test(text))
      this.fail(place, "This text holds half of a surrogate pair, which is not a character.", "not-convertible");
    return text;
  }

  /** Keeps a comment that starts with `#`, `//` or `/*`. */
  comment(start: number, end: number): void {
    const written = this.text.slice(start, end).trimEnd().replace(/\r\n?/g, "\n");
    // A heading's or a rule's run of hashes keeps its length.
    const text = written.replace(/^#+/, (hashes) => "/".repeat(Math.max(2, hashes.length)));
    this.comments.push({ start, end, text: text.startsWith("/*") ? blockComment(text.slice(2, -2)) : text });
  }
}

/** Duper's block comments do not nest. */
export const blockComment = (body: string) => `/*${body.replaceAll("*/", "* /")}*/`;
