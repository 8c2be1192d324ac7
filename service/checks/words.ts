import { type Fix, type Report, replacing, type Span } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { numberKind } from "../../core/numbers.js";
import { quoteString } from "../../core/strings.js";
import { bestType, isTemporalType } from "../../core/temporal/types.js";
import { asString, isWithinEdits } from "../text/spelling.js";
import { EXAMPLES } from "./temporal/words.js";

const KEYWORDS = ["true", "false", "null"];
/** Other languages' words, in lower case. */
const SYNONYMS = new Map([
  ["none", "null"],
  ["nil", "null"],
  ["nullptr", "null"],
  ["undefined", "null"],
  ["~", "null"],
  ["yes", "true"],
  ["on", "true"],
  ["no", "false"],
  ["off", "false"],
]);

function advise(word: string, span: Span): [message: string, fixes: Fix[]] {
  const shown = excerpt(word);
  const quoted = excerpt(quoteString(word));
  const lower = word.toLowerCase();
  const write = (text: string, safe: boolean) => replacing(span, text, `Change to ${excerpt(text)}`, safe);
  const string = asString(span, word);

  if (KEYWORDS.includes(lower)) return [`Keywords are lower case: write ${lower}, not ${shown}.`, [write(lower, true)]];
  if (word === "None") return ["Duper has no None: write null.", [write("null", true)]];
  const synonym = SYNONYMS.get(lower);
  if (synonym) {
    return [`Duper has no ${shown}: write ${synonym}, or ${quoted} for a string.`, [write(synonym, false), string]];
  }
  if (/^[+-]?(?:nan|inf|infinity|∞)$/.test(lower)) {
    return [`Duper's numbers cannot be ${shown}: write null, or the string ${quoted}.`, [write("null", false), string]];
  }
  const misspelt = KEYWORDS.find((keyword) => keyword[0] === lower[0] && isWithinEdits(lower, keyword, 1));
  if (misspelt) {
    return [`Unknown word ${shown}: write ${misspelt}, or ${quoted} for a string.`, [write(misspelt, false), string]];
  }
  if (/^(?:[+-]?P|--\d\d-)/.test(word) && bestType(word)) {
    const temporal = `'${word}'`;
    return [`A Temporal value needs single quotes: write ${excerpt(temporal)}.`, [write(temporal, false), string]];
  }
  if (isTemporalType(word)) {
    return [`An identifier needs a value in parentheses, as in ${word}('${EXAMPLES[word]}').`, [string]];
  }
  const negative = word.replace(/^[−–]/, "-");
  if (numberKind(negative) !== "invalid") {
    return [`A minus sign must be a plain hyphen: write ${excerpt(negative)}.`, [write(negative, true)]];
  }
  if (/^`.*`$/.test(word)) {
    const requoted = quoteString(word.slice(1, -1));
    return [`Strings take double quotes, not backticks: write ${excerpt(requoted)}.`, [write(requoted, false)]];
  }
  if (word === "-" || word === "+") {
    return [`A lone ${word} is not a value: put a number right after it, or remove it.`, [string]];
  }
  if (/^\$[A-Za-z_]/.test(word)) {
    return [`Duper has no variables: write the value itself, or ${quoted} for a string.`, [string]];
  }
  return [`Text needs double quotes: write ${quoted}.`, [string]];
}

export function checkWord(text: string, { start, end }: Span, report: Report): void {
  const [message, fixes] = advise(text.slice(start, end), { start, end });
  report({ start, end, code: "unknown-word", message, fixes });
}
