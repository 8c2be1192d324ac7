import type { JSONSchema } from "vscode-json-languageservice";
import { preview } from "../features/markup.js";
import { type Node, nodesAt, type Tree, unwrap } from "../syntax/tree.js";
import { schemasOfContainer, withBranches } from "./applicable.js";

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

/** What a schema says of the value at an offset. */
export function describeAt(root: JSONSchema, { text, root: document }: Tree, offset: number): string[] {
  const path = nodesAt(document, offset);
  const node = path.at(-1) as Node;
  const place = { text, path, typing: undefined };
  return describe(withBranches(schemasOfContainer(root, place), place, unwrap(node)));
}
