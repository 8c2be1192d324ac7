import type { Diagnostic } from "../diagnostic.js";
import { ReadFailure } from "./error.js";
import { readJsonLine } from "./json-line.js";
import { Reader } from "./reader.js";
import type { Lossless } from "./values.js";

export interface Listener {
  value(value: Lossless): void;
  /** The diagnostic's offsets are in `text`, which starts at `line`, counted from 1. */
  diagnostic(diagnostic: Diagnostic, text: string, line: number): void;
}

/** Lets the stream skip lines that the listener does not want, without reading them in full. */
export interface LineFilter {
  /** True only for a valid line that the listener does not want. */
  drops(line: string): boolean;
  /** Is called with the value of each line that it did not drop. */
  learn(value: Lossless): void;
}

interface StreamOptions {
  /** No value may span lines. */
  linesOnly?: boolean;
  /** A line that is valid JSON gives a value, even if Duper forbids something in it. */
  json?: boolean;
  prefilter?: LineFilter;
}

/** A document is parsed at each line that may end it. After this many tries, only when its lines have doubled. */
const FREE_TRIES = 16;
/** Just under the longest string that JavaScript can hold. */
const MAX_HELD = 500_000_000;
/** How much of an invalid document is kept, in case it turns out to be a log. */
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
  /** An error in it has been reported, so it gives no value and no second error. */
  reported: boolean;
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

  constructor(
    private readonly listener: Listener,
    private readonly options: StreamOptions,
  ) {}

  /** Whether a line has held a value by itself. */
  get isLog(): boolean {
    return this.#isLog;
  }

  /** Without its LF, but with any CR, which a string may not hold. */
  line(text: string): void {
    this.#count++;
    if (this.#held) this.#hold(this.#held, text);
    else if (!this.options.prefilter?.drops(text)) this.#begin(text);
  }

  /** A line with invalid encoding. The document that it is part of gives no value. */
  undecodable(text: string, diagnostic: Diagnostic): void {
    this.listener.diagnostic(diagnostic, text, ++this.#count);
    if (!this.#held) return;
    this.#held.lines.push("");
    this.#held.reported = true;
  }

  end(): void {
    if (this.#held) this.#settle(this.#held, true);
  }

  #begin(text: string): void {
    const result = this.#readLine(text);
    if (result instanceof ReadFailure && this.#mayStartDocument(text, result)) {
      const broken = !result.cutShort;
      this.#held = { lines: [text], characters: text.length, tries: 0, linesAtLastTry: 0, broken, reported: false };
      return;
    }
    if (result !== undefined && !(result instanceof ReadFailure)) {
      this.#isLog = true;
      this.options.prefilter?.learn(result);
    }
    this.#emit(result, text, this.#count);
  }

  #mayStartDocument(text: string, { cutShort }: ReadFailure): boolean {
    if (this.options.linesOnly) return false;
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

  /** Gives up on a document that is too long to keep: reports it, frees its lines and skips the rest of it. */
  #abandon(held: Held): void {
    const { lines, broken, reported } = held;
    const first = this.#count - lines.length;
    Object.assign(held, { lines: [], characters: 0, broken: true, reported: true });
    if (reported) return;
    const text = broken ? lines.join("\n") : (lines[0] ?? "");
    const message = "This document is over the limit of 500 million characters. Write it as one value a line.";
    if (broken) this.#emit(this.#read(text), text, first);
    else this.listener.diagnostic({ code: "limit", message, start: 0, end: 1 }, text, first);
  }

  #settle(held: Held, atEnd: boolean): void {
    const { lines } = held;
    const first = this.#count - lines.length + 1;
    if (held.broken && this.#looksLikeLog(lines)) {
      this.#held = undefined;
      this.#isLog = true;
      for (const [index, line] of lines.entries()) this.#emit(this.#readLine(line), line, first + index);
      return;
    }
    if (held.broken && !atEnd && !/^[\]})]/.test(lines.at(-1) ?? "")) return;
    const text = lines.join("\n");
    const result = this.#read(text);
    held.tries++;
    held.linesAtLastTry = lines.length;
    if (result instanceof ReadFailure && !held.broken) {
      held.broken = atEnd || !result.cutShort;
      if (held.broken) this.#settle(held, atEnd);
      return;
    }
    this.#held = undefined;
    if (!held.reported) this.#emit(result, text, first);
  }

  /** A log ends in two lines that are values, or in one if no line after the first is indented or ends in a comma. */
  #looksLikeLog(lines: string[]): boolean {
    const isValue = (line = "") => {
      const result = /^\s/.test(line) ? undefined : this.#readLine(line);
      return result !== undefined && !(result instanceof ReadFailure);
    };
    const last = lines.findLastIndex((line) => line.trim() !== "");
    if (!isValue(lines[last])) return false;
    return isValue(lines[last - 1]) || !lines.some((line, index) => index > 0 && /^\s+\S|,\s*$/.test(line));
  }

  #readLine(line: string): Lossless | ReadFailure | undefined {
    const result = this.#read(line);
    if (!(this.options.json && result instanceof ReadFailure)) return result;
    return readJsonLine(line, result.diagnostic.code) ?? result;
  }

  #read(text: string): Lossless | ReadFailure | undefined {
    try {
      return this.#reader.document(text) as Lossless | undefined;
    } catch (error) {
      if (error instanceof ReadFailure) return error;
      throw error;
    }
  }

  #emit(result: Lossless | ReadFailure | undefined, text: string, line: number): void {
    if (result instanceof ReadFailure) this.listener.diagnostic(result.diagnostic, text, line);
    else if (result !== undefined) this.listener.value(result);
  }
}
