// Which branch of a choice was meant, when a value fits none.
import type { JsonNode } from "../shared/json-tree.js";
import { type Asking, mapped } from "../shared/questions.js";
import { keysDeclaredBy, type Subschema } from "../shared/subschema.js";
import { alone, type Cause, either, firstOf, is, isListed, misfit, SAME_KIND } from "./cause.js";
import { isTypo, MAX_GUESSED } from "./nearness.js";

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
  // A cause about the value itself outweighs any about its children.
  const worstCause = ({ causes }: Option) =>
    least(causes, (cause) => (cause.value === value ? -misfit(cause) : 1))[0] as Cause;
  const distance = (option: Option) => (worstCause(option).value === value ? misfit(worstCause(option)) : SAME_KIND);
  const nearest = least(options, distance);
  const [first] = nearest as [Option];
  const hasRightKind = distance(first) === SAME_KIND;
  if (hasRightKind && value.type === "object") return yield* ofObject(value, schema, nearest);
  if (hasRightKind && value.type === "array") return ofTie(least(nearest, ({ causes }) => causes.length));
  // What is of no branch's kind, or is not on a list, hears of every choice.
  const isNearNone = nearest.map(worstCause).every(isAboutKindOrList);
  if (!isNearNone && nearest.length === 1) return first.causes;
  return [either((isNearNone ? options : nearest).map(worstCause).filter((cause) => cause.value === value))];
}

function isAboutKindOrList({ ways }: Cause): boolean {
  return ways.flat().every((one) => isListed(one) || one.keyword === "type" || one.keyword === "x-duper-type");
}

const declaredKeys = ({ schema }: Option) => keysDeclaredBy(schema);

/** Narrows the branches down: by a tag such as `kind`, by the keys that they declare, and then by misspelt keys. */
function* ofObject(object: JsonNode, schema: Subschema, all: Option[]): Asking<Cause[]> {
  const wrongTags = (option: Option) => wrongTagsOf(object, option, all);
  const byTag = yield* leastInSteps(all, (option) => wrongTags(option).length);
  const tag = wrongTags(byTag[0] as Option)[0]?.value;
  const aboutTag = byTag.flatMap((option) => wrongTags(option).filter((cause) => cause.value === tag));
  const tagFitsNone = byTag.length > 1 && aboutTag.length === byTag.length;
  if (tagFitsNone) return [either(aboutTag)];

  const keys = object.children.map(({ key }) => key);
  const byKeys = yield* leastInSteps(byTag, (option) => -keys.filter((key) => declaredKeys(option).has(key)).length);
  const nearest = yield* leastInSteps(byKeys, (option) => -misspeltKeysOf(object, keys, option).length);
  const cause = anyMissingKey(object, nearest) ?? exclusiveKeys(object, schema, nearest);
  return cause ? [cause] : ofTie(least(nearest, violationCount));
}

/** A tag is a key whose listed values tell the branches apart. */
function wrongTagsOf(object: JsonNode, option: Option, all: Option[]): Cause[] {
  return option.causes.filter((cause) => {
    const { key } = cause.value;
    const isUnlistedEntry = isListed(firstOf(cause)) && object.child(key) === cause.value;
    return isUnlistedEntry && all.some((other) => other !== option && declaredKeys(other).has(key));
  });
}

/** The keys that a branch declares, and that the object has only with a typo. */
function misspeltKeysOf(object: JsonNode, keys: string[], option: Option): string[] {
  const written = keys.slice(0, MAX_GUESSED);
  const declared = [...declaredKeys(option)].slice(0, MAX_GUESSED);
  return declared.filter((name) => !object.child(name) && written.some((key) => isTypo(key, name)));
}

/** If several branches want nothing but keys that the object lacks, those of any one will do. */
function anyMissingKey(object: JsonNode, options: Option[]): Cause | undefined {
  const onlyCauses = options.flatMap(({ causes }) => (causes.length === 1 ? causes : []));
  const missing = onlyCauses.filter((cause) => cause.value === object && is("required")(cause));
  return missing.length > 1 ? either(missing) : undefined;
}

/** Each of two branches may refuse the key that the other is for. Then only one of the keys can stay. */
function exclusiveKeys(object: JsonNode, schema: Subschema, options: Option[]): Cause | undefined {
  const refusedKeys = ({ causes }: Option) =>
    causes
      .filter((cause) => cause.value === object && is("additionalProperties")(cause))
      .map((cause) => firstOf(cause).key ?? "");
  const [one, other] = least(options, (option) => refusedKeys(option).length).map(refusedKeys);
  if (one?.length !== 1 || !other || one[0] === other[0]) return undefined;
  return alone({ keyword: "oneOf", value: object, schema, keys: [...one, ...other] });
}

const violationCount = ({ causes }: Option) => causes.reduce((sum, { ways }) => sum + (ways[0]?.length ?? 0), 0);

/** Where equally near branches all object to one scalar, it hears of each. */
function ofTie([first, ...others]: Option[]): Cause[] {
  const byValue = others.map(({ causes }) => new Map(causes.map((cause) => [cause.value, cause])));
  return (first?.causes ?? []).map((cause) => {
    const same = byValue.flatMap((causes) => causes.get(cause.value) ?? []);
    const merges =
      same.length === others.length && [cause, ...same].every((one) => one.value.isScalar || misfit(one) > SAME_KIND);
    return merges ? either([cause, ...same]) : cause;
  });
}
