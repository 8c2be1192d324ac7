import assert from "node:assert/strict";
import { test } from "node:test";
import jsonc from "jsonc-parser";
import { convert } from "../../../service/convert/convert.ts";
import { analyse, parser } from "../../support/documents.js";
import { seeded } from "../../support/random.js";
import { rounds, validDocument } from "../../support/samples.js";

const to = (target, text, lines = false) => convert(parser, text, target, lines).output;
test("to JSON, no digit is lost and keys stay in order", () => {
  const text = String.raw`A({"2": +1_0.100000000000000000001, "1": 0xFFFFFFFFFFFFFFFFFF, z: (-0, 1E-400, b64"AQ", ' PT1H ', r"\")})`;
  assert.equal(
    to("json", text, true),
    '{"2":10.100000000000000000001,"1":4722366482869645213695,"z":[-0,1E-400,"AQ==","PT1H","\\\\"]}\n',
  );
});

test("to JSONC, comments stay by their values", () => {
  const text = '// top\nA({\n  a: B((1, 2,)), // pair\n\n  /* last */\n  b: "x\ny",\n})';
  assert.equal(to("jsonc", text), '// top\n{\n  "a": [1, 2], // pair\n\n  /* last */\n  "b": "x\\ny"\n}\n');
});

test("to Duper, keys are unquoted where legal and spellings fixed", () => {
  const text = '{\r\n\t"\\u0061": "\\ud83d\\ude00 \\\\ud83d\x7F", // c\r\n\t"$ref": 1e06, "\\ud83d\\ude00": []\r\n}';
  const expected = '{\r\n  a: "\\U0001F600 \\\\ud83d\\u007F", // c\r\n  "$ref": 1e6,\r\n  "\\U0001F600": [],\r\n}\r\n';
  assert.equal(to("duper", text), expected);
  assert.equal(to("duper", `"${"\\ud83d\\ude00".repeat(2500)}"`), `"${"\\U0001F600".repeat(2500)}"\n`);
  assert.equal(to("duper", `[${'"\x7F",'.repeat(1500)}]`).match(/u007F/g).length, 1500);
});

test("minified JSON is laid out, but a log's lines stay lines", () => {
  const text = JSON.stringify({ a: "x".repeat(80), b: [1, 2] });
  assert.equal(to("duper", text), `{\n  a: "${"x".repeat(80)}",\n  b: [1, 2],\n}\n`);
  assert.equal(to("duper", text, true), `{a: "${"x".repeat(80)}", b: [1, 2]}\n`);
});

test("every route gives the same JSON, and the routes with comments keep them all", () => {
  for (const seed of rounds(300)) {
    const text = validDocument(seeded(seed), { eols: ["\n", "\r\n"] });
    const [json, withComments] = [to("json", text), to("jsonc", text)];
    const errors = [];
    assert.deepEqual(jsonc.parse(withComments, errors), JSON.parse(json), text);
    assert.deepEqual(errors, [], withComments);
    for (const duper of [to("duper", withComments), to("duper", text)]) {
      assert.equal(to("json", duper), json, text);
      assert.deepEqual(duper.match(/[/*] c\d+/g), text.match(/[/*] c\d+/g), text);
      assert.deepEqual(analyse(duper).diagnostics, [], duper);
    }
  }
});
