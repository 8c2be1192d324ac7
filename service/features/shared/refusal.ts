import type { Range } from "vscode-languageserver-types";
import type { Diagnostic } from "../../../core/diagnostic.js";
import type { Analysis } from "../../analysis/document.js";
import { mainError } from "../../analysis/main-error.js";
import { errorIn, placeOf } from "../../config/config-error.js";
import type { ProjectSettings } from "../../config/project.js";
import { foreignDiagnostic, plainFormatOf } from "../../foreign/detect.js";

export interface Refusal {
  /** What did not happen, such as "Not formatted". */
  outcome: string;
  /** Undefined when nothing stands in the way any more. */
  cause: Cause | undefined;
}

interface Cause {
  message: string;
  range?: Range;
  /** The user has had a message about it already, and gets no second one. */
  isAnnounced?: boolean;
}

/** A text in another format shows only the diagnostic that says so. */
export function causeAmong(analysis: Analysis, diagnostics: Diagnostic[]): Refusal["cause"] {
  const error = analysis.text.trim() === "" ? undefined : mainError(analysis, diagnostics);
  if (!error) return undefined;
  const foreign = plainFormatOf(analysis);
  const shown = foreign ? foreignDiagnostic(foreign) : error;
  return { message: shown.message, range: analysis.positions.rangeOf(shown) };
}

export function causeInProject({ excluded, file }: ProjectSettings): Refusal["cause"] {
  const error = errorIn(file);
  if (error) return { message: `${error.reason} Correct duper.config.duper:${placeOf(error)}.`, isAnnounced: true };
  return excluded ? { message: "duper.config.duper excludes this file." } : undefined;
}
