// Which branch of a choice was meant, when a value fits none.
import type { JsonNode } from "../shared/json-tree.js";
import { type Asking, mapped } from "../shared/questions.js";
import { keysDeclaredBy, type Subschema } from "../shared/subschema.js";
import { alone, type Cause, either, firstOf, is, isListed, misfit, SAME_KIND } from "./cause.js";
import { isSlip, MAX_GUESSED } from "./nearness.js";

/** A branch, and why the value does not fit it. */
export interface Option {
  schema: Subschema;
  causes: Cause[];
}

function least<T>(items: T[], measure: (item: T) => number): T[] {
  return withLeast(items, items.map(measure));
}

/** For a measure that is slow enough to pause between. */
function* leastInSteps<T>(items: T[], measure: (item: T) => number): Asking<T[]> {
  return items.length === 1 ? items : withLeast(items, yield* mapped(items, measure));
}

export function withLeast<T>(items: T[], measures: number[]): T[] {
  const smallest = measures.reduce((a, b) => Math.min(a, b));
  return items.filter((_, index) => measures[index] === smallest);
}

/** `schema` has the choice. */
export function* ofNearest(value: JsonNode, schema: Subschema, options: Option[]): Asking<Cause[]> {
  const worst = ({ causes }: Option) =>
    least(causes, (cause) => (cause.value === value ? -misfit(cause) : 1))[0] as Cause;
  const distance = (option: Option) => (worst(option).value === value ? misfit(worst(option)) : SAME_KIND);
  const nearest = least(options, distance);
  const [first] = nearest as [Option];
  if (distance(first) === SAME_KIND && value.type === "object") return yield* ofObject(value, schema, nearest);
  if (distance(first) === SAME_KIND && value.type === "array")
    return ofTie(least(nearest, ({ causes }) => causes.length));
  // What is of no branch's kind, or is not on a list, hears of every choice.
  const isOpen = nearest
    .map(worst)
    .every((cause) => cause.ways.flat().every((one) => isListed(one) || one.keyword.endsWith("type")));
  if (!isOpen && nearest.length === 1) return first.causes;
  return [either((isOpen ? options : nearest).map(worst).filter((cause) => cause.value === value))];
}

function* ofObject(value: JsonNode, schema: Subschema, all: Option[]): Asking<Cause[]> {
  const declared = ({ schema }: Option) => keysDeclaredBy(schema);
  // A key such as `kind`, whose value tells the branches apart.
  const wrongTags = (option: Option) =>
    option.causes.filter((cause) => {
      const { key } = cause.value;
      const isOwnEntry = isListed(firstOf(cause)) && value.child(key) === cause.value;
      return isOwnEntry && all.some((other) => other !== option && declared(other).has(key));
    });
  const tagged = yield* leastInSteps(all, (option) => wrongTags(option).length);
  const tag = wrongTags(tagged[0] as Option)[0]?.value;
  const onTag = tagged.flatMap((option) => wrongTags(option).filter((cause) => cause.value === tag));
  if (tagged.length > 1 && onTag.length === tagged.length) return [either(onTag)];

  const keys = value.children.map(({ key }) => key);
  const knowing = yield* leastInSteps(tagged, (option) => -keys.filter((key) => declared(option).has(key)).length);
  const guessed = keys.slice(0, MAX_GUESSED);
  const slips = (option: Option) =>
    [...declared(option)]
      .slice(0, MAX_GUESSED)
      .filter((name) => !value.child(name) && guessed.some((key) => isSlip(key, name)));
  const options = yield* leastInSteps(knowing, (option) => -slips(option).length);
  const lacking = options.flatMap(({ causes }) =>
    causes.length === 1 ? causes.filter((cause) => cause.value === value && is("required")(cause)) : [],
  );
  if (lacking.length > 1) return [either(lacking)];
  // Each of two branches may refuse the key that the other is for.
  const refused = ({ causes }: Option) =>
    causes.flatMap((cause) =>
      cause.value === value && is("additionalProperties")(cause) ? [firstOf(cause).key ?? ""] : [],
    );
  const [one, other] = least(options, (option) => refused(option).length).map(refused);
  if (one?.length === 1 && other && one[0] !== other[0])
    return [alone({ keyword: "oneOf", value, schema, keys: [...one, ...other] })];
  return ofTie(least(options, ({ causes }) => causes.reduce((sum, { ways }) => sum + (ways[0]?.length ?? 0), 0)));
}

/** Where equally near branches all object to one scalar, it hears of each. */
function ofTie([first, ...others]: Option[]): Cause[] {
  const byValue = others.map(({ causes }) => new Map(causes.map((cause) => [cause.value, cause])));
  return (first?.causes ?? []).map((cause) => {
    const same = byValue.flatMap((causes) => causes.get(cause.value) ?? []);
    const merges =
      same.length === others.length && [cause, ...same].every((one) => one.value.isScalar || misfit(one) > 0);
    return merges ? either([cause, ...same]) : cause;
  });
}
