// Every use of a type that a configuration declares.
import type { Location } from "vscode-languageserver-types";
import { isIdentifierName } from "../../../core/names.js";
import { isTemporalType } from "../../../core/temporal/types.js";
import { keysOf, schemasIn, stringsOf } from "../../schema/authoring/syntax.js";
import { isRemote } from "../../schema/shared/host.js";
import type { Reference } from "../../schema/shared/reference.js";
import { entryOf } from "../../syntax/tree.js";
import { isSameFile, pathOf } from "../../text/uris.js";
import { identifiersNamed } from "../shared/occurrences.js";
import type { Part } from "../shared/snapshot.js";
import { type SchemaPart, subschemasOf, type Usage, writtenAt } from "../shared/survey.js";
import { addPointers } from "./pointers.js";
import type { Uses } from "./uses.js";

const KEYWORD = "x-duper-identifier";

/** `config` is the URI of the file that declares it. One that extends that file may have another type of that name. */
export async function addTypeUses(uses: Uses, config: string): Promise<void> {
  const { survey, name, wanted } = uses;
  const { snapshot } = survey;
  const declares = (types: ReadonlyMap<string, Reference>) => isSameFile(types.get(name)?.entry?.uri ?? "", config);
  const usages = survey.usages.filter(({ types }) => declares(types));
  const schemaParts = await survey.schemaParts();
  const files = new Set([config, ...usages.flatMap(filesOf)].map(pathOf));
  const ownSchemas = schemaParts.filter(({ uri }) => files.has(pathOf(uri)));

  for (const temporal of [name, wanted].filter((one) => one && isTemporalType(one)))
    uses.obstacles.push(`${temporal} is one of Duper's own types, so that name says what its values are.`);
  if (wanted !== undefined && !isIdentifierName(wanted)) uses.obstacles.push("A type is named like an identifier.");
  const rival = usages.map(({ types }) => types.get(wanted ?? "")?.entry).find(Boolean) as Location | undefined;
  if (rival)
    uses.obstacles.push(`${snapshot.placeOf(rival)}:${rival.range.start.line + 1} already declares ${wanted}.`);
  for (const part of await snapshot.partsOf(config)) addDeclaration(uses, part);
  for (const usage of usages) refuseIfNotLocal(uses, usage);
  for (const part of ownSchemas) addDemands(uses, part);
  for (const part of new Set([...survey.parts, ...schemaParts]))
    if (files.has(pathOf(part.uri)) || declares(await snapshot.typesAt(part.uri))) addIdentifiers(uses, part);
  addPointers(uses, schemaParts);
}

const filesOf = ({ schema }: Usage) => subschemasOf(schema).flatMap((subschema) => writtenAt(subschema)?.uri ?? []);

function addDeclaration(uses: Uses, part: Part): void {
  const { text, root } = part.analysis;
  const key = keysOf(text, root.children[0] && entryOf(text, root.children[0], "types")).find(
    (one) => one.text === uses.name,
  );
  // Here a plain key is right though it has a capital.
  if (key) uses.add(part, key, (name) => text.slice(key.start, key.end).replace(/^(r?#*"|)[^"]*/, `$1${name}`), true);
}

function addIdentifiers(uses: Uses, part: Part): void {
  uses.refuseIfBroken(part);
  for (const span of identifiersNamed(part.analysis, uses.name)) uses.add(part, span, (name) => name);
  const [namesake] = uses.wanted ? identifiersNamed(part.analysis, uses.wanted) : [];
  if (namesake)
    uses.refuse(part, namesake, (place) => `${place} already uses ${uses.wanted}, which would become this type.`);
}

function addDemands(uses: Uses, part: SchemaPart): void {
  const { text } = part.analysis;
  for (const { node } of part.roots.flatMap((root) => schemasIn(text, root))) {
    for (const token of stringsOf(text, entryOf(text, node, KEYWORD))) {
      if (token.text === uses.name) uses.addToken(part, token);
      if (token.text === uses.wanted) uses.refuse(part, token, (place) => `${place} already asks for ${uses.wanted}.`);
    }
  }
}

function refuseIfNotLocal(uses: Uses, { schema }: Usage): void {
  for (const subschema of subschemasOf(schema)) {
    const written = writtenAt(subschema);
    if (![subschema[KEYWORD]].flat().includes(uses.name) || (written && !isRemote(written.uri))) continue;
    const which = written
      ? `The downloaded schema ${uses.survey.snapshot.placeOf(written)}`
      : "A schema in the editor's settings";
    uses.obstacles.push(`${which} asks for ${uses.name}, and cannot be changed from here.`);
  }
}
