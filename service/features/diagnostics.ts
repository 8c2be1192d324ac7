import { DiagnosticSeverity, type Diagnostic as LspDiagnostic } from "vscode-languageserver";
import type { Analysis } from "../analysis/document.js";
import { type RatedDiagnostic, type Severities, withSeverities } from "../analysis/severities.js";

const LSP_SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function diagnostics(analysis: Analysis, uri: string, severities: Severities): LspDiagnostic[] {
  // A new file is not a mistake yet.
  if (/^\uFEFF?[ \t\r\n]*$/.test(analysis.text)) return [];
  return withSeverities(analysis.diagnostics, severities).map((diagnostic) => toDiagnostic(analysis, uri, diagnostic));
}

export function toDiagnostic({ positions }: Analysis, uri: string, diagnostic: RatedDiagnostic): LspDiagnostic {
  const { code, message, severity, related } = diagnostic;
  return {
    range: positions.rangeOf(diagnostic),
    severity: LSP_SEVERITIES[severity],
    code,
    source: "duper",
    message,
    relatedInformation: related && [{ location: { uri, range: positions.rangeOf(related) }, message: related.message }],
  };
}
