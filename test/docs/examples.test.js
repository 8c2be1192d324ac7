// Runs the examples of the pages on data: `console` blocks, and `js` blocks with the `text` block that they print.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { workspace } from "../support/cli.js";
import { stepsIn } from "../support/transcript.js";

const root = new URL("../..", import.meta.url);
const page = (name) => readFileSync(new URL(`docs/${name}`, root), "utf8");
const words = (command) =>
  [...command.matchAll(/'([^']*)'|"([^"]*)"|(\S+)/g)].map((match) => match[1] ?? match[2] ?? match[3]);

for (const name of ["command-line.md", "convert.md", "formats.md", "query.md", "typescript.md"]) {
  test(`the commands in ${name} print what it shows`, (t) => {
    const { duper, write } = workspace(t);
    const blocks = [...page(name).matchAll(/^```console\n(.*?)^```/gms)];
    assert.ok(blocks.length > 0);
    for (const { command, shown } of blocks.flatMap(([, block]) => stepsIn(block))) {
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

const run = (input) => spawnSync(process.execPath, ["--input-type=module"], { cwd: root, input, encoding: "utf8" });
const programsIn = (text) => [...text.matchAll(/^```js\n(.*?)^```\n\n```text\n(.*?)^```/gms)];

for (const name of ["library.md", "rust.md", "service.md", "typescript.md"]) {
  test(`the programs in ${name} print what it shows`, () => {
    const text = page(name);
    const examples = programsIn(text);
    assert.equal(examples.length, text.match(/^```js$/gm).length);
    const timeless = (output) => output.replace(/(?<=timestamp:Instant\(')[^']+/g, "");
    for (const [, input, shown] of examples) {
      const { stdout, stderr } = run(input);
      assert.equal(timeless(stderr + stdout), timeless(shown));
    }
  });
}

test("one query serves the lines of the pino recipe and of tracing_duper", (t) => {
  const [, recipe] = programsIn(page("rust.md")).find(([program]) => program.includes("pino"));
  const awkward = `const cycle = {}; cycle.self = cycle;
    log.child({ id: 1 }).fatal({ level: 1, name: "x", cycle, ratio: NaN, half: "😀"[0] }, "two\\nlines");
    log.error(new Error("boom"));`;
  const rust = `{level:"ERROR",timestamp:Instant('2026-03-01T06:30:00.947380870-03:00'),target:"kiln",fields:{message:"cold"}}\n`;
  const query = `filter .level == "ERROR" && .timestamp > Instant('2020-01-01T00:00Z') | format "\${.target} \${.fields.message:duper}"`;
  const { stdout, stderr } = workspace(t).duper(["query", query], rust + run(recipe + awkward).stdout);
  assert.equal(stderr + stdout, 'kiln "cold"\nshop "two\\nlines"\nshop "boom"\n');
});

test("the pino recipe keeps a bigint, the message, and a key with half a character", () => {
  const [, recipe] = programsIn(page("rust.md")).find(([program]) => program.includes("pino"));
  const logged = `log.info({ id: 9007199254740993n, ratio: 0.1 + 0.2, message: "mine", ["a" + "😀"[0]]: true }, "said");`;
  const { stdout, stderr } = run(recipe + logged);
  assert.equal(stderr, "");
  assert.equal(
    stdout.split("fields:").at(-1),
    '{message:"said",id:9007199254740993,ratio:0.30000000000000004,"a\uFFFD":true,message_field:"mine"}}\n',
  );
});

test("under the Zod recipe, the editor and the program give every value the same verdict", (t) => {
  const [[, recipe]] = programsIn(page("typescript.md"));
  const types = "ZonedDateTime Instant PlainDateTime PlainDate PlainYearMonth PlainMonthDay PlainTime Duration".split(
    " ",
  );
  const fields = [
    ...types.map((type) => `temporal("${type}")`),
    ...["datetime()", "datetime({ local: true, offset: true })", "date()", "time()", "duration()"].map(
      (one) => `z.iso.${one}`,
    ),
    ...["string()", "number()", "int()", 'enum(["2026-03-01"])', "string().nullable()"].map((one) => `z.${one}`),
    ...[
      "bytes()",
      'temporal("Duration").nullable()',
      'z.array(temporal("PlainDate"))',
      "z.record(z.string(), bytes())",
    ],
  ];
  const dated = ["2026-03-01", "2026-03-01T09:30", "2026-03-01T09:30:00Z", "2026-03-01T09:30:00+01:00"];
  const texts = [...dated, "2026-03-01T09:30+01:00[Europe/Paris]", "2026-03", "03-01", "09:30", "PT1H5S", "PT0.5S"];
  const values = [
    ...texts.flatMap((text) => [
      `"${text}"`,
      `'${text}'`,
      `Due('${text}')`,
      ...types.map((type) => `${type}('${text}')`),
    ]),
    ...["1", "1.0", "1e20", "9007199254740993", "null", 'b"a"', '"YQ=="', "['2026-03-01']", "()", '{a: b"a"}'],
  ];
  const lines = fields.flatMap((_, field) => values.map((value) => `{"$schema": "s.json", f${field}: ${value}}`));
  const program = `${recipe}
    const schema = z.strictObject({ ${fields.map((field, index) => `f${index}: ${field}.optional()`)} });
    const loads = (line) => { try { return !!parse(line, { schema }); } catch { return false; } };
    console.log(JSON.stringify([editorSchema(schema), ${JSON.stringify(lines)}.map(loads)]));`;
  const [schema, loads] = JSON.parse(run(program).stdout.trimEnd().split("\n").at(-1));
  const files = fields.map((_, at) => [
    `${at}.duperl`,
    lines.slice(at * values.length, (at + 1) * values.length).join("\n"),
  ]);
  const { duper } = workspace(t, { "s.json": JSON.stringify(schema), ...Object.fromEntries(files) });
  const errors = JSON.parse(duper(["check", "--format=json", "."]).stdout).filter(
    ({ severity }) => severity === "error",
  );
  const refused = new Set(
    errors.map(({ file, range }) => Number.parseInt(file, 10) * values.length + range.start.line),
  );
  assert.ok(loads.filter(Boolean).length > 80);
  assert.deepEqual(
    lines.filter((_, index) => loads[index] === refused.has(index)),
    [],
  );
});
