// The actions that give a project its first types and schemas. Their edits are to other files, so they are worked out late.
import { type CodeAction, CodeActionKind, CodeActionTriggerKind } from "vscode-languageserver-types";
import { isError } from "../../../core/diagnostic.js";
import { isIdentifierName } from "../../../core/names.js";
import { isTemporalType } from "../../../core/temporal/types.js";
import { isConfigFile } from "../../config/config-file.js";
import { referenceFor, typesFor } from "../../schema/associations.js";
import { isSchemaFile } from "../../schema/authoring/roles.js";
import { folderOf, onDisk } from "../../text/uris.js";
import type { DocumentContext } from "../shared/feature.js";
import { nameAt } from "../shared/occurrences.js";
import type { CodeActionParams } from "../shared/protocol.js";

export const DECLARE_TYPE = `${CodeActionKind.RefactorExtract}.type`;
/** The extension's status asks for this kind. */
export const INFER_SCHEMA = `${CodeActionKind.RefactorExtract}.schema`;

/** The `data` of such an action until it has its edit. With no `type`, it infers a schema. */
export interface ProjectTask {
  params: CodeActionParams;
  task: { type?: string };
}

export async function projectActions(context: DocumentContext, params: CodeActionParams): Promise<CodeAction[]> {
  const { analysis, uri, project, client, settings } = context;
  const canCreate = client.workspace?.workspaceEdit?.resourceOperations?.includes("create") === true;
  const isSaved = onDisk(uri) === uri && folderOf(uri) !== undefined;
  if (!isSaved || isConfigFile(uri) || project.file?.hasError || !(project.file || canCreate)) return [];
  const actions: CodeAction[] = [];
  const offset = analysis.positions.offsetAt(params.range.start);
  const name = nameAt(analysis, offset);
  const type = name?.kind === "identifier" ? name.text : "";
  if (isIdentifierName(type) && !isTemporalType(type) && !typesFor(uri, project).has(type))
    actions.push({ title: `Declare the type ${type}`, kind: DECLARE_TYPE, data: { params, task: { type } } });

  const [root] = analysis.root.children;
  // Unasked, it shows only where the value starts.
  const isUnasked = params.context?.triggerKind === CodeActionTriggerKind.Automatic;
  const isOffered =
    root && canCreate && (!isUnasked || analysis.positions.lineAt(root.start) === params.range.start.line);
  if (!isOffered || analysis.diagnostics.some(isError) || isSchemaFile(analysis, uri, project)) return actions;
  const editor = { schemas: settings.schemas, place: context.place, workspaceTrusted: context.isTrusted };
  if (!(await referenceFor(analysis, uri, project, editor)))
    actions.push({ title: "Infer a schema from this file", kind: INFER_SCHEMA, data: { params, task: {} } });
  return actions;
}

export async function resolveProjectAction(context: DocumentContext, action: CodeAction): Promise<CodeAction> {
  const { type } = (action.data as ProjectTask).task;
  const { declaringType, inferringSchema } = await import("./project-edits.js");
  return { ...action, data: undefined, edit: await (type ? declaringType(context, type) : inferringSchema(context)) };
}
