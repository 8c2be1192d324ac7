import { hex, isDigit } from "../../core/characters.js";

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

const NAMES: Record<number, string> = {
  0: "a null character",
  11: "a vertical tab",
  12: "a form feed",
  26: "an end-of-file mark",
  27: "an escape character",
  133: "a next-line character",
  160: "a no-break space",
  173: "a soft hyphen",
  8194: "an en space",
  8195: "an em space",
  8201: "a thin space",
  8203: "a zero-width space",
  8204: "a zero-width non-joiner",
  8205: "a zero-width joiner",
  8206: "a left-to-right mark",
  8207: "a right-to-left mark",
  8232: "a line separator",
  8233: "a paragraph separator",
  8239: "a narrow no-break space",
  8288: "a word joiner",
  12288: "an ideographic space",
  65279: "a byte-order mark",
};

export function isUnicodeSpace(character: string): boolean {
  return /[\p{Z}\v\f\x85]/u.test(character);
}

/** As in "a no-break space (U+00A0)". */
export function invisibleName(character: string): string {
  const code = character.charCodeAt(0);
  const kind = isUnicodeSpace(character) ? "a Unicode space" : "an invisible character";
  return `${NAMES[code] ?? kind} (U+${hex(code, 4)})`;
}

/** As the grammar's `number` token does. */
export function startsLikeNumber(text: string, offset: number): boolean {
  const first = text.charCodeAt(offset);
  if (isDigit(first)) return true;
  return (
    (first === 43 || first === 45 || first === 46) && (isDigit(text.charCodeAt(offset + 1)) || text[offset + 1] === ".")
  );
}
