import type { Diagnostic } from "vscode-languageserver";
import type { Analysis, EditorSupport } from "../../service/index.js";
import type { OpenDocument } from "./open-document.js";

const PAUSE_MS = 1000;

/** A Temporal value is valid at some keystrokes and not at others, so its diagnostics wait for a pause in the typing. */
export class HalfTyped {
  /** The revision at which the typing last paused. */
  readonly #paused = new WeakMap<OpenDocument, number>();

  constructor(
    private readonly support: EditorSupport,
    private readonly publish: (document: OpenDocument) => void,
  ) {}

  /** The diagnostics to show now. If any are held, the document is published again at the pause. */
  shown(document: OpenDocument, analysis: Analysis, diagnostics: Diagnostic[]): Diagnostic[] {
    const { revision, lastChange } = document;
    if (diagnostics.length === 0 || !lastChange || this.#paused.get(document) === revision) return diagnostics;
    const value = this.support.halfTypedValue(analysis, lastChange);
    if (!value) return diagnostics;
    const shown = diagnostics.filter(({ range }) => {
      const { start, end } = analysis.positions.spanOf(range);
      return start < value.start || end > value.end;
    });
    if (shown.length < diagnostics.length) setTimeout(() => this.#release(document, revision), PAUSE_MS);
    return shown;
  }

  #release(document: OpenDocument, revision: number): void {
    if (document.revision !== revision || this.#paused.get(document) === revision) return;
    this.#paused.set(document, revision);
    this.publish(document);
  }
}
