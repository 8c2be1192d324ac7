// What `duper-ignore` comments do to diagnostics. An analysis keeps them all; they are left out where they are shown or fixed.
import { contentStart } from "../../core/characters.js";
import { type Code, type Diagnostic, diagnose, isError, replacing, SEVERITIES } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { matchEnd } from "../../core/match.js";
import { MAX_DIAGNOSTICS } from "../budget/limits.js";
import { type Node, nodesAt, type Tree } from "../syntax/tree.js";
import { lineStart } from "../text/lines.js";
import { countWhile } from "../text/search.js";
import { isWithinEdits } from "../text/spelling.js";
import type { Analysis } from "./document.js";
import { FORMAT, type IgnoreComment, type IgnoreName, ignoreComments, startsLine } from "./ignore-comments.js";
import { ADJUSTABLE_CODES } from "./severities.js";

const CODES = Object.keys(SEVERITIES) as Code[];
/** The diagnostics of the comments themselves, and of the file's first bytes, lie in no entry. */
const OUTSIDE_ENTRIES: Code[] = ["invalid-ignore", "unused-ignore", "byte-order-mark"];
/** Not errors, as a file with one does not load. It does with a `schema` error. */
const IGNORABLE: Code[] = ["schema", ...ADJUSTABLE_CODES.filter((code) => !OUTSIDE_ENTRIES.includes(code))];

export const isIgnorable = (code: unknown): code is Code => IGNORABLE.includes(code as Code);

/** Makes a function that gives the name, in the innermost comment, that silences a diagnostic. */
export function silencer(tree: Tree, comments = ignoreComments(tree)) {
  const byNode = new Map<Node, IgnoreComment[]>();
  for (const comment of comments) {
    const node = comment.target?.node;
    if (node && !byNode.get(node)?.push(comment)) byNode.set(node, [comment]);
  }
  return ({ code, start }: Pick<Diagnostic, "code" | "start">): IgnoreName | undefined => {
    if (byNode.size === 0 || !isIgnorable(code)) return undefined;
    return nodesAt(tree.root, start)
      .reverse()
      .flatMap((node) => byNode.get(node) ?? [])
      .flatMap(({ names, target }) => (target && target.start <= start ? names : []))
      .find(({ text }) => text === code);
  };
}

/**
 * The diagnostics to show: those not silenced, and hints about comments that do nothing. With `awaitsSchema`, the
 * schema's diagnostics are not among them yet.
 */
export function withIgnores(analysis: Analysis, awaitsSchema = false): Diagnostic[] {
  const { text, diagnostics } = analysis;
  const comments = ignoreComments(analysis);
  if (comments.length === 0) return diagnostics;
  const silencerOf = silencer(analysis, comments);
  const used = new Set<IgnoreName>();
  const shown = diagnostics.filter((diagnostic) => {
    const name = silencerOf(diagnostic);
    if (name) used.add(name);
    return !name;
  });

  // An error can hide what a comment is there for, and so can a check that did not run to its end.
  const errors = shown.filter((diagnostic) => isError(diagnostic) && diagnostic.code !== "schema");
  const stopped = shown.filter(isError).length > MAX_DIAGNOSTICS || errors.some(({ code }) => code === "limit");
  const schemaRan = !awaitsSchema && !diagnostics.some(({ code }) => code === "schema-unavailable");
  const hints = comments.flatMap((comment) => {
    const { target, names } = comment;
    if (!target) return analysis.wellFormed ? [misplaced(text, comment)] : [];
    if (names.length === 0)
      return [diagnose("invalid-ignore", comment, "Name what to ignore: a diagnostic's code, or format.")];
    const error = errors[countWhile(errors, ({ start }) => start < target.start)];
    const isChecked = !stopped && !(error && error.start < target.node.end);
    return names.flatMap((name) => {
      if (name.text === FORMAT || used.has(name)) return [];
      if (!isIgnorable(name.text)) return [invalidName(text, comment, name)];
      if (!isChecked || (/^schema|^unknown-type/.test(name.text) && !schemaRan)) return [];
      const message = `There is no ${name.text} diagnostic here to ignore. Remove this.`;
      return [diagnose("unused-ignore", name, message, removal(text, comment, name))];
    });
  });
  return shown.concat(hints).sort((a, b) => a.start - b.start);
}

function misplaced(text: string, comment: IgnoreComment): Diagnostic {
  const message =
    "This ignores nothing. Write it as a // comment on a line of its own, right above an entry or element.";
  return diagnose("unused-ignore", comment, message, removal(text, comment));
}

function invalidName(text: string, comment: IgnoreComment, name: IgnoreName): Diagnostic {
  const hint = (message: string, fix = removal(text, comment, name)) => diagnose("invalid-ignore", name, message, fix);
  const code = CODES.find((code) => code === name.text);
  if (code && OUTSIDE_ENTRIES.includes(code)) return hint(`A comment cannot ignore ${code}. Set its severity to off.`);
  if (code) return hint(`${code} cannot be ignored. Only the warnings, hints and schema errors of a check can.`);
  const unknown = `No diagnostic is called "${excerpt(name.text)}".`;
  const near = [FORMAT, ...IGNORABLE].find((known) => isWithinEdits(name.text.toLowerCase(), known, 2));
  if (near) return hint(`${unknown} Did you mean ${near}?`, replacing(name, near, `Change it to ${near}`, false));
  return hint(`${unknown} Write a code such as not-portable, or format. A reason goes after a colon.`);
}

/** Never safe: another schema or another release may report what this run does not. */
function removal(text: string, comment: IgnoreComment, name?: IgnoreName) {
  const { names } = comment;
  if (name && names.length > 1) {
    const index = countWhile(names, ({ start }) => start < name.start);
    const span = { start: names[index - 1]?.end ?? name.start, end: index > 0 ? name.end : (names[1]?.start ?? 0) };
    return replacing(span, "", `Remove ${excerpt(name.text)} from the comment`, false);
  }
  const nextLine = startsLine(text, comment.start) ? matchEnd(/\r\n?|\n/y, text, comment.end) : -1;
  let start = comment.start;
  if (nextLine >= 0) start = lineStart(text, start, contentStart(text));
  else while (text[start - 1] === " ") start--;
  return replacing({ start, end: Math.max(comment.end, nextLine) }, "", "Remove the comment", false);
}
