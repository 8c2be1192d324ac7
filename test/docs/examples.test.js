// Runs the examples of the pages on data: `console` blocks, and `js` blocks with the `text` block that they print.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { workspace } from "../support/cli.js";

const root = new URL("../..", import.meta.url);
const page = (name) => readFileSync(new URL(`docs/${name}`, root), "utf8");
const words = (command) =>
  [...command.matchAll(/'([^']*)'|"([^"]*)"|(\S+)/g)].map((match) => match[1] ?? match[2] ?? match[3]);

for (const name of ["convert.md", "query.md"]) {
  test(`the commands in ${name} print what it shows`, (t) => {
    const { duper, write } = workspace(t);
    const blocks = [...page(name).matchAll(/^```console\n(.*?)^```/gms)];
    assert.ok(blocks.length >= 3);
    for (const step of blocks.flatMap(([, block]) => block.split(/^\$ /m).slice(1))) {
      const [, command, shown] = /^(.*)\n([\s\S]*)/.exec(step);
      const [program, ...args] = words(command);
      // `cat` shows a file, and so gives us its text.
      if (program === "cat") write(args[0], shown);
      else {
        const { stdout, stderr } = duper(args);
        assert.deepEqual([program, (stderr + stdout).trimEnd()], ["duper", shown.trimEnd()], command);
      }
    }
  });
}

test("the programs in library.md print what it shows", () => {
  const text = page("library.md");
  const examples = [...text.matchAll(/^```js\n(.*?)^```\n\n```text\n(.*?)^```/gms)];
  assert.equal(examples.length, text.match(/^```js$/gm).length);
  for (const [, input, shown] of examples) {
    const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
      cwd: root,
      input,
      encoding: "utf8",
    });
    assert.equal(stderr + stdout, shown);
  }
});
