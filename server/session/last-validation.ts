import type { Diagnostic, Span } from "../../core/diagnostic.js";
import { difference } from "../../service/index.js";

/** What the schemas found in an earlier text of a document. It stands in until they have checked the present one. */
export class LastValidation {
  #text: string;
  #found: Diagnostic[];

  constructor(text: string, found: Diagnostic[]) {
    this.#text = found.length > 0 ? text : "";
    // A fix is only right for the text that it was made for.
    this.#found = found.map((diagnostic) => ({ ...diagnostic, fixes: [], buildFixes: undefined }));
  }

  /** Undefined if one has lost its place, as it does between the edits of two cursors. */
  movedTo(text: string): Diagnostic[] | undefined {
    if (this.#found.length === 0) return [];
    const { start, oldEnd, newEnd } = difference(this.#text, text);
    if (this.#found.some((one) => one.start > start && one.start < oldEnd)) return undefined;
    const by = newEnd - oldEnd;
    const moved = <Marked extends Span>(span: Marked): Marked => ({
      ...span,
      start: span.start >= oldEnd ? span.start + by : Math.min(span.start, newEnd),
      end: span.end >= oldEnd ? span.end + by : Math.min(span.end, newEnd),
    });
    this.#text = text;
    this.#found = this.#found.map((one) => ({ ...moved(one), related: one.related && moved(one.related) }));
    return this.#found;
  }
}
