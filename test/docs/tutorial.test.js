// Follows docs/tutorial.md from top to bottom, in an empty folder.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "../support/cli.js";
import { startEditor } from "../support/editor.js";
import { applyTextEdits, offsetsIn } from "../support/text.js";
import { stepsIn } from "../support/transcript.js";

const page = readFileSync("docs/tutorial.md", "utf8");
const FENCES = /(?:ave this as `(?<file>\S+)`:\n\n)?^```\w+\n(?<body>.*?)^```/gms;
const editor = await startEditor();

test("the tutorial works as it is written", async (t) => {
  const { duper, path, read, write } = workspace(t);
  mkdirSync(path("node_modules"));
  symlinkSync(process.cwd(), path("node_modules/duper-tools"), "junction");

  function run(command) {
    if (command.startsWith("npx duper ")) return duper(command.split(" ").slice(2));
    const args = command.replace(/^node /, "").split(" ");
    return spawnSync(process.execPath, args, { cwd: path("."), encoding: "utf8" });
  }
  const statusesInCi = () =>
    read(".github/workflows/duper.yml")
      .match(/npx duper .*/g)
      .map((command) => run(command).status);

  async function fixInEditor() {
    const text = read("app.duper");
    const document = await editor.open(text, { uri: pathToFileURL(path("app.duper")).href });
    const ranges = document.diagnostics.map(({ range }) => range);
    const underlined = ranges.map((range) => text.slice(...offsetsIn(text)(range)));
    assert.deepEqual(underlined, ["80800", '"30s"']);
    const actions = await document.request("codeAction", { range: ranges[1], context: { diagnostics: [] } });
    const chosen = actions.find(({ title }) => page.replaceAll("\n", " ").includes(`**${title}**`));
    write("app.duper", applyTextEdits(text, chosen.edit.changes[document.uri]).replace("80800", "8080"));
  }

  for (const { groups } of page.matchAll(FENCES)) {
    if (groups.file) write(groups.file, groups.body);
    for (const { command, shown } of stepsIn(groups.body)) {
      if (command === "cat app.duper") {
        assert.deepEqual(statusesInCi(), [1, 0]);
        await fixInEditor();
        assert.equal(read("app.duper"), shown);
      } else {
        const { stdout, stderr } = run(command);
        assert.equal(stdout + stderr, shown, command);
      }
    }
  }
  assert.deepEqual(statusesInCi(), [0, 0]);

  write("app.duper", read("app.duper").replace("8080", "80800"));
  const { status, stdout, stderr } = run("node --import duper-tools/register main.mjs");
  assert.deepEqual([status, stdout], [1, ""]);
  assert.match(stderr, /app\.duper:4:14.*Expected at most 65535/);
});
