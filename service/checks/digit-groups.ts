import { type Code, type Diagnostic, replacing } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { matchEnd } from "../../core/match.js";

const EARLIER_GROUPS = /(?<![\w.]|\d,)[-+]?[1-9]\d{0,2}(?:,\d{3})*,$/;
const LATER_GROUPS = /\d{3}(?:,\d{3}){0,8}(?:\.\d+)?(?![\w.]|,\d|\s*:)/y;
/** The errors that `000` gets when `1,000` is read as two elements of a list or an object. */
const GROUP_CODES: Code[] = ["invalid-number", "invalid-key", "missing-colon"];
const LONGEST = 40;

/**
 * The commas in `1,000,000` make three elements, and `000` gets an error twice. This merges such errors into one. It
 * runs on a whole text's diagnostics, in source order, because each element is checked alone.
 */
export function joinDigitGroups(text: string, diagnostics: Diagnostic[]): Diagnostic[] {
  const joined: Diagnostic[] = [];
  let end = 0;
  for (const diagnostic of diagnostics) {
    if (diagnostic.start < end) continue;
    const number = text[diagnostic.start - 1] === "," ? groupedNumberAt(text, diagnostic) : undefined;
    joined.push(number ?? diagnostic);
    if (number) end = number.end;
  }
  return joined;
}

function groupedNumberAt(text: string, { code, start: group }: Diagnostic): Diagnostic | undefined {
  if (!GROUP_CODES.includes(code)) return undefined;
  const end = matchEnd(LATER_GROUPS, text, group);
  const earlier = end < 0 ? undefined : EARLIER_GROUPS.exec(text.slice(Math.max(0, group - LONGEST), group))?.[0];
  if (!earlier || earlier.length > LONGEST - 4) return undefined;
  const span = { start: group - earlier.length, end };
  const fixed = text.slice(span.start, end).replaceAll(",", "_");
  return {
    code: "invalid-number",
    ...span,
    message: `A number has no commas: write ${excerpt(fixed)}.`,
    fixes: [replacing(span, fixed, "Group the digits with underscores", false)],
  };
}
