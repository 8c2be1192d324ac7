import { pathToFileURL } from "node:url";
import type { Diagnostic } from "../core/diagnostic.js";
import type { Analysis } from "../service/analysis/document.js";
import { finish } from "../service/budget/steps.js";
import { DEFAULT_TRUSTED_HOSTS, isRemote } from "../service/schema/host.js";
import { referenceIn } from "../service/schema/reference.js";
import { SchemaStore } from "../service/schema/schema.js";
import { resolveLocation } from "../service/schema/uris.js";
import type { DuperParser } from "../service/syntax/parser.js";
import { UsageError } from "./command.js";
import { nodeSchemaHost } from "./schema-host.js";

/** Makes a function that gives a file's diagnostics, with those of its schema. `location` is that of `--schema`. */
export async function schemaChecker(parser: DuperParser, location: string | undefined, trustedHosts: string[]) {
  const named = location === undefined ? undefined : { uri: resolveLocation(location, pathToFileURL("-").href) };
  const hosts = [
    ...DEFAULT_TRUSTED_HOSTS,
    ...trustedHosts,
    ...(named?.uri && isRemote(named.uri) ? [new URL(named.uri).host] : []),
  ];
  const advice = (host: string) => `To allow it, pass --trust-host ${host}.`;
  const store = new SchemaStore({ parser, host: nodeSchemaHost, trust: { hosts, downloads: true, advice } });
  if (named) {
    const schema = store.for(named);
    await schema.loaded;
    if (schema.failure) throw new UsageError(schema.failure);
  }
  return async (file: string, analysis: Analysis): Promise<Diagnostic[]> => {
    // Standard input, as a file called "-", is in the working folder.
    const reference = named ?? referenceIn(analysis, pathToFileURL(file).href);
    if (!reference) return analysis.diagnostics;
    const schema = store.for(reference);
    await schema.loaded;
    return finish(schema.diagnosticsOf(analysis, reference));
  };
}
