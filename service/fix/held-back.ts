import { type Diagnostic, isError } from "../../core/diagnostic.js";
import type { Analysis } from "../analysis/document.js";

const hasSafeFix = ({ fixes }: Diagnostic) => fixes?.some(({ safe }) => safe) === true;

/** Why fix all has left some diagnostics whose fixes are safe by themselves. Undefined if it has left none. */
export function whyHeldBack({ dialect, diagnostics }: Analysis, left: Diagnostic[]) {
  if (!left.some(hasSafeFix)) return undefined;
  if (diagnostics.some((diagnostic) => isError(diagnostic) && !hasSafeFix(diagnostic))) return "other errors";
  return dialect === "duper" ? "guess" : "not JSON";
}
