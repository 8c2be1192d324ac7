import assert from "node:assert/strict";
import { existsSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { parseLossless, stringify } from "../../core/index.ts";
import { SchemaInference } from "../../core/infer/schema.ts";
import { workspace } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { rounds, validDocument } from "../support/samples.js";

const UUID = '"7c9e6679-7425-40de-944b-e07fc1f90ae7"';
const typed = (type, duperType) => ({ type, "x-duper-type": duperType });
const errorsOf = ({ stdout }) => JSON.parse(stdout).filter(({ code }) => /^schema/.test(code));
const numbered = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

for (const [log, expected] of [
  [`Uuid(${UUID})`, { type: "string", "x-duper-identifier": "Uuid" }],
  ['b"a"', typed("string", "bytes")],
  ["1.0", typed("number", "float")],
  ["1\n1.5\nnull", { type: ["number", "null"] }],
  ["' 2024-01-01 '\nnull", { anyOf: [typed("string", "PlainDate"), { type: "null" }] }],
  ["PlainYearMonth('2024-01-01')", { ...typed("string", "PlainYearMonth"), "x-duper-identifier": "PlainYearMonth" }],
  ["[]\n[true]", { type: "array", items: { type: "boolean" } }],
  [
    '(1, "a")',
    { ...typed("array", "tuple"), prefixItems: [{ type: "integer" }, { type: "string" }], minItems: 2, maxItems: 2 },
  ],
  ["(1)\n(1, 2)", { ...typed("array", "tuple"), items: { type: "integer" } }],
  [
    '{"$schema": "s.json", a: 1, b: 1}\n{a: 1, c: 1}\n{c: 1, b: 1, a: 1}',
    {
      type: "object",
      properties: { a: { type: "integer" }, b: { type: "integer" }, c: { type: "integer" } },
      required: ["a"],
    },
  ],
  [numbered(300, (index) => `{id${index}: 1}`), { type: "object", additionalProperties: { type: "integer" } }],
]) {
  test(`the schema of ${JSON.stringify(log.slice(0, 50))}`, (t) => {
    const { stdout, status } = workspace(t).duper(["schema", "infer"], log);
    const $schema = "https://json-schema.org/draft/2020-12/schema";
    assert.deepEqual([JSON.parse(stdout), status], [{ $schema, ...expected }, 0]);
  });
}

test("a folder's files pass its schema, in JSON and in Duper, and unlike values do not", (t) => {
  const order = (id, at = "'2024-01-01T00:00Z'", size = "(1, 2.0)") => `Order({id: ${id}, at: ${at}, size: ${size}})\n`;
  const { duper } = workspace(t, {
    "data/a.duper": order(`Uuid(${UUID})`),
    "data/b.duperl": order(`Uuid(${UUID})`).repeat(2),
    "data/duper.config.duper": "{}",
    "bad.duperl":
      order(UUID) + order(`Uuid(${UUID})`, '"2024-01-01T00:00Z"') + order(`Uuid(${UUID})`, undefined, "[1, 2.0]"),
  });
  for (const schema of ["s.json", "s.duper"]) {
    assert.equal(duper(["schema", "infer", "data", "-o", schema]).status, 0);
    assert.equal(duper(["fmt", "--check", schema]).status, 0);
    const checked = (...paths) => errorsOf(duper(["check", "--format=json", "--schema", schema, ...paths]));
    assert.deepEqual(checked("data/a.duper", "data/b.duperl"), []);
    assert.deepEqual(
      checked("bad.duperl").map(({ range }) => range.start.line),
      [0, 1, 2],
    );
  }
});

test("a bad line is reported and skipped; nothing is written over an input, or from none", (t) => {
  const { duper, path, read } = workspace(t, { "a.duperl": "1\n{a:\n", "b.duper": "1", "empty.duper": "" });
  const { stdout, stderr, status } = duper(["schema", "infer", "a.duperl"]);
  assert.deepEqual([JSON.parse(stdout).type, status], ["integer", 1]);
  assert.match(stderr, /a\.duperl:2:/);
  symlinkSync(path("b.duper"), path("link.json"));
  assert.deepEqual([duper(["schema", "infer", "b.duper", "-o", "link.json"]).status, read("b.duper")], [2, "1"]);
  assert.equal(duper(["schema", "infer", "empty.duper", "-o", "s.json"]).status, 1);
  assert.equal(duper(["schema", "infer", "b.duper", "missing.duper", "-o", "s.json"]).status, 2);
  assert.equal(existsSync(path("s.json")), false);
  assert.equal(duper(["schema", "b.duper"]).status, 2);
});

test("inputs always pass their schema", (t) => {
  const random = seeded(14);
  const { duper, write } = workspace(t);
  const KEYS = ["a", "b", '"$ref"', '"$id"', '"$schema"', '"__proto__"', "constructor", '""', '"1"', "type"];
  const SCALARS = [
    "null",
    "1",
    "1.0",
    "9".repeat(400),
    "-0",
    '"a"',
    'b"a"',
    "'P1D'",
    "'12:30'",
    "'2024-01'",
    "'01-31'",
    "'2024-01-01T00:00Z'",
    "'2024-01-01T00:00+00:00[UTC]'",
    "'2024-01-01T00:00'",
  ];
  // Few keys and names, so that values meet at the same places.
  const value = (depth) => {
    const children = (child) =>
      [...new Set(Array.from({ length: random.below(4) }, () => random.pick(KEYS)))].map(child).join(", ");
    const inner = () => value(depth - 1);
    const kinds = [
      () => random.pick(SCALARS),
      () => `[${children(inner)}]`,
      () => `(${children(inner)})`,
      () => `{${children((key) => `${key}: ${inner()}`)}}`,
    ];
    const bare = (depth > 0 ? random.pick(kinds) : kinds[0])();
    return random.chance(0.2) ? `${random.pick(["A", "B"])}(${bare})` : bare;
  };
  const logs = [
    numbered(300, (index) => `Name${index}({key${index}: (${"1, ".repeat(index % 40)})})`),
    `${"[{a: (".repeat(100)}1${")}]".repeat(100)}\n[{a: (null, null)}]`,
    ...rounds(150).map(() => numbered(1 + random.below(20), () => value(3))),
    ...rounds(50).map(() => numbered(4, () => stringify(parseLossless(validDocument(random))))),
  ];
  // One run checks them all, so each log names its own schema, on a first line that is an input too.
  for (const [index, rest] of logs.entries()) {
    const log = `{"$schema": "${index}.json"}\n${rest}`;
    const inference = new SchemaInference();
    for (const line of log.split("\n")) inference.add(parseLossless(line));
    write(`${index}.duperl`, log);
    write(`${index}.json`, stringify(inference.schema()));
  }
  assert.deepEqual(errorsOf(duper(["check", "--format=json", "."])), []);
});
