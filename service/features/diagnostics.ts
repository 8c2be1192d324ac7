import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import type { Analysis } from "../analysis/document.js";
import { type Finding, findingsOf, type Severities } from "../analysis/severities.js";

const LSP_SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function diagnostics(analysis: Analysis, uri: string, severities: Severities): Diagnostic[] {
  // A new file is not a mistake yet.
  if (/^\uFEFF?[ \t\r\n]*$/.test(analysis.text)) return [];
  return findingsOf(analysis.problems, severities).map((finding) => toDiagnostic(analysis, uri, finding));
}

export function toDiagnostic({ positions }: Analysis, uri: string, finding: Finding): Diagnostic {
  const { code, message, severity, related } = finding;
  return {
    range: positions.rangeOf(finding),
    severity: LSP_SEVERITIES[severity],
    code,
    source: "duper",
    message,
    relatedInformation: related && [{ location: { uri, range: positions.rangeOf(related) }, message: related.message }],
  };
}
