// Schemas, identifiers and logs, through the package's own name.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { test } from "node:test";
import { type } from "arktype";
import { Identified, ParseError, parse, parseLines, parseLossless, stringify, Tuple } from "duper-tools";
import * as v from "valibot";
import { z } from "zod";
import { seeded } from "../support/random.js";
import { mangled, rounds, validLines } from "../support/samples.js";

const SCHEMAS = {
  Zod: z.object({ name: z.string(), "a b": z.array(z.object({ port: z.number(), size: z.array(z.number()) })) }),
  Valibot: v.object({ name: v.string(), "a b": v.array(v.object({ port: v.number(), size: v.array(v.number()) })) }),
  ArkType: type({ name: "string", "a b": type({ port: "number", size: "number[]" }).array() }),
};

for (const [library, schema] of Object.entries(SCHEMAS)) {
  test(`a schema of ${library} gives its output, or each issue with its place`, () => {
    const good = parse('App({name: "x", "a b": [{port: 0x50, size: (1, 2)}]})', { schema });
    assert.deepEqual(good, { name: "x", "a b": [{ port: 80, size: [1, 2] }] });
    const text =
      '// c\r\nApp({\r\n"a\\x20b": List([{port: 1, size: []},\n /* 😀 */ {port: Port("80"), size: (1, null)}])})';
    assert.throws(
      () => parse(text, { schema }),
      (error) => {
        assert.ok(error instanceof ParseError);
        const [first] = error.issues;
        assert.deepEqual([error.code, error.line, error.column], ["schema", first.line, first.column]);
        assert.ok(error.message.includes(first.message));
        const found = error.issues.map(({ message, ...rest }) => rest).sort((a, b) => a.offset - b.offset);
        assert.deepEqual(found, [
          { path: ["name"], line: 2, column: 1, offset: 6 },
          { path: ["a b", 1, "port"], line: 4, column: 18, offset: text.indexOf("Port") },
          { path: ["a b", 1, "size", 1], line: 4, column: 40, offset: text.indexOf("null") },
        ]);
        return true;
      },
    );
  });
}

test("a schema that is asynchronous, misplaced or none is refused", () => {
  assert.throws(() => parse("1", { schema: z.number().refine(async () => true) }), /must be synchronous/);
  assert.throws(() => parse("1", z.string()), /as an option/);
  assert.throws(() => parse("1", { schema: { type: "string" } }), /must be a Standard Schema/);
  assert.deepEqual(["1", "A(2)"].map(parse), [1, 2]);
});

test("identifiers are revived from the inside out, before the schema, and an error gets its place", () => {
  const identifiers = { Url: (text) => new URL(text), Set: (items) => new Set(items), None: () => undefined };
  const schema = z.set(z.instanceof(URL));
  assert.deepEqual(parse('Set([Url("a:b")])', { identifiers, schema }), new Set([new URL("a:b")]));
  assert.deepEqual(parse("[Other(1), None(1)]", { identifiers }), [1, undefined]);
  assert.equal(parse("None(1)", { identifiers }), undefined);
  assert.throws(
    () => parse('[\n  1, Url("no")]', { identifiers }),
    ({ code, message, cause }) =>
      code === "invalid-identifier" &&
      message === "Url(…): Invalid URL (line 2, column 6)" &&
      cause instanceof TypeError,
  );
});

test("toDuper comes before toJSON, and a replacer before both", () => {
  class Point {
    x = 1;
    toDuper() {
      return new Identified("Point", this);
    }
  }
  class Pair extends Array {
    toDuper = () => new Tuple([...this]);
    toJSON = () => "no";
  }
  const point = new Point();
  assert.equal(stringify([point, point, Pair.of(1, point)]), "[Point({x: 1}), Point({x: 1}), (1, Point({x: 1}))]");
  const keys = [];
  const replacer = (key, value) => {
    keys.push(key);
    if (value instanceof Set) return new Identified("Set", [...value]);
    if (value instanceof Date) return new Identified("Day", value);
    return value instanceof Point ? undefined : value;
  };
  assert.equal(
    stringify({ a: new Set([new Date(0)]), point }, { replacer }),
    "{a: Set([Day('1970-01-01T00:00:00.000Z')])}",
  );
  assert.deepEqual(keys, ["", "a", "0", "point"]);
  point.x = point;
  assert.throws(() => stringify(point), /contains itself/);
  assert.equal(stringify({ toDuper: 1 }), "{toDuper: 1}");
});

test("every text of serde_duper is read, and written back with its identifiers", () => {
  const cases = readFileSync("test/cases/serde.jsonl", "utf8").trim().split("\n").map(JSON.parse);
  const written = cases.filter(({ text }) => text);
  assert.ok(written.length > 30);
  for (const { name, text, pretty = text, minified = text } of written) {
    assert.deepEqual(parseLossless(pretty), parseLossless(text), name);
    assert.deepEqual(parseLossless(stringify(parseLossless(text))), parseLossless(text), name);
    assert.equal(stringify(parse(minified)), stringify(parse(text)), name);
  }
});

async function heard(source, options) {
  const events = [];
  const onError = ({ code, line, column, offset }) => events.push({ code, line, column, offset });
  for await (const value of parseLines(source, { ...options, onError })) events.push(stringify(value));
  return events;
}

test("parseLines gives the same values and errors however its source is cut", async () => {
  for (const seed of rounds(200)) {
    const random = seeded(seed);
    const text = mangled(random, validLines(random), random.below(3));
    const expected = [...text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)].flatMap(({ 1: line, index }, number) => {
      try {
        return [stringify(parse(line))];
      } catch ({ code, column, offset }) {
        return code === "empty-document" ? [] : [{ code, line: number + 1, column, offset: index + offset }];
      }
    });
    const cut = (whole, size = random.below(6)) =>
      whole.length ? [whole.slice(0, size), ...cut(whole.slice(size))] : [];
    const bytes = new TextEncoder().encode(text);
    for (const source of [text, Readable.from(cut(text)), Readable.toWeb(Readable.from(cut(bytes)))])
      assert.deepEqual(await heard(source), expected, text);
  }
});

test("a bad line throws without onError, and schemas and invalid bytes spoil only their line", async () => {
  assert.throws(() => [...parseLines("1\n[\n3")], { code: "unclosed", line: 2 });
  assert.throws(
    () => [...parseLines("[1]\n[1, null]", { schema: z.array(z.number()) })],
    ({ issues: [{ line, column, offset }] }) => line === 2 && column === 5 && offset === 8,
  );
  const bytes = ['\xEF\xBB\xBF1\n"\xE9"\n2\xC3', "\n3\n4\xC3"].map((text) => Buffer.from(text, "latin1"));
  const events = (await heard(Readable.from(bytes))).map((event) =>
    event.code ? `${event.code}:${event.line}` : event,
  );
  assert.deepEqual(events, ["1", "encoding:2", "encoding:3", "3", "encoding:5"]);
});

test("leaving the loop cancels a web stream", async () => {
  let cancelled = false;
  const cancel = () => {
    cancelled = true;
  };
  const stream = new ReadableStream({ pull: (controller) => controller.enqueue("1\n"), cancel });
  for await (const _ of parseLines(stream)) break;
  assert.deepEqual([cancelled, stream.locked], [true, false]);
});

test("a log larger than the heap passes through parseLines", () => {
  const program = `import { parseLines } from "duper-tools";
    let count = 0;
    for await (const _ of parseLines(process.stdin)) count++;
    console.log(count);`;
  const input = `{text: "${"x".repeat(1000)}"}\n`.repeat(60_000);
  const args = ["--max-old-space-size=24", "--input-type=module", "--eval", program];
  assert.equal(spawnSync(process.execPath, args, { input, encoding: "utf8" }).stdout, "60000\n");
});

function failureOf(text, schema) {
  let failure;
  assert.throws(
    () => parse(text, { schema }),
    (error) => {
      failure = error;
      return error.code === "schema";
    },
  );
  return failure;
}

test("an unknown key is pointed at itself", () => {
  const text = "{\n  a: [{\n    b: 1,\n    /* c */ extra:\n      2,\n  }],\n}";
  for (const { object, array, strictObject, number } of [z, v]) {
    const { line, column, issues } = failureOf(text, object({ a: array(strictObject({ b: number() })) }));
    assert.deepEqual([line, column, issues[0].line], [4, 13, 4]);
  }
});

test("a wrong field in a union is pointed at, if one branch is meant", () => {
  const disk = z.object({ kind: z.literal("disk"), size: z.number() });
  const schema = z.union([z.string(), z.object({ kind: z.literal("memory") }), disk]);
  const { line, reason } = failureOf('{\n  kind: "disk",\n  size: "big",\n}', schema);
  assert.equal(line, 3);
  assert.match(reason, /^\.size: .*expected number/);
  const either = z.union([z.object({ a: z.number() }), z.object({ b: z.number() })]);
  assert.equal(failureOf('{\n  a: "1",\n  b: "2",\n}', either).line, 1);
  assert.equal(failureOf('{\n  a: "1",\n}', v.union([v.string(), v.object({ a: v.number() })])).line, 2);
});

test("the message counts the other issues", () => {
  const reasonOf = (text) => failureOf(text, z.array(z.string())).reason;
  assert.match(reasonOf("[1]"), /received number$/);
  assert.match(reasonOf("[1, 2]"), / \(and 1 more issue\)$/);
  assert.match(reasonOf("[1, 2, 3]"), / \(and 2 more issues\)$/);
});
