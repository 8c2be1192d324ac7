import { pathToFileURL } from "node:url";
import type { Analysis, Service } from "../service/index.js";
import { UsageError } from "./command.js";
import { nodeSchemaHost } from "./schema-host.js";

/** Makes a function that gives a file's diagnostics, with those of its schema. `location` is that of `--schema`. */
export async function schemaChecker(service: Service, location: string | undefined, trustedHosts: string[]) {
  const checker = service.schemaChecker(nodeSchemaHost, {
    schema: location === undefined ? undefined : { location, base: pathToFileURL("-").href },
    trustedHosts,
    advice: (host) => `To allow it, pass --trust-host ${host}.`,
  });
  const failure = await checker.failure();
  if (failure) throw new UsageError(failure);
  // Standard input counts as a file called "-" in the working folder.
  return (file: string, analysis: Analysis) => checker.diagnosticsOf(pathToFileURL(file).href, analysis);
}
