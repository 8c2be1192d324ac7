// Matches a glob in time linear in the path. A regular expression would backtrack, and `*?*?*?…` would never end.
import { MAX_GROUP_DEPTH, type Part, partsOf } from "./glob-syntax.js";

/** With `orBelow`, it also takes a folder in which something may match. */
export type Matcher = (path: string, orBelow?: boolean) => boolean;

/** A place in the glob. Each number is the index of another state. */
type State =
  | { kind: "end" }
  | { kind: "read"; accepts: (character: string) => boolean; next: number }
  | { kind: "either"; options: number[] }
  | { kind: "unless"; refused: number; next: number };

const END = 0;

/** `names` are what stands between the slashes of a glob that has no braces. */
export function matcherFor(names: string[], hasGroups: boolean): Matcher {
  // Nearly every path is refused by this alone, so most globs never need their states.
  const required = longestLiteral(partsOf(names, hasGroups));
  let automaton: Automaton | undefined;
  return (path, orBelow = false) => {
    if (!orBelow && !path.includes(required)) return false;
    automaton ??= new Automaton(partsOf(names, hasGroups));
    return automaton.matches(path, orBelow);
  };
}

function longestLiteral(parts: Part[]): string {
  let [longest, run] = ["", ""];
  for (const part of parts) {
    run = part.kind === "literal" ? run + part.character : "";
    if (run.length > longest.length) longest = run;
  }
  return longest;
}

class Automaton {
  /** Built from the glob's end, so a state comes after those that it leads to, except in a loop. */
  readonly #states: State[] = [{ kind: "end" }];
  readonly #start: number;
  #passes = 1;

  constructor(parts: Part[]) {
    this.#start = this.#sequence(parts, END);
  }

  /** Goes through the path backward, and notes from which states the rest of it matches. */
  matches(path: string, orBelow: boolean): boolean {
    const states = this.#states;
    let fits = new Uint8Array(states.length);
    let fitsAfter = new Uint8Array(states.length);
    const holds = (state: State, character: string | undefined): boolean => {
      if (state.kind === "end") return character === undefined;
      if (state.kind === "either") return state.options.some((option) => fits[option]);
      if (state.kind === "unless") return !fits[state.refused] && fits[state.next] === 1;
      if (character === undefined) return orBelow && state.accepts("/");
      return fitsAfter[state.next] === 1 && state.accepts(character);
    };
    const characters = [...path];
    for (let at = characters.length; at >= 0; at--) {
      [fits, fitsAfter] = [fitsAfter.fill(0), fits];
      for (let pass = 0; pass < this.#passes; pass++) {
        for (let index = 0; index < states.length; index++)
          fits[index] = holds(states[index] as State, characters[at]) ? 1 : 0;
      }
      if (!fits.includes(1)) return false;
    }
    return fits[this.#start] === 1;
  }

  #add(state: State): number {
    return this.#states.push(state) - 1;
  }

  #sequence(parts: Part[], next: number): number {
    return parts.reduceRight((after, part) => this.#part(part, after), next);
  }

  #part(part: Part, next: number): number {
    switch (part.kind) {
      case "literal":
        return this.#add({ kind: "read", accepts: (character) => character === part.character, next });
      case "one":
        return this.#add({ kind: "read", accepts: (character) => character !== "/" && part.accepts(character), next });
      case "star":
        return this.#run((character) => character !== "/", next);
      case "anything":
        return this.#run(() => true, next);
      case "group":
        return this.#group(part.operator, part.options, next);
    }
  }

  #run(accepts: (character: string) => boolean, next: number): number {
    const loop = this.#states.length + 1;
    return this.#add({ kind: "either", options: [next, this.#add({ kind: "read", accepts, next: loop })] });
  }

  #group(operator: string, options: Part[][], next: number): number {
    const oneOf = (after: number) =>
      this.#add({ kind: "either", options: options.map((option) => this.#sequence(option, after)) });
    if (operator === "@") return oneOf(next);
    if (operator === "?") return this.#add({ kind: "either", options: [next, oneOf(next)] });
    if (operator === "!")
      return this.#add({ kind: "unless", refused: oneOf(next), next: this.#part({ kind: "star" }, next) });
    // The loop leads to a state that comes after it, so each level of loops takes one more pass.
    this.#passes = MAX_GROUP_DEPTH + 1;
    const afterRound = [next];
    const loop = this.#add({ kind: "either", options: afterRound });
    const round = oneOf(loop);
    afterRound.push(round);
    return operator === "*" ? loop : round;
  }
}
