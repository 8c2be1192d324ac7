import assert from "node:assert/strict";
import { WITH_SNIPPETS } from "./completion.js";
import { analyse, spelledValue } from "./documents.js";
import { seeded } from "./random.js";
import { edited, mangled, randomEdit, validDocument, validLines } from "./samples.js";
import { startServer } from "./server.js";
import { applyTextEdits, offsetsIn, positionAt, rangeAt } from "./text.js";

const SCHEMA = {
  anyOf: [
    { type: "array", items: { $ref: "#" } },
    { properties: { a: { enum: [1, "x"] }, name: { format: "date", title: "Day" } }, required: ["b"] },
  ],
  additionalProperties: { $ref: "#" },
};

/** The server's way to refuse a rename. */
const REFUSAL = -32803;

export function startFuzzedServer() {
  const textDocument = {
    ...WITH_SNIPPETS.textDocument,
    hover: { contentFormat: ["markdown"] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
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
  else for (const inner of Object.values(value)) assertInside(inner, offsets);
}

function tokenRanges({ data }) {
  const ranges = [];
  for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
    character = data[index] === 0 ? character + data[index + 1] : data[index + 1];
    line += data[index];
    ranges.push({ start: { line, character }, end: { line, character: character + data[index + 2] } });
  }
  return ranges;
}

async function sendEveryRequest(server, document, text, lines, random) {
  const { start, end } = randomEdit(random, text);
  const position = positionAt(text, start);
  const range = rangeAt(text, start, random.chance(0.5) ? end : text.length);
  const options = { tabSize: 2, insertSpaces: true };
  const textDocument = { uri: document.uri };
  const requests = {
    hover: { position },
    completion: { position },
    documentHighlight: { position },
    prepareRename: { position },
    rename: { position, newName: random.pick(["Name", "a", "two words", ""]) },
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
    await document.request(method, params).catch((error) => assert.equal(error.code, REFUSAL, `${method}: ${error}`)),
  ];
  const answers = Object.fromEntries(await Promise.all(Object.entries(requests).map(ask)));
  await server.connection.sendRequest("duper/path", { textDocument, position });

  const tokens = [answers["semanticTokens/full"], answers["semanticTokens/range"]].map(tokenRanges);
  const folds = answers.foldingRange.map(({ endLine }) => ({ line: endLine, character: 0 }));
  assertInside([document.diagnostics, answers, tokens, folds], offsetsIn(text));
  // Applying them shows that no action's edits overlap.
  for (const { edit } of answers.codeAction) applyTextEdits(text, edit?.changes[document.uri] ?? []);
  const value = spelledValue(analyse(text, { lines }).tree);
  for (const edits of [answers.formatting, answers.rangeFormatting]) {
    const formatted = applyTextEdits(text, edits);
    assert.deepEqual(spelledValue(analyse(formatted, { lines }).tree), value);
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
      await sendEveryRequest(server, document, text, lines, random);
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
