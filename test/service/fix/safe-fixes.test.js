import assert from "node:assert/strict";
import { test } from "node:test";
import { isError } from "../../../core/diagnostic.ts";
import { fixAll } from "../../../service/fix/fix-all.ts";
import { analyse, parser } from "../../support/documents.js";
import { startEditor } from "../../support/editor.js";
import { meaningOf } from "../../support/meaning.js";
import { seeded } from "../../support/random.js";
import { REALISTIC, typo } from "../../support/realistic.js";
import { edited, rounds, scaled } from "../../support/samples.js";
import { offsetsIn } from "../../support/text.js";

const editor = await startEditor();
const fixed = (text, lines) => fixAll(parser, analyse(text, { lines }).tree, {}).analysis;

async function quickFixed(text) {
  const { actions, apply } = await editor.at(text);
  return (await actions({ only: ["quickfix"] })).map(({ edit }) => apply(edit));
}

for (const text of [
  ...["{port. 80}", '{"port:" 80}', "{port .80}", "{port.: 80}", "{a.b: 1}", "{-a: 1}", "{a+: 1}"],
  ...["{retries: 3.\nport: 80}", "[3.]", "[1,.5]", ".075", "1._000", "1_.000", "0X_FF", "[1,2\n3]", '{a: "x,"\nb: 1}'],
  ...[
    "{\na: 1\n;debug = true\n}",
    "{\na: 1,\n;debug: true\n}",
    "{a: 1 ;b: 2}",
    "{\n/debug: true\n}",
    "[0; 5]",
    "(38;72, 9)",
    "[\n  30\n5\n]",
  ],
  ...["(1,,3)", "(1,, 3)", "[1,,3]", "[1, , 3]", "[, 2]", "Money(1,299.50)", "Price(9,99)", "PlainDate(2026, 3, 1)"],
  ...["Host(localhost:8080)", "{image: Image(nginx:1.25)}", "Env(DEBUG=1)", "Ratio(16=9)"],
  ...['("a "\n"b")', '("a"\n"b")', '["a, "\n"b"]', '["a\\n"\n"b"]', "[1\n+2]", 'PlainTime("16:20:00")'],
  ...[
    "{'pin': '0930', 'name': 'Ann'}",
    "{'pin': '0930'}",
    "['T1230', 'Ann']",
    "[Pin('0930'), 'Ann']",
    "[‘0930’, '0930']",
  ],
  ...["['12345', 'Ann']", "[‘2026-03-01’]", "'TP5M'"],
]) {
  test(`${JSON.stringify(text)} has two readings, so it only has quick fixes`, async () => {
    assert.equal(fixed(text).text, text);
    assert.ok((await quickFixed(text)).length > 0);
  });
}

for (const [text, expected, lines] of [
  ["{caf\\u00e9: 1, größe: 2, 404: 3, @id: 4}", '{"caf\\u00e9": 1, "größe": 2, "404": 3, "@id": 4}'],
  ["{port 80, a: 1; b: 2,, c: Rgb(1,2,3)}", "{port: 80, a: 1, b: 2, c: Rgb((1,2,3))}"],
  ['[\n"GET"\n"POST"\n1\n(\n2\n3)\n]', '[\n"GET",\n"POST",\n1,\n(\n2,\n3)\n]'],
  ["{'name': 'Ann', 'born': PlainDate('1990-01-01')}", `{name: "Ann", born: PlainDate('1990-01-01')}`],
  ["{'pin': '0930', 'on': True}", "{'pin': '0930', 'on': true}"],
  ["['0930', 'Ann']\n['Bob']", `['0930', 'Ann']\n["Bob"]`, true],
  [`[${"'Ann',".repeat(1500)}'0930']`, `[${"'Ann',".repeat(1500)}'0930']`],
  [`[${"'Ann',".repeat(1500)}]`, `[${'"Ann",'.repeat(1500)}]`],
]) {
  test(`fix all on ${JSON.stringify(text.slice(0, 60))}`, () => assert.equal(fixed(text, lines).text, expected));
}

for (const [text, ...expected] of [
  ["0755", "0o755", "755", '"0755"'],
  ["0100644", "0o100644", "100644", '"0100644"'],
  ["-010", "-8", "-10", '"-010"'],
  ["089", "89", '"089"'],
  ["3.", "3.0", "3"],
  ['{"tv": "(55")"}', '{"tv": "(55\\")"}'],
  ['{a: "5" tall", b: 1}', '{a: "5\\" tall", b: 1}'],
  ['{a: "f(x, "y")", b: 1}', '{a: "f(x, \\"y\\")", b: 1}'],
  ['{a: "{"k": "v"}"}', '{a: "{\\"k\\": \\"v\\"}"}'],
  [`{a: "say 'hi'}`, `{a: "say 'hi'"}`],
  ['{a: "say “hi”}', '{a: "say “hi”"}'],
]) {
  test(`the quick fixes for ${text}`, async () => assert.deepEqual(await quickFixed(text), expected));
}

test("after typos, fix all gives the original value or leaves an error", () => {
  const hasError = ({ diagnostics }) => diagnostics.some(isError);
  let restored = 0;
  for (const seed of rounds(4000)) {
    const random = seeded(seed);
    const original = random.pick(REALISTIC);
    // A typo that leaves the file valid is beyond any tool.
    const typos = Array.from({ length: 1 + random.below(3) }, () => typo(random, original))
      .filter((edit) => hasError(analyse(edited(original, edit))))
      // So is a stray point that makes a usual spelling of another number, such as .5.
      .filter((edit) => !/[^\d]\.[1-9][1-9]?\b/.test(edited(original, edit)))
      .sort((a, b) => b.start - a.start)
      .filter((edit, index, all) => index === 0 || edit.end + 2 < all[index - 1].start);
    const text = typos.reduce(edited, original);
    const result = fixed(text);
    if (result.text === text || hasError(result)) continue;
    restored++;
    assert.deepEqual(meaningOf(result.text).value, meaningOf(original).value, `seed ${seed}:\n${text}\n${result.text}`);
  }
  assert.ok(restored > scaled(200), `only ${restored} were restored`);
});

test("no quick fix drops a character of a string that has lost or gained a quote", async () => {
  const contents = ["(55) [a] {b}", "a, b,, c: d:: e", "x = 1; y # z", "True 5px 1,000 f(x)", "a] b} c)"];
  let offered = 0;
  for (const content of contents) {
    const damaged = [...content].map((_, at) => `"${content.slice(0, at)}"${content.slice(at)}"`);
    for (const string of [...damaged, `"${content}`, `${content}"`]) {
      for (const [before, after] of [
        ["{\n  k: ", ",\n  z: 1,\n}"],
        ['{"k": ', "}"],
        ["[1, ", "]"],
      ]) {
        const text = before + string + after;
        const { actions, uri } = await editor.at(text);
        for (const { edit, title } of await actions({ only: ["quickfix"] })) {
          for (const { range, newText } of edit.changes[uri]) {
            const [start, end] = offsetsIn(text)(range);
            const removed = text.slice(Math.max(start, before.length), Math.min(end, text.length - after.length));
            const letters = (part) => part.replace(/["\\]/g, "");
            assert.ok(letters(newText).includes(letters(removed)), `${title} on ${text}`);
            offered++;
          }
        }
      }
    }
  }
  assert.ok(offered > 200);
});
