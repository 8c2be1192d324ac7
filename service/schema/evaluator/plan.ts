// What a subschema has to do for a value of each type.
import { KEYWORDS } from "../keywords/index.js";
import type { Keyword, Test } from "../keywords/keyword.js";
import type { JsonType } from "../shared/json-tree.js";
import { memoized } from "../shared/memoized.js";
import type { KeywordName, Subschema } from "../shared/subschema.js";

export interface Plan {
  tests: { keyword: KeywordName; passes: Test }[];
  applications: NonNullable<Keyword<unknown>["apply"]>[];
  isDeprecated: boolean;
}

const plansOf = memoized((_: Subschema): Partial<Record<JsonType, Plan>> => ({}));

export function planFor(schema: Subschema, type: JsonType): Plan {
  const plans = plansOf(schema);
  plans[type] ??= makePlan(schema, type);
  return plans[type];
}

const ORDER = new Map([...KEYWORDS.keys()].map((name, index) => [name, index]));

function makePlan(schema: Subschema, type: JsonType): Plan {
  const isDeprecated = Boolean(schema.deprecated || schema.deprecationMessage);
  const plan: Plan = { tests: [], applications: [], isDeprecated };
  const names = (Object.keys(schema) as KeywordName[]).sort((a, b) => Number(ORDER.get(a)) - Number(ORDER.get(b)));
  for (const keyword of names) {
    const { about = type, test, apply } = KEYWORDS.get(keyword) as Keyword<unknown>;
    if (about !== type || schema[keyword] === undefined) continue;
    if (test) plan.tests.push({ keyword, passes: test(schema[keyword], schema) });
    if (apply && !plan.applications.includes(apply)) plan.applications.push(apply);
  }
  return plan;
}
