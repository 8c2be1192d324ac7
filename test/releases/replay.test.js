// The current build must still answer what the released ones did. See docs/contributing.md.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { ACCEPTED } from "./accepted.js";
import { differences } from "./differences.js";
import { answersOf, RELEASES, recordingOf } from "./releases.js";

const answers = await answersOf(fileURLToPath(new URL("../..", import.meta.url)), RELEASES);
const found = RELEASES.flatMap((release) =>
  recordingOf(release).flatMap(([name, recorded]) =>
    differences(recorded, answers.get(name)).map((one) => ({ ...one, id: `${release} | ${name} | ${one.path}` })),
  ),
);
const accepted = ACCEPTED.flatMap(({ ids }) => ids);
const covers = (id, difference) => difference.id === id || difference.id.startsWith(`${id} | `);

test("what the releases answered still holds", () => {
  const breaks = found.filter((difference) => !accepted.some((id) => covers(id, difference)));
  const show = JSON.stringify;
  const report = breaks.map(({ id, was, now }) => `${show(id)},\n  // was ${show(was)}\n  // now ${show(now)}\n`);
  const advice = "Restore these answers. If an old one was wrong, add its line to test/releases/accepted.js.";
  assert.ok(breaks.length === 0, `${advice}\n\n${report.join("")}`);
});

test("each accepted difference has a reason, and still occurs", () => {
  for (const { reason, ids } of ACCEPTED) assert.ok(reason, ids[0]);
  const gone = accepted.filter((id) => !found.some((difference) => covers(id, difference)));
  assert.deepEqual(gone, []);
});

test("every case is recorded", () => {
  const recorded = new Set(RELEASES.flatMap(recordingOf).map(([name]) => name));
  assert.deepEqual(
    [...answers.keys()].filter((name) => !recorded.has(name)),
    [],
  );
});

test("an addition is no difference, but a loss or a change is", () => {
  const paths = (now) => differences({ a: [1, { b: "x" }], c: null }, now).map(({ path }) => path);
  assert.deepEqual(paths({ a: [0, { b: "x", more: 1 }, 1], c: null, d: 1 }), []);
  assert.deepEqual(paths({ a: [1, { b: "xy" }] }), [".a[1]", ".c"]);
  assert.deepEqual(paths(undefined), ["."]);
});
