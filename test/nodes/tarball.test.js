// One tarball, packed by this Node, must give the same results on every other. `.ci/nodes.sh` installs them.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { CACHE, installPackage, manifest, scratch } from "../editors/support/machine.js";
import { seeded } from "../support/random.js";
import { startServer } from "../support/server.js";
import { edgeLiteral } from "../support/temporal-edges.js";

const NODES = join(CACHE, "nodes/node_modules");
const versions = readdirSync(NODES).filter((name) => name.startsWith("node-"));

const random = seeded(1);
const literals = [
  // A native Temporal judges these two the other way.
  "'2020-05-22[u-ca=islamic]'",
  "'2020-05-22[a=b]'",
  ...Array.from({ length: 900 }, () => edgeLiteral(random)),
];
const log = literals.join("\n");
const { root } = installPackage();
const duper = join(root, manifest.bin.duper);
const folder = scratch({
  "edges.duperl": log,
  "a.duper": '{\n"$schema": "./schema.json", port: "80", name: "xy"}',
  "schema.json": '{"properties": {"port": {"type": "integer"}}}',
  ".editorconfig": "[*]\nindent_size = 4\n",
});

const LIBRARY = `
  import { readFileSync } from "node:fs";
  import { parse, ParseError } from "${manifest.name}";
  for (const line of readFileSync(0, "utf8").split("\\n")) {
    try {
      console.log(parse(line)[Symbol.toStringTag]);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      console.log(error.code);
    }
  }`;

const NATIVE = `
  import assert from "node:assert/strict";
  import { readFileSync } from "node:fs";
  import { parse, parseLines, stringify, Temporal as exported } from "${manifest.name}";
  assert.equal(exported, Temporal);
  const zoned = "'2024-07-01T12:00+09:00[Asia/Tokyo]'";
  assert.equal(Temporal.ZonedDateTime.compare(parse(zoned), [...parseLines(zoned)][0]), 0);
  assert.equal(new Intl.DateTimeFormat("en-US").format(parse("'2024-07-01'")), "7/1/2024");
  assert.ok(parse("Due('PT0.5S')", { identifiers: { Due: (value) => value instanceof Temporal.Duration } }));
  let count = 0;
  for (const value of parseLines(readFileSync(0, "utf8"), { onError() {} })) {
    const type = value[Symbol.toStringTag].replace("Temporal.", "");
    if (value instanceof Temporal[type]) count++;
    else assert.throws(() => Temporal[type].from(value.toString()), RangeError);
    assert.equal(String(parse(stringify(value))), String(value));
  }
  console.log(count);`;

async function resultsOn(node) {
  const run = (expected, args, options) => {
    const { status, stdout, stderr } = spawnSync(node, args, { cwd: folder, encoding: "utf8", ...options });
    assert.equal(status, expected, `${args.join(" ")}: ${stderr.slice(-1000)}`);
    return (stdout + stderr).split("\n");
  };
  const results = {
    version: run(0, [duper, "--version"]),
    check: run(1, [duper, "check", "--format=json", "."]),
    fmt: run(0, [duper, "fmt", "-f", "a.duper"]),
    convert: run(1, [duper, "convert", "edges.duperl", "--to=json"]),
    query: run(0, [duper, "query", "-E", `filter . > '2020-01-01T00:00Z' || .name =~ "^x"`, "."]),
    library: run(0, ["--input-type=module", "--eval", LIBRARY], { cwd: root, input: log }),
  };
  const server = await startServer({ command: [node, duper, "lsp"] });
  try {
    const document = await server.open(log, { languageId: "duperl" });
    // Hovers name a calendar's months in ICU's words, which vary. They only have to work.
    for (const [line, literal] of literals.entries())
      assert.ok(await document.request("hover", { position: { line, character: literal.indexOf("'") + 1 } }), literal);
    assert.deepEqual(server.logs, []);
    return { ...results, diagnostics: document.diagnostics };
  } finally {
    assert.equal(await server.stop(), 0);
  }
}

const expected = await resultsOn(process.execPath);

test("Node 20, 22, 24 and 26 are installed", () => {
  for (const major of [20, 22, 24, 26]) assert.ok(versions.some((name) => name.startsWith(`node-${major}.`)));
});

for (const version of versions) {
  test(`the command, the server and the library give the same results on ${version}`, async () => {
    assert.deepEqual(await resultsOn(join(NODES, version, "bin/node")), expected);
  });
}

test("on Node 26, the library gives the runtime's own Temporal object for every value that it takes", () => {
  const version = versions.find((name) => name.startsWith("node-26."));
  const args = ["--input-type=module", "--eval", NATIVE];
  const { status, stdout, stderr } = spawnSync(join(NODES, version, "bin/node"), args, { cwd: root, input: log });
  assert.equal(status, 0, String(stderr));
  assert.ok(Number(stdout) > 100);
});
