import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "../../support/cli.js";
import { startEditor } from "../../support/editor.js";

const editor = await startEditor();

test("why a configuration cannot extend follows the files around it, while it stays as it is", async (t) => {
  const { path, write } = workspace(t, { "duper.config.duper": '{version: 2, extends: "base.duper"}' });
  const document = await editor.open("{}", { uri: pathToFileURL(path("a.duper")).href });
  const reason = async () => {
    const status = await editor.connection.sendRequest("duper/activeSchema", { textDocument: { uri: document.uri } });
    return JSON.stringify(status?.configError);
  };
  assert.match(await reason(), /There is no file base\.duper/);
  write("base.duper", '{version: 2, extends: "duper.config.duper"}');
  assert.match(await reason(), /in a cycle/);
  write("base.duper", "{}");
  assert.equal(await reason(), undefined);
});
