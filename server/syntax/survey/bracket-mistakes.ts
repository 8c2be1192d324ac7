// The words and fixes for brackets that do not pair up.
import { type Problem, replacing, type Span } from "../../../core/problem.js";
import { lineEnd, lineStart, matchEnd } from "../characters.js";

export interface Bracket extends Span {
  closer: string;
  /** The parenthesis of `Name(…)`. */
  identifier: boolean;
}

const NOUNS: Record<string, string> = { "}": "object", "]": "array", ")": "tuple" };

const nounFor = ({ identifier, closer }: Bracket) => (identifier ? "identifier's parenthesis" : NOUNS[closer]);

/** `eol` is given when the closer needs a line of its own, and `comma` when an element follows it. */
export function unclosed(
  text: string,
  opener: Bracket,
  after: number,
  eol: string | undefined,
  comma: boolean,
): Problem {
  const { start, end, closer } = opener;
  let insertion = comma ? `${closer},` : closer;
  let place = after;
  if (eol) {
    const line = lineStart(text, start);
    insertion = eol + text.slice(line, matchEnd(/[ \t]*/y, text, line)) + insertion;
    if (matchEnd(/[ \t]*\/\//y, text, place) >= 0) place = lineEnd(text, place);
  }
  return {
    code: "unclosed",
    start,
    end,
    message: `This ${nounFor(opener)} is never closed. Add ${closer} at its end.`,
    related: { start: place, end: place, message: "It seems to end here." },
    fixes: [replacing({ start: place, end: place }, insertion, `Add the closing ${closer}`, false)],
  };
}

/** `first` is the token that the opener belongs before. */
export function unopened(text: string, closer: Span, opener: string, first: Span, after: number): Problem {
  const insertion = text[after - 1] === ":" || text[after - 1] === "," ? ` ${opener}` : opener;
  return {
    code: "syntax",
    ...closer,
    message: `This ${text[closer.start]} closes nothing. Add the ${opener} that is missing before it.`,
    related: { ...first, message: `The ${opener} seems to belong before this.` },
    fixes: [replacing({ start: after, end: after }, insertion, `Add the opening ${opener}`, false)],
  };
}

/** `spans` are the closer, and a comma that came with it. */
export function stray(text: string, spans: Span[]): Problem {
  const span = spans[0] as Span;
  const closer = text[span.start];
  return {
    code: "syntax",
    ...span,
    message: `This ${closer} closes nothing. Remove it, or add the bracket that it should close.`,
    fixes: [{ title: `Remove the ${closer}`, edits: spans.map((one) => ({ ...one, text: "" })), safe: false }],
  };
}

export function wrongCloser(text: string, span: Span, opener: Bracket): Problem {
  const found = text[span.start];
  return {
    code: "syntax",
    ...span,
    message: `Expected ${opener.closer} to close the ${nounFor(opener)}, but found ${found}.`,
    related: { start: opener.start, end: opener.end, message: "It opens here." },
    fixes: [replacing(span, opener.closer, `Change ${found} to ${opener.closer}`, false)],
  };
}

export function swapped(text: string, first: Span, second: Span): Problem {
  const edits = [
    { ...first, text: text.charAt(second.start) },
    { ...second, text: text.charAt(first.start) },
  ];
  return {
    code: "syntax",
    ...first,
    message: `These brackets close in the wrong order: ${text[second.start]} comes before ${text[first.start]}.`,
    fixes: [{ title: "Swap the brackets", edits, safe: false }],
  };
}
