// `convert -o` writes what the file's ending promises, or refuses.
import { Refusal } from "../core/data/error.js";
import { AS_JSON } from "../core/data/json.js";
import { Reader } from "../core/data/reader.js";
import { DUPER, Writer } from "../core/data/writer.js";
import { kindOf } from "../core/endings.js";
import { analyse } from "../service/analysis/document.js";
import type { Target } from "../service/convert/convert.js";
import type { DuperParser } from "../service/syntax/parser.js";
import { UsageError } from "./command.js";

/** JSON is also JSONC, and both are also Duper. */
const HOLDS: Record<Target, Target[]> = { json: ["json"], jsonc: ["json", "jsonc"], duper: ["json", "jsonc", "duper"] };

export function checkFormat(output: string, to: Target): void {
  const format = kindOf(output)?.format;
  if (format && !HOLDS[format].includes(to))
    throw new UsageError(`${output} is named as ${format}, which --to ${to} does not give. Change one of the two.`);
}

/** The converted text of a document or log, as the one value or the lines that the output's ending stands for. */
export function shapedFor(output: string, parser: DuperParser, text: string, to: Target, isLog: boolean): string {
  const kind = kindOf(output);
  if (!kind || (kind.lines === isLog && kind.format === to)) return text;
  // JSON allows a raw U+007F, and Duper does not.
  const escaped = (json: string) => (to === "duper" ? json : json.replaceAll("\x7F", "\\u007F"));
  return escaped(kind.lines === isLog ? text : reshaped(output, parser, escaped(text), to, isLog));
}

function reshaped(output: string, parser: DuperParser, text: string, to: Target, isLog: boolean): string {
  const refusal = (reason: string) => new UsageError(`${output} was not written: ${reason}.`);
  if (isLog) {
    if (holdsOneValue(text)) return text;
    const ending = to === "json" ? ".jsonl" : ".duperl";
    throw refusal(`it must hold exactly one value, and the input does not. For one value a line, end it in ${ending}`);
  }
  if (!/[\r\n]/.test(text.trimEnd())) return text;
  if (to !== "json" && analyse(parser, text, false).comments.length > 0)
    throw refusal("it holds one value a line, and the comments do not fit on that line. Remove them, or use .duper");
  const writer = to === "duper" ? new Writer(DUPER, "line") : new Writer(AS_JSON, "minified");
  return `${writer.write(new Reader(true).document(text))}\n`;
}

function holdsOneValue(text: string): boolean {
  try {
    return new Reader(true).document(text) !== undefined;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}
