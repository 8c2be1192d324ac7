// In a large file the other diagnostics are published before the schema's are ready.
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

test("schema errors stay in place while a large file is typed in", async (t) => {
  const server = await startServer({
    initializationOptions: { schemas: { "*.duper": { items: { type: "number" } } } },
  });
  t.after(() => server.stop());
  const document = server.begin(`[\n1,\n"a",\n${"1234567890,\n".repeat(10_000)}]`);
  await server.nextPublish(({ diagnostics }) => diagnostics.length > 0);
  /** The errors in each publication of a change, up to the one that has `last`. */
  const shown = async (last, ...changes) => {
    document.send(...changes);
    const isOwn = ({ version }) => version === document.version;
    await server.nextPublish((message) => isOwn(message) && String(places(message.diagnostics)) === last);
    return server.published.filter(isOwn).map(({ diagnostics }) => String(places(diagnostics)));
  };
  // Each change makes a new error, which shows when the validation is done.
  assert.deepEqual(await shown("2:0-4,3:0-3", { range: at(2, 0), text: "null,\n" }), ["3:0-3", "2:0-4,3:0-3"]);
  assert.deepEqual(await shown("2:0-4,3:0-3,4:0-4", { range: at(4, 0, 10), text: "true" }), [
    "2:0-4,3:0-3",
    "2:0-4,3:0-3,4:0-4",
  ]);
  // Two cursors, with errors between them.
  const twice = [5, 1].map((line) => ({ range: at(line, 0), text: "-" }));
  assert.deepEqual(await shown("2:0-4,3:0-3,4:0-4", ...twice), ["2:0-4,3:0-3,4:0-4"]);
  // A corrected one goes once that is known.
  assert.deepEqual(await shown("2:0-4,4:0-4", { range: at(3, 0, 3), text: "12" }), [
    "2:0-4,3:0-2,4:0-4",
    "2:0-4,4:0-4",
  ]);
});
