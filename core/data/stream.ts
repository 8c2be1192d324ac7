import type { Problem } from "../problem.js";
import { Refusal } from "./error.js";
import { Reader } from "./reader.js";
import type { Lossless } from "./values.js";

export interface Listener {
  value(value: Lossless): void;
  /** The problem's offsets are in `text`, which starts at `line`, counted from 1. */
  problem(problem: Problem, text: string, line: number): void;
}

/** Spares the reading of lines that are of no interest. */
export interface Shortcut {
  /** True only for a valid line that the listener need not hear of. */
  drops(line: string): boolean;
  /** Is shown the value of each line that it did not drop. */
  learn(value: Lossless): void;
}

/** After this many tries, held lines are read again only when their number has doubled. */
const FREE_TRIES = 16;
const OPENER_OR_COMMENT = /^(?:(?:[A-Z][\w-]*\()?[[{(]\s*$|\s*\/\*)/;
/** A line that could end a document or be one. */
const BOUNDARY = /^(?!\s|\/\/).*[^\s,[{(]\s*$/;

/**
 * Reads values from lines as they arrive, and tells by itself whether they are a log, with one value a line, or
 * documents that span lines. In a log, a bad line does not spoil the next.
 */
export class ValueStream {
  readonly #reader = new Reader(true);
  #count = 0;
  #isLog = false;
  /** The lines of what may be a document. */
  #held: string[] = [];
  #tries = 0;
  #heldAtLastTry = 0;
  #broken = false;
  #spoilt = false;

  /** With `linesOnly`, no value may span lines. */
  constructor(
    private readonly listener: Listener,
    private readonly linesOnly: boolean,
    private readonly shortcut?: Shortcut,
  ) {}

  /** Without its LF, but with any CR, which a string may not hold. */
  line(text: string): void {
    this.#count++;
    if (this.#held.length > 0) {
      this.#hold(text);
      return;
    }
    if (this.shortcut?.drops(text)) return;
    const result = this.#read(text);
    if (result === undefined) return;
    if (!(result instanceof Refusal)) {
      this.#isLog = true;
      this.shortcut?.learn(result);
    } else if (!this.linesOnly && (!this.#isLog || (result.cutShort && OPENER_OR_COMMENT.test(text)))) {
      this.#held = [text];
      this.#tries = 0;
      this.#spoilt = false;
      this.#broken = !result.cutShort;
      return;
    }
    this.#tell(result, text, this.#count);
  }

  /** A line that is not text spoils any document that it is part of. */
  undecodable(text: string, problem: Problem): void {
    this.listener.problem(problem, text, ++this.#count);
    if (this.#held.length === 0) return;
    this.#held.push("");
    this.#spoilt = true;
  }

  end(): void {
    if (this.#held.length > 0) this.#settle(true);
  }

  #hold(text: string): void {
    const count = this.#held.push(text);
    if (BOUNDARY.test(text) && (this.#broken || this.#tries < FREE_TRIES || count >= 2 * this.#heldAtLastTry))
      this.#settle(false);
  }

  #settle(atEnd: boolean): void {
    const held = this.#held;
    const first = this.#count - held.length + 1;
    if (this.#broken && this.#looksLikeLog()) {
      this.#held = [];
      this.#isLog = true;
      for (const [index, line] of held.entries()) this.#tell(this.#read(line), line, first + index);
      return;
    }
    if (this.#broken && !atEnd && !/^[\]})]/.test(held.at(-1) ?? "")) return;
    const text = held.join("\n");
    const result = this.#read(text);
    this.#tries++;
    this.#heldAtLastTry = held.length;
    if (result instanceof Refusal && !this.#broken) {
      this.#broken = atEnd || !result.cutShort;
      if (this.#broken) this.#settle(atEnd);
      return;
    }
    this.#held = [];
    if (!this.#spoilt) this.#tell(result, text, first);
  }

  /** The last line is a value, and so is the one before it, or else no line is laid out as a document's are. */
  #looksLikeLog(): boolean {
    const held = this.#held;
    const isValue = (line = "") => {
      const result = /^\s/.test(line) ? undefined : this.#read(line);
      return result !== undefined && !(result instanceof Refusal);
    };
    const last = held.findLastIndex((line) => line.trim() !== "");
    if (!isValue(held[last])) return false;
    return isValue(held[last - 1]) || !held.some((line, index) => index > 0 && /^\s+\S|,\s*$/.test(line));
  }

  #read(text: string): Lossless | Refusal | undefined {
    try {
      return this.#reader.document(text) as Lossless | undefined;
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  }

  #tell(result: Lossless | Refusal | undefined, text: string, line: number): void {
    if (result instanceof Refusal) this.listener.problem(result.problem, text, line);
    else if (result !== undefined) this.listener.value(result);
  }
}
