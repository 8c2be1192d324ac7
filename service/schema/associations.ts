// Which schemas the settings give a document.

import type { Analysis } from "../analysis/document.js";
import { isConfigFile } from "../config/config-file.js";
import { chainOf } from "../config/inheritance.js";
import type { ConfigFile, ProjectSettings } from "../config/project.js";
import type { Place } from "../config/workspace.js";
import { keyText, type Node, type Tree, unwrap } from "../syntax/tree.js";
import { asFolder, pathOf, resolveLocation } from "../text/uris.js";
import { memoized } from "./shared/memoized.js";
import { type Reference, referenceIn } from "./shared/reference.js";
import { mayRefer } from "./shared/uris.js";

/** The editor's `schemas` setting, as it holds for one document. */
export interface EditorSchemas {
  schemas: Record<string, unknown>;
  place: Place;
  workspaceTrusted: boolean;
}

/** The start of an absolute path on Windows, where letter case does not count. */
const DRIVE = /^\/?[a-z]:[\\/]/i;

type References = ReadonlyMap<string, Reference>;

/** The document's own `"$schema"`, or else the project's choice, or else the editor's. */
export async function referenceFor(
  tree: Tree,
  uri: string,
  { association, file }: ProjectSettings,
  editor?: EditorSchemas,
): Promise<Reference | undefined> {
  if (isConfigFile(uri)) return undefined;
  const own = referenceIn(tree, uri);
  const naming = association && chainOf(file).find((one) => one.uri === association.file);
  if (own || !association || !naming) return own ?? (editor && editorReference(uri, editor));
  return referencesUnder("schemas", naming).get(association.glob);
}

/** The schema of each of a project's types, by name. */
export function typesFor(uri: string, { file }: ProjectSettings): References {
  return file && !isConfigFile(uri) ? withInherited(file) : new Map();
}

const withInherited = memoized(
  (file: ConfigFile): References =>
    new Map(
      chainOf(file)
        .reverse()
        .flatMap((one) => [...referencesUnder("types", one)]),
    ),
);

type Setting = "schemas" | "types";

/** A `ConfigFile` never changes, and every file of its project asks. */
const references = new WeakMap<ConfigFile, Record<Setting, References>>();

export function referencesUnder(setting: Setting, file: ConfigFile): References {
  const known = references.get(file) ?? {
    schemas: readReferences("schemas", file),
    types: readReferences("types", file),
  };
  references.set(file, known);
  return known[setting];
}

const OFF: Reference = {
  uri: undefined,
  refusal: "This is not checked, since duper.config.duper has an error that leaves its schema unknown.",
  isOff: true,
};

function readReferences(setting: Setting, file: ConfigFile): References {
  const { uri, config, salvage } = file;
  const nodesIn = memoized(({ root, text }: Analysis) => {
    const entriesOf = (node: Node | undefined) =>
      new Map(node && unwrap(node).children.map((child) => [child.key && keyText(text, child.key), child]));
    return entriesOf(entriesOf(root.children[0]).get(setting));
  });
  return new Map(
    config[setting]?.map((entry) => {
      const [name, schema] = entry;
      if (schema === undefined) return [name, OFF];
      const analysis = salvage?.origins.get(entry) ?? file;
      const node = nodesIn(analysis).get(name) as Node;
      // An inline schema needs an address of its own in that folder, which messages show.
      const address = `${uri}%20(${setting === "types" ? `types.${name}` : setting})`;
      const reference =
        typeof schema === "string"
          ? referenceTo(schema, uri, "duper.config.duper cannot name a network path.")
          : { uri: address, inline: schema, written: { uri, analysis, node } };
      return [name, { ...reference, entry: { uri, range: analysis.positions.rangeOf(node.key ?? node) } }];
    }),
  );
}

async function editorReference(uri: string, { schemas, place, workspaceTrusted }: EditorSchemas) {
  const entries = Object.entries(schemas).filter(([, schema]) => schema !== null);
  if (entries.length === 0) return undefined;
  const { matchesGlob } = await import("../config/globs.js");
  const absolute = pathOf(uri).replace(/^\//, "");
  const name = absolute.slice(absolute.lastIndexOf("/") + 1);
  const spellsOutPath = (glob: string) =>
    DRIVE.test(glob)
      ? matchesGlob(glob.toLowerCase(), absolute.toLowerCase())
      : /^\/[^*?[{/]+\//.test(glob) && matchesGlob(glob, absolute);
  const matches = (glob: string) => {
    if (DRIVE.test(glob)) return spellsOutPath(glob);
    // With no folder to start from, a glob may match at any depth.
    if (place === "no workspace") return glob !== "" && matchesGlob(`**/${glob.replace(/^\.?\//, "")}`, absolute);
    if (place !== "outside") return spellsOutPath(glob) || matchesGlob(glob, place.path);
    // The folders above the file are not the workspace's, so a plain name stands only for the file's own.
    return glob.startsWith("**/") ? matchesGlob(glob, absolute) : !glob.includes("/") && matchesGlob(glob, name);
  };
  const byPath = place === "outside" ? entries.find(([glob]) => spellsOutPath(glob)) : undefined;
  const entry = byPath ?? entries.find(([glob]) => matches(glob));
  const base = typeof place === "string" ? uri : asFolder(place.folder);
  const refusal = "The setting duper.schemas cannot name a network path in a workspace that is not trusted.";
  return entry && referenceTo(entry[1], base, workspaceTrusted ? undefined : refusal);
}

/** Opening a network path hands the user's Windows credentials to its host, so it may get a `refusal`. */
function referenceTo(schema: unknown, base: string, refusal: string | undefined): Reference {
  if (typeof schema !== "string")
    return { uri: resolveLocation("duper.schemas", base) ?? "settings:/duper.schemas", inline: schema };
  const uri = resolveLocation(schema, base);
  return !uri || !refusal || mayRefer(base, uri) ? { uri } : { uri: undefined, refusal };
}
