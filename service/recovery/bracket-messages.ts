// The words and fixes for brackets that do not pair up.
import { type Diagnostic, replacing, type Span } from "../../core/diagnostic.js";
import { lineEnd, lineStart } from "../text/lines.js";
import { matchEnd } from "../text/search.js";
import { type Patch, Token, type TokenList } from "./tokens.js";

export interface Bracket extends Span {
  closer: string;
  /** The parenthesis of `Name(…)`. */
  identifier: boolean;
}

/** Mistakes, and the patches that let the rest be read as if they were mended. */
export interface Repair {
  patches: Patch[];
  diagnostics: Diagnostic[];
}

const OPENERS = {
  "}": { character: "{", token: Token.OpenBrace },
  "]": { character: "[", token: Token.OpenBracket },
  ")": { character: "(", token: Token.OpenParen },
};

export const openerOf = (text: string, closer: number) => OPENERS[text[closer] as keyof typeof OPENERS];

const NOUNS: Record<string, string> = { "}": "object", "]": "array", ")": "tuple" };

const nounFor = ({ identifier, closer }: Bracket) => (identifier ? "identifier's parenthesis" : NOUNS[closer]);

/** `eol` is given when the closer needs a line of its own, and `comma` when an element follows it. */
export function unclosed(
  text: string,
  opener: Bracket,
  after: number,
  eol: string | undefined,
  comma: boolean,
): Diagnostic {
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

export function spareOpener(text: string, span: Span): Diagnostic {
  const opener = text[span.start];
  const message = `This ${opener} is never closed, and does not fit here. Remove it.`;
  return { code: "unclosed", ...span, message, fixes: [replacing(span, "", `Remove the ${opener}`, false)] };
}

/** The closer at the index `last` lacks an opener before the token at `first`. */
export function unopened(text: string, tokens: TokenList, first: number, last: number): Repair {
  const closer = tokens.span(last);
  const { character, token } = openerOf(text, closer.start);
  const start = tokens.start(first);
  const after = first > 0 ? tokens.end(first - 1) : start;
  const insertion = text[after - 1] === ":" || text[after - 1] === "," ? ` ${character}` : character;
  const diagnostic: Diagnostic = {
    code: "syntax",
    ...closer,
    message: `This ${text[closer.start]} closes nothing. Add the ${character} that is missing before it.`,
    related: { ...tokens.span(first), message: `The ${character} seems to belong before this.` },
    fixes: [replacing({ start: after, end: after }, insertion, `Add the opening ${character}`, false)],
  };
  return {
    patches: [
      { token, start, end: start },
      { token: Token.Close, ...closer },
    ],
    diagnostics: [diagnostic],
  };
}

/** `spans` are the closer, and a comma that came with it. */
export function stray(text: string, spans: Span[]): Diagnostic {
  const span = spans[0] as Span;
  const closer = text[span.start];
  return {
    code: "syntax",
    ...span,
    message: `This ${closer} closes nothing. Remove it, or add the bracket that it should close.`,
    fixes: [{ title: `Remove the ${closer}`, edits: spans.map((one) => ({ ...one, text: "" })), safe: false }],
  };
}

export function wrongCloser(text: string, span: Span, opener: Bracket): Diagnostic {
  const found = text[span.start];
  return {
    code: "syntax",
    ...span,
    message: `Expected ${opener.closer} to close the ${nounFor(opener)}, but found ${found}.`,
    related: { start: opener.start, end: opener.end, message: "It opens here." },
    fixes: [replacing(span, opener.closer, `Change ${found} to ${opener.closer}`, false)],
  };
}

export function swapped(text: string, first: Span, second: Span): Diagnostic {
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
