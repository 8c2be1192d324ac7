import {
  type ClientCapabilities,
  type CodeAction,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Analysis } from "../service/analysis/document.js";
import { ACTION_KINDS, codeActions, type Deferred, resolveAction } from "../service/features/code-actions.js";
import { supportedDiagnostics } from "./client-support.js";
import type { Session } from "./session.js";

/** For clients that take only commands as code actions. Its argument is the edit. */
const APPLY_EDIT = "duper.applyEdit";

const takesLiterals = (client: ClientCapabilities) =>
  Boolean(client.textDocument?.codeAction?.codeActionLiteralSupport);

export function actionCapabilities(client: ClientCapabilities): ServerCapabilities {
  if (takesLiterals(client)) return { codeActionProvider: { codeActionKinds: ACTION_KINDS, resolveProvider: true } };
  if (!client.workspace?.applyEdit) return {};
  return { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_EDIT] } };
}

export function answerActions(session: Session): void {
  const { connection, settings, documents } = session;
  const contextOf = (analysis: Analysis) => ({ analysis, settings: settings.current, parser: session.host.parser });

  connection.onCodeAction(
    session.editHandler((analysis, params) => {
      const client = session.capabilities;
      if (!takesLiterals(client)) {
        const actions = client.workspace?.applyEdit ? codeActions(contextOf(analysis), params, false) : [];
        return actions.map(({ title, edit }) => ({ title, command: APPLY_EDIT, arguments: [edit] }));
      }
      const { dataSupport, resolveSupport } = client.textDocument?.codeAction ?? {};
      const canResolve = Boolean(dataSupport && resolveSupport?.properties?.includes("edit"));
      const revision = documents.get(params.textDocument.uri)?.revision;
      return codeActions(contextOf(analysis), params, canResolve).map((action) => ({
        ...action,
        diagnostics: action.diagnostics && supportedDiagnostics(client, action.diagnostics),
        data: action.data && { ...action.data, revision },
      }));
    }),
  );

  connection.onCodeActionResolve(async (action, token): Promise<CodeAction> => {
    const data: (Deferred & { revision: number }) | undefined = action.data;
    if (!data?.params) return action;
    const isCurrent = documents.get(data.params.textDocument.uri)?.revision === data.revision;
    const resolve = session.editHandler((analysis) => resolveAction(contextOf(analysis), action, data));
    const resolved = isCurrent && (await resolve(data.params, token));
    if (!resolved) throw new ResponseError(LSPErrorCodes.ContentModified, "The text has changed.");
    return resolved;
  });

  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command !== APPLY_EDIT || !edit) throw new ResponseError(LSPErrorCodes.RequestFailed, "No such command.");
    await connection.workspace.applyEdit({ edit: edit as WorkspaceEdit });
    return null;
  });
}
