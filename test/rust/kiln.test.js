// The example project, built with the real crates: what we call good, Rust loads.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "../support/cli.js";
import { completions } from "../support/completion.js";
import { startEditor } from "../support/editor.js";

const EXAMPLE = resolve("examples/kiln");
const read = (name) => readFileSync(join(EXAMPLE, name), "utf8");
const target = process.env.CARGO_TARGET_DIR ?? join(EXAMPLE, "target");
execFileSync("cargo", ["build", "--quiet", "--locked"], { cwd: EXAMPLE, stdio: "inherit" });
const KILN = join(target, "debug", "kiln");
const BOWL = read("pots/bowl.duper");
const FIELDS = Object.keys(JSON.parse(read("pot.schema.json")).properties);
const withField = (name, value) => BOWL.replace(new RegExp(`(?<=^  ${name}: ).*(?=,$)`, "m"), value);
const editor = await startEditor();

function copy(t) {
  const names = ["duper.config.duper", "pot.schema.json", "pots/bowl.duper"];
  const folder = workspace(t, Object.fromEntries(names.map((name) => [name, read(name)])));
  function verdictsOn(text) {
    folder.write("pots/new.duper", text);
    const { status, stdout } = spawnSync(KILN, [folder.path("pots/new.duper")], { encoding: "utf8" });
    return { passes: folder.duper(["check", "pots/new.duper"]).status === 0, loads: status === 0, written: stdout };
  }
  return { ...folder, verdictsOn };
}

test("the schema is the one that Rust derives", () => {
  assert.equal(execFileSync(KILN, { encoding: "utf8" }), read("pot.schema.json"));
});

test("each file passes and loads, and so does what Rust writes of it", (t) => {
  const { verdictsOn } = copy(t);
  for (const name of readdirSync(join(EXAMPLE, "pots"))) {
    const { passes, loads, written } = verdictsOn(read(`pots/${name}`));
    assert.deepEqual([passes, loads, verdictsOn(written).passes], [true, true, true], name);
  }
});

test("every completion of every field passes and loads", async (t) => {
  const { verdictsOn, path } = copy(t);
  for (const name of FIELDS) {
    const uri = pathToFileURL(path(`pots/${name}.duper`)).href;
    const offered = await completions(editor, withField(name, "‸"), { uri });
    assert.notEqual(offered.size, 0, name);
    for (const text of offered.values()) {
      const { passes, loads } = verdictsOn(text);
      assert.deepEqual([passes, loads], [true, true], text);
    }
  }
});

test("what Rust refuses does not pass", (t) => {
  const { verdictsOn } = copy(t);
  for (const text of [
    withField("grams", "900.0"),
    withField("grams", "4294967296"),
    withField("starts", "'06:30:00'"),
    withField("thrown", "'2026-03-01T09:30:00Z'"),
    withField("fired", '"2026-03-01T09:30:00Z"'),
    BOWL.replace("{", '{"$schema": "../pot.schema.json",'),
  ]) {
    const { passes, loads } = verdictsOn(text);
    assert.deepEqual([passes, loads], [false, false], text);
  }
});
