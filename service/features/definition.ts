import type { Location } from "vscode-languageserver-types";
import { analysing } from "../analysis/document.js";
import { isConfigFile } from "../config/config-file.js";
import { nodesAlong } from "../schema/authoring/pointers.js";
import { schemaRootsOf } from "../schema/authoring/roles.js";
import { isRemote } from "../schema/shared/host.js";
import { mayRefer } from "../schema/shared/uris.js";
import { entryOf, type Node, type Tree } from "../syntax/tree.js";
import { isSameFile, resolveLocation } from "../text/uris.js";
import { type DocumentContext, type Feature, readHandler } from "./shared/feature.js";
import { touches } from "./shared/walk.js";

/** Leads from a key or a value into the file of its schema, and from a path or a `$ref` to what it names. */
export const definitionFeature: Feature = {
  capabilities: () => ({ definitionProvider: true }),
  handlers: [
    readHandler(
      "textDocument/definition",
      async ({ position }, context) => {
        const { analysis, schema, run } = context;
        const offset = analysis.positions.offsetAt(position);
        return (await namedAt(context, offset)) ?? (await schema?.definitionsAt(analysis, offset, run)) ?? [];
      },
      { needsSchema: true },
    ),
  ],
};

/** Undefined unless the cursor is on an address in a configuration or a schema. */
async function namedAt(context: DocumentContext, offset: number): Promise<Location[] | undefined> {
  const { analysis, uri, project, parser, run } = context;
  const { text } = analysis;
  const roots = schemaRootsOf(analysis, uri, project);
  const [top] = analysis.root.children;
  if (!top || (roots.length === 0 && !isConfigFile(uri))) return undefined;
  const { schemasIn, stringsOf } = await import("../schema/authoring/syntax.js");
  const written = roots.filter((root) => touches(root, offset)).flatMap((root) => schemasIn(text, root));
  const holders = [
    ...[...roots, isConfigFile(uri) ? entryOf(text, top, "extends") : undefined].map((node) => ({
      node,
      resource: top,
    })),
    ...written.map(({ node, resource }) => ({ node: entryOf(text, node, "$ref"), resource })),
  ];
  const holder = holders.find(({ node }) => stringsOf(text, node).some((token) => touches(token, offset)));
  if (!holder) return undefined;

  const [address = "", fragment = ""] = (stringsOf(text, holder.node)[0]?.text ?? "").split(/#(.*)/s);
  const target = address ? resolveLocation(address, uri) : uri;
  if (!target || isRemote(target) || !mayRefer(uri, target)) return [];
  const otherText = isSameFile(target, uri) ? undefined : await context.textOf(target);
  if (otherText === undefined && !isSameFile(target, uri)) return [];
  const file = otherText === undefined ? analysis : await run(analysing(parser, otherText, false));
  const root = address ? file.root.children[0] : holder.resource;
  const isAnchored = ({ node }: { node: Node }) =>
    ["$anchor", "$dynamicAnchor", "$id"].some((keyword) =>
      stringsOf(file.text, entryOf(file.text, node, keyword)).some((one) => one.text.replace(/^#/, "") === fragment),
    );
  const node =
    root && (/^[^/]/.test(fragment) ? schemasIn(file.text, root).find(isAnchored)?.node : at(file, root, fragment));
  const start = node?.start ?? 0;
  return [{ uri: target, range: file.positions.rangeOf(node?.key ?? { start, end: start }) }];
}

/** Or the last node that the pointer does lead to. */
const at = ({ text }: Tree, root: Node, pointer: string) =>
  nodesAlong(text, root, pointer.split("/").slice(1)).at(-1) ?? root;
