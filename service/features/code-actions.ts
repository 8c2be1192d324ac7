import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  LSPErrorCodes,
  ResponseError,
} from "vscode-languageserver";
import type { Analysis } from "../analysis/document.js";
import { MAX_LENGTH } from "../budget/limits.js";
import type { Settings } from "../config/settings.js";
import { fixAll, hasSafeFixes } from "../fix/fix-all.js";
import type { DuperParser } from "../syntax/parser.js";
import { sizeOf } from "../text/edits.js";
import { toWorkspaceEdit } from "./formatting.js";
import type { Offer } from "./offer.js";
import { quickFixes } from "./quick-fixes.js";
import { refactorings } from "./refactorings/refactorings.js";

const FIX_ALL = `${CodeActionKind.SourceFixAll}.duper`;
export const ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL];

/** Editors ask at every cursor move. Costlier edits wait for a resolve request, or for the user to ask. */
const BUDGET_WITH_RESOLVE = 10_000;
const BUDGET_WITHOUT_RESOLVE = 100_000;
/** How much larger than the budget an edit may turn out: expanding multiplies a text by its depth. */
const GROWTH = 10;

export interface ActionContext {
  analysis: Analysis;
  settings: Settings;
  parser: DuperParser;
}

/** How an action is found again: its place among the offers for the same request. */
export interface Deferred {
  params: CodeActionParams;
  index: number;
}

function offersFor({ analysis, settings, parser }: ActionContext, params: CodeActionParams) {
  const { textDocument, range, context } = params;
  const { severities } = settings;
  const span = analysis.positions.spanOf(range);
  const ofKind = (kind: string, offers: () => Offer[]) => {
    const isWanted = !context?.only?.length || context.only.some((only) => !only || `${kind}.`.startsWith(`${only}.`));
    return isWanted ? offers().map((offer) => ({ ...offer, kind })) : [];
  };
  const everyFix = {
    title: "Fix all that needs no guess",
    cost: analysis.text.length,
    edits: () => fixAll(parser, analysis, severities).edits,
  };
  return [
    ...ofKind(CodeActionKind.QuickFix, () =>
      quickFixes(analysis, textDocument.uri, span, context?.diagnostics ?? [], severities),
    ),
    ...ofKind(CodeActionKind.RefactorRewrite, () => refactorings(analysis, span.start, settings)),
    ...ofKind(FIX_ALL, () => (hasSafeFixes(analysis, severities) ? [everyFix] : [])),
  ];
}

/** With `canResolve`, a costly action comes with `data` in place of its `edit`. */
export function codeActions(context: ActionContext, params: CodeActionParams, canResolve: boolean): CodeAction[] {
  const { only, triggerKind } = params.context ?? {};
  // Fixing on save counts as automatic, and names only source kinds.
  const isAsked =
    triggerKind === CodeActionTriggerKind.Invoked ||
    (only?.length && only.every((kind) => kind.startsWith(CodeActionKind.Source)));
  const budget = canResolve ? BUDGET_WITH_RESOLVE : isAsked ? MAX_LENGTH : BUDGET_WITHOUT_RESOLVE;
  return offersFor(context, params).flatMap(({ cost, edits: workOut, ...action }, index): CodeAction[] => {
    const edits = cost <= budget ? workOut() : undefined;
    if (edits?.length === 0) return [];
    if (edits && sizeOf(edits) <= Math.min(budget * GROWTH, MAX_LENGTH))
      return [{ ...action, edit: toWorkspaceEdit(context.analysis, params.textDocument.uri, edits) }];
    return canResolve ? [{ ...action, data: { params, index } satisfies Deferred }] : [];
  });
}

export function resolveAction(context: ActionContext, action: CodeAction, { params, index }: Deferred): CodeAction {
  const offer = offersFor(context, params)[index];
  if (offer?.title !== action.title) throw new ResponseError(LSPErrorCodes.ContentModified, "The action has expired.");
  const edits = offer.edits();
  if (sizeOf(edits) > MAX_LENGTH)
    throw new ResponseError(LSPErrorCodes.RequestFailed, "The result would be over the size limit for a file.");
  return { ...action, edit: toWorkspaceEdit(context.analysis, params.textDocument.uri, edits) };
}
