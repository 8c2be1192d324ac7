import { pathToFileURL } from "node:url";
import type { Diagnostic } from "../core/diagnostic.js";
import {
  type Analysis,
  type RatedDiagnostic,
  resolveLocation,
  type Service,
  type Severities,
  shownDiagnostics,
  withIgnores,
  withSeverities,
} from "../service/index.js";
import { UsageError } from "./command.js";
import type { Input } from "./files.js";
import { schemaHostWith } from "./schema-host.js";

/** `location` is that of `--schema`. */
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
  return checker;
}

/** Standard input with no name counts as a file called "-" in the working folder. */
export const uriOf = ({ name }: Input) => pathToFileURL(name).href;

/** Those of a file's diagnostics that its user is told of, each with the severity that they have chosen. */
export function reported(analysis: Analysis, found: Diagnostic[], severities: Severities): RatedDiagnostic[] {
  const diagnostics = withIgnores({ ...analysis, diagnostics: found });
  return withSeverities(shownDiagnostics({ ...analysis, diagnostics }), severities);
}

export const isFailure = ({ severity }: RatedDiagnostic) => severity === "error";
