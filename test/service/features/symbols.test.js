import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "../../support/cli.js";
import { startEditor } from "../../support/editor.js";

const editor = await startEditor();

test("the outline names a record beside its index", async () => {
  const names = async (...sample) => (await (await editor.at(...sample)).ask("documentSymbol")).map(({ name }) => name);
  assert.deepEqual(
    await names('[{id: 7, name: "a\\nb"}, U({id: Uuid("x")}), {title: " ", key: \'09:30\'}, {name: [1]}, ["name"]]'),
    ["0: a\\nb", "1: x", "2: 09:30", "3", "4"],
  );
  assert.deepEqual(await names("{id: 1}", "duperl"), ["Line 1: 1"]);
});

test("references are those of an identifier in the file, or of a key in the sibling records", async () => {
  const columns = async (sample) =>
    (await (await editor.at(sample)).ask("references", { context: {} })).map(({ range }) => range.start.character);
  assert.deepEqual(await columns("[I‸d(1), {a: Id(2)}, Ids(3)]"), [1, 12]);
  assert.deepEqual(await columns('[{‸a: 1}, {"a": {a: 2}}]'), [2, 10]);
  assert.deepEqual(await columns("[1‸2]"), []);
});

test("workspace symbols come from open text and from the folder, less what git ignores", async (t) => {
  const { path, write } = workspace(t, {
    "open @.duper": "{port_on_disk: 1}",
    "deep/b.duper": '[Portal({name: "Airport", other: 1})]',
    "log.duperl": "{port: 1}\n".repeat(50),
    ".gitignore": "built/",
    "built/c.duper": "{port: 1}",
    "node_modules/d.duper": "{port: 1}",
  });
  const root = pathToFileURL(path("")).href;
  const server = await startEditor({}, { rootUri: root });
  await server.open("{http: {port: 1}}", { uri: `${root}/open%20%40.duper` });
  const search = async (query) => {
    const symbols = await server.connection.sendRequest("workspace/symbol", { query });
    return symbols.map(
      ({ name, containerName, location }) => `${location.uri.slice(root.length)} ${containerName} ${name}`,
    );
  };
  assert.deepEqual((await search("PRT")).sort(), [
    "/deep/b.duper .[0] Airport",
    "/deep/b.duper .[0] Portal",
    ...Array(20).fill("/log.duperl .port port"),
    "/open%20%40.duper .http.port port",
  ]);
  write("deep/b.duper", "{fresh: 1}");
  assert.deepEqual(await search("fresh"), ["/deep/b.duper .fresh fresh"]);
});
