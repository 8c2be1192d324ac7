import assert from "node:assert/strict";
import { test } from "node:test";
import { fencesIn } from "../../../service/markdown/fences.ts";

test("each place in a fence maps to the file and back, and its margin maps to nothing", () => {
  for (const margin of ["", "  ", "> ", "> > "]) {
    const [fence] = fencesIn(["```duper", "[1,", " 2]", "```", ""].map((line) => margin + line).join("\n"));
    for (const line of [0, 1]) {
      for (const character of [0, 1, 3]) {
        const inFile = { line: line + 1, character: margin.length + character };
        assert.deepEqual(fence.toFile({ line, character }), inFile);
        assert.deepEqual(fence.fromFile(inFile), { line, character });
      }
    }
    if (margin) assert.equal(fence.fromFile({ line: 1, character: margin.length - 1 }), undefined);
    for (const line of [0, 3]) assert.equal(fence.fromFile({ line, character: margin.length }), undefined);
  }
});

test("reading stops once there are enough Duper fences", () => {
  const markdown = "```js\n1\n```\n\n```duper\n1\n```\n\n".repeat(5);
  assert.deepEqual([fencesIn(markdown, 2).length, fencesIn(markdown).length], [2, 5]);
});
