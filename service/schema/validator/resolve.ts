// Has the resolver of vscode-json-languageservice follow a schema's references.
import { getLanguageService, type JSONSchema, TextDocument } from "vscode-json-languageservice";
import type { SchemaFile } from "../shared/schema-file.js";
import type { Subschema } from "../shared/subschema.js";
import { Addresses } from "./addresses.js";
import { finishSchema } from "./finish.js";
import { Preparer } from "./prepare.js";

export interface Resolved {
  /** In the keywords of draft 2020-12, with no `$ref` left. It may have cycles. */
  root: Subschema;
  /** Sentences on the parts that are not checked. */
  warnings: string[];
}

/** `uri` may have a fragment. Throws an error whose message is for the user. */
export async function resolve(uri: string, read: (uri: string) => Promise<SchemaFile>): Promise<Resolved> {
  const addresses = new Addresses(read);
  const preparer = new Preparer(addresses);
  const service = getLanguageService({
    schemaRequestService: async (alias) => JSON.stringify(await preparer.file(await addresses.read(alias), alias)),
  });
  // The resolver shows its work only as the schemas that match a document. Any object matches this one.
  const holder = { properties: { root: preparer.reference(uri, { file: uri, base: uri }) } } as JSONSchema;
  const document = TextDocument.create("empty:", "json", 0, "{}");
  const matching = await service.getMatchingSchemas(document, service.parseJSONDocument(document), holder);
  const root = matching[0]?.schema.properties?.root as Subschema;
  return { root, warnings: finishSchema(root, preparer) };
}
