// A configuration that `extends` another.
import { diagnose } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { mainError } from "../analysis/main-error.js";
import { entryOf, unwrap } from "../syntax/tree.js";
import { resolveLocation, shownPath } from "../text/uris.js";
import type { ConfigFile } from "./project.js";

/** No project needs as many, and each is looked at for every request. */
const MAX_CHAIN = 20;

/** The nearest first. */
export function chainOf(file: ConfigFile | undefined): ConfigFile[] {
  return file ? [file, ...chainOf(file.parent)] : [];
}

/** `read` gives a file as it stands alone, the same object for as long as it is unchanged. */
export async function withAncestors(
  nearest: ConfigFile,
  read: (uri: string) => Promise<ConfigFile | undefined>,
): Promise<ConfigFile> {
  const chain = [nearest];
  let failure: string | undefined;
  for (let file = nearest; file.config.extends !== undefined && !failure; ) {
    const uri = resolveLocation(file.config.extends, file.uri);
    const parent = uri ? await read(uri) : undefined;
    if (!parent) failure = `There is no file ${excerpt(file.config.extends, 200)} to extend.`;
    else if (chain.length === MAX_CHAIN || chain.some((one) => one.uri === parent.uri))
      return linked(nearest, undefined, `These files extend each other in a cycle: ${namesOf([...chain, parent])}.`);
    else {
      chain.push(parent);
      file = parent;
    }
  }
  const farthest = linked(chain.pop() as ConfigFile, undefined, failure);
  return chain.reduceRight((parent, file) => linked(file, parent, errorOf(parent)), farthest);
}

const namesOf = (files: ConfigFile[]) => files.map(({ uri }) => excerpt(shownPath(uri), 200)).join(", then ");

function errorOf(parent: ConfigFile): string | undefined {
  const error = parent.hasError ? mainError(parent, parent.diagnostics) : undefined;
  const line = error && parent.positions.lineAt(error.start) + 1;
  return error && `The file that this extends has an error, at ${namesOf([parent])}:${line}. ${error.message}`;
}

/** Whoever keeps something for a configuration goes by its identity, so the same parts give the same object. */
const LINKED = new WeakMap<ConfigFile, ConfigFile>();

function linked(file: ConfigFile, parent: ConfigFile | undefined, failure: string | undefined): ConfigFile {
  if (!parent && !failure) return file;
  const known = LINKED.get(file);
  if (known && known.parent === parent && known.extendsError?.message === failure) return known;
  const [root] = file.root.children;
  const entry = root && entryOf(file.text, root, "extends");
  const extendsError = failure
    ? diagnose("invalid-setting", entry ? unwrap(entry) : { start: 0, end: 0 }, failure)
    : undefined;
  const diagnostics = file.diagnostics.concat(extendsError ?? []).sort((a, b) => a.start - b.start);
  const result = { ...file, parent, extendsError, diagnostics, hasError: file.hasError || Boolean(failure) };
  LINKED.set(file, result);
  return result;
}
