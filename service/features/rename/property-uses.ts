// Every use of a property that a schema declares: the keywords that name it, and the keys that it is about.

import { keysOf, propertyNamesIn } from "../../schema/authoring/syntax.js";
import { isRemote } from "../../schema/shared/host.js";
import { JsonView } from "../../schema/shared/json-tree.js";
import type { Roots, Subschema } from "../../schema/shared/subschema.js";
import { answer } from "../../schema/validation.js";
import { entryOf, isList, type Node, unwrap } from "../../syntax/tree.js";
import type { Part } from "../shared/snapshot.js";
import { type Survey, subschemasOf, writtenAt } from "../shared/survey.js";
import { type Declaration, declares, identityOf, isCondition, quoted } from "./declarations.js";
import { type Governed, objectsWith } from "./objects.js";
import { addPointers } from "./pointers.js";
import type { Uses } from "./uses.js";

/** Some values, in a document or in a schema's own `default` and the like, with the schemas that they start from. */
interface Data {
  part: Part;
  starts: [Node, Subschema | undefined][];
  ofType: Roots["ofType"];
}

export async function addPropertyUses(uses: Uses, declaration: Declaration, all: Declaration[]): Promise<void> {
  const { survey, name, wanted } = uses;
  const rivals = all.filter((other) => other !== declaration && !declaration.company.get(other.id)?.isCondition);
  if (declaration.isPartial) uses.obstacles.push("The schema has too many branches to find every use of this key.");
  for (const { schema } of declaration.company.values())
    addKeywords(
      uses,
      schema,
      declaration,
      rivals.filter((rival) => !isCondition(rival, rivals)),
    );

  const keys = wanted === undefined ? [name] : [name, wanted];
  for (const data of [
    ...(await Promise.all(survey.parts.map((part) => dataOf(survey, part)))),
    ...examplesIn(survey),
  ]) {
    const found = await governedIn(survey, data, keys);
    if (!found) uses.refuse(data.part, { start: 0 }, (place) => `${place} takes too long to search.`);
    const own = found?.filter(({ schemas }) => schemas.some((schema) => identityOf(schema) === declaration.id)) ?? [];
    for (const governed of own) addKey(uses, data.part, governed, declaration);
  }
  const schemaParts = await survey.schemaParts();
  for (const part of schemaParts) uses.refuseIfBroken(part);
  for (const part of survey.parts.filter(({ analysis }) => !analysis.wellFormed))
    if (await mayUse(survey, part, declaration)) uses.refuseIfBroken(part);
  addPointers(uses, schemaParts);
}

/** The subschemas that declare a key of a document. */
export async function declaringAt(survey: Survey, part: Part, entry: Node, name: string): Promise<Subschema[]> {
  const found = await governedIn(survey, await dataOf(survey, part), [name]);
  const governed = found?.find(({ object }) => object.child(name)?.source === entry);
  return governed?.schemas.filter((schema) => declares(schema, name)) ?? [];
}

function addKeywords(uses: Uses, schema: Subschema, declaration: Declaration, rivals: Declaration[]): void {
  const { name, wanted } = uses;
  const written = writtenAt(schema);
  if (!written) {
    if (declares(schema, name) || schema.required?.includes(name))
      uses.obstacles.push(`A schema in the editor's settings names ${quoted(name)}, and cannot be changed from here.`);
    return;
  }
  const id = identityOf(schema);
  const rival = rivals.find(({ company }) => company.has(id));
  for (const [index, token] of propertyNamesIn(written.analysis.text, written.node)
    .filter(({ text }) => text === name || text === wanted)
    .entries()) {
    const refuse = (reason: string) => uses.refuse(written, token, (place) => `${place} ${reason}.`);
    if (token.text === wanted) refuse(`already names ${quoted(wanted)}`);
    else if (isRemote(written.uri)) refuse(`names ${quoted(name)} too, and is a downloaded schema`);
    else uses.addToken(written, token, undefined, id === declaration.id && index === 0);
    if (rival) uses.obstacles.push(shared(uses, written, token, rival.company.get(rival.id)?.schema));
  }
}

function addKey(uses: Uses, part: Part, { object, schemas }: Governed, { company }: Declaration): void {
  const { name, wanted } = uses;
  const rival = schemas.find((schema) => declares(schema, name) && !company.has(identityOf(schema)));
  for (const key of keysOf(part.analysis.text, object.source)) {
    if (key.text === wanted) uses.refuse(part, key, (place) => `${place} already has the key ${quoted(key.text)}.`);
    if (key.text !== name) continue;
    if (isRemote(part.uri)) continue;
    uses.addToken(part, key);
    if (rival) uses.obstacles.push(shared(uses, part, key, rival));
  }
}

function shared({ survey: { snapshot }, name }: Uses, part: Part, { start }: { start: number }, rival?: Subschema) {
  const written = rival && writtenAt(rival);
  const entry = written && propertyNamesIn(written.analysis.text, written.node).find(({ text }) => text === name);
  const other = written ? snapshot.placeOf(written, entry?.start) : "the editor's settings";
  return `Two declarations share ${quoted(name)} at ${snapshot.placeOf(part, start)}. The other is in ${other}.`;
}

async function dataOf({ snapshot }: Survey, part: Part): Promise<Data> {
  const { own, types } = await snapshot.schemasOf(part);
  return {
    part,
    starts: part.analysis.root.children.map((node) => [node, own?.resolved?.root]),
    ofType: (type) => types.get(type)?.resolved?.root,
  };
}

function examplesIn({ usages }: Survey): Data[] {
  const byIdentity = new Map(usages.flatMap(({ schema }) => subschemasOf(schema).map((one) => [identityOf(one), one])));
  return [...byIdentity.values()].flatMap((schema) => {
    const part = writtenAt(schema);
    if (!part || isRemote(part.uri)) return [];
    const under = (keyword: string) => entryOf(part.analysis.text, part.node, keyword) ?? [];
    const listed = ["examples", "enum"]
      .flatMap(under)
      .map(unwrap)
      .filter(isList)
      .flatMap(({ children }) => children);
    const values = [...["default", "const"].flatMap(under), ...listed].filter(({ open }) => open >= 0);
    return values.length > 0 ? { part, starts: values.map((node) => [node, schema]), ofType: () => undefined } : [];
  });
}

function governedIn({ snapshot }: Survey, { part, starts, ofType }: Data, keys: string[]) {
  const view = new JsonView(part.analysis);
  return snapshot.context.run(
    answer(
      objectsWith(
        keys,
        starts.map(([node, schema]) => [view.of(node), schema]),
        ofType,
      ),
      view,
    ),
  );
}

async function mayUse({ snapshot }: Survey, part: Part, { id }: Declaration): Promise<boolean> {
  const { own, types } = await snapshot.schemasOf(part);
  const named = [...types].flatMap(([name, binding]) => (part.analysis.text.includes(name) ? binding : []));
  return [own, ...named].some(
    (binding) => binding && subschemasOf(binding.schema).some((one) => identityOf(one) === id),
  );
}
