import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "../support/cli.js";
import { startServer } from "../support/server.js";

const HANG = { timeout: 60_000 };
const PATH = `${"a/".repeat(30)}${"a".repeat(80)}.duper`;
const BRACES = "{1..99999}a".repeat(4);
/** None matches `PATH`, and none ends in plain text that would give that away. */
const SLOW = [
  `${"*?".repeat(18)}#`,
  `${"*?".repeat(2000)}[#]`,
  `${"*a".repeat(30)}[#]`,
  `${"**/a/".repeat(16)}[#]`,
  `${"a**".repeat(16)}[#]`,
  `${"+(".repeat(500)}a|aa${")".repeat(500)}[#]`,
  `${"!(b)".repeat(40)}[#]`,
  `${"{*,?}".repeat(9)}[#]`,
  `[#]${"*?".repeat(200)}`,
  `[#]${"+(a|aa|*)".repeat(20)}`,
  "[".repeat(4000),
];

test("no glob holds up a command", (t) => {
  const schemas = Object.fromEntries(SLOW.map((glob) => [glob, false]));
  const { duper } = workspace(t, {
    "duper.config.duper": JSON.stringify({ exclude: SLOW, overrides: [{ files: SLOW }], schemas }),
    ".editorconfig": SLOW.map((glob) => `[${glob}]\nindent_size = 7\n`).join(""),
    ".gitignore": SLOW.join("\n"),
    [PATH]: "[\n  1,\n]\n",
  });
  assert.equal(duper(["check", "."], "", HANG).stderr, "Checked 2 files: no problems.\n");
  assert.equal(duper(["fmt", "--check", PATH], "", HANG).status, 0);
});

test("a section with many ** still matches", (t) => {
  const { duper } = workspace(t, { ".editorconfig": `[${"a**".repeat(16)}.duper]\nindent_size = 3\n` });
  assert.equal(duper(["fmt", "--stdin-filepath", PATH], "[\n1]", HANG).stdout, "[\n   1,\n]\n");
});

test("a glob over a limit is an error in the configuration, and one at the limit works", (t) => {
  const { duper, write } = workspace(t, { "1000.duper": "[1 2]" });
  const check = (config) => {
    write("duper.config.duper", JSON.stringify(config));
    return duper(["check", "."], "", HANG);
  };
  const globs = [BRACES, "{1..1001}", "{a,b}".repeat(40), `{1..900}${"x".repeat(99)}`, "x".repeat(5000)];
  for (const config of [
    ...globs.map((glob) => ({ exclude: [glob] })),
    { overrides: [{ files: [BRACES] }] },
    { schemas: { [BRACES]: true } },
  ]) {
    const { status, stderr } = check(config);
    assert.match(stderr, /This glob is over a limit/);
    assert.equal(status, 2);
  }
  assert.equal(check({ exclude: ["{1..1000}.duper"] }).status, 0);
});

test("an .editorconfig section over a limit is passed over, and the others count", (t) => {
  const { duper } = workspace(t, { ".editorconfig": `[*]\r\nindent_size = 3\r\n[${BRACES}]\r\nindent_size = 5\r\n` });
  const { stdout, stderr } = duper(["fmt"], "[\n1]", HANG);
  assert.equal(stdout, "[\n   1,\n]\n");
  assert.match(stderr, /^duper: Passed over \.editorconfig: only its section on line 3, which is over a limit/);
});

test("no glob in the editor's setting holds up the server, and one over a limit is named", HANG, async (t) => {
  const { path } = workspace(t);
  const schemas = { ...Object.fromEntries([...SLOW, BRACES].map((glob) => [glob, true])), "*": { type: "object" } };
  const server = await startServer({ initializationOptions: { schemas } });
  t.after(() => server.stop());
  const warned = new Promise((resolve) => server.connection.onNotification("window/showMessage", resolve));
  const { diagnostics } = await server.open("1", { uri: pathToFileURL(path(PATH)).href });
  assert.equal(diagnostics[0].code, "schema");
  assert.match((await warned).message, /1\.\.99999.* duper\.schemas is over a limit/);
});
