import { preview } from "../text/preview.js";
import type { Subschema } from "./subschema.js";

/** The first title and the first description, as plain text. */
export function describe(schemas: Subschema[]): string[] {
  const first = (pick: (schema: Subschema) => unknown) =>
    schemas.map(pick).find((text) => typeof text === "string" && text !== "");
  const texts = [
    first(({ title }) => title),
    first(({ description, markdownDescription }) => description ?? markdownDescription),
  ];
  return [...new Set(texts)].flatMap((text) => (typeof text === "string" ? [preview(text)] : []));
}
