// The value that completion starts from, where a loader would refuse the usual "" or 0.
import type { Subschema } from "./subschema.js";

const blanks = new WeakMap<Subschema, string | number>();

export function setBlank(schema: Subschema, value: string | number): void {
  blanks.set(schema, value);
}

export function ownBlankOf(schemas: Subschema[], type: string): string | number | undefined {
  const kind = type === "integer" ? "number" : type;
  return schemas.map((schema) => blanks.get(schema)).find((blank) => typeof blank === kind);
}
