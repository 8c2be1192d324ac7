import type { Writable } from "node:stream";
import { type Diagnostic, SEVERITIES } from "../core/diagnostic.js";
import { Positions } from "../service/index.js";
import { frame, wantsColour } from "./frame.js";
import { stdout } from "./stdout.js";

/** Waits for a slow reader, so that output does not pile up in memory. Resolves with false once it has gone. */
export function print(text: string, stream: Writable = stdout): Promise<boolean> {
  return new Promise((resolve) => (text ? stream.write(text, (error) => resolve(!error)) : resolve(true)));
}

/** Positions in a part of a file that starts some lines down. */
class PositionsBelow extends Positions {
  constructor(
    text: string,
    private readonly linesAbove: number,
  ) {
    super(text);
  }

  override lineAt(offset: number) {
    return super.lineAt(offset) + this.linesAbove;
  }

  override lineSpan(line: number) {
    return super.lineSpan(line - this.linesAbove);
  }
}

/** Code frames, for standard error, of the diagnostics in a text that starts at a line of its file. */
export function framed(file: string, text: string, line: number, diagnostics: Diagnostic[]): string {
  const source = { text, positions: new PositionsBelow(text, line - 1) };
  const colour = wantsColour(process.stderr);
  return diagnostics
    .map((diagnostic) => frame(file, source, { ...diagnostic, severity: SEVERITIES[diagnostic.code] }, colour))
    .join("");
}
