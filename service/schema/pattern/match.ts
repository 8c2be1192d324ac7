// Backtracks as JavaScript does, but remembers where it has been, which takes the exponent out of `(a+)+`.
import { excerpt } from "../../../core/excerpt.js";
import type { Steps } from "../../budget/steps.js";
import { type Allowance, TooSlowError } from "./allowance.js";
import type { Pattern, State } from "./compile.js";

/** What one match may take. It owes nothing to other matches, whose outcomes may or may not have been kept. */
const STEPS = 3_000_000;
const STEPS_PER_CHARACTER = 50;
const STEPS_TO_START = 10;
/** These bound the memory that one match takes, and that a pattern keeps. */
const MAX_VISITED = 2_000_000;
const MAX_UNTRIED = 3 * 8_000_000;
const MAX_CHOICES = 200_000;

/** Offsets in the text, by slot. */
type Captures = readonly (number | undefined)[];

/** Whether the pattern matches anywhere in the text. Throws a `TooSlowError` once the allowance is spent. */
export function* matching(pattern: Pattern, text: string, allowance: Allowance): Steps<boolean> {
  allowance.patternSteps = STEPS + STEPS_PER_CHARACTER * (text.length + pattern.source.length);
  allowance.charge(STEPS_TO_START);
  return (yield* run(pattern, text, allowance, pattern.start, 0, [])) !== undefined;
}

/** As many steps as an ordinary match of the text takes at most. */
const ordinarySteps = (text: string) => 8 * (text.length + 8);

/** One case for each kind of state. A match may take millions of steps, so they share one loop and its variables. */
function* run(
  pattern: Pattern,
  text: string,
  allowance: Allowance,
  start: State,
  from: number,
  known: Captures,
): Steps<Captures | undefined> {
  // The options left at each choice, in threes: a list of tuples would take thrice the memory on a long text.
  const untried: (State | number | Captures)[] = [];
  // Most matches are over before remembering would pay.
  const remembersBelow = allowance.patternSteps - ordinarySteps(text);
  let visited: Set<number | string> | undefined;
  let [state, at, captures]: [State | undefined, number, Captures] = [start, from, known];
  for (;;) {
    if (!state) {
      if (untried.length === 0) return undefined;
      captures = untried.pop() as Captures;
      at = untried.pop() as number;
      state = untried.pop() as State;
    }
    if (--allowance.patternSteps < 0) throw tooSlow(pattern);
    if (allowance.spend(1)) yield;
    switch (state.kind) {
      case "end":
        return captures;
      case "character": {
        const point = pointAt(text, at, state.backward, pattern.unicode);
        at += (point > 0xffff ? 2 : 1) * (state.backward ? -1 : 1);
        state = point >= 0 && state.accepts(point) ? state.next : undefined;
        break;
      }
      case "boundary":
        state = state.holds(text, at) ? state.next : undefined;
        break;
      case "choice": {
        if (state.id > MAX_CHOICES || untried.length > MAX_UNTRIED) throw tooSlow(pattern);
        if (allowance.patternSteps < remembersBelow) {
          visited ??= new Set();
          const visit = visitOf(state.id * (text.length + 1) + at, captures);
          if (visited.has(visit)) {
            state = undefined;
            break;
          }
          if (visited.add(visit).size > MAX_VISITED) throw tooSlow(pattern);
        }
        state.options ??= state.build();
        const options: State[] = state.options;
        for (let index = options.length - 1; index > 0; index--) untried.push(options[index] as State, at, captures);
        state = options[0];
        break;
      }
      case "lookaround": {
        const inside = yield* run(pattern, text, allowance, state.start, at, captures);
        captures = inside ?? captures;
        state = !inside === state.negate ? state.next : undefined;
        break;
      }
      case "capture":
        captures = withCapture(captures, state.slot, at, state.forgets);
        allowance.patternSteps -= captures.length;
        state = state.next;
        break;
      case "progress":
        state = captures[state.slot] === at ? undefined : state.next;
        break;
      case "backreference": {
        const wanted = capturedText(text, captures, state.slot);
        const to = at + (state.backward ? -wanted.length : wanted.length);
        const found = text.substring(at, to);
        allowance.patternSteps -= wanted.length >> 4;
        const isSame = pattern.ignoreCase ? found.toLowerCase() === wanted.toLowerCase() : found === wanted;
        state = isSame ? state.next : undefined;
        at = to;
      }
    }
  }
}

/** `place` stands for a choice and an offset. With other captures, the same place may still lead to a match. */
const visitOf = (place: number, captures: Captures) => (captures.length > 0 ? `${place} ${captures}` : place);

/** A group that repeats `forgets` what the groups inside it have captured. */
function withCapture(captures: Captures, slot: number, at: number, forgets: readonly number[] = []): Captures {
  const noted = [...captures];
  for (const forgotten of forgets) noted[forgotten] = undefined;
  noted[slot] = at;
  return noted;
}

/** A group that has not matched stands for the empty text. */
function capturedText(text: string, captures: Captures, slot: number): string {
  const [start, end] = captures.slice(slot);
  return start === undefined || end === undefined ? "" : text.slice(start, end);
}

/** The character after an offset, or before it. -1 at the end of the text. */
function pointAt(text: string, at: number, backward: boolean, unicode: boolean): number {
  const unit = backward ? at - 1 : at;
  if (unit < 0 || unit >= text.length) return -1;
  const pair = unicode ? (text.codePointAt(backward ? at - 2 : at) ?? 0) : 0;
  return pair > 0xffff ? pair : text.charCodeAt(unit);
}

function tooSlow({ source }: Pattern): TooSlowError {
  return new TooSlowError(`its pattern ${excerpt(source)} takes too long`);
}
