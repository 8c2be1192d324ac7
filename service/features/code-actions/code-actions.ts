import { type CodeAction, CodeActionKind, CodeActionTriggerKind } from "vscode-languageserver-types";
import { MAX_LENGTH } from "../../budget/limits.js";
import { mayRewrite } from "../../config/project.js";
import { fixAll } from "../../fix/fix-all.js";
import { whyHeldBack } from "../../fix/held-back.js";
import { hasSafeFixes } from "../../fix/safe-fixes.js";
import { sizeOf } from "../../text/edits.js";
import { refactorings } from "../refactorings/refactorings.js";
import { supportedDiagnostics } from "../shared/diagnostics.js";
import { toWorkspaceEdit } from "../shared/edits.js";
import { type DocumentContext, editHandler, type Feature, plainHandler } from "../shared/feature.js";
import type { Offer } from "../shared/offer.js";
import type { ClientCapabilities, CodeActionParams } from "../shared/protocol.js";
import { causeAmong, causeInProject, type Refusal } from "../shared/refusal.js";
import { RequestError } from "../shared/request-error.js";
import { documentConversion, selectionConversion } from "./conversions.js";
import { ignoreOffers } from "./ignore.js";
import { DECLARE_TYPE, INFER_SCHEMA, projectActions, resolveProjectAction } from "./project-actions.js";
import { quickFixes } from "./quick-fixes.js";

const FIX_ALL = `${CodeActionKind.SourceFixAll}.duper`;
/** For clients that take only commands as code actions. Its argument is the edit. */
const APPLY_EDIT = "duper.applyEdit";
const ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL, DECLARE_TYPE, INFER_SCHEMA];

/** Editors ask at every cursor move. Costlier edits wait for a resolve request, or for the user to ask. */
const BUDGET_WITH_RESOLVE = 10_000;
const BUDGET_WITHOUT_RESOLVE = 100_000;
/** How much larger than the budget an edit may turn out: expanding multiplies a text by its depth. */
const GROWTH = 10;

/** The `data` of an action without its edit. Resolving repeats the request, and takes the offer at `index`. */
interface Deferred {
  params: CodeActionParams;
  index: number;
  revision: number;
}

const takesLiterals = (client: ClientCapabilities) =>
  Boolean(client.textDocument?.codeAction?.codeActionLiteralSupport);
const textChanged = () => new RequestError("content-modified", "The text has changed.");

export const codeActionsFeature: Feature = {
  capabilities(client) {
    if (takesLiterals(client)) return { codeActionProvider: { codeActionKinds: ACTION_KINDS, resolveProvider: true } };
    if (!client.workspace?.applyEdit) return {};
    return { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_EDIT] } };
  },
  handlers: [
    editHandler("textDocument/codeAction", async (params, context) => {
      const { client } = context;
      const { dataSupport, resolveSupport } = client.textDocument?.codeAction ?? {};
      const canResolve = takesLiterals(client) && Boolean(dataSupport && resolveSupport?.properties?.includes("edit"));
      if (!takesLiterals(client) && !client.workspace?.applyEdit) return [];
      const actions = [...codeActions(context, params, canResolve), ...(await forProject(context, params, canResolve))];
      if (!takesLiterals(client))
        return actions.map(({ title, edit }) => ({ title, command: APPLY_EDIT, arguments: [edit] }));
      return actions.map((action) => ({
        ...action,
        diagnostics: action.diagnostics && supportedDiagnostics(client, action.diagnostics),
      }));
    }),
    editHandler(
      "codeAction/resolve",
      (action, context) =>
        action.data.task ? resolveProjectAction(context, action) : resolveAction(context, action, action.data),
      {
        uriOf: ({ data }) => data?.params?.textDocument.uri,
        ifNotOpen(action) {
          if (action.data?.params) throw textChanged();
          // It came with its edit, and has nothing to resolve.
          return action;
        },
      },
    ),
    plainHandler("workspace/executeCommand", async ({ command, arguments: args }, { sendRequest }) => {
      const edit = args?.[0];
      if (command !== APPLY_EDIT || !edit) throw new RequestError("failed", "No such command.");
      await sendRequest("workspace/applyEdit", { edit });
      return null;
    }),
  ],
};

const isWanted = ({ context }: CodeActionParams, kind = "") =>
  !context?.only?.length || context.only.some((only) => !only || `${kind}.`.startsWith(`${only}.`));

/** Working one out may read the whole project, which a mere move of the cursor must not. */
async function forProject(context: DocumentContext, params: CodeActionParams, canResolve: boolean) {
  if (!canResolve && params.context?.triggerKind === CodeActionTriggerKind.Automatic) return [];
  const actions = (await projectActions(context, params)).filter(({ kind }) => isWanted(params, kind));
  const withEdit = (action: CodeAction) =>
    resolveProjectAction(context, action).catch((error) => {
      if (error instanceof RequestError && error.reason === "failed") return [];
      throw error;
    });
  return canResolve ? actions : (await Promise.all(actions.map(withEdit))).flat();
}

function offersFor(document: DocumentContext, params: CodeActionParams) {
  const { analysis, published, settings, project, parser } = document;
  const { textDocument, range, context } = params;
  const { severities } = settings;
  const span = analysis.positions.spanOf(range);
  const ofKind = (kind: string, offers: () => Offer[]) =>
    isWanted(params, kind) ? offers().map((offer) => ({ ...offer, kind })) : [];
  const everyFix = {
    title: "Fix all that needs no guess",
    cost: analysis.text.length,
    edits: () => fixAll(parser, analysis, severities, textDocument.uri).edits,
  };
  return [
    ...ofKind(
      CodeActionKind.QuickFix,
      () =>
        documentConversion(document) ?? [
          ...selectionConversion(document, span),
          ...[quickFixes, ignoreOffers].flatMap((offers) =>
            offers(published, textDocument.uri, span, context?.diagnostics ?? [], severities),
          ),
        ],
    ),
    ...ofKind(CodeActionKind.RefactorRewrite, () => refactorings(analysis, span.start, settings)),
    ...ofKind(FIX_ALL, () => (mayRewrite(project) && hasSafeFixes(analysis, severities) ? [everyFix] : [])),
  ];
}

/** With `canResolve`, a costly action comes with `data` in place of its `edit`. */
function codeActions(context: DocumentContext, params: CodeActionParams, canResolve: boolean): CodeAction[] {
  const { only, triggerKind } = params.context ?? {};
  // Fixing on save counts as automatic, and names only source kinds.
  const isAsked =
    triggerKind === CodeActionTriggerKind.Invoked ||
    (only?.length && only.every((kind) => kind.startsWith(CodeActionKind.Source)));
  const budget = canResolve ? BUDGET_WITH_RESOLVE : isAsked ? MAX_LENGTH : BUDGET_WITHOUT_RESOLVE;
  const actions = offersFor(context, params).flatMap(({ cost, edits: workOut, ...action }, index): CodeAction[] => {
    const edits = cost <= budget ? workOut() : undefined;
    if (edits?.length === 0) return [];
    if (edits && sizeOf(edits) <= Math.min(budget * GROWTH, MAX_LENGTH))
      return [{ ...action, edit: toWorkspaceEdit(context.analysis, params.textDocument.uri, edits) }];
    return canResolve ? [{ ...action, data: { params, index, revision: context.revision } satisfies Deferred }] : [];
  });
  if (only?.some((kind) => kind.startsWith(CodeActionKind.SourceFixAll))) {
    const isOffered = actions.some(({ kind }) => kind === FIX_ALL);
    context.report({ outcome: "Nothing fixed", cause: isOffered ? undefined : obstacleToFixes(context) });
  }
  return actions;
}

/** Undefined for a text that has no error to fix. */
function obstacleToFixes({ analysis, project }: DocumentContext): Refusal["cause"] {
  const { diagnostics } = analysis;
  const guesses = diagnostics.filter(({ fixes }) => !fixes?.some(({ safe }) => safe));
  const cause = causeAmong(analysis, guesses) ?? causeAmong(analysis, diagnostics);
  const isNotJson = whyHeldBack(analysis, diagnostics) === "not JSON";
  const reason = isNotJson ? "Even with this fixed, the file would not be JSON." : "Fixing this would take a guess.";
  return cause && (causeInProject(project) ?? { ...cause, message: `${cause.message} ${reason}` });
}

function resolveAction(
  context: DocumentContext,
  action: CodeAction,
  { params, index, revision }: Deferred,
): CodeAction {
  if (revision !== context.revision) throw textChanged();
  const offer = offersFor(context, params)[index];
  if (offer?.title !== action.title) throw new RequestError("content-modified", "The action has expired.");
  const edits = offer.edits();
  if (sizeOf(edits) > MAX_LENGTH)
    throw new RequestError("failed", "The result would be over the size limit for a file.");
  return { ...action, edit: toWorkspaceEdit(context.analysis, params.textDocument.uri, edits) };
}
