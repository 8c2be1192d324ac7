// A schema's patterns are JavaScript's, but its engine can take exponential time and cannot be stopped, and RE2 has no
// lookaround. So a pattern becomes a graph of states, which match.ts walks.
import { type AST, RegExpParser, visitRegExpAST } from "@eslint-community/regexpp";

export type State =
  | { kind: "character"; accepts: (point: number) => boolean; backward: boolean; next: State }
  | { kind: "boundary"; holds: (text: string, at: number) => boolean; next: State }
  /** Its options are in order of preference, and are built when first needed: a repeat may count to millions. */
  | { kind: "choice"; id: number; options: State[] | undefined; build: () => State[] }
  | { kind: "lookaround"; start: State; negate: boolean; next: State }
  /** Notes the offset in a slot, and forgets others. Group `n` of those that are referred to has `2n` and `2n + 1`. */
  | { kind: "capture"; slot: number; forgets?: number[]; next: State }
  /** Fails if the offset is still the one in the slot. */
  | { kind: "progress"; slot: number; next: State }
  | { kind: "backreference"; slot: number; backward: boolean; next: State }
  | { kind: "end" };

export interface Pattern {
  source: string;
  unicode: boolean;
  ignoreCase: boolean;
  start: State;
}

const END: State = { kind: "end" };
const MAX_CACHED = 5000;
const parser = new RegExpParser({ ecmaVersion: 2024 });
const cache = new Map<string, Pattern | undefined>();

/** Undefined for one that JavaScript cannot compile. As in VS Code, a leading `(?i)` ignores case. */
export function compilePattern(source: string): Pattern | undefined {
  if (!cache.has(source)) {
    if (cache.size === MAX_CACHED) cache.clear();
    cache.set(source, compile(source, true) ?? compile(source, false));
  }
  return cache.get(source);
}

export function isRegularExpression(source: string): boolean {
  return [true, false].some((unicode) => parse(source, unicode));
}

function parse(source: string, unicode: boolean): AST.Pattern | undefined {
  try {
    // This runtime may know fewer Unicode properties than the parser.
    new RegExp(source, unicode ? "u" : "");
    return parser.parsePattern(source, 0, source.length, { unicode });
  } catch {
    return undefined;
  }
}

function compile(source: string, unicode: boolean): Pattern | undefined {
  const ignoreCase = source.startsWith("(?i)");
  const tree = parse(ignoreCase ? source.slice("(?i)".length) : source, unicode);
  return tree && { source, unicode, ignoreCase, start: new Compiler(tree, unicode, ignoreCase).search() };
}

/** Each method is given the state that follows its part of the pattern. Inside a lookbehind, parts run backward. */
class Compiler {
  readonly #referred: AST.CapturingGroup[];
  readonly #slotsByElement = new Map<AST.Element, number[]>();
  readonly #sets = new Map<string, (point: number) => boolean>();
  #choices = 0;

  constructor(
    private readonly tree: AST.Pattern,
    private readonly unicode: boolean,
    private readonly ignoreCase: boolean,
  ) {
    const referred: AST.CapturingGroup[] = [];
    visitRegExpAST(tree, { onBackreferenceEnter: ({ resolved }) => referred.push(...[resolved].flat()) });
    this.#referred = [...new Set(referred)];
  }

  /** A match may start anywhere. */
  search(): State {
    const { alternatives } = this.tree;
    const here = this.#alternatives(alternatives, END, false);
    if (alternatives.every(({ elements }) => elements[0]?.raw === "^")) return here;
    const skip: State = this.#choice(() => [
      here,
      { kind: "character", accepts: () => true, backward: false, next: skip },
    ]);
    return skip;
  }

  #choice(build: () => State[]): State {
    return { kind: "choice", id: this.#choices++, options: undefined, build };
  }

  #alternatives(alternatives: AST.Alternative[], next: State, backward: boolean): State {
    const options = alternatives.map(({ elements }) =>
      (backward ? elements : elements.toReversed()).reduce((after, one) => this.#element(one, after, backward), next),
    );
    return options.length === 1 ? (options[0] as State) : this.#choice(() => options);
  }

  #element(element: AST.Element, next: State, backward: boolean): State {
    switch (element.type) {
      case "Quantifier":
        return this.#repeat(element, 0, next, backward);
      case "Assertion":
        return this.#assertion(element, next);
      case "Group":
      case "CapturingGroup": {
        const slot = 2 * this.#referred.indexOf(element as AST.CapturingGroup);
        if (slot < 0) return this.#alternatives(element.alternatives, next, backward);
        const close: State = { kind: "capture", slot: backward ? slot : slot + 1, next };
        const inside = this.#alternatives(element.alternatives, close, backward);
        return { kind: "capture", slot: backward ? slot + 1 : slot, next: inside };
      }
      case "Backreference": {
        const slot = 2 * this.#referred.indexOf(element.resolved as AST.CapturingGroup);
        return { kind: "backreference", slot, backward, next };
      }
      case "Character": {
        const hex = element.value.toString(16).padStart(4, "0");
        const accepts = this.#set(this.unicode ? `\\u{${hex}}` : `\\u${hex}`);
        return { kind: "character", accepts, backward, next };
      }
      default:
        return { kind: "character", accepts: this.#set(element.raw), backward, next };
    }
  }

  /** The state after `count` rounds. */
  #repeat(quantifier: AST.Quantifier, count: number, next: State, backward: boolean): State {
    const { min, max, greedy } = quantifier;
    if (count === max) return next;
    const state: State = this.#choice(() => {
      const isLoop = count >= min && max === Number.POSITIVE_INFINITY;
      const after = isLoop ? state : this.#repeat(quantifier, count + 1, next, backward);
      const round = this.#round(quantifier.element, count >= min, after, backward);
      return count < min ? [round] : greedy ? [round, next] : [next, round];
    });
    return state;
  }

  /** A round forgets the groups of the last, and an optional one may not be empty. Only a backreference can tell. */
  #round(element: AST.Element, isOptional: boolean, next: State, backward: boolean): State {
    const forgets = this.#slotsIn(element);
    if (forgets.length === 0) return this.#element(element, next, backward);
    const slot = 2 * this.#referred.length + element.start;
    const end: State = isOptional ? { kind: "progress", slot, next } : next;
    return { kind: "capture", slot, forgets, next: this.#element(element, end, backward) };
  }

  /** Kept, since every round of a repeat asks. */
  #slotsIn(element: AST.Element): number[] {
    const slots =
      this.#slotsByElement.get(element) ??
      this.#referred.flatMap(({ start, end }, index) =>
        start >= element.start && end <= element.end ? [2 * index, 2 * index + 1] : [],
      );
    this.#slotsByElement.set(element, slots);
    return slots;
  }

  #assertion(assertion: AST.Assertion, next: State): State {
    switch (assertion.kind) {
      case "start":
        return { kind: "boundary", holds: (_, at) => at === 0, next };
      case "end":
        return { kind: "boundary", holds: (text, at) => at === text.length, next };
      case "word": {
        const accepts = this.#set(String.raw`\w`);
        const isWord = (text: string, at: number) => accepts(text.charCodeAt(at) || 0);
        const holds = (text: string, at: number) => (isWord(text, at - 1) === isWord(text, at)) === assertion.negate;
        return { kind: "boundary", holds, next };
      }
      default: {
        const start = this.#alternatives(assertion.alternatives, END, assertion.kind === "lookbehind");
        return { kind: "lookaround", start, negate: assertion.negate, next };
      }
    }
  }

  /** JavaScript's engine decides on one character at a time. Its answers for ASCII are kept. */
  #set(source: string): (point: number) => boolean {
    let accepts = this.#sets.get(source);
    if (!accepts) {
      const native = new RegExp(source, (this.unicode ? "u" : "") + (this.ignoreCase ? "i" : ""));
      const ascii = new Array<boolean | undefined>(128);
      accepts = (point) => {
        if (point >= ascii.length) return native.test(String.fromCodePoint(point));
        ascii[point] ??= native.test(String.fromCharCode(point));
        return ascii[point];
      };
      this.#sets.set(source, accepts);
    }
    return accepts;
  }
}
