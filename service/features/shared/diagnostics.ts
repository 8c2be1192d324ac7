import { DiagnosticSeverity, type Diagnostic as LspDiagnostic } from "vscode-languageserver-types";
import type { Analysis } from "../../analysis/document.js";
import { type RatedDiagnostic, withSeverities } from "../../analysis/severities.js";
import { withIgnores } from "../../analysis/silencing.js";
import { shownDiagnostics } from "../../foreign/detect.js";
import type { Context } from "./feature.js";
import type { ClientCapabilities } from "./protocol.js";

const LSP_SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** What the server publishes for an open document. An empty one has most likely just been created, so it gets no error. */
export function diagnosticsFor(
  analysis: Analysis,
  uri: string,
  context: Context,
  awaitsSchema = false,
): LspDiagnostic[] {
  return /^\uFEFF?[ \t\r\n]*$/.test(analysis.text) ? [] : allDiagnostics(analysis, uri, context, awaitsSchema);
}

/** What `duper check` reports. */
export function allDiagnostics(
  analysis: Analysis,
  uri: string,
  { client, settings }: Context,
  awaitsSchema = false,
): LspDiagnostic[] {
  const shown = shownDiagnostics({ ...analysis, diagnostics: withIgnores(analysis, awaitsSchema) });
  const rated = withSeverities(shown, settings.severities);
  return supportedDiagnostics(
    client,
    rated.map((diagnostic) => toDiagnostic(analysis, uri, diagnostic)),
  );
}

export function toDiagnostic({ positions }: Analysis, uri: string, diagnostic: RatedDiagnostic): LspDiagnostic {
  const { code, message, severity, related, inSchema } = diagnostic;
  const links = [
    related && { location: { uri, range: positions.rangeOf(related) }, message: related.message },
    inSchema && { location: inSchema, message: "The schema has it here." },
  ].filter((link) => link !== undefined);
  return {
    range: positions.rangeOf(diagnostic),
    severity: LSP_SEVERITIES[severity],
    code,
    source: "duper",
    message,
    relatedInformation: links.length > 0 ? links : undefined,
  };
}

export function supportedDiagnostics(client: ClientCapabilities, diagnostics: LspDiagnostic[]): LspDiagnostic[] {
  if (client.textDocument?.publishDiagnostics?.relatedInformation) return diagnostics;
  return diagnostics.map((diagnostic) => ({ ...diagnostic, relatedInformation: undefined }));
}
