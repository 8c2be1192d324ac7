// A schema's Markdown comes from anywhere, so it may not load an image, hold HTML, or link to anything but the web.
import { Lexer, type Token, type Tokens } from "marked";
import { isSafeCommonMark } from "./commonmark.js";

/** Taking out one thing can bring another to light, as in an HTML block. */
const ROUNDS = 4;
const SAFE_LINK = /^(?:https?:\/\/|mailto:)[^\s<>()\\]*(?:\([^\s<>()\\]*\)[^\s<>()\\]*)*$/i;
/** Any other name, as in `<file>`, is more likely a word of the sentence. */
const TAG = /<\/?(?:a|b|br|code|div|em|h\d|i|img|kbd|li|ol|p|pre|script|span|strong|sub|sup|tt|ul)(?=[\s/>])[^<>]*>/gi;
const DEFINITION = /^[ \t>]*\[[^\]]+\]:.*$/gm;
const TAB_WIDTH = 4;
const NEXT = "\n\nnext";
const LEAD_IN = "`value`: ";

/** Markdown that is safe, and has no effect on what follows it. Undefined if it cannot be made so. */
export function safeMarkdown(source: string): string | undefined {
  try {
    const text = madeSafe(withoutTabs(source));
    if (text === undefined) return undefined;
    // A single line may be put after a value, where what was a block of code is none.
    const places = text.includes("\n") ? [text] : [text, LEAD_IN + text];
    return places.every(isSafeAsItIs) ? text : undefined;
  } catch (error) {
    // Quotes inside quotes can overflow the parser's stack.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

const isSafeAsItIs = (text: string) =>
  madeSafe(text) === text.trim() && isSafeCommonMark(text + NEXT, NEXT.trim(), (link) => SAFE_LINK.test(link));

/** Readers disagree on how wide a tab is after a list's marker, and so on what is code. */
function withoutTabs(source: string): string {
  return source.replace(/([^\t\n]*)(\t?)/g, (_, before: string, tab: string) =>
    tab ? before + " ".repeat(TAB_WIDTH - (before.length % TAB_WIDTH)) : before,
  );
}

function madeSafe(source: string): string | undefined {
  let text = source.trim();
  for (let round = 0; round < ROUNDS; round++) {
    const tokens = Lexer.lex(text + NEXT);
    const last = tokens.at(-1) as Token;
    const all = tokens.flatMap(leaves);
    // A definition would make links and images of other texts in the same pop-up.
    const defines = Object.keys(tokens.links).length > 0;
    if (last.type === "code") text += `\n${/`+|~+/.exec(last.raw)}`;
    else if (!defines && all.every((token) => replacement(token) === undefined)) return text;
    else
      text = rewrite(text + NEXT, all, defines)
        .replace(/next$/, "")
        .trim();
  }
  return undefined;
}

function leaves(token: Token): Token[] {
  if (replacement(token) !== undefined) return [token];
  const { header = [], rows = [] } = token as Tokens.Table;
  const cells = [...header, ...rows.flat()].flatMap(({ tokens }) => tokens);
  const inner = (token as Tokens.List).items ?? (token as Tokens.Paragraph).tokens ?? cells;
  return inner.length > 0 ? inner.flatMap(leaves) : [token];
}

/** Undefined for a token that may stay. */
function replacement(token: Token): string | undefined {
  if (token.type === "image") return token.text;
  if (token.type === "html") {
    const bare = token.raw.replace(/<!--.*?-->/gs, "").replace(TAG, (tag) => (/^<br/i.test(tag) ? " " : ""));
    return bare.replaceAll("<", "\\<");
  }
  if (token.type !== "link") return undefined;
  if (!SAFE_LINK.test(token.href)) return token.text;
  return /^\[.*\]$/s.test(token.raw) ? `[${token.text}](${token.href})` : undefined;
}

function rewrite(text: string, tokens: Token[], defines: boolean): string {
  let result = "";
  let done = 0;
  for (const token of tokens) {
    const start = text.indexOf(token.raw, done);
    if (start < 0) continue;
    result += text.slice(done, start) + (replacement(token) ?? token.raw);
    done = start + token.raw.length;
  }
  result += text.slice(done);
  return defines ? result.replace(DEFINITION, "") : result;
}
