import { Refusal } from "../../core/data/error.js";
import type { Code, Diagnostic, Span } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { MAX_DEPTH } from "../../core/limits.js";
import { MAX_DIAGNOSTICS } from "../budget/limits.js";
import { nameInvisible } from "../text/character-names.js";
import { lineEnd, lineStart } from "../text/lines.js";
import { Positions } from "../text/positions.js";

export interface Comment extends Span {
  /** As Duper spells it. */
  text: string;
}

/** A text that is being converted, and what its reader and writer have to say of it. */
export class Source {
  readonly warnings: Diagnostic[] = [];
  /** In source order. */
  readonly comments: Comment[] = [];
  readonly positions: Positions;

  constructor(readonly text: string) {
    this.positions = new Positions(text);
  }

  warn({ start, end }: Span, message: string, code: Code = "lossy-conversion"): void {
    // One more than is shown, so that the user is told of the limit.
    if (this.warnings.length <= MAX_DIAGNOSTICS) this.warnings.push({ code, start, end, message });
  }

  /** Ends the conversion. */
  fail(place: Span | number, message: string, code: Code = "syntax"): never {
    const { start, end } = typeof place === "number" ? { start: place, end: place + 1 } : place;
    const { length } = this.text;
    throw new Refusal({ code, start: Math.min(start, length), end: Math.min(end, length), message }, false);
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

  /** Keeps a comment that starts with `#`, `//` or `/*`. */
  comment(start: number, end: number): void {
    const text = this.text.slice(start, end).trimEnd().replace(/^#/, "//").replace(/\r\n?/g, "\n");
    this.comments.push({ start, end, text: text.startsWith("/*") ? blockComment(text.slice(2, -2)) : text });
  }
}

/** Duper's block comments do not nest. */
export const blockComment = (body: string) => `/*${body.replaceAll("*/", "* /")}*/`;
