// What `query` and `convert` share in reading a log.
import { indentedDiagnostic, startsIndented, withoutIndentedValues } from "../core/data/indented.js";
import type { ValueStream } from "../core/data/stream.js";
import type { Diagnostic } from "../core/diagnostic.js";
import { kindOf } from "../core/endings.js";
import { blocksOf, linesOf } from "./blocks.js";
import type { Decoded } from "./encoding.js";
import { framed } from "./output.js";
import { prefixDiagnostic, withoutPrefixes } from "./prefixes.js";
import { displayName } from "./source.js";
import { SplitLines } from "./split-lines.js";

export const LOG_OPTIONS = {
  "disable-stderr": { type: "boolean", short: "E" },
  "skip-prefix": { type: "boolean" },
  lines: { type: "boolean" },
} as const;

/** What a file's ending promises, under any `.gz`. */
export const innerKindOf = (path: string) => kindOf(path.replace(/\.gz$/i, ""));

/** Whether a file is held to Duper's rules even in a line that is valid JSON. */
export const isStrict = (path: string) => innerKindOf(path)?.format === "duper";

export interface LogReading {
  skipPrefix: boolean | undefined;
  /** Whether no value may span lines. */
  linesOnly: boolean | undefined;
}

export async function* logBlocksOf(path: string, { skipPrefix, linesOnly }: LogReading): AsyncGenerator<Decoded> {
  let isIndented: boolean | undefined;
  for await (const block of blocksOf(path, skipPrefix ? new SplitLines() : undefined)) {
    let text = skipPrefix ? withoutPrefixes(block.text) : block.text;
    if (isIndented === undefined && linesOnly && startsIndented(text)) {
      const firstLineEnd = text.indexOf("\n") + 1;
      yield { text: text.slice(0, firstLineEnd), diagnostic: indentedDiagnostic(text) };
      text = text.slice(firstLineEnd);
      isIndented = true;
    }
    isIndented ??= false;
    yield block.diagnostic ? block : { text: isIndented ? withoutIndentedValues(text) : text };
  }
}

/** Gives a stream the lines of a block. */
export function feed(stream: ValueStream, { text, diagnostic }: Decoded): void {
  if (diagnostic) stream.undecodable(text, diagnostic);
  else for (const line of linesOf(text)) stream.line(line);
}

/** Words the reports of one run's bad lines. Those with a prefix all have one cause, and get one report. */
export class BadLines {
  #any = false;
  #prefixReport: string | undefined;

  constructor(private readonly quiet: boolean | undefined) {}

  /** `text` starts at `line` of the file. */
  report(file: string, text: string, line: number, diagnostics: Diagnostic[]): string {
    this.#any = true;
    const prefix = diagnostics[0]?.code === "encoding" ? undefined : prefixDiagnostic(text);
    if (prefix && this.#prefixReport) return "";
    if (prefix) this.#prefixReport = framed(displayName(file), text, line, [prefix]);
    if (this.quiet) return "";
    return (prefix && this.#prefixReport) || framed(displayName(file), text, line, diagnostics);
  }

  /** For a run that read no value: even a quiet one must not pass for a search that found nothing. */
  nothingRead(): string {
    if (this.#prefixReport) return this.quiet ? `${this.#prefixReport}duper: No value could be read.\n` : "";
    if (!this.#any) return "";
    return `duper: No value could be read.${this.quiet ? " To see why, leave out -E." : ""}\n`;
  }
}
