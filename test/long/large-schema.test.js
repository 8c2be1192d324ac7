// When a large file's other diagnostics are published before its schema's.
import assert from "node:assert/strict";
import { test } from "node:test";
import { startServer } from "../support/server.js";

const at = (line, character, length = 0) => ({
  start: { line, character },
  end: { line, character: character + length },
});
const places = (diagnostics) =>
  diagnostics.flatMap(({ code, range: { start, end } }) =>
    code === "schema" ? [`${start.line}:${start.character}-${end.character}`] : [],
  );

/** Opens a text, and gives a function that makes changes and lists the errors in each publication up to `last`. */
async function typingIn(t, text, schema) {
  const server = await startServer({ initializationOptions: { schemas: { "*.duper": schema } } });
  t.after(() => server.stop());
  const document = server.begin(text);
  const shown = async (last, ...changes) => {
    if (changes.length > 0) document.send(...changes);
    const isOwn = ({ version }) => version === document.version;
    await server.nextPublish((message) => isOwn(message) && String(places(message.diagnostics)) === last);
    return server.published.filter(isOwn).map(({ diagnostics }) => String(places(diagnostics)));
  };
  return { server, shown };
}

const NUMBERS = `[\n1,\n"a",\n${"1234567890,\n".repeat(10_000)}]`;

test("on opening they come first, and after an edit all come at once", async (t) => {
  const { shown } = await typingIn(t, NUMBERS, { items: { type: "number" } });
  assert.deepEqual(await shown("2:0-3"), ["", "2:0-3"]);
  assert.deepEqual(await shown("2:0-4,3:0-3", { range: at(2, 0), text: "null,\n" }), ["2:0-4,3:0-3"]);
  assert.deepEqual(await shown("2:0-4", { range: at(3, 0, 3), text: "12" }), ["2:0-4"]);
});

test("after an edit that is slow to validate, the earlier schema errors stay in place meanwhile", async (t) => {
  const { shown } = await typingIn(t, NUMBERS, { items: { pattern: "^(b|b?)+$" } });
  await shown("2:0-3");
  const slow = `"${"b".repeat(20_000)}!",\n`;
  const paste = { range: at(1, 0), text: slow + slow.replace("!", "").repeat(200) };
  const interim = (await shown("1:0-20003,203:0-3", paste)).slice(0, -1);
  // A machine that validates this in 300 ms publishes only once.
  assert.deepEqual(interim, interim.length > 0 ? ["203:0-3"] : []);
});

test("a small file is answered while a large one is validated", async (t) => {
  const items = { anyOf: Array.from({ length: 300 }, (_, index) => ({ const: index === 299 ? 1234567890 : index })) };
  const { server, shown } = await typingIn(t, NUMBERS, { items });
  const small = await server.open("[1]");
  let isDone = false;
  shown("2:0-3").then(() => {
    isDone = true;
  });
  let answered = 0;
  while (!isDone) await small.change({ text: `[${++answered % 2}]` });
  assert.ok(answered > 3, `only ${answered} keystrokes were answered meanwhile`);
});
