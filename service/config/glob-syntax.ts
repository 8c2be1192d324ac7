// Reads a glob that has no braces left into its parts.

export type Part =
  | { kind: "literal"; character: string }
  /** `?`, or a class such as `[a-z]`. */
  | { kind: "one"; accepts: (character: string) => boolean }
  /** Any run of characters: within one name, or across folders. */
  | { kind: "star" | "anything" }
  /** `@(a|b)` is one of its options, `?(…)` at most one, `*(…)` any number, `+(…)` at least one, and `!(…)` none. */
  | { kind: "group"; operator: string; options: Part[][] };

/** Stands for `**` inside a name of an .editorconfig section. No path holds this character. */
export const ACROSS_FOLDERS = "\0";
/** A group that lies deeper is plain text. */
export const MAX_GROUP_DEPTH = 3;

const SLASH: Part = { kind: "literal", character: "/" };
const ANY_CHARACTER: Part = { kind: "one", accepts: () => true };
const ANYTHING: Part = { kind: "anything" };
const ANY_FOLDERS: Part = { kind: "group", operator: "?", options: [[ANYTHING, SLASH]] };

/** As text, since V8 would look up each Unicode property of a literal at every start. */
const NAMED_CLASSES: Record<string, string> = {
  alnum: "[\\p{L}\\p{Nl}\\p{Nd}]",
  alpha: "[\\p{L}\\p{Nl}]",
  ascii: "\\p{ASCII}",
  blank: "[\\p{Zs}\\t]",
  cntrl: "\\p{Cc}",
  digit: "\\p{Nd}",
  graph: "[^\\p{Z}\\p{C}]",
  lower: "\\p{Ll}",
  print: "\\P{C}",
  punct: "\\p{P}",
  space: "[\\p{Z}\\t\\r\\n\\v\\f]",
  upper: "\\p{Lu}",
  word: "[\\p{L}\\p{Nl}\\p{Nd}\\p{Pc}]",
  xdigit: "[A-Fa-f0-9]",
};

/** A class, in which a first `]` is a member; an escape; the start of a group; or one character. */
const TOKEN = /\[[!^]?\]?(?:\[:[a-z]+:\]|\\.|[^\]])*\]?|\\.|[@?*+!]\(|./gsu;
const CLASS = /^\[(?=([!^]?))\1(?=(\]?(?:\[:[a-z]+:\]|\\.|[^\]])*))\2\]$/su;
const MEMBER = /\[:([a-z]+):\]|\\?(.)(?:-\\?(.))?/gsu;

/** `names` are what stands between its slashes. Git knows no groups. */
export function partsOf(names: string[], hasGroups: boolean): Part[] {
  return names.flatMap((name, index) => {
    const isLast = index === names.length - 1;
    if (name === "**") return isLast ? ANYTHING : ANY_FOLDERS;
    // The slash that ends a folder's path is not followed by a name.
    const parts: Part[] = /^\*+$/.test(name) ? [ANY_CHARACTER, { kind: "star" }] : partsOfName(name, hasGroups);
    return isLast ? parts : [...parts, SLASH];
  });
}

function partsOfName(name: string, hasGroups: boolean): Part[] {
  const whole: Part[] = [];
  const open: { operator: string; options: Part[][] }[] = [];
  const add = (parts: Part[]) => (open.at(-1)?.options.at(-1) ?? whole).push(...parts);
  for (const [token] of name.matchAll(TOKEN)) {
    const group = open.at(-1);
    if (hasGroups && /^[@?*+!]\($/.test(token) && open.length < MAX_GROUP_DEPTH)
      open.push({ operator: token.charAt(0), options: [[]] });
    else if (group && token === "|") group.options.push([]);
    else if (group && token === ")") {
      open.pop();
      add([{ kind: "group", ...group }]);
    } else add(partsOfToken(token));
  }
  // A group that is never closed is no group.
  const unclosed = open.flatMap(({ operator, options }) =>
    options.flatMap((option, index) => [...plainParts(index === 0 ? `${operator}(` : "|"), ...option]),
  );
  return [...whole, ...unclosed];
}

function partsOfToken(token: string): Part[] {
  const [, negation, members] = CLASS.exec(token) ?? [];
  if (members === undefined) return plainParts(token);
  const tests = [...members.matchAll(MEMBER)].map(([, name, first = "", last = first]) => {
    const source = name !== undefined && Object.hasOwn(NAMED_CLASSES, name) && NAMED_CLASSES[name];
    const named = source && new RegExp(source, "u");
    return (character: string) => (named ? named.test(character) : first <= character && character <= last);
  });
  return [{ kind: "one", accepts: (character) => tests.some((test) => test(character)) === (negation === "") }];
}

/** Of a text in which brackets mean nothing. */
function plainParts(text: string): Part[] {
  return [...text.matchAll(/\\?(.)/gsu)].map(([written, character = ""]) => {
    if (written === "*") return { kind: "star" };
    if (written === ACROSS_FOLDERS) return ANYTHING;
    return written === "?" ? ANY_CHARACTER : { kind: "literal", character };
  });
}
