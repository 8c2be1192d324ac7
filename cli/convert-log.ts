// How `convert` tells a log from a document, and converts its lines.
import { startsIndented } from "../core/data/indented.js";
import { AS_JSON } from "../core/data/json.js";
import { readJsonLine } from "../core/data/json-line.js";
import { ValueStream } from "../core/data/stream.js";
import { Writer } from "../core/data/writer.js";
import { type Diagnostic, type Edit, isError } from "../core/diagnostic.js";
import { applyEdits, Positions, type Service, type Target, withSeverities } from "../service/index.js";
import { checkLength, linesOf } from "./blocks.js";
import type { Decoded } from "./encoding.js";
import { inert } from "./inert.js";
import { type BadLines, innerKindOf, isStrict, logBlocksOf } from "./log.js";
import { framed } from "./output.js";
import { prefixDiagnostic, withoutPrefixes } from "./prefixes.js";
import { displayName } from "./source.js";

/** A document whole, or a run of a log's lines. `line` is where it starts. */
export type Part = Decoded & { line: number; lines: boolean };

export interface Converted {
  output: string;
  /** For standard error. */
  reports: string;
  hasError: boolean;
  /** Whether the output has one value a line, if the part does not tell. */
  lines?: boolean;
}

/** Watches how `query` would read the input. A log has two values that each fill a line, or one and a bad line. */
class LogDetector {
  /** Undefined until enough is seen. */
  isLog: boolean | undefined;
  #started = false;
  #unindented = false;
  #values = 0;
  #anyBad = false;
  readonly #stream: ValueStream = new ValueStream(
    {
      value: () => {
        if (!this.#stream.isLog) this.isLog ??= false;
        // After an error, an indented value is more likely an element of a broken document.
        else if ((this.#unindented || !this.#anyBad) && ++this.#values === 2) this.isLog ??= true;
      },
      diagnostic: () => {
        this.#anyBad = true;
      },
    },
    { json: true },
  );

  /** With `skipsPrefixes`, a lone line is a log too. */
  constructor(private readonly skipsPrefixes: boolean) {}

  add({ text, diagnostic }: Decoded): void {
    // The usual start of an indented document, which is then not read twice.
    if (!this.#started && startsIndented(text)) this.isLog = false;
    if (diagnostic) this.#stream.undecodable(text, diagnostic);
    for (const line of diagnostic || this.isLog === false ? [] : linesOf(text)) {
      if (!this.#started && prefixDiagnostic(line)) this.isLog = true;
      if (this.isLog !== undefined) return;
      this.#started = true;
      if (line.trim() !== "") this.#unindented = !/^\s/.test(line);
      this.#stream.line(withoutPrefixes(line));
    }
  }

  end(): boolean {
    if (this.isLog === undefined) this.#stream.end();
    return this.isLog ?? (this.#values > 0 && (this.#anyBad || this.skipsPrefixes));
  }
}

export async function* partsOf(file: string, lines: boolean, skipPrefix: boolean | undefined): AsyncGenerator<Part> {
  const kind = innerKindOf(file);
  const detector = new LogDetector(skipPrefix === true);
  if (lines || kind?.lines) detector.isLog = true;
  else if (kind?.format === "duper") detector.isLog = false;
  const held: Part[] = [];
  let length = 0;
  let line = 1;
  let unseen: Decoded[] = [];
  for await (const block of logBlocksOf(file, { skipPrefix, linesOnly: detector.isLog })) {
    held.push({ ...block, line, lines: true });
    line += Math.max(1, linesOf(block.text).length);
    if (detector.isLog === undefined) unseen.push(block);
    // A lone first line is most likely a minified document, and is not read twice to make sure.
    if (line > 2 || skipPrefix || prefixDiagnostic(block.text.slice(0, 500))) {
      for (const next of unseen) detector.add(next);
      unseen = [];
    }
    if (detector.isLog) yield* held.splice(0);
    else if (detector.isLog === false && block.diagnostic) break;
    else {
      length += block.text.length;
      checkLength(length);
    }
  }
  if (detector.end()) return yield* held;
  const undecodable = held.find(({ diagnostic }) => diagnostic);
  yield { ...(undecodable ?? { text: held.map(({ text }) => text).join(""), line: 1 }), lines: false };
}

const CHANGES: Partial<Record<Diagnostic["code"], string>> = {
  "duplicate-key": "Of a repeated key, only the last value is kept",
  "invalid-escape": "Half of a surrogate pair becomes U+FFFD",
  "invalid-number": "A number too large for a float becomes the largest one",
};

/** Converts the parts of one log. */
export class LogConverter {
  /** The kinds of change that have been warned of. */
  readonly #warned = new Set<string>();

  constructor(
    private readonly service: Service,
    private readonly file: string,
    private readonly to: Target,
    private readonly badLines: BadLines,
  ) {}

  convert(part: Part): Converted {
    const { file, badLines } = this;
    if (part.diagnostic)
      return { output: "", reports: badLines.report(file, part.text, part.line, [part.diagnostic]), hasError: true };
    let { text } = part;
    let result = this.service.convert(text, this.to, true);
    let reports = "";
    const respellings: Edit[] = [];
    for (const { line, source, start, diagnostics } of isStrict(file) ? [] : byLine(text, result.diagnostics)) {
      const errors = diagnostics.filter(isError);
      const value = errors[0] && readJsonLine(source, errors[0].code);
      if (value === undefined) continue;
      const json = new Writer(AS_JSON, "minified").write(value).replaceAll("\x7F", "\\u007F");
      respellings.push({ start, end: start + source.length, text: json });
      for (const { code } of errors) reports += this.#warning(CHANGES[code], part.line + line);
    }
    if (respellings.length > 0) {
      text = applyEdits(text, respellings);
      result = this.service.convert(text, this.to, true);
    }
    for (const { line, source, diagnostics } of byLine(text, result.diagnostics)) {
      reports += diagnostics.some(isError)
        ? badLines.report(file, source, part.line + line, withSeverities(diagnostics))
        : framed(displayName(file), source, part.line + line, withSeverities(diagnostics));
    }
    return { output: result.output, reports, hasError: result.diagnostics.some(isError) };
  }

  #warning(change: string | undefined, line: number): string {
    if (!change || this.#warned.has(change)) return "";
    this.#warned.add(change);
    return `${inert(displayName(this.file))}:${line}: warning: ${change}, here and in any later line.\n`;
  }
}

/** The lines that have diagnostics, counted from 0, each with its own. Their offsets are then in the line's `source`. */
function byLine(text: string, all: Diagnostic[]) {
  const positions = new Positions(text);
  const lines = new Map<number, { line: number; source: string; start: number; diagnostics: Diagnostic[] }>();
  for (const { code, message, start: from, end: to } of all) {
    const line = positions.lineAt(from);
    const { start, end } = positions.lineSpan(line);
    const entry = lines.get(line) ?? { line, source: text.slice(start, end), start, diagnostics: [] };
    entry.diagnostics.push({ code, message, start: from - start, end: to - start });
    lines.set(line, entry);
  }
  return lines.values();
}
