// Rename and references for a name that belongs to the project. It loads with the first such request.
import type { Location, WorkspaceEdit } from "vscode-languageserver-types";
import { isError, SEVERITIES } from "../../../core/diagnostic.js";
import { isRemote } from "../../schema/shared/host.js";
import type { Node } from "../../syntax/tree.js";
import { applyEdits } from "../../text/edits.js";
import { Positions } from "../../text/positions.js";
import { isSameFile, pathOf } from "../../text/uris.js";
import type { DocumentContext } from "../shared/feature.js";
import { RequestError } from "../shared/request-error.js";
import { type Part, Snapshot } from "../shared/snapshot.js";
import { Survey } from "../shared/survey.js";
import { declarationsOf, identityOf, meantBy, quoted } from "./declarations.js";
import { addPropertyUses, declaringAt } from "./property-uses.js";
import type { Target } from "./target.js";
import { addTypeUses } from "./type-uses.js";
import { idOf, type Use, Uses } from "./uses.js";

/** Undefined if the name is only the document's own. */
export async function referencesTo(target: Target, context: DocumentContext, withDeclaration: boolean) {
  const uses = await usesOf(target, context, undefined);
  if (!uses) return undefined;
  const files = await byFile(uses);
  return files.flatMap(({ uri, positions, own }): Location[] =>
    own.filter((use) => withDeclaration || !use.isDeclaration).map((use) => ({ uri, range: positions.rangeOf(use) })),
  );
}

/** Likewise. It changes every use or none, and the project's verdicts stay as they are. */
export async function renamed(
  target: Target,
  context: DocumentContext,
  wanted: string,
): Promise<WorkspaceEdit | undefined> {
  const uses = await usesOf(target, context, wanted === target.text ? undefined : wanted);
  if (!uses) return undefined;
  if (wanted === target.text) return { changes: {} };
  const { survey } = uses;
  const files = (await byFile(uses)).map((file) => ({
    ...file,
    edits: file.own.map(({ start, end, spell }) => ({ start, end, text: spell(wanted) })),
  }));
  const texts = new Map(files.map(({ uri, text, edits }) => [pathOf(uri), applyEdits(text, edits)]));
  const obstacle =
    brokenConfig(survey) ??
    uses.obstacles[0] ??
    survey.gaps[0] ??
    (await changedVerdict(survey, new Snapshot(context, texts)));
  if (obstacle) throw new RequestError("failed", `Nothing was renamed. ${obstacle}`);
  for (const { uri, text } of files)
    if ((await context.textOf(uri)) !== text) throw new RequestError("content-modified", "A file has changed.");
  const changes = files.map(({ uri, positions, edits }) => [
    uri,
    edits.map((edit) => ({ range: positions.rangeOf(edit), newText: edit.text })),
  ]);
  return { changes: Object.fromEntries(changes) };
}

async function usesOf(target: Target, context: DocumentContext, wanted: string | undefined): Promise<Uses | undefined> {
  const { uri, analysis, project } = context;
  const name = target.text;
  const snapshot = new Snapshot(context);
  const begin = async () => new Uses(await Survey.of(snapshot, wanted ? [name, wanted] : [name]), name, wanted);
  if (target.kind === "identifier") {
    // While the configuration is broken, the editor goes on with the types that it last had.
    const config =
      (await snapshot.typesAt(uri)).get(name)?.entry?.uri ??
      (context.schema?.types.has(name) ? project.file?.uri : undefined);
    if (!config) return undefined;
    const uses = await begin();
    await addTypeUses(uses, config);
    return uses;
  }
  const uses = await begin();
  const { survey } = uses;
  const isInConfig = survey.configs.has(pathOf(uri));
  // A configuration with an error no longer says which files are schemas.
  const isInSchema = isInConfig || snapshot.schemaFiles.has(pathOf(uri)) || brokenConfig(survey) !== undefined;
  if (target.kind === "type" && isInConfig) await addTypeUses(uses, uri);
  else if (target.kind === "property" && isInSchema) await addFromSchema(uses, { uri, analysis }, target.schema);
  else if (wanted !== undefined || !(await addFromDocument(uses, { uri, analysis }, target.entry))) return undefined;
  return uses;
}

async function addFromSchema(uses: Uses, part: Part, schema: Node): Promise<void> {
  const { survey, name } = uses;
  const declarations = await declarationsOf(survey, name);
  const meant = meantBy(idOf(part.uri, schema), declarations);
  for (const declaration of meant) await addPropertyUses(uses, declaration, declarations);
  if (meant.length > 0) return;
  uses.refuseIfBroken(part);
  const failure = survey.usages.map((usage) => usage.schema.failure).find(Boolean);
  uses.obstacles.push(failure ?? `No schema that is in use has ${quoted(name)} under properties.`);
}

/** False if no schema declares the entry's key. */
async function addFromDocument(uses: Uses, part: Part, entry: Node): Promise<boolean> {
  const { survey, name } = uses;
  const declaring = await declaringAt(survey, part, entry, name);
  const declarations = declaring.length > 0 ? await declarationsOf(survey, name) : [];
  const meant = new Set(declaring.flatMap((schema) => meantBy(identityOf(schema), declarations)));
  for (const declaration of meant) await addPropertyUses(uses, declaration, declarations);
  return meant.size > 0;
}

/** An open file goes by the editor's own spelling of its address. */
async function byFile({ all, survey: { snapshot } }: Uses) {
  const groups = new Map<string, Use[]>();
  for (const use of all.filter(({ uri }) => !isRemote(uri)))
    if (!groups.get(pathOf(use.uri))?.push(use)) groups.set(pathOf(use.uri), [use]);
  const open = snapshot.context.openFiles();
  return Promise.all(
    [...groups.values()].map(async (own) => {
      const { uri } = own[0] as Use;
      const text = (await snapshot.textOf(uri)) ?? "";
      own.sort((a, b) => a.start - b.start);
      return { uri: open.find((one) => isSameFile(one, uri)) ?? uri, text, positions: new Positions(text), own };
    }),
  );
}

/** One that has an error does not tell which files have which types and schemas. */
function brokenConfig({ configs, snapshot }: Survey): string | undefined {
  const config = [...configs.values()].find(({ hasError }) => hasError);
  const error = config?.diagnostics.find(isError);
  return (
    config &&
    `${snapshot.placeOf({ uri: config.uri, analysis: config }, error?.start)} has an error. ${error?.message ?? ""}`
  );
}

/** For what the search cannot know of, such as a pattern that the old name matches and the new one does not. */
async function changedVerdict(
  { snapshot: before, parts, usages }: Survey,
  after: Snapshot,
): Promise<string | undefined> {
  for (const part of parts) {
    const index = (await before.partsOf(part.uri)).indexOf(part);
    const changed = (await after.partsOf(part.uri))[index] as Part;
    const [old, found] = [await verdictOf(before, part), await verdictOf(after, changed)];
    const added = found.find(({ code }) => !old.some((other) => other.code === code));
    const lost = old.find(({ code }) => !found.some((other) => other.code === code));
    if (added) return `${after.placeOf(changed, added.start)} would get a new problem: ${added.message}`;
    if (lost) return `${before.placeOf(part, lost.start)} would lose its check: ${lost.message}`;
  }
  const failures = ({ usages: all }: Pick<Survey, "usages">) => all.flatMap(({ schema }) => schema.failure ?? []);
  const known = failures({ usages });
  const later = failures(await Survey.of(after, []));
  return later.length > known.length ? later.find((failure) => !known.includes(failure)) : undefined;
}

/** Hints are about spelling, and so is a name that is nearly a type. */
async function verdictOf(snapshot: Snapshot, part: Part) {
  const schemas = await snapshot.schemasOf(part);
  const all = schemas.merged(part.analysis, await snapshot.context.run(schemas.validate(part.analysis)));
  return all.filter(({ code }) => SEVERITIES[code] !== "hint" && code !== "unknown-type");
}
