import type { Span } from "../../../core/diagnostic.js";

/** What is wrong with a Temporal value's text, apart from where the value stands in a file. */
export interface Reason {
  message: string;
  /** The part to blame, counted from the start of the value's text. By default, the whole value. */
  part?: Span | undefined;
  /** Whole texts to write instead. */
  rewrites?: string[];
  /** True when the first rewrite involves no guess. */
  safe?: boolean;
}

export function splice(text: string, part: Span, replacement: string): string {
  return text.slice(0, part.start) + replacement + text.slice(part.end);
}
