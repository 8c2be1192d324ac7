import { type Disposable, Uri, workspace } from "vscode";
import type { Middleware } from "vscode-languageclient";

const SCHEME = "duper-help";

/** Makes each diagnostic's code a link to its explanation. */
export const linkCodes: Middleware["handleDiagnostics"] = (uri, diagnostics, next) => {
  for (const diagnostic of diagnostics) {
    const value = String(diagnostic.code);
    diagnostic.code = { value, target: Uri.from({ scheme: SCHEME, path: `/${value}.md` }) };
  }
  next(uri, diagnostics);
};

export function provideHelp(explain: (code: string) => Promise<string | null>): Disposable {
  return workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: ({ path }) => explain(path.replace(/^\/|\.md$/g, "")),
  });
}
