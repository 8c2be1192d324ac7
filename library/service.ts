// `duper-tools/service`. What this file exports is promised for good.
import { placesIn } from "../core/data/error.js";
import { type Code, type Diagnostic as CoreDiagnostic, isError } from "../core/diagnostic.js";
import { ParseError, stringify } from "../core/index.js";
import {
  applyEdits,
  type Edited,
  formatOptionsOf,
  shownDiagnostics,
  withIgnores,
  withSeverities,
} from "../service/index.js";
import { loadService } from "./load.js";

export interface Diagnostic {
  code: Code;
  severity: "error" | "warning" | "info" | "hint";
  message: string;
  /** From 1. */
  line: number;
  /** From 1, in UTF-16 units. */
  column: number;
  /** From 0, in UTF-16 units. */
  offset: number;
  /** Of the marked text, in UTF-16 units. */
  length: number;
}

export interface TextOptions {
  /** The text is Duper Lines, with one value a line. */
  lines?: boolean;
}

export interface FormatOptions extends TextOptions {
  /** A number of spaces up to 16, or `"tab"`. 2 by default. */
  indent?: number | "tab";
  /** Break a one-line container that passes this column. By default none is broken. */
  lineWidth?: number;
  /** True by default. */
  trailingCommas?: boolean;
}

/** Keys and indices. A negative index counts from the end. */
export type Path = readonly (string | number)[];

export interface Service {
  /** What `duper check` reports, schemas aside, in the order of the text. */
  check(text: string, options?: TextOptions): Diagnostic[];
  /**
   * The text as `duper fmt` writes it.
   * @throws {ParseError} If it has a structural error.
   */
  format(text: string, options?: FormatOptions): string;
  /** The text after the fixes that need no guess, as from `duper check --fix`. Other errors stay. */
  fix(text: string, options?: TextOptions): string;
  /**
   * The text with a value, written as by `stringify`, at a path. Missing objects are made, and nothing else changes.
   * Any part of the value that is as `parse` gave it keeps its text.
   * @throws {ParseError} If the text has an error.
   * @throws {TypeError} If the path or the value does not fit.
   */
  set(text: string, path: Path, value: unknown): string;
  /**
   * The text without the value at a path, if there is one.
   * @throws {ParseError} If the text has an error.
   */
  remove(text: string, path: Path): string;
}

/** Loads the parser, which is part of this module. The service keeps no state, and needs no disposing. */
export async function createService(): Promise<Service> {
  const service = await loadService();
  const analyse = (text: string, options?: TextOptions) => {
    if (typeof text !== "string") throw new TypeError("The text must be a string. Decode bytes first.");
    return service.analyse(text, options?.lines === true, "duper");
  };
  return {
    check(text, options) {
      const analysis = analyse(text, options);
      const diagnostics = withSeverities(shownDiagnostics({ ...analysis, diagnostics: withIgnores(analysis, true) }));
      const placeOf = placesIn(text);
      return diagnostics.map(({ code, severity, message, start, end }) => ({
        code,
        severity,
        message,
        ...placeOf(start),
        length: end - start,
      }));
    },
    format(text, options) {
      const analysis = analyse(text, options);
      const edits = service.format(analysis, formatOptionsOf([layerOf(options)]));
      if (edits) return applyEdits(text, edits);
      throw new ParseError(text, analysis.diagnostics.find(isError) as CoreDiagnostic);
    },
    fix: (text, options) => service.fixAll(analyse(text, options), {}).analysis.text,
    set: (text, path, value) => textOf(text, service.set(analyse(text), checked(path), stringify(value), "program")),
    remove(text, path) {
      const edited = service.remove(analyse(text), checked(path));
      // A path that does not fit leads to no value, so there is nothing to remove.
      return "about" in edited && edited.about === "path" ? text : textOf(text, edited);
    },
  };
}

function layerOf({ indent = 2, lineWidth, trailingCommas }: FormatOptions = {}) {
  if (indent !== "tab" && !(Number.isInteger(indent) && indent >= 0 && indent <= 16))
    throw new TypeError('The indent is a number of spaces up to 16, or "tab".');
  if (lineWidth !== undefined && !(lineWidth >= 1)) throw new TypeError("The lineWidth is a positive number.");
  return { indent: indent === "tab" ? "\t" : " ".repeat(indent), lineWidth, trailingCommas };
}

function checked(path: Path): Path {
  if (Array.isArray(path) && Array.from(path).every((step) => typeof step === "string" || Number.isInteger(step)))
    return path;
  throw new TypeError('A path is an array of keys and indices, such as ["hosts", 0].');
}

function textOf(text: string, edited: Edited): string {
  if ("broken" in edited) throw new ParseError(text, edited.broken);
  if ("refusal" in edited) throw new TypeError(edited.refusal);
  return edited.text;
}
