import type { Span } from "../../core/diagnostic.js";
import { matchEnd } from "../../core/match.js";
import type { Source } from "./source.js";

/** A place in a text, which moves on as patterns match. */
export class Scanner {
  offset = 0;
  readonly text: string;

  constructor(readonly source: Source) {
    this.text = source.text;
  }

  /** From an offset to the present one. */
  since(start: number): Span {
    return { start, end: this.offset };
  }

  /** Takes what a sticky pattern matches here. */
  take(pattern: RegExp): string | undefined {
    const start = this.offset;
    const end = matchEnd(pattern, this.text, start);
    if (end < 0) return undefined;
    this.offset = end;
    return this.text.slice(start, end);
  }

  sees(pattern: RegExp): boolean {
    return matchEnd(pattern, this.text, this.offset) >= 0;
  }
}
