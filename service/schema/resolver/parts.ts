// The subschemas that stand directly in a resolved one, found by the kinds that its keywords take.
import { KEYWORDS } from "../keywords/index.js";
import { SCHEMA } from "../keywords/keyword.js";
import type { KeywordName, SchemaOrBoolean, Subschema } from "../shared/subschema.js";

type Holder = Record<string, SchemaOrBoolean>;

/** Each as the object or list that holds it, and its key there. */
function slotsOf(schema: Subschema): [holder: Holder, key: string][] {
  return (Object.keys(schema) as KeywordName[]).flatMap((name): [Holder, string][] => {
    const kind = KEYWORDS.get(name)?.takes;
    if (kind === SCHEMA) return [[schema as Holder, name]];
    const members = schema[name] as Holder;
    return kind?.member === SCHEMA ? Object.keys(members).map((key) => [members, key]) : [];
  });
}

export function partsOf(schema: Subschema): SchemaOrBoolean[] {
  return slotsOf(schema).map(([holder, key]) => holder[key] as SchemaOrBoolean);
}

export function replaceParts(schema: Subschema, replace: (part: SchemaOrBoolean) => SchemaOrBoolean): void {
  for (const [holder, key] of slotsOf(schema)) holder[key] = replace(holder[key] as SchemaOrBoolean);
}
