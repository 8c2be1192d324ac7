// A program reads a file, changes some of its value, and sets that.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Float, Identified, parse, stringify, Tuple } from "../../dist/library/index.js";
import { createService } from "../../dist/library/service.js";
import { seeded } from "../support/random.js";
import { rounds, validDocument } from "../support/samples.js";

const service = await createService();

/** Each path in a value, with what is there. */
function* places(value, path = []) {
  yield [path, value];
  if (!Array.isArray(value) && value?.constructor !== Object) return;
  for (const [key, child] of Object.entries(value)) yield* places(child, [...path, Array.isArray(value) ? +key : key]);
}

test("what parse gave changes nothing, at any path", () => {
  for (const seed of rounds(150)) {
    const text = validDocument(seeded(seed));
    for (const [path, value] of places(parse(text))) assert.equal(service.set(text, path, value), text, String(path));
  }
});

test("any other value is what parse gives afterwards", () => {
  for (const seed of rounds(300)) {
    const random = seeded(seed);
    const text = validDocument(random);
    const value = parse(text);
    const [, inner] = random.pick([...places(value)]);
    const added = random.pick([7, "new", null, [1], { k: 2 }]);
    if (Array.isArray(inner)) inner.splice(random.below(inner.length + 1), random.below(2), added);
    else if (inner?.constructor === Object) inner[random.pick(["new", ...Object.keys(inner)])] = added;
    else continue;
    assert.equal(stringify(parse(service.set(text, [], value))), stringify(value), text);
  }
});

test("the parts that stay the same keep their text", () => {
  const text = "S({\n  size: (3, 4), // px\n  ratio: 1.0,\n  port: Port(0x50),\n  at: '09:30',\n  2: 0\n})".replace(
    "2:",
    '"2":',
  );
  const changed = (change) => service.set(text, [], { ...parse(text), ...change });
  assert.equal(changed({ port: 81 }), text.replace("0x50", "81"));
  assert.equal(changed({ port: null }), text.replace("Port(0x50)", "null"));
  assert.equal(changed({ size: [3, 5] }), text.replace("3, 4", "3, 5"));
  assert.equal(changed({ at: "10:00" }), text.replace("09:30", "10:00"));
  assert.equal(
    changed({ more: true }),
    `S({"2": 0, size: (3, 4), ratio: 1.0, port: Port(0x50), at: '09:30', more: true})`,
  );
  assert.equal(service.set("[A(1.0), B(2), C(3)]", [], [3, 1]), "[C(3), A(1.0)]");
});

test("a value that says its own kind or name is written so", () => {
  assert.equal(service.set("{a: 1}", ["a"], new Float(1)), "{a: 1.0}");
  assert.equal(service.set("{a: [1]}", ["a"], new Tuple([1])), "{a: (1)}");
  assert.equal(service.set("{a: [A(1)]}", ["a"], [new Identified("B", 1)]), "{a: [B(1)]}");
  assert.equal(service.set("{a: 1, b: 2}", [], { b: 2, a: 1 }), "{b: 2, a: 1}");
});

test("a removed entry takes its duper-ignore with it, and no other comment", () => {
  for (const eol of ["\n", "\r\n"]) {
    const lines = (...all) => all.join(eol);
    const text = lines("{", "  // duper-ignore not-portable: old", "  // note", "  a: 1e06,", "  b: 1e06", "}");
    assert.equal(service.remove(text, ["a"]), lines("{", "  // note", "  b: 1e06", "}"));
    assert.equal(
      service.remove(lines("[", "  1,", "  // duper-ignore format", "  2", "]"), [1]),
      lines("[", "  1", "]"),
    );
    const aboveRoot = lines("// duper-ignore not-portable", "[1e06, 2e06]");
    assert.equal(service.remove(aboveRoot, [0]), aboveRoot.replace("1e06, ", ""));
  }
});

test("remove leaves a text alone if the path does not fit it", () => {
  assert.equal(service.remove("{tls: false}", ["tls", "key"]), "{tls: false}");
});
