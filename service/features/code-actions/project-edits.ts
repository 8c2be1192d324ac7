// The edits that declare a type, or write a schema and name it. They make a configuration if there is none.
import { CreateFile, type TextEdit, type WorkspaceEdit } from "vscode-languageserver-types";
import { ReadFailure } from "../../../core/data/error.js";
import { AS_JSON } from "../../../core/data/json.js";
import { Reader } from "../../../core/data/reader.js";
import type { Lossless } from "../../../core/data/values.js";
import { DUPER, Writer } from "../../../core/data/writer.js";
import { SchemaInference } from "../../../core/infer/schema.js";
import { quoteString } from "../../../core/strings.js";
import { analyse } from "../../analysis/document.js";
import { CONFIG_NAME } from "../../config/config-file.js";
import { chainOf } from "../../config/inheritance.js";
import { formatOptionsOf } from "../../config/layers.js";
import { STARTER_CONFIG } from "../../config/starter.js";
import { type Path, setValue } from "../../edit/edit.js";
import { formatEdits } from "../../format/format.js";
import { identifiersIn } from "../../schema/types.js";
import type { Node, Tree } from "../../syntax/tree.js";
import { applyEdits, smallestEdit } from "../../text/edits.js";
import { Positions } from "../../text/positions.js";
import { asFolder, folderOf, isSameFile, pathFrom, shownPath } from "../../text/uris.js";
import type { DocumentContext } from "../shared/feature.js";
import { RequestError } from "../shared/request-error.js";
import { Snapshot } from "../shared/snapshot.js";
import { Survey } from "../shared/survey.js";

/** `before` is undefined for a new file. */
interface Rewrite {
  uri: string;
  before: string | undefined;
  after: string;
}

const refuse = (message: string): never => {
  throw new RequestError("failed", message);
};

function configUriOf({ project, place, uri }: DocumentContext): string {
  const folder = typeof place === "string" ? folderOf(uri) : asFolder(place.folder);
  return project.file?.uri ?? `${folder}${CONFIG_NAME}`;
}

/** From its uses in every file that the declaration will hold for. */
export async function declaringType(context: DocumentContext, name: string): Promise<WorkspaceEdit> {
  const config = configUriOf(context);
  const snapshot = new Snapshot(context);
  const inference = new SchemaInference();
  for (const { uri, analysis } of (await Survey.of(snapshot, [name])).parts) {
    const chain = chainOf((await snapshot.resolver.resolve(uri)).file);
    const follows =
      chain.length > 0 ? chain.some((file) => isSameFile(file.uri, config)) : pathFrom(folderOf(config) ?? "", uri);
    if (!follows || (await snapshot.typesAt(uri)).has(name)) continue;
    for (const { children } of identifiersIn(analysis).get(name) ?? [])
      addTo(inference, analysis, children.length === 1 ? children : []);
  }
  if (inference.isEmpty) refuse(`No ${name}(…) holds a valid value to infer its type from.`);
  const { $schema, ...schema } = inference.schema();
  return asEdit(context, [await setInConfig(context, ["types", name], schema)]);
}

export async function inferringSchema(context: DocumentContext): Promise<WorkspaceEdit> {
  const { analysis, uri, files } = context;
  const inference = new SchemaInference();
  addTo(inference, analysis, analysis.root.children, analysis.dialect !== "duper");
  const stem = uri.replace(/(?<!\/)\.[^./]*$/, "");
  const ending = analysis.dialect === "duper" ? "duper" : "json";
  let schemaUri = `${stem}.schema.${ending}`;
  for (let count = 2; (await files.stamp(schemaUri)) !== "missing"; count++)
    schemaUri = `${stem}-${count}.schema.${ending}`;
  const text = new Writer(ending === "duper" ? DUPER : AS_JSON, "pretty").write(inference.schema());

  // A configuration goes by its real folder, and the editor may name its files through a link.
  const folder = folderOf(uri) ?? "";
  const fromConfig = async (file: string) => {
    const real = ((await files.realFolder?.(folder)) ?? folder) + file.slice(folder.length);
    const base = folderOf(configUriOf(context)) ?? "";
    return (
      pathFrom(base, file) ??
      pathFrom(base, real) ??
      refuse(`${shownPath(file)} is outside its configuration's folder.`)
    );
  };
  const path = (await fromConfig(uri)).replace(/[[\]{}()]/g, "\\$&").replace(/[*?]/g, "[$&]");
  // With no slash, a glob would match at any depth.
  const glob = path.includes("/") && !path.startsWith("!") ? path : `./${path}`;
  const location = (await fromConfig(schemaUri)).replace(/[%#]/g, encodeURIComponent);
  return asEdit(context, [
    { uri: schemaUri, before: undefined, after: formatted(context, `${text}\n`, ending) },
    await setInConfig(context, ["schemas", glob], location),
  ]);
}

/** A value that has an error says nothing of its type. */
function addTo(inference: SchemaInference, { text }: Tree, nodes: Node[], isJson = false): void {
  for (const { start, end } of nodes) {
    try {
      inference.add(new Reader(true).document(text.slice(start, end)) as Lossless, isJson);
    } catch (error) {
      if (!(error instanceof ReadFailure)) throw error;
    }
  }
}

function formatted({ parser, project }: DocumentContext, text: string, dialect: "duper" | "json" = "duper"): string {
  return applyEdits(text, formatEdits(analyse(parser, text, false, dialect), formatOptionsOf(project.layers)));
}

/** A configuration that was formatted stays so. Any other keeps its layout, and gets the value on one line. */
async function setInConfig(context: DocumentContext, path: Path, value: string | object): Promise<Rewrite> {
  const { parser, project } = context;
  const uri = configUriOf(context);
  const before = await context.textOf(uri);
  if (before === undefined && project.file) refuse(`${CONFIG_NAME} cannot be read.`);
  const analysis = analyse(parser, before ?? STARTER_CONFIG, false);
  const staysFormatted = analysis.wellFormed && (before === undefined || formatted(context, before) === before);
  const isNested = typeof value === "object" && Object.values(value).some((one) => typeof one === "object");
  const source =
    typeof value === "string"
      ? quoteString(value)
      : new Writer(DUPER, staysFormatted && isNested ? "pretty" : "line").write(value);
  const edited = setValue(parser, analysis, path, source, "duper");
  if ("broken" in edited) return refuse(`Correct ${CONFIG_NAME} first. ${edited.broken.message}`);
  if ("refusal" in edited) return refuse(edited.refusal);
  return { uri, before, after: staysFormatted ? formatted(context, edited.text) : edited.text };
}

function asEdit({ openFiles }: DocumentContext, rewrites: Rewrite[]): WorkspaceEdit {
  const files = rewrites.map(({ uri, before, after }) => {
    const edit = smallestEdit(before ?? "", 0, before?.length ?? 0, after);
    const edits: TextEdit[] = [{ range: new Positions(before ?? "").rangeOf(edit), newText: edit.text }];
    return { uri: openFiles().find((open) => isSameFile(open, uri)) ?? uri, edits, isNew: before === undefined };
  });
  if (!files.some(({ isNew }) => isNew))
    return { changes: Object.fromEntries(files.map(({ uri, edits }) => [uri, edits])) };
  // Creating a file that has come to exist meanwhile fails, and so overwrites nothing.
  return {
    documentChanges: files.flatMap(({ uri, edits, isNew }) => [
      ...(isNew ? [CreateFile.create(uri)] : []),
      { textDocument: { uri, version: null }, edits },
    ]),
  };
}
