// The drafts' own schemas, which need no network. Ajv's packages hold them as published; none of their code is used.

import applicator2019 from "ajv/dist/refs/json-schema-2019-09/meta/applicator.json" with { type: "json" };
import content2019 from "ajv/dist/refs/json-schema-2019-09/meta/content.json" with { type: "json" };
import core2019 from "ajv/dist/refs/json-schema-2019-09/meta/core.json" with { type: "json" };
import format2019 from "ajv/dist/refs/json-schema-2019-09/meta/format.json" with { type: "json" };
import metaData2019 from "ajv/dist/refs/json-schema-2019-09/meta/meta-data.json" with { type: "json" };
import validation2019 from "ajv/dist/refs/json-schema-2019-09/meta/validation.json" with { type: "json" };
import schema2019 from "ajv/dist/refs/json-schema-2019-09/schema.json" with { type: "json" };
import applicator2020 from "ajv/dist/refs/json-schema-2020-12/meta/applicator.json" with { type: "json" };
import content2020 from "ajv/dist/refs/json-schema-2020-12/meta/content.json" with { type: "json" };
import core2020 from "ajv/dist/refs/json-schema-2020-12/meta/core.json" with { type: "json" };
import formatAnnotation2020 from "ajv/dist/refs/json-schema-2020-12/meta/format-annotation.json" with { type: "json" };
import metaData2020 from "ajv/dist/refs/json-schema-2020-12/meta/meta-data.json" with { type: "json" };
import unevaluated2020 from "ajv/dist/refs/json-schema-2020-12/meta/unevaluated.json" with { type: "json" };
import validation2020 from "ajv/dist/refs/json-schema-2020-12/meta/validation.json" with { type: "json" };
import schema2020 from "ajv/dist/refs/json-schema-2020-12/schema.json" with { type: "json" };
import schema6 from "ajv/dist/refs/json-schema-draft-06.json" with { type: "json" };
import schema7 from "ajv/dist/refs/json-schema-draft-07.json" with { type: "json" };
import schema4 from "ajv-draft-04/dist/refs/json-schema-draft-04.json" with { type: "json" };
import { isRecord } from "../../config/settings.js";
import { isKeyword, KEYWORDS } from "../keywords/index.js";
import { DUPER_TYPES } from "../shared/duper-types.js";
import type { SchemaFile } from "../shared/schema-file.js";
import { DRAFT_ADDRESSES } from "./drafts.js";

const META_SCHEMAS: { $id?: string; id?: string; properties: object }[] = [
  ...[schema4, schema6, schema7],
  ...[schema2019, applicator2019, content2019, core2019, format2019, metaData2019, validation2019],
  ...[schema2020, applicator2020, content2020, core2020, formatAnnotation2020, metaData2020, validation2020],
  unevaluated2020,
];

/** Of the keywords that the resolver reads, and the evaluator never sees. */
const MEANINGS = new Map([
  ["$schema", "The address of the draft that this schema is written in."],
  ["$id", "The address that references know this schema by, and start from."],
  ["id", "The address that references know this schema by, and start from."],
  ["$ref", "The address of another schema that the value must fit, such as #/definitions/port."],
  ["$anchor", "A name that a $ref can give after the #."],
  ["$comment", "A note for whoever reads the schema."],
  ["$defs", "Schemas for a $ref to point at, by name."],
  ["definitions", "Schemas for a $ref to point at, by name."],
  ["additionalItems", "The schema for the items past a list under items. False forbids them."],
  ["dependencies", "By a key, the other keys or the schema that an object needs if it has that key."],
  ["readOnly", "If true, whoever owns the data sets this value, and no one else."],
  ["writeOnly", "If true, this value is never handed back, as with a password."],
  ["contentMediaType", "The media type of a string's contents. It is not checked."],
  ["contentEncoding", "How a string's contents are encoded, such as base64. It is not checked."],
]);

/** For completion and hover. They constrain nothing: a wrong value has a warning of its own. */
const EXTENSIONS = {
  "x-duper-type": { examples: DUPER_TYPES, items: { examples: DUPER_TYPES } },
  "x-duper-identifier": { defaultSnippets: [{ label: '"Name"', body: "$1" }] },
  ...Object.fromEntries(
    ["markdownDescription", "deprecationMessage", "errorMessage"].map((name) => [name, { default: "" }]),
  ),
};

/** So that hover and completion explain the keywords to whoever writes a schema. */
function described([name, schema]: [string, unknown]): [string, unknown] {
  const description = isKeyword(name) ? KEYWORDS.get(name)?.meaning : MEANINGS.get(name);
  return [name, description ? { ...(isRecord(schema) ? schema : {}), description } : schema];
}

/** Schemas name them with either scheme. */
const plain = (address: string) => address.replace(/^https?:|#$/g, "");

export function metaSchemaAt(address: string): SchemaFile | undefined {
  const found = META_SCHEMAS.find(({ $id, id }) => plain($id ?? id ?? "") === plain(address));
  if (!found) return undefined;
  const own: Record<string, object> = { ...found.properties };
  if (own.$schema) own.$schema = { ...own.$schema, examples: DRAFT_ADDRESSES };
  const properties = Object.fromEntries(Object.entries({ ...own, ...(own.type && EXTENSIONS) }).map(described));
  return { schema: { ...found, properties }, location: address };
}
