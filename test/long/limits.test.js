import assert from "node:assert/strict";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { CancellationTokenSource, ErrorCodes, LSPErrorCodes } from "vscode-languageserver";
import { SHAPES } from "../../bench/shapes.js";
import { workspace } from "../support/cli.js";
import { startServer } from "../support/server.js";
import { applyTextEdits } from "../support/text.js";

const server = await startServer();
after(() => server.stop());

const at = (line, character) => ({ start: { line, character }, end: { line, character } });
const codes = (diagnostics) => [...new Set(diagnostics.map(({ code }) => code))];

async function diagnose(text) {
  const document = await server.open(text);
  await document.close();
  return document.diagnostics;
}

test("10 MB of records can be opened, edited and formatted", async () => {
  const document = await server.open(SHAPES.records(1e7));
  assert.deepEqual(document.diagnostics, []);
  const [found, ...others] = await document.change({ range: at(150_002, 4), text: "x: 1 " });
  assert.deepEqual([found.code, found.range.start.line, others], ["missing-comma", 150_002, []]);
  assert.deepEqual(await document.change({ range: at(150_002, 8), text: "," }), []);
  const edits = await document.format();
  assert.equal(edits.length, 1000);
  assert.deepEqual(
    await document.change(...edits.reverse().map(({ range, newText }) => ({ range, text: newText }))),
    [],
  );
  assert.deepEqual(await document.format(), []);
  await document.close();
});

test("500 levels work, each with an identifier", async () => {
  const text = `${"A({a:".repeat(500)}1${"})".repeat(500)}`;
  const document = await server.open(text);
  assert.deepEqual(document.diagnostics, []);
  assert.equal(applyTextEdits(text, await document.format()), `${text.replaceAll(":", ": ")}\n`);
});

for (const [name, text, words] of [
  ["nesting", "[".repeat(100_000), "1,024 levels"],
  ["closed nesting", "[".repeat(1025) + "]".repeat(1025), "1,024 levels"],
  ["tokens", `[${"1,".repeat(15_000_000)}]`, "5,000,000 tokens"],
  ["size", `"${"a".repeat(32_000_000)}"`, "32,000,000 characters"],
]) {
  test(`past the limit on ${name}, one diagnostic names it, and the file and others go on working`, async () => {
    const document = await server.open(text);
    assert.deepEqual(
      document.diagnostics.map(({ code, message }) => [code, message.includes(words)]),
      [["limit", true]],
    );
    assert.deepEqual(await document.format(), []);
    assert.deepEqual(codes(await diagnose("[1 2]")), ["missing-comma"]);
    assert.deepEqual(await document.change({ text: "[1]" }), []);
  });
}

test("an edit can cross the nesting limit and come back", async () => {
  const document = await server.open("[".repeat(1024) + "]".repeat(1024));
  assert.deepEqual(codes(await document.change({ range: at(0, 1024), text: "[]" })), ["limit"]);
  assert.deepEqual(await document.change({ range: { ...at(0, 1024), end: at(0, 1026).end }, text: "" }), []);
});

for (const [code, text] of [
  ["duplicate-key", `{${"a: 1,\n".repeat(100_000)}}`],
  ["invalid-temporal", `[${"'2025-02-30',\n".repeat(50_000)}]`],
  ["missing-comma", `[${"1\n".repeat(100_000)}]`],
  ["unclosed", `[\n${'r#"a",\n'.repeat(100_000)}]`],
  ["syntax", "]".repeat(100_000)],
]) {
  test(`a flood of ${code} stops at a thousand, and says so`, async () => {
    const found = await diagnose(text);
    assert.deepEqual([codes(found), found.at(-1).severity], [[code, "limit"], 1]);
    assert.ok(found.length <= 1001);
  });
}

test("a flood of hints neither hides an error nor fails a valid file", (t) => {
  const entries = Array.from({ length: 3000 }, (_, index) => `Key${index}: 1,`).join("\n");
  const { duper } = workspace(t);
  assert.equal(duper(["check"], `{${entries}}`).status, 0);
  const { status, stdout } = duper(["check", "--format=json"], `{${entries} a: 01}`);
  assert.deepEqual([status, JSON.parse(stdout).at(-1).code], [1, "invalid-number"]);
});

test("huge tokens are read whole", async () => {
  const hashes = "#".repeat(100_000);
  assert.deepEqual(codes(await diagnose("7".repeat(1_000_000))), ["not-portable"]);
  const document = await server.open(`[r${hashes}"a"${hashes.slice(1)}"${hashes}]`);
  assert.deepEqual([document.diagnostics, await document.change({ range: at(0, 100_003), text: "b" })], [[], []]);
});

test("positions out of range, unopened files and malformed requests get an answer", async () => {
  const document = await server.open("[1]");
  assert.equal(
    await document.request("hover", { position: { line: 0, character: 1 }, textDocument: { uri: "file:///no" } }),
    null,
  );
  const hoverAt = (line, character) => document.request("hover", { position: { line, character } });
  assert.deepEqual(await hoverAt(99, 99), await hoverAt(0, 3));
  assert.deepEqual(codes(await document.change({ range: at(7, 7), text: " 2" })), ["multiple-roots"]);
  await assert.rejects(document.request("hover", {}), { code: ErrorCodes.InternalError });
  assert.match(server.logs.pop(), /^Internal error on file:/);
  assert.deepEqual(await diagnose("1"), []);
});

test("a burst of edits is checked once, for its last version", async () => {
  const document = await server.open("[1]");
  const frame = (version) => {
    const params = { textDocument: { uri: document.uri, version }, contentChanges: [{ range: at(0, 1), text: "1" }] };
    const body = JSON.stringify({ jsonrpc: "2.0", method: "textDocument/didChange", params });
    return `Content-Length: ${body.length}\r\n\r\n${body}`;
  };
  const last = server.nextPublish(({ uri, version }) => uri === document.uri && version === 101);
  server.child.stdin.write(Array.from({ length: 100 }, (_, index) => frame(index + 2)).join(""));
  await last;
  assert.deepEqual(
    server.published.filter(({ uri }) => uri === document.uri).map(({ version }) => version),
    [1, 101],
  );
});

test("while a huge file is read, a small one is answered, and a request can be cancelled", async () => {
  const huge = server.begin(SHAPES.temporal(1e7));
  const source = new CancellationTokenSource();
  const request = huge.request("formatting", { options: {} }, source.token);
  const cancelled = assert.rejects(request, { code: LSPErrorCodes.RequestCancelled });
  assert.deepEqual(await diagnose("1"), []);
  source.cancel();
  await cancelled;
  assert.ok(!server.published.some(({ uri }) => uri === huge.uri));
  await huge.close();
  assert.deepEqual(server.logs, []);
});

test("while a runaway pattern is matched in one file, another's keystrokes are answered", async (t) => {
  const { path } = workspace(t, { "schema.json": '{"properties": {"list": {"items": {"pattern": "^(a|a?)+$"}}}}' });
  const [schema, small] = [pathToFileURL(path("schema.json")), await server.open("[1]")];
  await diagnose(`{"$schema": "${schema}", list: ["a"]}`);
  const list = Array.from({ length: 100 }, (_, index) => `"${"a".repeat(20_000)}${index}"`);
  // Its own diagnostics come first, and the schema's when they are ready.
  const slow = await server.open(`{"$schema": "${schema}", list: [${list}]}`);
  let verdict;
  server
    .nextPublish(({ uri }) => uri === slow.uri)
    .then((diagnostics) => {
      verdict = diagnostics;
    });
  let answered = 0;
  while (!verdict) await small.change({ text: `[${++answered}]` });
  assert.ok(answered > 3, `only ${answered} keystrokes were answered meanwhile`);
  assert.deepEqual([codes(verdict), verdict.length], [["schema"], 100]);
  await Promise.all([small.close(), slow.close()]);
});
