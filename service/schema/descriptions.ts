import type { JSONSchema } from "vscode-json-languageservice";
import { preview } from "../text/preview.js";

/** The first title and the first description, as plain text. */
export function describe(schemas: JSONSchema[]): string[] {
  const first = (pick: (schema: JSONSchema) => unknown) =>
    schemas.map(pick).find((text) => typeof text === "string" && text !== "");
  const texts = [
    first(({ title }) => title),
    first(({ description, markdownDescription }) => description ?? markdownDescription),
  ];
  return [...new Set(texts)].flatMap((text) => (typeof text === "string" ? [preview(text)] : []));
}
