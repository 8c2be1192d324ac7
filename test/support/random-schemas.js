// Random JSON Schemas and values over a few keys and scalars, so that they often meet.
export const DRAFTS = {
  4: "http://json-schema.org/draft-04/schema#",
  6: "http://json-schema.org/draft-06/schema#",
  7: "http://json-schema.org/draft-07/schema#",
  2019: "https://json-schema.org/draft/2019-09/schema",
  2020: "https://json-schema.org/draft/2020-12/schema",
};

const KEYS = ["a", "b", "ab", "kind", "constructor"];
const SCALARS = [null, true, false, 0, 1, 2, -1, 1.5, 10, "", "a", "ab", "b😀", "a longer piece of text"];
const TYPES = ["array", "boolean", "integer", "null", "number", "object", "string"];
const PATTERNS = ["^a", "b$", "^.$", "a|k", "^$"];
const DEFINITIONS = 3;

const some = (random, least, most, make) => Array.from({ length: least + random.below(most - least + 1) }, make);
const someOf = (random, items) => [...new Set(some(random, 1, 3, () => random.pick(items)))];
const byName = (random, names, make) => Object.fromEntries(someOf(random, names).map((name) => [name, make()]));

export function randomValue(random, depth = 3, widest = 3) {
  const inner = () => randomValue(random, depth - 1);
  if (depth === 0 || random.chance(0.3)) return random.pick(SCALARS);
  if (random.chance(0.4)) return some(random, 0, widest, inner);
  return random.chance(0.1) ? {} : byName(random, KEYS, inner);
}

/**
 * Each is the first and the last draft that has it, and some keywords. `same` makes a subschema for the same value,
 * and `inner` one for a part of it.
 */
function keywordMakers(random, { same, inner, reference }) {
  const count = () => random.below(3);
  const bound = () => random.pick([-1, 0, 1, 1.5, 2]);
  const orFalse = () => random.chance(0.5) && inner();
  const keys = () => someOf(random, KEYS);
  const values = () =>
    [...new Set(some(random, 1, 4, () => JSON.stringify(randomValue(random, 1))))].map((text) => JSON.parse(text));
  const one = (...names) => random.pick(names);
  return [
    [4, 2020, () => ({ type: random.chance(0.5) ? random.pick(TYPES) : someOf(random, TYPES) })],
    [4, 2020, () => ({ enum: values() })],
    [6, 2020, () => ({ const: randomValue(random, 1) })],
    [4, 2020, () => ({ [one("minimum", "maximum")]: bound() })],
    [
      4,
      4,
      () =>
        one({ minimum: bound(), exclusiveMinimum: random.chance(0.7) }, { maximum: bound(), exclusiveMaximum: true }),
    ],
    [6, 2020, () => ({ [one("exclusiveMinimum", "exclusiveMaximum")]: bound() })],
    [4, 2020, () => ({ multipleOf: one(0.5, 2, 5) })],
    [4, 2020, () => ({ [one("min", "max") + one("Length", "Items", "Properties")]: count() })],
    [4, 2020, () => ({ pattern: random.pick(PATTERNS) })],
    [4, 2020, () => ({ uniqueItems: random.chance(0.8) })],
    [4, 2020, () => ({ items: inner() })],
    [4, 2019, () => ({ items: some(random, 1, 2, inner), ...one({}, { additionalItems: orFalse() }) })],
    [2020, 2020, () => ({ prefixItems: some(random, 1, 2, inner), ...one({}, { items: orFalse() }) })],
    [6, 2020, () => ({ contains: inner() })],
    [2019, 2020, () => ({ contains: inner(), [one("minContains", "maxContains")]: count() })],
    [4, 2020, () => ({ required: keys() })],
    [4, 2020, () => ({ properties: byName(random, KEYS, inner) })],
    [4, 2020, () => ({ properties: byName(random, KEYS, inner), additionalProperties: orFalse() })],
    [4, 2020, () => ({ patternProperties: byName(random, PATTERNS, inner) })],
    [6, 2020, () => ({ propertyNames: inner() })],
    [4, 7, () => ({ dependencies: byName(random, KEYS, () => one(keys, same)()) })],
    [2019, 2020, () => ({ dependentRequired: byName(random, KEYS, keys) })],
    [2019, 2020, () => ({ dependentSchemas: byName(random, KEYS, same) })],
    [4, 2020, () => ({ allOf: some(random, 1, 2, same) })],
    [4, 2020, () => ({ anyOf: some(random, 1, 3, same) })],
    [4, 2020, () => ({ oneOf: some(random, 1, 3, same) })],
    [4, 2020, () => ({ not: same() })],
    [7, 2020, () => ({ if: same(), [one("then", "else")]: same(), [one("then", "else")]: same() })],
    [2019, 2020, () => ({ unevaluatedProperties: orFalse() })],
    [2019, 2020, () => ({ unevaluatedItems: orFalse() })],
    [2019, 2020, reference],
  ];
}

/** A definition applies only later ones to its own value, so no schema applies itself without end. */
export function randomSchema(random, draft) {
  const holder = draft < 2019 ? "definitions" : "$defs";
  const make = (depth, firstDefinition, isRoot = false) => {
    const reference = () => {
      if (firstDefinition < 0 && random.chance(0.3))
        return draft >= 2019 && random.chance(0.5) ? dynamicReference : { $ref: "#" };
      const index = Math.max(firstDefinition, 0) + random.below(DEFINITIONS);
      return index < DEFINITIONS ? { $ref: `#/${holder}/d${index}` } : {};
    };
    if (!isRoot && random.chance(0.2)) return reference();
    if (!isRoot && draft > 4 && random.chance(0.1)) return random.chance(0.6);
    if (depth === 0) return { type: someOf(random, TYPES) };
    const same = () => make(depth - 1, firstDefinition);
    const makers = keywordMakers(random, { same, inner: () => make(depth - 1, -1), reference });
    const known = makers.filter(([first, last]) => first <= draft && draft <= last);
    return Object.assign({}, ...some(random, 1, 3, () => random.pick(known)[2]()));
  };
  const dynamicReference = draft === 2019 ? { $recursiveRef: "#" } : { $dynamicRef: "#top" };
  const anchor = { 2019: { $recursiveAnchor: true }, 2020: { $dynamicAnchor: "top" } }[draft];
  const definitions = Array.from({ length: DEFINITIONS }, (_, index) => [`d${index}`, make(2, index + 1, true)]);
  return { $schema: DRAFTS[draft], ...anchor, ...make(3, 0, true), [holder]: Object.fromEntries(definitions) };
}
