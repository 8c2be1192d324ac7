import assert from "node:assert/strict";
import { test } from "node:test";
import { MAX_DEPTH } from "../../../core/limits.ts";
import { MAX_LENGTH } from "../../../service/budget/limits.ts";
import { assertSameValue, casesOf, converted } from "../../support/foreign.js";
import { seeded } from "../../support/random.js";
import { rounds, scaled } from "../../support/samples.js";

const SAMPLES = {
  rust: casesOf("rust").map(({ text }) => text),
  io: casesOf("io").map(({ text }) => text),
  json5: ["// c\n{a: 'x', /* d */ b: [+.5, 0xF, NaN, `t`,], 'c d': null} // e", "export default [1n];"],
  yaml: ["# c\na: &x\n  - 1 # d\n  - !t {b: 'q', ? [1] : 2}\n<<: {z: *x}\ne: >-\n  t\n---\n- - .5\n  - [a: b] # f\n"],
  toml: ["# c\na.b = [1, {c = 1979-05-27}] # d\n[t]\ne = '''x'''\n[[u.v]] # f\ng = -1e3\n"],
};
const PIECES = [..."{}[](),:|+\"'\\#<>.-&*!_0e\n\r\t é\0\ud83d", "::", "..", "->", "//", "/*", "*/", "// c\n", "# c\n"];

for (const [format, samples] of Object.entries(SAMPLES)) {
  test(`damaged ${format} gives a located error, or Duper that loads, and every writer takes it`, () => {
    const { below, pick } = seeded(16);
    let read = 0;
    for (const _ of rounds(1000)) {
      let text = pick(samples);
      for (let edits = 1 + below(3); edits > 0; edits--) {
        const at = below(text.length + 1);
        const piece = pick(["", pick(PIECES), pick(PIECES), pick(samples).slice(below(20), below(40))]);
        text = text.slice(0, at) + piece + text.slice(at + below(2));
      }
      const { output, error, diagnostics } = converted(text, format);
      const shown = JSON.stringify(text);
      for (const { start, end } of diagnostics) assert.ok(start >= 0 && start <= end && end <= text.length, shown);
      assert.doesNotMatch(error?.message ?? "", /^As Duper/, shown);
      assert.equal(output === "", error !== undefined, shown);
      if (error) continue;
      read++;
      assert.equal(converted(text, format, "json").error, undefined, shown);
      assert.equal(converted(text, format, "rust").error, undefined, shown);
      const yaml = converted(text, format, "yaml");
      assert.equal(yaml.error ?? converted(yaml.output, "yaml").error, undefined, shown);
      const toml = converted(text, format, "toml");
      assert.equal(converted(toml.output, "toml").error, undefined, shown);
      const io = converted(text, format, "io").output;
      if (io) assert.equal(converted(converted(io, "io").output, undefined, "io").output, io, shown);
    }
    assert.ok(read > scaled(50), `only ${read} texts were read`);
  });
}

test("any value comes back from Rust, unless a warning says that it changes", () => {
  const { below, pick } = seeded(7);
  const text = () =>
    JSON.stringify(Array.from({ length: below(4) }, () => pick([..."aZ \"'\\\n\r\té陶🏺/*"])).join(""));
  const list = (item) => Array.from({ length: below(3) }, (_, index) => item(index)).join(", ");
  const bare = (depth) =>
    pick([
      text,
      () => pick(["null", "true", "-7", "1.50", "2e9", 'b"\\xff\\n"']),
      () => `[${depth ? list(() => value(depth - 1)) : ""}]`,
      () => `(${depth ? list(() => value(depth - 1)) : ""})`,
      () => `{${depth ? list((index) => `${pick(["a", "V", "b-"])}${index}: ${value(depth - 1)}`) : ""}}`,
    ])();
  const value = (depth) => (below(3) ? bare(depth) : `${pick(["N", "Result", "Char", "Range"])}(${bare(depth)})`);
  for (const _ of rounds(1000)) {
    const duper = value(3);
    const { output, diagnostics } = converted(duper, undefined, "rust");
    if (diagnostics.every(({ message }) => message.startsWith("Flexpiler cannot read")))
      assertSameValue(converted(output, "rust").output, duper, `${duper} as ${output}`);
  }
});

const NESTED = {
  rust: (depth) => "[".repeat(depth) + "]".repeat(depth),
  json5: (depth) => "[".repeat(depth) + "]".repeat(depth),
  yaml: (depth) => `${"[".repeat(depth)}1${"]".repeat(depth)}`,
  toml: (depth) => `a = ${"[".repeat(depth - 1)}${"]".repeat(depth - 1)}`,
  io(depth) {
    const bars = Array.from({ length: Math.min(depth, 2000) }, (_, tabs) => `${"\t".repeat(tabs)}|\n`);
    return bars.join("") + bars.reverse().join("");
  },
};

for (const [format, nested] of Object.entries(NESTED)) {
  test(`${format} has the limits of Duper`, () => {
    // A block with nothing in it gets an identifier, which is a level too.
    const deepest = nested(format === "io" ? MAX_DEPTH - 1 : MAX_DEPTH);
    for (const to of ["duper", "rust", "io"]) assert.equal(converted(deepest, format, to).error, undefined, to);
    for (const text of [nested(MAX_DEPTH + 1), nested(50_000), " ".repeat(MAX_LENGTH + 1), "1,".repeat(3e6)])
      assert.equal(converted(text, format).error?.code, "limit");
  });
}
