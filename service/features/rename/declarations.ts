// The declarations of one key in a project's schemas, each with the other subschemas that name that same key.
import { excerpt } from "../../../core/excerpt.js";
import { pointerStep } from "../../schema/authoring/pointers.js";
import { schemasIn } from "../../schema/authoring/syntax.js";
import { isRemote } from "../../schema/shared/host.js";
import type { Subschema } from "../../schema/shared/subschema.js";
import { pathOf } from "../../text/uris.js";
import { type Survey, subschemasOf, writtenAt } from "../shared/survey.js";
import { Companions } from "./companions.js";
import { idOf } from "./uses.js";

/** A schema is loaded once for each way to it, so subschemas go by where they are written. */
export function identityOf(schema: Subschema): string {
  const written = writtenAt(schema);
  return written ? idOf(written.uri, written.node) : "";
}

export interface Declaration {
  /** Of the subschema that has the key under `properties`. */
  id: string;
  /** By identity, itself included. */
  company: Map<string, { schema: Subschema; isCondition: boolean }>;
  /** Its schema was too large to search. */
  isPartial?: boolean;
}

export const declares = (schema: Subschema, name: string) => schema.properties?.[name] !== undefined;

export async function declarationsOf(survey: Survey, name: string): Promise<Declaration[]> {
  await useUnreferenced(survey, name);
  const { store, context } = survey.snapshot;
  const found = new Map<string, Declaration>();
  for (const { schema, types } of survey.usages) {
    const ofType = (type: string) => {
      const reference = types.get(type);
      return reference && store.for(reference).resolved?.root;
    };
    const companions = schema.resolved && new Companions(schema.resolved.root, ofType);
    const declaring = companions?.all.filter((one) => declares(one, name)) ?? [];
    for (const id of new Set(declaring.map(identityOf))) {
      const declaration: Declaration = found.get(id) ?? { id, company: new Map() };
      found.set(id, declaration);
      const places =
        companions && (await context.run(companions.of(declaring.filter((one) => identityOf(one) === id))));
      declaration.isPartial ||= !places;
      for (const [member, { isCondition }] of places?.flatMap((company) => [...company]) ?? [])
        if (declaration.company.get(identityOf(member))?.isCondition !== false)
          declaration.company.set(identityOf(member), { schema: member, isCondition });
    }
  }
  return [...found.values()];
}

/** A definition that nothing refers to is part of no resolved schema, so it is loaded as one of its own. */
async function useUnreferenced(survey: Survey, name: string): Promise<void> {
  const reached = new Set(survey.usages.flatMap(({ schema }) => subschemasOf(schema).map(identityOf)));
  for (const { uri, analysis, roots } of await survey.schemaParts()) {
    const { text } = analysis;
    // A pointer cannot tell the root of an inline schema.
    if (isRemote(uri) || survey.configs.has(pathOf(uri))) continue;
    for (const { node, path } of roots.flatMap((root) => schemasIn(text, root))) {
      const isDefinition = path.length === 0 || /^(?:\$defs|definitions)$/.test(path.at(-2) ?? "");
      if (!isDefinition || reached.has(idOf(uri, node)) || !text.slice(node.start, node.end).includes(name)) continue;
      const pointer = path.map((step) => `/${pointerStep(step)}`).join("");
      await survey.use({ uri: `${uri}#${pointer}` }, await survey.snapshot.typesAt(uri));
    }
  }
}

/** Those that a subschema means by the key. One that only tests it, as an `if` does, means the one that declares it. */
export function meantBy(id: string, declarations: Declaration[]): Declaration[] {
  const around = declarations.filter(({ company }) => company.has(id));
  const own = around.filter((one) => one.id === id);
  const declaring = around.filter((one) => !isCondition(one, declarations));
  if (own.some((one) => declaring.includes(one))) return own;
  return declaring.length > 0 ? declaring : own;
}

/** Whether it only narrows another declaration. */
export function isCondition({ id }: Declaration, declarations: Declaration[]): boolean {
  return declarations.some((other) => other.id !== id && other.company.get(id)?.isCondition);
}

export const quoted = (key: string) => `"${excerpt(key)}"`;
