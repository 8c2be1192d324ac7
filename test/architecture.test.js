import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";

const BIOME = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");

/** The names of the files that break a rule, when linted with the project's configuration. */
function breaking(rule, files) {
  const folder = mkdtempSync(join(tmpdir(), "duper-imports-"));
  try {
    copyFileSync("biome.json", join(folder, "biome.json"));
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    const args = [BIOME, "lint", "--vcs-enabled=false", "--reporter=json", "--max-diagnostics=none"];
    const { diagnostics } = JSON.parse(spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" }).stdout);
    return diagnostics
      .filter(({ category }) => category.endsWith(rule))
      .map(({ location }) => location.path.replaceAll("\\", "/"))
      .sort();
  } finally {
    rmSync(folder, { recursive: true });
  }
}

test("the linter refuses imports against the order of the layers", () => {
  const refused = [
    ["core", "../service/index.js"],
    ["core", "node:fs"],
    ["core/data", "web-tree-sitter"],
    ["core/data", "../../cli/files.js"],
    ["service", "../server/server.js"],
    ["service/text", "../syntax/tree.js"],
    ["service/recovery", "../syntax/tree.js"],
    ["service/syntax", "../checks/check.js"],
    ["service/checks", "../analysis/document.js"],
    ["service/analysis", "../format/format.js"],
    ["service/format", "../fix/fix-all.js"],
    ["service/fix", "../schema/schema.js"],
    ["service/config", "../schema/host.js"],
    ["service/schema", "../features/shared/markup.js"],
    ["service/schema", "node:fs"],
    ["service/features", "vscode-languageserver"],
    ["service/features", "../../server/server.js"],
    ["service/features/shared", "../hover/hover.js"],
    ["service/unlisted", "../syntax/tree.js"],
    ["server", "../service/analysis/document.js"],
    ["server", "../cli/files.js"],
    ["server/session", "../handlers/features.js"],
    ["cli", "../service/format/format.js"],
    ["cli", "../server/session/session.js"],
    ["client", "../core/index.js"],
    ["client", "../service/index.js"],
  ];
  const allowed = [
    ["cli", "../service/index.js"],
    ["server/handlers", "../../service/index.js"],
    ["service/features/hover", "../../schema/schema.js"],
    ["service/text", "../../core/diagnostic.js"],
  ];
  const files = [...refused, ...allowed].map(([folder, from], index) => [
    `${folder}/${index}.ts`,
    `import { a } from "${from}";\na();\n`,
  ]);
  const expected = files.slice(0, refused.length).map(([name]) => name);
  assert.deepEqual(breaking("noRestrictedImports", Object.fromEntries(files)), expected.sort());
});

test("the linter refuses a cycle, even of types", () => {
  const files = {
    "service/schema/a.ts": 'import type { B } from "./b.js";\nexport type A = B[];\n',
    "service/schema/b.ts": 'import type { A } from "./a.js";\nexport type B = A[];\n',
  };
  assert.deepEqual(breaking("noImportCycles", files), Object.keys(files));
});

test("the facade is the only file directly in service/", () => {
  assert.deepEqual(
    readdirSync("service").filter((name) => name.endsWith(".ts")),
    ["index.ts"],
  );
});
