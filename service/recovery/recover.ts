import type { Diagnostic } from "../../core/diagnostic.js";
import { LimitError, MAX_DIAGNOSTICS, MAX_TOKENS } from "../budget/limits.js";
import type { Steps } from "../budget/steps.js";
import { shiftDiagnostic } from "../text/change.js";
import { lineEnd } from "../text/lines.js";
import type { Repair } from "./bracket-messages.js";
import { BracketPairing } from "./brackets.js";
import { Scanner } from "./scanner.js";
import { findSlip, fitsGrammar } from "./single-token.js";
import { type Leaves, type Patch, Token, TokenList } from "./tokens.js";

/**
 * What tree-sitter cannot recover from. Its own recovery is slow, cannot be steered and differs between a fresh and
 * an incremental parse, so it is only given text whose quotes and brackets pair up.
 */
export interface Survey {
  /** In source order. */
  patches: Patch[];
  diagnostics: Diagnostic[];
  tokenCount: number;
  /** If not, an edit cannot change how the text outside its own element is read. */
  guessed: boolean;
}

export function emptyLeaves(capacity: number): Leaves {
  return { tokens: new TokenList(capacity), comments: [] };
}

/** `leaves` takes the tokens of the first pass. */
export function surveyDocument(text: string, leaves?: Leaves): Survey {
  const first = new Scanner(text, false, leaves).scan();
  const { patches, diagnostics, tokenCount, guessed, hindsight } = first;
  if (first.balanced && hindsight.size === 0 && (diagnostics.length === 0 || !first.hasMultiLineString))
    return { patches, diagnostics, tokenCount, guessed };
  const known = [...hindsight.values()].sort(inSourceOrder);
  const again = (wary: boolean) => paired(new Scanner(text, wary, emptyLeaves(tokenCount)).scan(known));
  const trusting = again(false);
  if (!first.hasMultiLineString) return trusting;
  const wary = again(true);
  return wary.diagnostics.length <= trusting.diagnostics.length ? wary : trusting;
}

function paired(scanner: Scanner): Survey {
  const { patches, diagnostics, tokenCount, leaves, balanced } = scanner;
  const repair = leaves && !balanced ? pairBrackets(scanner, leaves.tokens) : { patches: [], diagnostics: [] };
  return {
    patches: patches.concat(repair.patches).sort(inSourceOrder),
    diagnostics: diagnostics.concat(repair.diagnostics),
    tokenCount,
    guessed: true,
  };
}

/** By indentation, unless that leaves several mistakes where one explains them all. */
function pairBrackets(scanner: Scanner, tokens: TokenList): Repair {
  const [patchCount, diagnosticCount] = [scanner.patches.length, scanner.diagnostics.length];
  const attempt = (byIndentation: boolean): Repair => {
    new BracketPairing(scanner, tokens).run(byIndentation);
    return {
      patches: scanner.patches.splice(patchCount).sort(inSourceOrder),
      diagnostics: scanner.diagnostics.splice(diagnosticCount),
    };
  };
  const explainsAll = ({ patches, diagnostics }: Repair) => diagnostics.length <= 1 && fitsGrammar(tokens, patches);
  const indented = attempt(true);
  if (explainsAll(indented)) return indented;
  const slip = findSlip(scanner.text, tokens);
  if (slip || indented.diagnostics.length > 1) return slip ?? indented;
  const punctuated = attempt(false);
  return explainsAll(punctuated) ? punctuated : indented;
}

const inSourceOrder = (a: Patch, b: Patch) => a.start - b.start || a.end - b.end;

/** Surveys each line of `[from, to)` alone, so that a bad one does not spoil the next. */
export function* surveyLines(text: string, from: number, to: number): Steps<Survey> {
  const total: Survey = { patches: [], diagnostics: [], tokenCount: 0, guessed: false };
  for (let start = from, count = 1; start < to; count++) {
    const end = lineEnd(text, start);
    // The scanner skips a byte-order mark at offset 0, which is only right for the first line.
    const lead = start > 0 && text.charCodeAt(start) === 0xfeff ? 1 : 0;
    const { patches, diagnostics, tokenCount, guessed } = surveyAt(text.slice(start - lead, end), start - lead);
    for (const patch of patches) total.patches.push(patch);
    if (total.diagnostics.length <= MAX_DIAGNOSTICS)
      for (const diagnostic of diagnostics) total.diagnostics.push(diagnostic);
    total.guessed ||= guessed;
    total.tokenCount += tokenCount;
    if (total.tokenCount > MAX_TOKENS) throw new LimitError("tokens", 0);
    start = end + 1;
    if (count % 1000 === 0) yield;
  }
  return total;
}

function surveyAt(line: string, offset: number): Survey {
  try {
    const survey = surveyDocument(line);
    for (const diagnostic of survey.diagnostics) shiftDiagnostic(diagnostic, 0, offset);
    for (const patch of survey.patches) {
      patch.start += offset;
      patch.end += offset;
    }
    return survey;
  } catch (error) {
    if (error instanceof LimitError) for (const diagnostic of error.diagnostics) shiftDiagnostic(diagnostic, 0, offset);
    throw error;
  }
}

/** The number of tokens in one bracketed value that needs no guess; undefined for any other text. */
export function soundTokenCount(bracketed: string): number | undefined {
  const { balanced, guessed, outermostCount, tokenCount, previous } = new Scanner(bracketed).scan();
  return balanced && !guessed && outermostCount === 1 && previous === Token.Close ? tokenCount : undefined;
}

/** The text as tree-sitter reads it. */
export function masked(text: string, patches: Patch[]): string {
  let result = "";
  let offset = 0;
  for (const { start, end } of patches) {
    result += text.slice(offset, start) + " ".repeat(end - start);
    offset = end;
  }
  return result + text.slice(offset);
}
