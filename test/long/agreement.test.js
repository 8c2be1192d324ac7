// Over generated projects, the server and the commands give the same diagnostics and the same formatted text.
import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { mangled, rounds, validDocument, validLines } from "../support/samples.js";
import { startServer } from "../support/server.js";
import { applyTextEdits } from "../support/text.js";

const FOLDERS = ["", "a/", "a/b/", "é [1] #%/"];
const GLOBS = ["*.duper", "a/**", "b", "**/1.*", "a/*.duper", "{0,2}.duper", "/0.duper", "é*/*", "*.duperl"];
const SEVERITIES = ["", "error", "warning", "info", "hint"];

function generate(random) {
  const { pick, chance } = random;
  const some = (choices) =>
    Object.fromEntries(Object.entries(choices).flatMap(([key, values]) => (chance(0.5) ? [[key, pick(values)]] : [])));
  const overridable = () => ({
    format: some({ indent: [0, 3, 4, "tab"], lineWidth: [12, 30, null], trailingCommas: [true, false] }),
    diagnostics: { severity: some({ "not-portable": ["error", "off"], "capitalized-key": ["warning", "info"] }) },
  });
  const section = () => {
    const properties = some({
      indent_style: ["tab", "space", "unset"],
      indent_size: [1, 6, "tab"],
      tab_width: [3, 8],
      max_line_length: [16, "off"],
      end_of_line: ["lf", "crlf"],
    });
    return [`[${pick(["*", ...GLOBS])}]`, ...Object.entries(properties).map((pair) => pair.join(" = "))].join("\n");
  };
  const typed = (depth) => {
    const value = depth > 0 && chance(0.6) ? `{port: ${typed(depth - 1)}}` : pick(["1", "80", '"a"', "[1, 2, 3]"]);
    return `${pick(["Port", "Server", "Prot", "Other"])}(${value})`;
  };
  const files = {};
  const documents = {};
  for (const folder of FOLDERS) {
    if (chance(0.6)) files[`${folder}.editorconfig`] = `root = ${chance(0.3)}\n${section()}\n${section()}\n`;
    if (chance(0.5)) {
      files[`${folder}schema.json`] = JSON.stringify({ type: pick(["array", "object"]), maxItems: 2 });
      documents[`${folder}duper.config.duper`] = JSON.stringify({
        ...overridable(),
        ...some({ exclude: [[pick(["1.duper", "*.duperl"])]], unknown: [1] }),
        schemas: { [pick(GLOBS)]: pick(["schema.json", "missing.json", { type: "string" }]) },
        types: {
          Port: pick([{ type: "integer", maximum: 9 }, "schema.json", "missing.json"]),
          Server: pick([{ required: ["host"], properties: { port: { maximum: 5 } } }, "schema.json"]),
        },
        overrides: [0, 1].map(() => ({ files: [pick(GLOBS)], ...overridable() })),
      });
    }
    for (const name of ["0.duper", "1.duper", "2.duper"]) {
      const text = `[{Name: 1e06}, ${typed(3)},\n${validDocument(random, { eols: [pick(["\n", "\r\n"])] })}\n]`;
      documents[folder + name] = chance(0.15) ? mangled(random, text, 1).toWellFormed() : text;
    }
    documents[`${folder}1.duperl`] = `[1e06]\n${typed(2)}\n${validLines(random)}`;
  }
  return { files, documents };
}

test("the server and the commands agree", async (t) => {
  const server = await startServer();
  t.after(() => server.stop());
  const seen = new Set();
  for (const seed of rounds(12, 6)) {
    const { files, documents } = generate(seeded(seed));
    const { duper, path, read } = workspace(t, { ...files, ...documents });
    const reported = JSON.parse(duper(["check", "--format", "json", ...Object.keys(documents)]).stdout);
    const formatted = {};
    for (const [name, text] of Object.entries(documents)) {
      const document = await server.open(text, { uri: pathToFileURL(path(name)).href });
      const shown = document.diagnostics.map(({ code, severity, message, range }) => {
        seen.add(`${code} ${SEVERITIES[severity]}`);
        if (code === "schema" && message.includes("host")) seen.add("type's error");
        return { file: name, code, severity: SEVERITIES[severity], message, range };
      });
      assert.deepEqual(
        shown,
        reported.filter(({ file }) => file === name),
        `seed ${seed}, ${name}`,
      );
      formatted[name] = applyTextEdits(text, await document.format());
      await document.close();
    }
    duper(["fmt", "."]);
    for (const name in documents) assert.equal(read(name), formatted[name], `seed ${seed}, ${name}`);
  }
  for (const kind of [
    "schema error",
    "schema-unavailable warning",
    "not-portable error",
    "unknown-setting warning",
    "unknown-type warning",
    "type's error",
  ])
    assert.ok(seen.has(kind), `no project had a ${kind}`);
});
