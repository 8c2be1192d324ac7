import type { Diagnostic } from "../diagnostic.js";
import { Refusal } from "./error.js";
import { Reader } from "./reader.js";
import type { Lossless } from "./values.js";

export interface Listener {
  value(value: Lossless): void;
  /** The diagnostic's offsets are in `text`, which starts at `line`, counted from 1. */
  diagnostic(diagnostic: Diagnostic, text: string, line: number): void;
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
/** Just under the longest string that JavaScript can hold. */
const MAX_HELD = 500_000_000;
/** What is held of a broken document, in case it turns out to be a log. */
const MAX_BROKEN_LINES = 10_000;

const ONLY_OPENS = /^(?:(?:[A-Z][\w-]*\()?[[{(]\s*$|\s*\/\*)/;
const OPENS_AND_GOES_ON = /^\s*(?:[A-Z][\w-]*)?[[{(].*[,[{(]\s*$/;
/** A line that could end a document or be one. */
const BOUNDARY = /^(?!\s|\/\/).*[^\s,[{(]\s*$/;

/** The lines of what may be one document. */
interface Held {
  lines: string[];
  characters: number;
  tries: number;
  linesAtLastTry: number;
  /** No further line can make it valid. */
  broken: boolean;
  /** A diagnostic in it has been told, and nothing more of it is. */
  told: boolean;
}

/**
 * Reads values from lines as they arrive, and tells by itself whether they are a log, with one value a line, or
 * documents that span lines. In a log, a bad line does not spoil the next.
 */
export class ValueStream {
  readonly #reader = new Reader(true);
  #count = 0;
  #isLog = false;
  #held: Held | undefined;

  /** With `linesOnly`, no value may span lines. */
  constructor(
    private readonly listener: Listener,
    private readonly linesOnly: boolean,
    private readonly shortcut?: Shortcut,
  ) {}

  /** Without its LF, but with any CR, which a string may not hold. */
  line(text: string): void {
    this.#count++;
    if (this.#held) this.#hold(this.#held, text);
    else if (!this.shortcut?.drops(text)) this.#begin(text);
  }

  /** A line that is not text spoils any document that it is part of. */
  undecodable(text: string, diagnostic: Diagnostic): void {
    this.listener.diagnostic(diagnostic, text, ++this.#count);
    if (!this.#held) return;
    this.#held.lines.push("");
    this.#held.told = true;
  }

  end(): void {
    if (this.#held) this.#settle(this.#held, true);
  }

  #begin(text: string): void {
    const result = this.#read(text);
    if (result instanceof Refusal && this.#mayStartDocument(text, result)) {
      const broken = !result.cutShort;
      this.#held = { lines: [text], characters: text.length, tries: 0, linesAtLastTry: 0, broken, told: false };
      return;
    }
    if (result !== undefined && !(result instanceof Refusal)) {
      this.#isLog = true;
      this.shortcut?.learn(result);
    }
    this.#tell(result, text, this.#count);
  }

  #mayStartDocument(text: string, { cutShort }: Refusal): boolean {
    if (this.linesOnly) return false;
    return this.#isLog ? cutShort && ONLY_OPENS.test(text) : cutShort || OPENS_AND_GOES_ON.test(text);
  }

  #hold(held: Held, text: string): void {
    if (held.characters + text.length > MAX_HELD || (held.broken && held.lines.length >= MAX_BROKEN_LINES))
      this.#abandon(held);
    const count = held.lines.push(text);
    held.characters += text.length + 1;
    if (BOUNDARY.test(text) && (held.broken || held.tries < FREE_TRIES || count >= 2 * held.linesAtLastTry))
      this.#settle(held, false);
  }

  /** Tells why a document is refused, and frees its lines. The rest of it is then passed over. */
  #abandon(held: Held): void {
    const { lines, broken, told } = held;
    const first = this.#count - lines.length;
    Object.assign(held, { lines: [], characters: 0, broken: true, told: true });
    if (told) return;
    const text = broken ? lines.join("\n") : (lines[0] ?? "");
    const message = "This document is over the limit of 500 million characters. Write it as one value a line.";
    if (broken) this.#tell(this.#read(text), text, first);
    else this.listener.diagnostic({ code: "limit", message, start: 0, end: 1 }, text, first);
  }

  #settle(held: Held, atEnd: boolean): void {
    const { lines } = held;
    const first = this.#count - lines.length + 1;
    if (held.broken && this.#looksLikeLog(lines)) {
      this.#held = undefined;
      this.#isLog = true;
      for (const [index, line] of lines.entries()) this.#tell(this.#read(line), line, first + index);
      return;
    }
    if (held.broken && !atEnd && !/^[\]})]/.test(lines.at(-1) ?? "")) return;
    const text = lines.join("\n");
    const result = this.#read(text);
    held.tries++;
    held.linesAtLastTry = lines.length;
    if (result instanceof Refusal && !held.broken) {
      held.broken = atEnd || !result.cutShort;
      if (held.broken) this.#settle(held, atEnd);
      return;
    }
    this.#held = undefined;
    if (!held.told) this.#tell(result, text, first);
  }

  /** The last line is a value, and so is the one before it, or else no line is laid out as a document's are. */
  #looksLikeLog(lines: string[]): boolean {
    const isValue = (line = "") => {
      const result = /^\s/.test(line) ? undefined : this.#read(line);
      return result !== undefined && !(result instanceof Refusal);
    };
    const last = lines.findLastIndex((line) => line.trim() !== "");
    if (!isValue(lines[last])) return false;
    return isValue(lines[last - 1]) || !lines.some((line, index) => index > 0 && /^\s+\S|,\s*$/.test(line));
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
    if (result instanceof Refusal) this.listener.diagnostic(result.diagnostic, text, line);
    else if (result !== undefined) this.listener.value(result);
  }
}
