// From a schema's address to its graph of subschemas.
import type { Runner } from "../../budget/steps.js";
import type { Loader } from "../../config/layers.js";
import { SCHEMA } from "../keywords/keyword.js";
import type { SchemaFile } from "../shared/schema-file.js";
import { asSubschema, type Subschema } from "../shared/subschema.js";
import { Linker, leadsNowhere, type Reference, split } from "./linker.js";
import { loosen } from "./loosen.js";
import { nameOf, Resources } from "./resources.js";
import { adaptToSerde } from "./serde.js";
import { type Warning, warningsOf } from "./warnings.js";

export interface Resolved {
  root: Subschema;
  loader: Loader;
  /** On the parts that are not checked. */
  warnings: Warning[];
  /** A sentence on the first type or identifier that it names and that cannot exist. */
  misnaming: string | undefined;
}

/** `uri` may have a fragment. Throws an error whose message is for the user. */
export async function resolve(
  uri: string,
  read: (uri: string) => Promise<SchemaFile>,
  run: Runner,
  loader: Loader,
): Promise<Resolved> {
  const resources = new Resources(read, run);
  const { address, fragment } = split(uri);
  const outside = { base: address, file: { location: address } };
  const resource = await resources.add(await resources.read(address, outside), address, outside);
  const place = resources.placeAt(resource, fragment);
  if (!place || !SCHEMA.fits(place.raw)) throw leadsNowhere(uri, address);

  const linker = new Linker(resources);
  const start = linker.link(place);
  let unread = await run(linker.follow([]));
  while (unread.length > 0) {
    await readFiles(resources, unread);
    unread = await run(linker.follow(unread));
  }
  const root = asSubschema(await run(linker.finish(start)));
  const all = linker.parts.map(({ schema }) => schema);
  await run(loosen(all, linker.defects));
  if (loader === "serde") await run(adaptToSerde(all));
  const misnamed = linker.defects.find(({ kind }) => kind === "name");
  return {
    root,
    loader,
    warnings: warningsOf(linker.defects),
    misnaming: misnamed && `The schema's ${misnamed.reason}.`,
  };
}

/** Reads side by side, but adds in order, so that it is never chance which file an `$id` leads to. */
async function readFiles(resources: Resources, unread: Reference[]): Promise<void> {
  const byName = new Map(unread.map((one) => [nameOf(one.address, one.from.resource), one]));
  const references = [...byName.values()];
  const readings = await Promise.allSettled(
    references.map(({ address, from }) => resources.read(address, from.resource)),
  );
  for (const [index, { address, from }] of references.entries()) {
    const reading = readings[index];
    if (reading?.status === "fulfilled") await resources.add(reading.value, address, from.resource);
  }
  // An address that cannot be read may yet be the `$id` of something in another file.
  const failures = readings.filter((reading) => reading.status === "rejected");
  if (failures.length === readings.length) throw failures[0]?.reason;
}
