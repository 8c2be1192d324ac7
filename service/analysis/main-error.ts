import { type Diagnostic, isError } from "../../core/diagnostic.js";
import type { Analysis } from "./document.js";

/** The error to name when a file is left alone: the first that breaks its structure, or else the first. */
export function mainError({ obstacles }: Analysis, diagnostics: Diagnostic[]): Diagnostic | undefined {
  const among = new Set(diagnostics);
  const candidates = obstacles.filter((obstacle) => among.has(obstacle));
  const [first] = candidates;
  // Until a bare word is quoted, it is not clear where its value ends, so a comma after it is the lesser matter.
  const word = candidates.find(({ code, start }) => code === "unknown-word" && start === first?.start);
  return word ?? first ?? diagnostics.find(isError);
}
