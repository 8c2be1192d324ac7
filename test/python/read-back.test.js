// PyYAML and tomllib read back what `--to yaml` and `--to toml` write. It needs Python 3.11, and `.ci/run` installs both.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { Float, Identified, parseLossless, stringify, TemporalText, Tuple } from "../../core/index.ts";
import { converted } from "../support/foreign.js";
import { seeded } from "../support/random.js";
import { rounds, validDocument } from "../support/samples.js";

const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";

const LOOKALIKES = `no On y ~ null 1:30 0755 0o7 0x_F 0b1 1_000 1e3 1. .5 -.inf .NaN 2026-03-01 2026-3-1T1:00:00 << = - --- ... ? a`;
const PIECES = [
  ...LOOKALIKES.split(" "),
  ..."\n\n\n\n   \t\r\0\x7F\x85\u2028\uFEFF\xA0😀#:,[]{}&*!|>'\"%@`\\",
  ": ",
  " #",
  "'''",
  '"""',
];
const SCALARS = [
  "0",
  "-0",
  "+1",
  "0o755",
  "0b11",
  "0xF_F",
  "1_000",
  "9223372036854775807",
  "1e3",
  "1E-3",
  "-1.50",
  "1_0.0e+1_0",
].concat([
  "true",
  'b"\\xFF"',
  "'2026-03-01'",
  "'09:30'",
  "'2026-03-01 09:30:00.5'",
  "Instant('2026-03-01T09:30Z')",
  "'PT1H'",
]);
const GAPS = ["", "", "", " ", "\n", "\n", "\n\n", " // c\n", "\n// d\n\n", "/* e\n * f */"];

function awkwardDocument(random, hasNull) {
  const some = (most, make) => Array.from({ length: random.below(most + 1) }, make);
  const text = () => some(random.pick([1, 1, 6]), () => random.pick(PIECES)).join("");
  const list = (items, [open, close]) => {
    const isTall = random.chance(0.6);
    const gap = () => (isTall ? random.pick(GAPS) : "");
    return `${open}${items.map((item) => `${gap()}${item},`).join("")}${gap()}${close}`;
  };
  const object = (depth) =>
    list(
      [...new Set(some(4, text))].map((key) => `${stringify(key)}: ${value(depth - 1)}`),
      "{}",
    );
  function value(depth) {
    if (depth > 0 && random.chance(0.35)) return object(depth);
    if (depth > 0 && random.chance(0.4)) {
      const item = random.chance(0.5) ? () => object(depth - 1) : () => value(depth - 1);
      return list(some(3, item), random.pick(["[]", "()"]));
    }
    return random.chance(0.6) ? stringify(text()) : random.pick(hasNull ? [...SCALARS, "null"] : SCALARS);
  }
  return hasNull ? value(4) : object(4);
}

const TOML_TIMES = {
  "2026-03-01": "2026-03-01",
  "09:30": "09:30:00",
  "2026-03-01 09:30:00.5": "2026-03-01T09:30:00.500000",
  "2026-03-01T09:30Z": "2026-03-01T09:30:00+00:00",
};

/** In the form of read-back.py. */
function typed(value, format) {
  const inner = (item) => typed(item, format);
  if (value instanceof Identified) return inner(value.value);
  if (value instanceof Tuple) return inner(value.items);
  if (value instanceof Map) return { entries: [...value].map(inner) };
  if (value instanceof Uint8Array) return Buffer.from(value).toString("base64");
  if (value instanceof Float) return { float: Number(value) };
  if (value instanceof TemporalText)
    return format === "toml" && TOML_TIMES[value.text] ? { time: TOML_TIMES[value.text] } : value.text;
  if (typeof value === "number" || typeof value === "bigint") return { integer: String(BigInt(value)) };
  return Array.isArray(value) ? value.map(inner) : value;
}

const SOURCES = {
  yaml: (random) => (random.chance(0.2) ? validDocument(random) : awkwardDocument(random, true)),
  toml: (random) => awkwardDocument(random, false),
};

for (const [format, make] of Object.entries(SOURCES)) {
  test(`Python reads the same values from our ${format}, and so do we`, () => {
    const cases = [...rounds(1500)].map((seed) => {
      const duper = make(seeded(seed)).replace(/^\uFEFF/, "");
      return { duper, ...converted(duper, undefined, format) };
    });
    const input = JSON.stringify(cases.map(({ output }) => [format, output]));
    const read = JSON.parse(
      execFileSync(PYTHON, ["-X", "utf8", "test/python/read-back.py"], { input, maxBuffer: 1e9 }),
    );
    for (const [index, { duper, output, error }] of cases.entries()) {
      const shown = `${JSON.stringify(duper)}\n${output}`;
      const expected = typed(parseLossless(duper), format);
      assert.equal(error, undefined, shown);
      assert.deepEqual(read[index], expected, shown);
      const back = converted(output, format);
      assert.equal(back.error, undefined, shown);
      if (format === "yaml") assert.deepEqual(typed(parseLossless(back.output), format), expected, shown);
      const count = (text, mark) => text.split(mark).length;
      assert.ok(count(output, "# d\n") >= count(duper, "\n// d\n"), shown);
    }
  });
}
