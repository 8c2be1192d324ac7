import assert from "node:assert/strict";
import { WITH_SNIPPETS } from "./completion.js";
import { analyse, spelledValue } from "./documents.js";
import { decodeTokens, RESOLVING } from "./editor.js";
import { seeded } from "./random.js";
import { edited, mangled, randomEdit, validDocument, validLines } from "./samples.js";
import { startServer } from "./server.js";
import { applyTextEdits, offsetsIn, rangeAt } from "./text.js";

const SCHEMA = {
  anyOf: [
    { type: "array", items: { $ref: "#" } },
    { properties: { a: { enum: [1, "x"] }, name: { format: "date", title: "Day" } }, required: ["b"] },
  ],
  additionalProperties: { $ref: "#" },
};

/** The server's way to refuse a rename. */
const REFUSAL = -32803;

export const PAST_THE_END = { start: { line: 0, character: 2 ** 31 - 1 }, end: { line: 2 ** 31 - 1, character: 5 } };

/** With `resolving`, the client asks for a code action's edit apart. */
export function startFuzzedServer({ resolving = false } = {}) {
  const textDocument = {
    ...WITH_SNIPPETS.textDocument,
    hover: { contentFormat: ["markdown"] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    ...(resolving && RESOLVING),
  };
  return startServer({
    capabilities: { textDocument },
    initializationOptions: { schemas: { "*.schema.duper": SCHEMA } },
  });
}

function assertInside(value, offsets) {
  if (typeof value !== "object" || value === null) return;
  if (value.start?.line !== undefined) offsets(value);
  else if (value.character !== undefined) offsets({ start: value, end: value });
  // A code action's `data` is the server's own, and may repeat the range that was asked for.
  else for (const [name, inner] of Object.entries(value)) if (name !== "data") assertInside(inner, offsets);
}

/** Checks that nested ranges nest, that folds are in the text, and that neither tokens nor edits overlap. */
function assertWellShaped(offsets, answer, depth = 0) {
  if (typeof answer !== "object" || answer === null) return;
  assert.ok(depth < 120, "Too deep for Helix to read");
  const contains = (outer, inner) => {
    const [[from, to], [start, end]] = [offsets(outer), offsets(inner)];
    assert.ok(from <= start && end <= to, JSON.stringify([outer, inner]));
  };
  const { range, selectionRange, parent, children = [], changes = {}, tokens = [], startLine } = answer;
  if (startLine !== undefined) {
    const { startCharacter, endLine, endCharacter } = answer;
    offsets({ start: { line: startLine, character: startCharacter }, end: { line: endLine, character: endCharacter } });
  }
  if (selectionRange) contains(range, selectionRange);
  if (parent) contains(parent.range, range);
  for (const child of children) contains(range, child.range);
  for (const list of [tokens, ...Object.values(changes)]) {
    const bounds = list.flatMap((item) => offsets(item.range));
    assert.ok(
      bounds.every((bound, index) => index === 0 || bound >= bounds[index - 1]),
      "An overlap",
    );
  }
  for (const [name, part] of Object.entries(answer)) if (name !== "data") assertWellShaped(offsets, part, depth + 1);
}

export async function sendEveryRequest(server, document, { text, lines = false, range, newName = "Z9" }) {
  const position = range.start;
  const options = { tabSize: 2, insertSpaces: true };
  const textDocument = { uri: document.uri };
  const requests = {
    hover: { position },
    completion: { position },
    documentHighlight: { position },
    references: { position, context: { includeDeclaration: true } },
    onTypeFormatting: { position, ch: "}", options },
    prepareRename: { position },
    rename: { position, newName },
    selectionRange: { positions: [position, range.end] },
    codeAction: { range, context: { diagnostics: document.diagnostics } },
    inlayHint: { range },
    colorPresentation: { range, color: { red: 1, green: 0.5, blue: 0, alpha: 1 } },
    documentSymbol: {},
    foldingRange: {},
    documentLink: {},
    documentColor: {},
    "semanticTokens/full": {},
    "semanticTokens/range": { range },
    formatting: { options },
    rangeFormatting: { options, range },
  };
  const ask = async ([method, params]) => [
    method,
    await document.request(method, params).catch((error) => {
      assert.equal(error.code, REFUSAL, `${method}: ${error}`);
      // No sample holds this name, and it is valid for keys and identifiers, so only the position can be refused.
      if (newName === "Z9") assert.match(error.message, /^Only a key/);
    }),
  ];
  const answers = Object.fromEntries(await Promise.all(Object.entries(requests).map(ask)));
  await server.connection.sendRequest("duper/path", { textDocument, position });
  await server.connection.sendRequest("workspace/symbol", { query: "a" });

  const resolve = (action) => (action.data ? server.connection.sendRequest("codeAction/resolve", action) : action);
  answers.codeAction = await Promise.all(answers.codeAction.map(resolve));
  for (const method of ["semanticTokens/full", "semanticTokens/range"])
    answers[method] = { tokens: decodeTokens(answers[method], server.capabilities.semanticTokensProvider.legend) };

  const offsets = offsetsIn(text);
  assertInside([document.diagnostics, answers], offsets);
  for (const answer of Object.values(answers)) assertWellShaped(offsets, answer);
  // Applying them shows that no action's edits overlap.
  for (const { edit } of answers.codeAction) applyTextEdits(text, edit?.changes[document.uri] ?? []);
  const value = spelledValue(analyse(text, { lines }).tree);
  for (const edits of [answers.formatting, answers.rangeFormatting]) {
    const formatted = applyTextEdits(text, edits);
    // As text, since deepEqual runs out of stack at the deepest nesting that we allow.
    assert.equal(JSON.stringify(spelledValue(analyse(formatted, { lines }).tree)), JSON.stringify(value));
    assert.equal(formatted.replace(/[\s,]/g, ""), text.replace(/[\s,]/g, ""));
  }
}

/** Sends one mangled document, and a few edits of it, through every request. */
export async function fuzz(server, seed) {
  const random = seeded(seed);
  const lines = random.chance(0.2);
  const valid = lines ? validLines(random) : validDocument(random, { eols: ["\n", "\r\n", "\r"] });
  let text = mangled(random, valid, random.below(5));
  try {
    const uri = `file:///fuzz/${seed}.${lines ? "duperl" : random.pick(["duper", "schema.duper"])}`;
    const document = await server.open(text, { uri });
    for (let step = 0; step < 3; step++) {
      const { start, end } = randomEdit(random, text);
      const selected = rangeAt(text, start, random.chance(0.5) ? end : text.length);
      const newName = random.pick(["Z9", "Name", "a", "two words", ""]);
      const asked = random.chance(0.15) ? PAST_THE_END : selected;
      await sendEveryRequest(server, document, { text, lines, range: asked, newName });
      const edit = randomEdit(random, text);
      const range = rangeAt(text, edit.start, edit.end);
      text = edited(text, edit);
      await document.change({ range, text: edit.text });
    }
    await document.close();
    server.published.length = 0;
    assert.deepEqual(server.logs, []);
  } catch (error) {
    throw new Error(`Seed ${seed}: ${JSON.stringify(text)}\n${server.logs.splice(0).join("\n")}`, { cause: error });
  }
}
