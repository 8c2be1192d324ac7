import { isDigit } from "../../core/characters.js";
import { type Fix, type Report, replacing, type Span } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { fitsInt64, floatValue, numberAsJson, numberKind } from "../../core/numbers.js";
import { quoteString } from "../../core/strings.js";
import { bestType } from "../../core/temporal/types.js";
import { nameCharacter } from "../text/character-names.js";
import { asString, type Correction, correct, LONGEST_GUESS } from "../text/spelling.js";
import { durationFromWords } from "./temporal/durations.js";

/** Misspellings that can mean only one value, so that their fixes are safe. */
const SURE_CORRECTIONS: Correction[] = [
  [/(?<=^[+-]?0)[XOB]/, (letter) => letter.toLowerCase(), "A base prefix is lower case"],
  [/^\+(?=0[xob])/, "", "Only a decimal number takes a sign"],
  [/(?<=^-?0x.*)(?:(?<![\da-f])_+|_+(?![\da-f]))/gi, "", "An underscore must stand alone between two digits"],
  [/(?<!^-?0x.*)(?:(?<!\d)_+|_+(?!\d))/gi, "", "An underscore must stand alone between two digits"],
  [/^([+-]?)\.(?=\d)/, "$10.", "A number needs a digit before its point"],
  [/^([+-]?[\d_]+)\.(?=$|e)/i, "$1.0", "A number needs a digit after its point"],
  [
    /^-(0[xob].+)/,
    (token, size = "") => (numberKind(size) === "integer" ? `-${numberAsJson(size)}` : token),
    "Only a decimal number takes a sign",
  ],
];

const BASES: Record<string, [name: string, digits: string, stray: RegExp]> = {
  x: ["A hexadecimal", "0 to 9 and A to F", /[^\da-f_]/iu],
  o: ["An octal", "0 to 7", /[^0-7_]/u],
  b: ["A binary", "0 and 1", /[^01_]/u],
};

/** Values that start with a digit but are text. */
const LOOKALIKES: [RegExp, string][] = [
  [/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i, "A UUID"],
  [/^\d{1,3}(?:\.\d{1,3}){3}(?:\/\d+)?$/, "An IP address"],
  [/^\d+\.\d+\.[\dx*]/, "A version"],
  [/^\.\.\/./, "A path"],
];

/** `.5` is a usual spelling. `.075` may be 0.75, `.80` 80, `1._000` 1_000, `1,.5` may be 1.5 and `port .5` may be port: 5. */
function hasStrayPoint(text: string, { start, end }: Span): boolean {
  if (/^[+-]?\.(?:0|\d*0$|\d{3})|\._|_\./.test(text.slice(start, end))) return true;
  return text[start] === "." && /(?:,|[\w"] +)$/.test(text.slice(Math.max(0, start - 20), start));
}

/** Only a decimal number takes a sign. */
function octalSpelling(digits: string): string {
  const spelling = `0o${digits.replace(/^[+-]/, "")}`;
  return digits.startsWith("-") ? `-${numberAsJson(spelling)}` : spelling;
}

type Advice = [message: string, fixes: Fix[]];

/** A token that is no number, with what every guess at its meaning needs. */
interface Misspelt {
  text: string;
  span: Span;
  token: string;
  /** The token in double quotes, for a message. */
  quoted: string;
  /** The fix that puts it in them. */
  string: Fix;
  write(spelling: string, safe?: boolean): Fix;
}

/** At what the token was meant to be, the surest first. */
const GUESSES = [guessSureSpelling, guessText, guessTemporal, guessLeadingZeros, guessBase, guessSuffix];

function advise(text: string, span: Span): Advice {
  const token = text.slice(span.start, span.end);
  const write = (spelling: string, safe = false) => replacing(span, spelling, `Change to ${excerpt(spelling)}`, safe);
  const string = asString(span, token);
  const quoted = excerpt(quoteString(token));

  if (Math.abs(floatValue(token)) === Infinity) {
    return [`This is too large for a float, which ends near 1.8e308: write it as the string ${quoted}.`, [string]];
  }
  if (token === "...") return ["An ellipsis is not a value: fill in the rest, or remove it.", [string]];
  for (const guess of token.length > LONGEST_GUESS ? [] : GUESSES) {
    const advice = guess({ text, span, token, quoted, string, write });
    if (advice) return advice;
  }
  return [`This is not a number: for text, write ${quoted}.`, [string]];
}

function guessSureSpelling({ text, span, token, write }: Misspelt): Advice | undefined {
  const { corrected, applied } = correct(token, SURE_CORRECTIONS);
  if (!applied[0] || numberKind(corrected) === "invalid") return undefined;
  const message = `${applied[0][2]}: write ${excerpt(corrected)}.`;
  // A last point may be a mistyped comma.
  if (token.endsWith(".")) return [message, [write(corrected), write(corrected.slice(0, -2))]];
  return [message, [write(corrected, applied.length === 1 && !hasStrayPoint(text, span))]];
}

function guessText({ token, quoted, string }: Misspelt): Advice | undefined {
  const lookalike = LOOKALIKES.find(([pattern]) => pattern.test(token));
  return lookalike && [`${lookalike[1]} needs double quotes: write ${quoted}.`, [string]];
}

function guessTemporal({ token, string, write }: Misspelt): Advice | undefined {
  if (/^\d{4}-\d\d(?:$|-\d\d)/.test(token)) {
    const fixes = bestType(token) ? [write(`'${token}'`), string] : [string];
    return [`A date needs single quotes: write '${excerpt(token)}'.`, fixes];
  }
  if (!/^\d\d:\d\d/.test(token) || !bestType(token)) return undefined;
  return [`A time needs single quotes: write '${excerpt(token)}'.`, [write(`'${token}'`), string]];
}

function guessLeadingZeros({ token, quoted, string, write }: Misspelt): Advice | undefined {
  const unpadded = correct(token, SURE_CORRECTIONS).corrected.replace(/^([+-]?)(?:0_?)+(?=\d)/, "$1");
  if (numberKind(unpadded) === "invalid") return undefined;
  // C, YAML 1.1 and file modes read 0755 as octal. Below 8 the two readings agree.
  const octal = /^[+-]?[1-7](?:_?[0-7])+$/.test(unpadded) ? octalSpelling(unpadded) : undefined;
  const choices = octal ? `${excerpt(octal)} for octal, ${excerpt(unpadded)} for decimal` : excerpt(unpadded);
  return [
    `A number cannot have leading zeros: write ${choices}, or ${quoted} to keep them.`,
    [...(octal ? [write(octal)] : []), write(unpadded), string],
  ];
}

function guessBase({ token, string }: Misspelt): Advice | undefined {
  const { corrected } = correct(token, SURE_CORRECTIONS);
  const [, prefix = "", digits = ""] = /^[+-]?0([xob])(.*)/.exec(corrected) ?? [];
  const base = BASES[prefix];
  if (!base) return undefined;
  const [name, allowed, strayPattern] = base;
  const stray = strayPattern.exec(digits)?.[0];
  if (!stray) return [`A number needs digits after 0${prefix}, as in 0${prefix}10.`, []];
  return [`${name} number cannot hold ${nameCharacter(stray)}: its digits are ${allowed}.`, [string]];
}

/** A number with more after it: half an exponent, a type, a unit or a sum. */
function guessSuffix({ token, quoted, string, write }: Misspelt): Advice | undefined {
  const [, number = "", rest = ""] = /^([+-]?[\d_]+(?:\.[\d_]+)?)(.*)/.exec(token) ?? [];
  if (numberKind(number) === "invalid") return undefined;
  const shown = excerpt(number);
  if (/^e[+-]?$/i.test(rest)) return [`An exponent needs digits, as in ${shown}e3.`, []];
  if (/^e[+-]?\d*\.\d*$/i.test(rest)) return [`An exponent must be a whole number, as in ${shown}e3.`, []];
  if (/^(?:n|f|F|L|U?LL|UL|_?[iuf](?:8|16|32|64|128))$/.test(rest)) {
    return [`A number takes no type suffix: write ${shown}.`, [write(number), string]];
  }
  const duration = durationFromWords(token);
  if (duration) {
    const message = `A number takes no unit: write the duration '${excerpt(duration)}', or the string ${quoted}.`;
    return [message, [write(`'${duration}'`), string]];
  }
  if (/^[\p{L}%°]{1,4}$/u.test(rest)) {
    return [`A number takes no unit: write ${shown}, or the string ${quoted}.`, [string, write(number)]];
  }
  if (/^[*/^+][\d.*/^+-]+$/.test(rest)) {
    return [`Duper does no arithmetic: write the result, or the string ${quoted}.`, [string]];
  }
  return undefined;
}

/** Whether a float's exponent starts with a zero that is not all of it. */
function hasPaddedExponent(text: string, end: number): boolean {
  let digits = end;
  while (isDigit(text.charCodeAt(digits - 1)) || text[digits - 1] === "_") digits--;
  return text[digits - 1] !== "." && text[digits] === "0" && digits + 1 < end;
}

export function checkNumber(text: string, span: Span, report: Report): void {
  const { start, end } = span;
  const kind = numberKind(text, start, end);
  if (kind === "invalid") {
    const [message, fixes] = advise(text, span);
    report({ start, end, code: "invalid-number", message, fixes });
  } else if (kind === "float" && hasPaddedExponent(text, end)) {
    const corrected = text.slice(start, end).replace(/(e[+-]?)[0_]+(?=\d)/i, "$1");
    const message = `Duper's official parser refuses an exponent with a leading zero: write ${excerpt(corrected)}.`;
    const fixes = [replacing(span, corrected, "Remove the exponent's leading zeros", true)];
    report({ start, end, code: "not-portable", message, fixes });
  } else if (kind === "integer" && !fitsInt64(text, start, end)) {
    const token = text.slice(start, end);
    const digits = token.length > LONGEST_GUESS ? token : numberAsJson(token);
    const message = `Duper's official parser refuses an integer outside 64 signed bits: write it as the string "${excerpt(digits)}".`;
    report({ start, end, code: "not-portable", message, fixes: [asString(span, digits)] });
  }
}
