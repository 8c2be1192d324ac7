// A file's ending promises a format, and either one value or one a line. What is written to it must keep that promise.
import { ReadFailure } from "../../core/data/error.js";
import { AS_JSON } from "../../core/data/json.js";
import { Reader } from "../../core/data/reader.js";
import { DUPER, Writer } from "../../core/data/writer.js";
import type { kindOf } from "../../core/endings.js";
import { analyse } from "../analysis/document.js";
import { isJson } from "../analysis/json-files.js";
import { canFormat } from "../format/format.js";
import type { DuperParser } from "../syntax/parser.js";

export type FileKind = NonNullable<ReturnType<typeof kindOf>>;

/** The text, or why there is none, in a few lower-case words. */
export type Reshaped = { text: string } | { refusal: string };

export function fitsKind(parser: DuperParser, text: string, { format, lines }: FileKind): boolean {
  const analysis = analyse(parser, text, lines);
  if (!canFormat(analysis)) return false;
  if (format === "duper") return true;
  const { comments, root } = analysis;
  return (format === "jsonc" || comments.length === 0) && root.children.every((value) => isJson(analysis, value));
}

/** A converted text as the one value, or the lines, that a file holds. The file's format must include the text's. */
export function reshape(parser: DuperParser, converted: string, from: FileKind, to: FileKind): Reshaped {
  if (from.lines === to.lines && from.format === to.format) return { text: converted };
  // JSON allows a raw U+007F, and Duper does not.
  const escaped = (json: string) => (from.format === "duper" ? json : json.replaceAll("\x7F", "\\u007F"));
  const text = escaped(converted);
  if (from.lines === to.lines) return { text };
  if (from.lines) {
    if (holdsOneValue(text)) return { text };
    const ending = from.format === "json" ? ".jsonl" : ".duperl";
    return {
      refusal: `it must hold exactly one value, and the input does not. For one value a line, end it in ${ending}`,
    };
  }
  if (!/[\r\n]/.test(text.trimEnd())) return { text };
  if (from.format !== "json" && analyse(parser, text, false).comments.length > 0)
    return {
      refusal: "it holds one value a line, and the comments do not fit on that line. Remove them, or use .duper",
    };
  const writer = from.format === "duper" ? new Writer(DUPER, "line") : new Writer(AS_JSON, "minified");
  return { text: escaped(`${writer.write(new Reader(true).document(text))}\n`) };
}

function holdsOneValue(text: string): boolean {
  try {
    return new Reader(true).document(text) !== undefined;
  } catch (error) {
    if (error instanceof ReadFailure) return false;
    throw error;
  }
}
