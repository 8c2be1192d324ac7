import type { Range } from "vscode-languageserver-types";
import { type Diagnostic, isError } from "../../../core/diagnostic.js";
import type { Analysis } from "../../analysis/document.js";
import type { ProjectSettings } from "../../config/project.js";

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

/** Errors that are about one key or value, and so rarely the reason that a whole file is left alone. */
const LOCAL = /^(?:invalid-|duplicate-key|control-character|temporal-)/;

/** The first of the errors that break the file's structure, or else the first error. */
export function causeAmong({ positions, text }: Analysis, diagnostics: Diagnostic[]): Refusal["cause"] {
  const errors = text.trim() === "" ? [] : diagnostics.filter(isError);
  const error = errors.find(({ code }) => !LOCAL.test(code)) ?? errors[0];
  return error && { message: error.message, range: positions.rangeOf(error) };
}

export function causeInProject({ excluded, file }: ProjectSettings): Refusal["cause"] {
  const error = file?.hasError ? causeAmong(file, file.diagnostics) : undefined;
  const place = error?.range?.start;
  if (place)
    return {
      message: `duper.config.duper:${place.line + 1}:${place.character + 1}: ${error.message}`,
      isAnnounced: true,
    };
  return excluded ? { message: "duper.config.duper excludes this file." } : undefined;
}
