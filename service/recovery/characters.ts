import { type Diagnostic, diagnose, replacing } from "../../core/diagnostic.js";
import { matchEnd } from "../../core/match.js";
import { isUnicodeSpace, nameInvisible } from "../text/character-names.js";

export enum Char {
  Word,
  Space,
  Open,
  Close,
  Comma,
  Colon,
  Quote,
  Slash,
  Hash,
  Equals,
  Semicolon,
  /** Controls, and the spaces and marks that Duper does not count as whitespace. */
  Invisible,
  /** A curly quote or a backtick. */
  FalseQuote,
  /** A full-width comma or colon. */
  FullWidth,
  /** Past the end of the text. */
  None,
}

const ASCII = new Uint8Array(128).fill(Char.Invisible, 0, 32).fill(Char.Invisible, 127);
for (const [characters, kind] of Object.entries({
  " \t\r\n": Char.Space,
  "{[(": Char.Open,
  "}])": Char.Close,
  ",": Char.Comma,
  ":": Char.Colon,
  "\"'": Char.Quote,
  "/": Char.Slash,
  "#": Char.Hash,
  "=": Char.Equals,
  ";": Char.Semicolon,
  "`": Char.FalseQuote,
})) {
  for (const character of characters) ASCII[character.charCodeAt(0)] = kind;
}

export function charAt(text: string, offset: number): Char {
  if (offset >= text.length) return Char.None;
  const code = text.charCodeAt(offset);
  return code < 128 ? (ASCII[code] as Char) : wideChar(text.charAt(offset));
}

function wideChar(character: string): Char {
  if ("“”„‘’«»".includes(character)) return Char.FalseQuote;
  if ("，：".includes(character)) return Char.FullWidth;
  return /[\p{Z}\p{Cf}\p{Cc}]/u.test(character) ? Char.Invisible : Char.Word;
}

/** As the grammar's `number` token does. */
export function startsLikeNumber(text: string, offset: number): boolean {
  return matchEnd(/\d|[-+.][\d.]/y, text, offset) >= 0;
}

/** The diagnostic for a run of one invisible character. */
export function invisibleRun(text: string, start: number): Diagnostic {
  const character = text.charAt(start);
  let end = start + 1;
  // Pasted indentation mixes them with plain spaces, and gets one diagnostic.
  for (let at = end; text[at] === character || text[at] === " "; at++) if (text[at] === character) end = at + 1;
  const space = isUnicodeSpace(character);
  const advice = space ? "Replace it with a plain space" : "Delete it";
  const message = `Found ${nameInvisible(character)}, which is not whitespace in Duper. ${advice}.`;
  const fix = replacing({ start, end }, text.slice(start, end).replaceAll(character, space ? " " : ""), advice, true);
  return diagnose("syntax", { start, end }, message, fix);
}
