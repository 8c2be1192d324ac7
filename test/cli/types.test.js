// Holds what `duper types` writes to the real TypeScript compiler.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { workspace } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { randomSchema, randomValue } from "../support/random-schemas.js";
import { rounds } from "../support/samples.js";

/** What tsc says of the folder's files, declarations included. */
function compile({ path, write }) {
  mkdirSync(path("node_modules"));
  symlinkSync(resolve("."), path("node_modules/duper-tools"), "junction");
  const strict = { strict: true, exactOptionalPropertyTypes: true, allowArbitraryExtensions: true };
  write(
    "tsconfig.json",
    JSON.stringify({ compilerOptions: { ...strict, module: "preserve", noEmit: true, types: [] } }),
  );
  const tsc = resolve("node_modules/typescript/bin/tsc");
  return spawnSync(process.execPath, [tsc], { cwd: path("."), encoding: "utf8" }).stdout;
}

const SCHEMA = {
  required: ["name", "level", "tree"],
  properties: {
    name: { type: "string", description: "Ends a comment: */\n@ts-expect-error" },
    level: { enum: ["debug", "info"] },
    due: { type: "string", format: "date" },
    sent: { type: "string", format: "date" },
    wait: { "x-duper-type": "Duration", deprecated: true },
    admin: { "x-duper-identifier": "Port" },
    id: { type: "integer" },
    pair: { prefixItems: [{ type: "string" }, { type: "number" }], minItems: 1, items: false },
    limits: { additionalProperties: { type: "number" } },
    pet: { oneOf: [{ $ref: "#/$defs/cat" }, { $ref: "#/$defs/Temporal" }] },
    tree: { $ref: "#/$defs/tree" },
  },
  $defs: {
    cat: { required: ["kind", "lives"], properties: { kind: { const: "cat" }, lives: { type: "integer" } } },
    Temporal: { required: ["kind"], properties: { kind: { const: "ghost" } } },
    tree: { properties: { leaves: { type: "array", items: { $ref: "#/$defs/tree" } } } },
  },
};

const APP = `{
  "$schema": "app.json", name: "a", level: "info", due: '2026-03-01', id: 9007199254740993, tree: {leaves: [{}]},
  pet: {kind: "cat", lives: 9}, limits: {a: 1},
  extra: [{port: Port(80), key: b"k"}, {port: Port(81), "a b": (1, 'PT1S')}], mode: Mode("on"),
}`;

const USES = `import { Temporal } from "duper-tools";
  import app, { type Cat, type Port, type Tree } from "./app.duper";
  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  declare function is<Expected>(): <Actual>(value: Actual, ...wrong: Same<Actual, Expected> extends true ? [] : [never]) => void;
  is<string>()(app.name);
  is<string>()(app.$schema);
  is<"debug" | "info">()(app.level);
  is<Temporal.PlainDate | undefined>()(app.due);
  is<string | undefined>()(app.sent);
  is<Temporal.Duration | undefined>()(app.wait);
  is<Port | undefined>()(app.admin);
  is<bigint | undefined>()(app.id);
  is<[string, number?] | undefined>()(app.pair);
  is<number | undefined>()(app.limits?.anything);
  is<Tree[] | undefined>()(app.tree.leaves?.[0].leaves);
  if (app.pet?.kind === "cat") is<Cat>()(app.pet);
  is<{ port: number; key?: Uint8Array; "a b"?: [number, Temporal.Duration] }[]>()(app.extra);
  is<"on" | "off">()(app.mode);
  // @ts-expect-error
  app.nmae;
  // @ts-expect-error
  app.pet?.lives;
`;

test("the type comes from the schema, the project's types and the value", (t) => {
  const types = { Port: { type: "integer", description: "A TCP port." }, Mode: { enum: ["on", "off"] } };
  const files = { "app.json": JSON.stringify(SCHEMA), "duper.config.duper": JSON.stringify({ types }) };
  const folder = workspace(t, { ...files, "app.duper": APP, "uses.ts": USES });
  assert.equal(folder.duper(["types", "--write", "."]).stderr, "Wrote 1 declaration.\n");
  assert.equal(compile(folder), "");
  const declaration = folder.read("app.d.duper.ts");
  assert.match(declaration, /\/\*\* A TCP port\. \*\/\n +port: Port;/);
  assert.match(declaration, /\/\*\* @deprecated \*\/\n +wait\?/);
  assert.equal(folder.duper(["types", "app.duper"]).stdout, declaration);
});

test("a value that passes a random schema fits its type", (t) => {
  const folder = workspace(t);
  // TypeScript sees Object's own `constructor` in every literal.
  const spelt = (value) => JSON.stringify(value).replaceAll('"constructor"', '"c"');
  const cases = [...rounds(100)].flatMap((seed) => {
    const random = seeded(seed);
    folder.write(`${seed}/schema.json`, spelt(randomSchema(random, 2020)));
    folder.write(`${seed}/duper.config.duper`, '{schemas: {"*.duper": "schema.json"}}');
    return [0, 1, 2].map((index) => ({ name: `${seed}/${index}`, text: spelt(randomValue(random)) }));
  });
  for (const { name, text } of cases) folder.write(`${name}.duper`, text);
  folder.duper(["types", "--write", "."]);
  const valid = cases.filter(({ name }) => existsSync(folder.path(`${name}.d.duper.ts`)));
  assert.ok(valid.length > cases.length / 4);
  const uses = valid.map(
    ({ name, text }, at) => `import v${at} from "./${name}.duper"; const x${at}: typeof v${at} = ${text};`,
  );
  folder.write("uses.ts", uses.join("\n"));
  assert.equal(compile(folder), "");
});

test("--check fails on a declaration that is missing or stale, and writes nothing", (t) => {
  const { duper, write, read } = workspace(t, { "a.duper": "{n: 1}", "a.schema.duper": "{}", "log.duperl": "1" });
  const check = () => {
    const { status, stderr } = duper(["types", "--check", "."]);
    return [status, stderr.split("\n")[0]];
  };
  assert.deepEqual(check(), [1, "a.d.duper.ts is missing."]);
  assert.equal(duper(["types", "--write", "."]).stderr, "Wrote 1 declaration.\n");
  write("a.d.duper.ts", read("a.d.duper.ts").replaceAll("\n", "\r\n"));
  write("a.duper", "{n: 2}");
  assert.deepEqual(check(), [0, ""]);
  write("a.duper", '{n: "2"}');
  assert.deepEqual(check(), [1, "a.d.duper.ts is stale."]);
  assert.match(read("a.d.duper.ts"), /n: number/);
});

test("no declaration comes of an error or a lost schema, and none replaces the user's own", (t) => {
  const { duper, path, read } = workspace(t, {
    "broken.duper": "{\n  a: yes,\n}",
    "lost.duper": '{"$schema": "gone.json"}',
    "own.duper": "1",
    "own.d.duper.ts": "export default 1;",
    "log.duperl": "1",
  });
  for (const [file, status, message] of [
    ["broken.duper", 1, /^broken\.duper:2:6: error/],
    ["lost.duper", 1, /lost\.duper gets no declaration\. .*gone\.json/],
    ["own.duper", 2, /Cannot write own\.d\.duper\.ts: duper types did not write it/],
    ["log.duperl", 2, /does not hold one value/],
  ]) {
    const result = duper(["types", "--write", file]);
    assert.match(result.stderr, message);
    assert.equal(result.status, status);
  }
  assert.ok(!existsSync(path("broken.d.duper.ts")) && !existsSync(path("lost.d.duper.ts")));
  assert.equal(read("own.d.duper.ts"), "export default 1;");
  assert.equal(duper(["types", "."]).status, 2);
});
