// Brings what the resolver gives to one draft, with exact values, and finds the mistakes in it.
import { excerpt } from "../../../core/excerpt.js";
import { isIdentifierName } from "../../../core/names.js";
import { isRecord } from "../../config/settings.js";
import { compilePattern } from "../pattern/compile.js";
import { DUPER_TYPES } from "../shared/duper-types.js";
import { setOrigin } from "../shared/origins.js";
import { LISTS, MAPS, objects, SINGLE, type Subschema, subschemasOf } from "../shared/subschema.js";
import { nameOfSchema } from "../shared/uris.js";
import { DATA, type Dialect, type Preparer, refStandsAlone } from "./prepare.js";

type Raw = Record<string, unknown>;

const TYPES = ["array", "boolean", "integer", "null", "number", "object", "string"];
const NUMBERS = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"];
const SINCE_2019 = /^(?:dependent|unevaluated|m..Contains$|prefixItems$)/;
const ANNOTATION = /^(?:\$|title$|default|examples$|deprecat|doNotSuggest$)|(?:Message|[dD]escriptions?)$/;
const VALIDATION = /^(?:type|const|enum|pattern|required|dependentRequired|uniqueItems|multipleOf|min|max|exclusive)/;

/** Changes the schema in place, and gives its warnings. Throws an error whose message is for the user. */
export function finishSchema(root: Subschema, preparer: Preparer): string[] {
  const all = new Set([root]);
  for (const schema of all) {
    const note = preparer.noteOn(schema);
    if (note && "origin" in note) {
      setOrigin(schema, note.origin);
      for (const keyword of [...DATA, ...NUMBERS])
        if (keyword in note.origin.raw) (schema as Raw)[keyword] = note.origin.raw[keyword];
      dropIdle(schema, note.origin.raw, note.dialect);
    } else if (note && Object.keys(schema).length === 1) {
      const where = `The $ref ${excerpt(note.reference, 100)} in the schema ${nameOfSchema(note.file)}`;
      throw new Error(preparer.addresses.failureOf(note.alias) ?? `${where} leads nowhere, or only to itself.`);
    }
    modernise(schema);
    dropMalformed(schema as Raw);
    refuseUnknown("type", schema.type, TYPES);
    refuseUnknown("x-duper-type", schema["x-duper-type"], DUPER_TYPES);
    refuseMisnamed(schema["x-duper-identifier"]);
    const anchors = dynamicAnchors(schema);
    // A reference to a part of a resource enters its dynamic scope too, which the validator notices only by an `$id`.
    if (anchors.length > 0) schema.$id ??= "scope";
    for (const next of objects([...subschemasOf(schema), dynamicTarget(schema), ...anchors])) all.add(next);
  }
  return skipBadPatterns(all);
}

/** What a `$dynamicRef` leads to, before the dynamic scope has its say. */
export function dynamicTarget(schema: Subschema): Subschema | undefined {
  return (schema as { $dynamicRefInfo?: { target?: Subschema } }).$dynamicRefInfo?.target;
}

function dynamicAnchors(schema: Subschema): Subschema[] {
  return [...((schema as { $anchorMaps?: { dynamic: Map<string, Subschema> } }).$anchorMaps?.dynamic.values() ?? [])];
}

/** Drops the keywords that check nothing in the schema's dialect. */
function dropIdle(schema: Subschema, raw: Raw, dialect: Dialect): void {
  const { draft = 2020, validates } = dialect;
  const reference = refStandsAlone(raw, dialect) && schema.allOf?.slice(-1);
  for (const keyword of Object.keys(schema)) {
    const isIdle = reference ? !ANNOTATION.test(keyword) : draft <= 7 && SINCE_2019.test(keyword);
    if (isIdle || (!validates && VALIDATION.test(keyword))) delete (schema as Raw)[keyword];
  }
  if (reference) schema.allOf = reference;
}

/** Published schemas have such things as `"required": true`, or null for a subschema. They check nothing. */
function dropMalformed(schema: Raw): void {
  const isSchema = (one: unknown) => isRecord(one) || typeof one === "boolean";
  const orAny = (one: unknown) => (isSchema(one) ? one : true);
  for (const [keyword, value] of Object.entries(schema)) {
    if (LISTS.includes(keyword)) schema[keyword] = Array.isArray(value) ? value.map(orAny) : undefined;
    else if (keyword === "required")
      schema[keyword] = Array.isArray(value) ? value.filter((key) => typeof key === "string") : undefined;
    else if (SINGLE.includes(keyword) && !isSchema(value)) schema[keyword] = undefined;
    else if (MAPS.includes(keyword) && !isRecord(value)) schema[keyword] = undefined;
    else if (MAPS.includes(keyword) && !Object.values(value as Raw).every(isSchema))
      schema[keyword] = Object.fromEntries(Object.entries(value as Raw).map(([name, one]) => [name, orAny(one)]));
  }
}

/** With no `$schema`, the validator takes the keywords of draft 2020-12, and checks `format`. */
function modernise(schema: Subschema): void {
  const { $schema, items, additionalItems, dependencies, exclusiveMinimum, exclusiveMaximum } = schema as Raw;
  const set = (keywords: Raw) => Object.assign(schema, keywords);
  if ($schema) set({ $schema: undefined });
  if (Array.isArray(items)) set({ prefixItems: items, items: additionalItems });
  if (exclusiveMinimum === true) set({ exclusiveMinimum: schema.minimum, minimum: undefined });
  if (exclusiveMaximum === true) set({ exclusiveMaximum: schema.maximum, maximum: undefined });
  if (isRecord(dependencies)) {
    const part = (lists: boolean) =>
      Object.fromEntries(Object.entries(dependencies).filter(([, one]) => Array.isArray(one) === lists));
    set({
      dependentRequired: { ...part(true), ...schema.dependentRequired },
      dependentSchemas: { ...part(false), ...schema.dependentSchemas },
      dependencies: undefined,
    });
  }
}

/** The validator would blame the data for these. */
function refuseUnknown(keyword: string, names: unknown, known: readonly unknown[]): void {
  for (const name of [names ?? []].flat()) {
    if (!known.includes(name))
      throw new Error(`The schema's ${keyword} "${excerpt(String(name))}" is none of ${known.join(", ")}.`);
  }
}

function refuseMisnamed(names: unknown): void {
  const name = [names ?? []].flat().find((one) => typeof one !== "string" || !isIdentifierName(one));
  if (name !== undefined)
    throw new Error(`The schema's x-duper-identifier "${excerpt(String(name))}" is no identifier, such as "Uuid".`);
}

/** The validator lets any text pass a pattern that cannot be compiled. Nothing may then fail for that reason. */
function skipBadPatterns(all: Set<Subschema>): string[] {
  const isBad = (source: unknown) => typeof source === "string" && !compilePattern(source);
  const badKeys = ({ patternProperties }: Subschema) => Object.keys(patternProperties ?? {}).filter(isBad);
  const badIn = (schema: Subschema) => [schema.pattern ?? ""].filter(isBad).concat(badKeys(schema));
  const bad = new Set([...all].flatMap(badIn));
  if (bad.size === 0) return [];
  const holders = new Map([...all].map((schema) => [schema, [] as Subschema[]]));
  for (const schema of all) for (const part of subschemasOf(schema)) holders.get(part)?.push(schema);
  const unsure = new Set<unknown>([...all].filter((schema) => badIn(schema).length > 0));
  for (const schema of unsure) for (const holder of holders.get(schema as Subschema) ?? []) unsure.add(holder);
  const hasBadKeys = [...all].some((schema) => badKeys(schema).length > 0);
  for (const schema of unsure as Set<Subschema>) {
    if (badKeys(schema).length > 0) schema.additionalProperties = undefined;
    if (hasBadKeys) schema.unevaluatedProperties = undefined;
    if (unsure.has(schema.not)) schema.not = undefined;
    if (unsure.has(schema.if)) schema.if = undefined;
    if (unsure.has(schema.contains)) schema.maxContains = undefined;
    if (schema.oneOf?.some((branch) => unsure.has(branch))) {
      schema.allOf = [...(schema.allOf ?? []), { anyOf: schema.oneOf }];
      schema.oneOf = undefined;
    }
  }
  const [first = ""] = bad;
  const others = bad.size > 1 ? `, like ${bad.size - 1} more,` : "";
  return [
    `The schema's pattern ${excerpt(first)}${others} is no regular expression in JavaScript. The rest is checked without it.`,
  ];
}
