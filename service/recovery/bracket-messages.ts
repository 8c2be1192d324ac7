// The words and fixes for brackets that do not pair up.
import { type Diagnostic, diagnose, inserting, replacing, type Span } from "../../core/diagnostic.js";
import { matchEnd } from "../../core/match.js";
import { lineEnd, lineStart } from "../text/lines.js";
import { inSourceOrder, type Repair, type TokenList } from "./tokens.js";

export interface Bracket extends Span {
  closer: string;
  /** The parenthesis of `Name(…)`. */
  identifier: boolean;
}

/** What is wrong with the brackets, and the repairs that make them pair up. */
export interface Outcome {
  repairs: Repair[];
  diagnostics: Diagnostic[];
}

const OPENERS: Record<string, string> = { "}": "{", "]": "[", ")": "(" };

const NOUNS: Record<string, string> = { "}": "object", "]": "array", ")": "tuple" };

const nounFor = ({ identifier, closer }: Bracket) => (identifier ? "identifier's parenthesis" : NOUNS[closer]);

/** `eol` is given when the closer needs a line of its own, and `comma` when an element follows it. */
export function unclosed(text: string, opener: Bracket, after: number, comma: boolean, eol?: string): Diagnostic {
  const { start, closer } = opener;
  let insertion = comma ? `${closer},` : closer;
  let place = after;
  if (eol) {
    const line = lineStart(text, start);
    insertion = eol + text.slice(line, matchEnd(/[ \t]*/y, text, line)) + insertion;
    if (matchEnd(/[ \t]*\/\//y, text, place) >= 0) place = lineEnd(text, place);
  }
  const message = `This ${nounFor(opener)} is never closed. Add ${closer} at its end.`;
  const related = { start: place, end: place, message: "It seems to end here." };
  const fix = inserting(`Add the closing ${closer}`, false, [place, insertion]);
  return { ...diagnose("unclosed", opener, message, fix), related };
}

export function spareOpener(text: string, span: Span): Diagnostic {
  const opener = text[span.start];
  const message = `This ${opener} is never closed, and does not fit here. Remove it.`;
  return diagnose("unclosed", span, message, replacing(span, "", `Remove the ${opener}`, false));
}

/** The closer at the index `last` lacks an opener before the token at `first`. */
export function unopened(text: string, tokens: TokenList, first: number, last: number): Outcome {
  const closer = text.charAt(tokens.start(last));
  const opener = OPENERS[closer] as string;
  const start = tokens.start(first);
  const after = first > 0 ? tokens.end(first - 1) : start;
  const insertion = text[after - 1] === ":" || text[after - 1] === "," ? ` ${opener}` : opener;
  const message = `This ${closer} closes nothing. Add the ${opener} that is missing before it.`;
  const fix = inserting(`Add the opening ${opener}`, false, [after, insertion]);
  const diagnostic = diagnose("syntax", tokens.span(last), message, fix);
  diagnostic.related = { ...tokens.span(first), message: `The ${opener} seems to belong before this.` };
  return { repairs: [{ start, end: start, text: opener }], diagnostics: [diagnostic] };
}

/** `spans` are the closer, and then any commas that came with it. */
export function stray(text: string, spans: Span[]): Diagnostic {
  const span = spans[0] as Span;
  const closer = text[span.start];
  const message = `This ${closer} closes nothing. Remove it, or add the bracket that it should close.`;
  const edits = spans.map((one) => ({ ...one, text: "" })).sort(inSourceOrder);
  return diagnose("syntax", span, message, { title: `Remove the ${closer}`, edits, safe: false });
}

export function wrongCloser(text: string, span: Span, opener: Bracket): Diagnostic {
  const found = text[span.start];
  const message = `Expected ${opener.closer} to close the ${nounFor(opener)}, but found ${found}.`;
  const related = { start: opener.start, end: opener.end, message: "It opens here." };
  const fix = replacing(span, opener.closer, `Change ${found} to ${opener.closer}`, false);
  return { ...diagnose("syntax", span, message, fix), related };
}

export function swapped(text: string, first: Span, second: Span): Diagnostic {
  const [early, late] = [text.charAt(first.start), text.charAt(second.start)];
  const edits = [first, second].map((span) => ({ ...span, text: span === first ? late : early }));
  const message = `These brackets close in the wrong order: ${late} comes before ${early}.`;
  return diagnose("syntax", first, message, { title: "Swap the brackets", edits, safe: false });
}
