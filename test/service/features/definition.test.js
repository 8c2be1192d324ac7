import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { workspace } from "../../support/cli.js";
import { startServer } from "../../support/server.js";
import { marked } from "../../support/text.js";

const MAIN = `{
"properties": {
"port": {"type": "integer"},
"db": {"$ref": "db.duper"},
"level": {"enum": [
"debug",
"info"]},
"pet": {"oneOf": [{"properties": {"kind": {"const": "cat"},
"name": {"title": "cat"}}}, {"properties": {"kind": {"const": "dog"},
"name": {"title": "dog"}}}]},
"env": {"patternProperties": {
"^X": {}},
"additionalProperties": {"type": "string"}}}}`;

const { path } = workspace({ after }, { "main.json": MAIN, "db.duper": "{items: {properties: {\nurl: true}}}" });
const server = await startServer({ env: { XDG_CACHE_HOME: path("cache") } });
after(() => server.stop());

/** The name of each file, and up to 24 characters of the line from the place on. */
async function definitions(entries, schema = "main.json") {
  const { text, position } = marked(`{"$schema": "${schema}", ${entries}}`);
  const document = await server.open(text, { uri: pathToFileURL(path("a.duper")).href });
  if (schema.startsWith("http")) await server.nextPublish(({ diagnostics }) => diagnostics.length > 0);
  const locations = await document.request("definition", { position });
  await document.close();
  return locations.map(({ uri, range: { start } }) => {
    const line = readFileSync(fileURLToPath(uri), "utf8").split("\n")[start.line];
    return `${basename(uri)} ${line.slice(start.character, start.character + 24)}`;
  });
}

for (const [entries, ...expected] of [
  ["po‸rt: 1", 'main.json "port": {"type": "intege'],
  ["port‸: Port(1)", 'main.json "port": {"type": "intege'],
  ["port: ‸1", 'main.json "port": {"type": "intege'],
  ["‸db: []", 'main.json "db": {"$ref": "db.duper'],
  ["db: Db([Row({u‸rl: 1})])", "db.duper url: true}}}"],
  ['level: "in‸fo"', 'main.json "info"]},'],
  ['pet: {kind: "dog", na‸me: 1}', 'main.json "name": {"title": "dog"}'],
  ["pet: {na‸me: 1}", 'main.json "name": {"title": "cat"}', 'main.json "name": {"title": "dog"}'],
  ["env: {X‸Y: 1}", 'main.json "^X": {}},'],
  ["env: {y‸: 1}", 'main.json "additionalProperties": '],
  ["unk‸nown: 1"],
  ["port: 1,  ‸  "],
]) {
  test(`the definition at ${entries}`, async () => assert.deepEqual(await definitions(entries), expected));
}

test("a downloaded schema opens as a copy on disk", async (t) => {
  const site = createServer((_, response) => response.end(MAIN.replace('"$ref"', '"title"')));
  await new Promise((listening) => site.listen(0, "127.0.0.1", listening));
  t.after(() => site.close().closeAllConnections());
  const host = `127.0.0.1:${site.address().port}`;
  await server.configure({ trustedSchemaHosts: [host] });
  assert.deepEqual(await definitions('po‸rt: "x"', `http://${host}/app`), ['app.json "port": {"type": "intege']);
});
