// A file's ending only suggests a format: `data.js` or `out.rs` may well hold JSON or Duper.
import { ReadFailure } from "../../core/data/error.js";
import { Reader } from "../../core/data/reader.js";
import { type ForeignFormat, readForeign } from "../foreign/formats.js";
import { Source } from "../foreign/source.js";

export interface Reading {
  /** Undefined for Duper or JSON. */
  from: ForeignFormat | undefined;
  lines: boolean;
}

/** How to read a text whose file's ending suggests another format. With `lines`, it is known to have one value a line. */
export function readingOf(text: string, suggested: ForeignFormat, lines: boolean, variants?: string[]): Reading {
  for (const byLine of lines ? [true] : [false, true]) {
    const values = byLine ? text.split(/[\r\n]+/).filter((line) => line.trim() !== "") : [text];
    if (values.length > 0 && values.every(isJson)) return { from: undefined, lines: byLine };
    const reader = new SurveyingReader(true);
    if (!passes(() => values.map((value) => reader.document(value))) || !reader.sawValue) continue;
    // Rust has no null, and its reader would take the word for the name of a variant.
    const losesNull = suggested === "rust" && reader.sawNull;
    if (losesNull || !passes(() => readForeign(new Source(text), suggested, variants)))
      return { from: undefined, lines: byLine };
    break;
  }
  return { from: suggested, lines };
}

class SurveyingReader extends Reader {
  sawValue = false;
  sawNull = false;

  override value(depth: number, name?: string): unknown {
    const value = super.value(depth, name);
    this.sawValue = true;
    this.sawNull ||= value === null;
    return value;
  }
}

function isJson(text: string): boolean {
  return passes(() => JSON.parse(text));
}

function passes(read: () => unknown): boolean {
  try {
    read();
    return true;
  } catch (error) {
    if (error instanceof ReadFailure || error instanceof SyntaxError) return false;
    throw error;
  }
}
