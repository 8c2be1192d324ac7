import { pathToFileURL } from "node:url";
import { type Analysis, resolveLocation, type Service } from "../service/index.js";
import { UsageError } from "./command.js";
import type { Input } from "./files.js";
import { schemaHostWith } from "./schema-host.js";

/** Makes a function that gives a file's diagnostics, with those of its schema. `location` is that of `--schema`. */
export async function schemaChecker(service: Service, location: string | undefined, trustedHosts: string[]) {
  const base = pathToFileURL("-").href;
  const named = location && resolveLocation(location, base);
  const checker = service.schemaChecker(schemaHostWith({ named }), {
    schema: location === undefined ? undefined : { location, base },
    trustedHosts,
    advice: (host) => `To allow it, pass --trust-host ${host}.`,
  });
  const failure = await checker.failure();
  if (failure) throw new UsageError(failure);
  // Standard input with no name counts as a file called "-" in the working folder.
  return ({ name, settings }: Input, analysis: Analysis) =>
    checker.diagnosticsOf(pathToFileURL(name).href, analysis, settings);
}
