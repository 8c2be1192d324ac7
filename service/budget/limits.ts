import type { Diagnostic } from "../../core/diagnostic.js";
import { MAX_DEPTH } from "../../core/limits.js";

export const MAX_LENGTH = 32_000_000;
/** A token takes up to 200 bytes of WASM memory, and running out of its 2 GB is permanent. */
export const MAX_TOKENS = 5_000_000;
export const MAX_DIAGNOSTICS = 1000;
/** Past this many misplaced quotes, brackets and foreign characters, the text is hardly Duper, and reading stops. */
export const MAX_REPAIRS = 50_000;

// Not toLocaleString: the first use of Intl costs as much as the rest of start-up.
const grouped = (count: number) => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

const MESSAGES = {
  length: `This file is over the size limit of ${grouped(MAX_LENGTH)} characters, so it is not checked. Split it.`,
  tokens: `This file is over the limit of ${grouped(MAX_TOKENS)} tokens (values, keys and punctuation), so it is not checked. Split it.`,
  depth: `The nesting here is over the limit of ${grouped(MAX_DEPTH)} levels, so the file is not checked.`,
  diagnostics: `This file is over the limit of ${grouped(MAX_DIAGNOSTICS)} diagnostics. Fix these to see the rest.`,
};

export function limitDiagnostic(limit: keyof typeof MESSAGES, offset: number): Diagnostic {
  return { code: "limit", start: offset, end: offset + 1, message: MESSAGES[limit] };
}

/** Ends the reading of a file. `found` holds what was reported before that. */
export class LimitError extends Error {
  readonly diagnostics: Diagnostic[];

  constructor(limit: keyof typeof MESSAGES, offset: number, found: Diagnostic[] = []) {
    super(MESSAGES[limit]);
    this.diagnostics = [...found, limitDiagnostic(limit, offset)];
  }
}
