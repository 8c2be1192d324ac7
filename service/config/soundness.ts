// Which parts of a configuration that has an error still say what their author meant.
import { type Code, type Diagnostic, isError, type Span } from "../../core/diagnostic.js";
import type { Analysis } from "../analysis/document.js";
import { entryStart, keyText, type Node, nodesAt, unwrap } from "../syntax/tree.js";
import { indentBefore } from "../text/lines.js";
import { SETTING_NAMES } from "./config-file.js";

const COMMA_CODES: Code[] = ["missing-comma", "extra-comma"];
/** The structural errors that leave every key where it was meant to be. */
const CONTAINED_CODES: Code[] = [...COMMA_CODES, "missing-value", "unknown-word"];

/** A comma with only one possible fix changes no value. */
const isHarmless = ({ code, fixes }: Diagnostic) => COMMA_CODES.includes(code) && fixes?.some(({ safe }) => safe);

export class Soundness {
  /** The object of settings. Undefined if there is none, or if it is of an unknown version. */
  readonly settings: Node | undefined;
  /** Whether every key is known to be in its place. If not, a setting that seems absent may only be hidden. */
  readonly isCertain: boolean;
  readonly #errors: Diagnostic[];

  constructor(private readonly analysis: Analysis) {
    const { root, diagnostics, obstacles } = analysis;
    this.#errors = diagnostics.filter((diagnostic) => isError(diagnostic) && !isHarmless(diagnostic));
    const top = root.children[0] && unwrap(root.children[0]);
    const version = this.entriesOf(top).get("version");
    const isUnknownVersion = version !== undefined && this.#hasError(unwrap(version));
    this.settings = top?.kind === "object" && !isUnknownVersion ? top : undefined;
    // A closer that is too late leaves the brackets paired, and the later settings among the types.
    const typeNames = [...this.entriesOf(this.entriesOf(top).get("types")).keys()];
    this.isCertain =
      this.settings !== undefined &&
      obstacles.every(({ code }) => CONTAINED_CODES.includes(code)) &&
      !diagnostics.some(({ code }) => code === "invalid-key") &&
      !typeNames.some((name) => SETTING_NAMES.includes(name));
  }

  /** Of two with one key, the later, which has the error. */
  entriesOf(node: Node | undefined): Map<string, Node> {
    const children = node ? unwrap(node).children : [];
    return new Map(
      children.flatMap((child) =>
        child.key && child.key.kind !== "broken" ? [[keyText(this.analysis.text, child.key), child]] : [],
      ),
    );
  }

  hasSoundKey({ key }: Node): boolean {
    return !key || (key.kind !== "broken" && !this.#hasError(key));
  }

  /** Whether a value can be taken whole. */
  isSound(node: Node): boolean {
    if (!this.#isIntact(node)) return false;
    // With a bracket lost, nested values can pair up in a way that nobody meant. Only the layout can vouch for them.
    const isNested = unwrap(node).children.some((child) => child.open >= 0);
    if (this.isCertain || !isNested) return true;
    const path = nodesAt(this.analysis.root, node.start);
    return path.slice(2, path.indexOf(node) + 1).some((outer) => this.#isIntact(outer) && this.#isAligned(outer));
  }

  #isIntact(node: Node): boolean {
    const isCutOff = node.open >= 0 && !node.closed;
    return !isCutOff && node.kind !== "missing" && !this.#hasError({ start: entryStart(node), end: node.end });
  }

  /** It starts a line, and ends on that one or with closers at the same indentation. */
  #isAligned(node: Node): boolean {
    const { text, positions } = this.analysis;
    const indent = indentBefore(text, entryStart(node));
    const isOneLine = positions.lineAt(entryStart(node)) === positions.lineAt(node.end);
    let closers = node.end;
    while (/[)\]}]/.test(text.charAt(closers - 1))) closers--;
    return indent >= 0 && (isOneLine || indentBefore(text, closers) === indent);
  }

  #hasError({ start, end }: Span): boolean {
    return this.#errors.some((error) => error.start < end && error.end > start);
  }
}
