// A `$ref`, a `"$schema"` or a path in a configuration may lead through a key that is renamed, as `#/types/Port` does.

import { quoteString } from "../../../core/strings.js";
import { keyIn, nodesAlong, pointerStep } from "../../schema/authoring/pointers.js";
import { schemasIn, stringsOf, type Token } from "../../schema/authoring/syntax.js";
import { REFERENCES } from "../../schema/resolver/reader.js";
import type { Node } from "../../syntax/tree.js";
import { entryOf } from "../../syntax/tree.js";
import { isSameFile, resolveLocation } from "../../text/uris.js";
import type { Part } from "../shared/snapshot.js";
import type { SchemaPart } from "../shared/survey.js";
import type { Uses } from "./uses.js";

interface Pointer {
  part: Part;
  token: Token;
  /** What a `#` with nothing before it stands for. */
  resource?: Node;
}

/** Call it once the keys themselves are among the uses. */
export function addPointers(uses: Uses, schemas: SchemaPart[]): void {
  const ofDocuments = uses.survey.parts.flatMap((part) => {
    const { text, root } = part.analysis;
    return stringsOf(text, root.children[0] && entryOf(text, root.children[0], "$schema")).map((token) => ({
      part,
      token,
    }));
  });
  for (const pointer of [...ofDocuments, ...schemas.flatMap(pointersIn)]) follow(uses, pointer, schemas);
}

function pointersIn(part: SchemaPart): Pointer[] {
  const { text } = part.analysis;
  return part.roots.flatMap((root) => [
    ...stringsOf(text, root).map((token) => ({ part, token })),
    ...schemasIn(text, root).flatMap(({ node, resource }) =>
      REFERENCES.flatMap((keyword) => stringsOf(text, entryOf(text, node, keyword))).map((token) => ({
        part,
        token,
        resource,
      })),
    ),
  ]);
}

function follow(uses: Uses, pointer: Pointer, schemas: SchemaPart[]): void {
  const { part, token } = pointer;
  const hash = token.text.indexOf("#/");
  const steps = token.text.slice(hash + 2).split("/");
  const target =
    hash >= 0 && steps.map(keyIn).includes(uses.name) && targetOf(pointer, token.text.slice(0, hash), schemas);
  if (!target) return;
  const along = nodesAlong(target.part.analysis.text, target.node, steps);
  const isRenamed = along.map(({ key }) => key !== undefined && uses.has(target.part.uri, key));
  if (!isRenamed.includes(true)) return;
  const source = part.analysis.text.slice(token.start, token.end);
  uses.addToken(part, token, (name) => {
    const renamed = steps.map((step, index) => (isRenamed[index] ? pointerStep(name) : step));
    const value = `${token.text.slice(0, hash)}#/${renamed.join("/")}`;
    return source.includes(token.text) ? source.replace(token.text, () => value) : quoteString(value);
  });
}

/** By its path, or else by its `$id`. */
function targetOf({ part, resource }: Pointer, address: string, schemas: SchemaPart[]) {
  if (address === "") return resource && { part, node: resource };
  const uri = resolveLocation(address, part.uri);
  const idIn = ({ analysis: { text } }: Part, node: Node) =>
    stringsOf(text, entryOf(text, node, "$id"))[0]?.text.replace(/#$/, "");
  const byId = resolveLocation(address, (resource && idIn(part, resource)) ?? part.uri);
  const files = schemas.flatMap((one) => one.analysis.root.children.slice(0, 1).map((node) => ({ part: one, node })));
  return (
    files.find((file) => uri && isSameFile(file.part.uri, uri)) ??
    files.find((file) => byId !== undefined && [address, byId].includes(idIn(file.part, file.node) ?? ""))
  );
}
