// Importing a .duper file with each real tool, from the packed tarball. `.ci/nodes.sh` installs the tools.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { CACHE, installPackage, linkBundlers, scratch } from "../editors/support/machine.js";

const project = resolve(installPackage().root, "../..");
linkBundlers(project);

const viteBuild = (name) => `import { build } from "${name}";
  import duper from "duper-tools/vite";
  const lib = { entry: "main.mjs", formats: ["es"], fileName: () => "main.mjs" };
  const watcher = await build({ logLevel: "warn", plugins: [duper()], build: { lib, outDir: "out", watch: watch ? {} : null } });
  if (watch) watcher.on("event", ({ code, error }) => error ? console.log(error.message) : code === "BUNDLE_END" && built());`;

/** Each builds main.mjs into out/main.mjs. If it is to `watch`, it calls `built` or prints the error, each time. */
const BUILDS = {
  vite: viteBuild("vite"),
  "vite 6": viteBuild("vite6"),
  rollup: `import * as rollup from "rollup";
    import duper from "duper-tools/rollup";
    const options = { input: "main.mjs", plugins: [duper()], external: /^duper-tools/, output: { file: "out/main.mjs" } };
    if (!watch) await (await rollup.rollup(options)).write(options.output);
    else rollup.watch(options).on("event", ({ code, error }) => error ? console.log(error.message) : code === "BUNDLE_END" && built());`,
  esbuild: `import * as esbuild from "esbuild";
    import duper from "duper-tools/esbuild";
    const ended = { name: "ended", setup: ({ onEnd }) => onEnd(({ errors }) => watch && errors.length === 0 ? built() : undefined) };
    const options = { entryPoints: ["main.mjs"], bundle: true, format: "esm", outfile: "out/main.mjs", plugins: [duper(), ended] };
    await (watch ? (await esbuild.context(options)).watch() : esbuild.build(options));`,
  webpack: `import { createRequire } from "node:module";
    import webpack from "webpack";
    const duper = createRequire(import.meta.url)("duper-tools/webpack");
    const output = { path: process.cwd() + "/out", filename: "main.mjs" };
    const optimization = { minimize: false };
    webpack({ mode: "production", entry: "./main.mjs", output, optimization, performance: false, watch, plugins: [duper()] }, (error, stats) => {
      if (stats.hasErrors() || stats.hasWarnings()) console.error(stats.toString("errors-warnings"));
      if (stats.hasErrors()) process.exitCode = 1;
      else if (watch) built();
    });`,
};
const NODES = ["20.12.2", "22.24.0", "24.24.0", "26.15.0"];
const REGISTERED = ["--import", "duper-tools/register", "main.mjs"];

const TOOLS = [
  ...Object.entries(BUILDS).map(([name, script]) => ({ name, script, node: process.execPath, args: ["build.mjs"] })),
  ...NODES.map((version) => ({
    name: `Node ${version}`,
    node: join(CACHE, `nodes/node_modules/node-${version}/bin/node`),
    args: REGISTERED,
  })),
];

const PRINT = 'import app from "./app.duper"; console.log("port", app.port);';

function application({ script, node, args }, files) {
  const cwd = mkdtempSync(join(project, "app-"));
  const write = (name, text) => writeFileSync(join(cwd, name), text);
  const header = `import { execFileSync } from "node:child_process";
    const watch = process.argv.includes("--watch");
    const built = () => void execFileSync(process.execPath, ["out/main.mjs"], { stdio: "inherit" });`;
  for (const [name, text] of Object.entries({ "main.mjs": PRINT, "build.mjs": header + script, ...files }))
    write(name, text);
  const run = (given) => spawnSync(node, given, { cwd, encoding: "utf8" });
  return {
    cwd,
    write,
    /** Builds, and runs the result. */
    run() {
      const built = run(args);
      const { status, stdout } = script && built.status === 0 ? run(["out/main.mjs"]) : built;
      return { status, stdout, stderr: built.stderr };
    },
    watch(t) {
      const watcher = spawn(node, script ? [...args, "--watch"] : ["--watch", ...args], { cwd, detached: true });
      t.after(() => process.kill(-watcher.pid, "SIGKILL"));
      let output = "";
      for (const stream of [watcher.stdout, watcher.stderr]) stream.on("data", (chunk) => (output += chunk));
      /** A watcher may report a build before it watches again, so the change is repeated. */
      return async (pattern, change = () => {}) => {
        output = "";
        for (let tries = 0; tries < 300 && !pattern.test(output); tries++) {
          if (tries % 30 === 0) change();
          await setTimeout(100);
        }
        assert.match(output, pattern);
      };
    },
  };
}

const EVERYTHING = String.raw`Config({
  "__proto__": {"a b": [-0, -0.0, 1.50, 0xFF, -9007199254740993]}, "10": (null, true, "\u2028</script>\"${"`"}"),
  key: b"\x00\xFF", raw: r#"import.meta.url "x""#,
  times: [PlainDate('2026-03-01T09:30'), Due('PT0.5S'), '2026-03-01T09:30+01:00[Europe/Paris]', '2026-03-01[u-ca=hebrew]'],
})`;

const COMPARE = `import { parse, stringify, Temporal } from "duper-tools";
  import app from "./app.duper";
  const same = stringify(app) === stringify(parse(${JSON.stringify(EVERYTHING)}));
  console.log(same, app.times[0] instanceof Temporal.PlainDate, Object.getPrototypeOf(app) === Object.prototype);`;

const portType = (maximum) => `{"type": "integer", "maximum": ${maximum}}`;
const TYPED = { "duper.config.duper": '{types: {Port: "port.json"}}', "port.json": portType(100) };

for (const tool of TOOLS) {
  test(`${tool.name}: the value is what parse gives`, () => {
    const { stdout, stderr } = application(tool, { "app.duper": EVERYTHING, "main.mjs": COMPARE }).run();
    assert.equal(stderr.trim() + stdout, "true true true\n");
  });

  test(`${tool.name}: an error names its file and line, and a warning passes`, () => {
    const { run, write } = application(tool, { ...TYPED, "app.duper": "{\n  port: Port(101),\n}" });
    const failure = (place, words) => {
      const { status, stderr } = run();
      assert.notEqual(status, 0);
      assert.match(stderr, place);
      assert.match(stderr, words);
    };
    failure(/app\.duper:2:/, /Expected at most 100/);
    write("app.duper", "{\n\n  port: Prot(101),\n}");
    const { stdout, stderr } = run();
    assert.equal(stdout, "port 101\n");
    assert.match(stderr, /Did you mean Port\?/);
    write("duper.config.duper", "{\n\n\n  types: 1,\n}");
    failure(/duper\.config\.duper:4:/, /invalid-setting/);
  });

  test(`${tool.name}: a watcher sees the file and its schema change`, async (t) => {
    const { watch, write } = application(tool, { ...TYPED, "app.duper": "{port: Port(80)}" });
    const sees = watch(t);
    await sees(/port 80/);
    await sees(/port 90/, () => write("app.duper", "{port: Port(90)}"));
    await sees(/Expected at most 85/, () => write("port.json", portType(85)));
    await sees(/port 90/, () => write("port.json", portType(95)));
  });

  if (!tool.script) continue;
  test(`${tool.name}: a bundle holds no parser, and the polyfill only for a Temporal value`, () => {
    const { cwd, run, write } = application(tool, { "app.duper": '{port: b"a"}' });
    const bundle = () => run().status === 0 && readFileSync(join(cwd, "out/main.mjs"), "utf8");
    assert.ok(bundle().length < 1000);
    write("app.duper", "{port: 'PT1S'}");
    assert.match(bundle(), /ZonedDateTime|duper-tools\/runtime/);
    assert.doesNotMatch(bundle(), /duplicate-key/);
  });
}

test("a file outside the project finds the runtime", () => {
  const file = join(scratch({ "a.duper": "'PT1S'" }), "a.duper");
  const main = `import value from ${JSON.stringify(file)}; console.log(value.seconds);`;
  const esbuild = TOOLS.find(({ name }) => name === "esbuild");
  assert.equal(application(esbuild, { "main.mjs": main }).run().stdout, "1\n");
});

for (const name of ["vite", "vite6"]) {
  test(`${name}: the development server follows a schema, and leaves ?raw alone`, () => {
    const script = `import { writeFileSync } from "node:fs";
      import { createServer } from "${name}";
      import duper from "duper-tools/vite";
      const server = await createServer({ logLevel: "silent", plugins: [duper()], server: { middlewareMode: true, ws: false } });
      const served = (url) => server.transformRequest(url).then(({ code }) => code, ({ message }) => message);
      await served("/main.mjs");
      console.log(await served("/inner/app.duper"), await served("/inner/app.duper?raw"));
      for (let tries = 0; tries < 100 && !/at most/.test(await served("/inner/app.duper")); tries++) {
        writeFileSync("port.json", '${portType(5)}');
        await new Promise((done) => setTimeout(done, 200));
      }
      console.log(await served("/inner/app.duper"));
      process.exit();`;
    const { cwd, write } = application(
      {},
      { ...TYPED, "serve.mjs": script, "main.mjs": PRINT.replace("./", "./inner/") },
    );
    mkdirSync(join(cwd, "inner"));
    write("inner/app.duper", "{port: Port(80)}");
    const { stdout, stderr } = spawnSync(process.execPath, ["serve.mjs"], { cwd, encoding: "utf8" });
    assert.match(stderr + stdout, /export default \{"port": 80\}.*export default "\{port: Port\(80\)\}".*at most 5/s);
  });
}
