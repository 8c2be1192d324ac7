// Every entry of the packed tarball, installed outside the checkout: imported, type-checked and bundled for a browser.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { installPackage, linkBundlers } from "../editors/support/machine.js";

const project = resolve(installPackage().root, "../..");
for (const name of ["prettier", "zod", "valibot", "arktype"])
  symlinkSync(resolve("node_modules", name), join(project, "node_modules", name), "junction");
linkBundlers(project);

function put(name, text) {
  writeFileSync(join(project, name), text);
  return join(project, name);
}

const program = put(
  "program.mjs",
  `import { Identified, ParseError, parse, parseLines } from "duper-tools";
  import plugin from "duper-tools/prettier";
  import { createService } from "duper-tools/service";
  import * as markdown from "prettier/plugins/markdown";
  import { format } from "prettier/standalone";

  (async () => {
    const service = await createService();
    const results = [parse("'2026-02-28'").add({ days: 1 }), service.check("'2026-02-29'")[0].code];
    for await (const value of parseLines(new Response("1\\n2").body)) results.push(value);
    results.push(service.set("{a: 1} // c", ["a"], new Identified("A", 2)));
    try {
      service.format("[");
    } catch (error) {
      results.push(error instanceof ParseError);
    }
    results.push(await format("~~~duper\\n[1,2]\\n~~~", { parser: "markdown", plugins: [markdown, plugin] }));
    return results;
  })().then((results) => console.log(JSON.stringify(results)), console.log);`,
);
const EXPECTED = JSON.stringify([
  "2026-03-01",
  "invalid-temporal",
  1,
  2,
  "{a: A(2)} // c",
  true,
  "```duper\n[1, 2]\n```\n",
]);

test("every entry runs under Node", () => {
  const { stdout, stderr } = spawnSync(process.execPath, [program], { encoding: "utf8" });
  assert.equal(stderr + stdout, `${EXPECTED}\n`);
});

test("every entry bundles for a browser with no set-up, and runs with nothing of Node", async () => {
  const { outputFiles, warnings } = await build({
    entryPoints: [program],
    bundle: true,
    platform: "browser",
    write: false,
  });
  assert.deepEqual(warnings, []);
  const web = { TextDecoder, TextEncoder, Response, URL, performance, atob, btoa };
  const printed = await new Promise((log) =>
    runInNewContext(outputFiles[0].text, { ...web, console: { log, error: log } }),
  );
  assert.equal(printed, EXPECTED);
});

test("the types hold, and infer a schema's output", () => {
  put("types.mts", readFileSync(new URL("types.mts", import.meta.url)));
  for (const module of ["nodenext", "preserve"]) {
    const compilerOptions = {
      module,
      target: "es2022",
      strict: true,
      exactOptionalPropertyTypes: true,
      noEmit: true,
      types: [],
    };
    put("tsconfig.json", JSON.stringify({ compilerOptions, files: ["types.mts"] }));
    const tsc = resolve("node_modules/typescript/bin/tsc");
    const { stdout } = spawnSync(process.execPath, [tsc], { cwd: project, encoding: "utf8" });
    // Our own declarations are checked too. Other packages' are not ours to judge.
    assert.deepEqual(
      stdout.split("\n").filter((line) => /^(?:types|tsconfig|error|node_modules\/duper-tools)/.test(line)),
      [],
    );
  }
});
