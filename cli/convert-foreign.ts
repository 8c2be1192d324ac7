// `convert` from or to a format that is neither Duper nor JSON. Such a text is read whole, and converted or not.
import { isError } from "../core/diagnostic.js";
import { type ForeignOptions, type Service, sizeDiagnostic, withSeverities } from "../service/index.js";
import { blocksOf, linesOf } from "./blocks.js";
import type { Converted, Part } from "./convert-log.js";
import { framed } from "./output.js";
import { displayName } from "./source.js";

export async function* wholeOf(file: string): AsyncGenerator<Part> {
  let text = "";
  for await (const block of blocksOf(file)) {
    if (block.diagnostic) return yield { ...block, line: 1 + linesOf(text).length, lines: false };
    text += block.text;
    if (sizeDiagnostic(text.length)) break;
  }
  yield { text, line: 1, lines: false };
}

export function convertForeign(
  service: Service,
  file: string,
  options: ForeignOptions,
  { text, line, diagnostic }: Part,
): Converted {
  const { output, diagnostics, lines } = diagnostic
    ? { output: "", diagnostics: [diagnostic], lines: false }
    : service.convertForeign(text, options);
  const reports = framed(displayName(file), text, line, withSeverities(diagnostics));
  return { output, reports, hasError: diagnostics.some(isError), lines };
}
