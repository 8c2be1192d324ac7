import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { ChangeLog } from "../../server/session/change-log.ts";
import { quirksOf } from "../../server/session/clients.ts";
import { seeded } from "../support/random.js";
import { rounds } from "../support/samples.js";
import { startServer } from "../support/server.js";
import { applyTextEdits, rangeAt } from "../support/text.js";

const START = "[\n1]";
const LITERALS = { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } };

async function editor(t, name) {
  const server = await startServer({ clientInfo: name && { name }, capabilities: { textDocument: LITERALS } });
  t.after(() => server.stop());
  const send = ({ uri }, version, ...contentChanges) =>
    server.connection.sendNotification("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
  const formatted = async (document, text) => applyTextEdits(text, await document.format());
  /** Formatting touches every line of these samples, so a copy that differs gives other edits. */
  const assertHolds = async (document, text, note) =>
    assert.equal(await formatted(document, text), await formatted(await server.open(text), text), note);
  return { ...server, send, assertHolds };
}

const insertion = (text, offset, inserted) => ({ range: rangeAt(text, offset), text: inserted });

/** Changes that leave a list of numbers valid, in a shuffled order, and the text after them. */
function burst(random, text, version, skips) {
  const messages = [];
  for (let count = 0; count < 40; count++) {
    version += skips ? 1 + random.below(3) : 1;
    const changes = Array.from({ length: 1 + random.below(2) }, () => {
      const { index, 0: digits } = random.pick([...text.matchAll(/\d+/g)]);
      const [end, inserted] = [index + random.pick([0, digits.length]), random.pick(["7", "12,3", "4,\n5", "6,\r\n8"])];
      const range = rangeAt(text, index, end);
      text = text.slice(0, index) + inserted + text.slice(end);
      return random.chance(0.01) ? { text } : { range, text: inserted };
    });
    messages.splice(random.below(messages.length + 1), 0, [version, ...changes]);
  }
  return { messages, text, version };
}

for (const name of ["helix", undefined]) {
  for (const skips of [false, true]) {
    test(`shuffled changes come out right for ${name ?? "any client"}${skips ? " that skips versions" : ""}`, async (t) => {
      const { open, send, assertHolds } = await editor(t, name);
      const check = async (seed) => {
        const random = seeded(seed);
        const document = await open(START);
        let last = { text: START, version: 1 };
        for (let count = 0; count < 2; count++) {
          last = burst(random, last.text, last.version, skips);
          for (const message of last.messages) {
            await send(document, ...message);
            // This makes the server apply what it has so far.
            if (random.chance(0.2)) await document.request("documentSymbol");
          }
          await assertHolds(document, last.text, `seed ${seed}`);
        }
      };
      await Promise.all([...rounds(15)].map(check));
    });
  }
}

test("a request waits for the change that it overtook", async (t) => {
  const { open, send, assertHolds } = await editor(t);
  const document = await open(START);
  send(document, 3, insertion("[\n2,1]", 2, "3,"));
  const checked = assertHolds(document, "[\n3,2,1]");
  send(document, 2, insertion(START, 2, "2,"));
  await checked;
});

test("a request that overtakes the newest change is refused, but for Helix's formatting", async (t) => {
  const { open, send, assertHolds } = await editor(t, "helix");
  const document = await open(START);
  // The gap keeps the requests waiting until all is sent.
  send(document, 3, insertion(START, 2, "3,"));
  const refused = assert.rejects(document.request("completion", { position: rangeAt(START, 2).start }), /has changed/);
  const checked = assertHolds(document, "[\n4,3,2,1]");
  send(document, 4, insertion(START, 2, "4,"));
  send(document, 2, insertion(START, 2, "2,"));
  await Promise.all([refused, checked]);
});

test("a change that comes after its gap was taken for a skip still finds its place", async (t) => {
  const { open, send, assertHolds } = await editor(t);
  const document = await open(START);
  await send(document, 3, insertion(START, 2, "3,"));
  await assertHolds(document, "[\n3,1]");
  await send(document, 2, insertion(START, 2, "22,"));
  await assertHolds(document, "[\n3,22,1]");
});

test("a change that overtakes the opening is kept", async (t) => {
  const { begin, send, assertHolds } = await editor(t, "helix");
  const uri = "file:///early.duper";
  send({ uri }, 2, insertion(START, 2, "22,"));
  await assertHolds(begin(START, { uri }), "[\n22,1]");
});

test("no edit comes from a text that has missed a change, until the change or a whole text comes", async (t) => {
  const { open, send, assertHolds } = await editor(t, "helix");
  const full = "[\n2222,3,1]";
  for (const remedy of [
    [2, insertion(START, 2, "2222,")],
    [4, { text: full }],
  ]) {
    const document = await open(START);
    await send(document, 3, insertion(full, 7, "3,"));
    const range = rangeAt(START, 2);
    const params = { range, position: range.start, newName: "a", color: {}, options: {}, context: { diagnostics: [] } };
    for (const method of ["formatting", "rangeFormatting", "codeAction", "rename", "completion", "colorPresentation"])
      await assert.rejects(document.request(method, params), /missed a change/, method);
    await send(document, ...remedy);
    await assertHolds(document, full);
  }
});

test("a client that skips versions is waited for once, and Neovim never", async () => {
  const [unknown, neovim, helix] = [undefined, "Neovim", "helix"].map((name) => new ChangeLog({}, 0, quirksOf(name)));
  const waitsAt = (version) => [unknown, neovim, helix].map((log) => log.add(version, []) && log.awaitsChange);
  assert.deepEqual(waitsAt(5), [true, false, true]);
  while (helix.awaitsChange) await sleep(50);
  assert.deepEqual(waitsAt(9), [false, false, true]);
});
