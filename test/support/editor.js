import { after } from "node:test";
import { startServer } from "./server.js";
import { applyTextEdits, marked } from "./text.js";

const LITERALS = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } };
export const RESOLVING = { codeAction: { ...LITERALS, dataSupport: true, resolveSupport: { properties: ["edit"] } } };

/** A server for a test file, whose client has the usual `textDocument` capabilities and any more. */
export async function startEditor(textDocument = {}, { workspace, ...options } = {}) {
  const usual = {
    codeAction: LITERALS,
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    foldingRange: { lineFoldingOnly: true },
    rename: { prepareSupport: true },
  };
  const server = await startServer({
    capabilities: { textDocument: { ...usual, ...textDocument }, workspace },
    ...options,
  });
  after(() => server.stop());

  /** Opens a sample whose cursor or selection is marked with `‸`. */
  async function at(sample, languageId = "duper") {
    const { text, position, range } = sample.includes("‸") ? marked(sample) : marked(`‸${sample}‸`);
    const document = await server.open(text, { languageId });
    const ask = (method, more) => document.request(method, { position, range, ...more });
    const actions = (context, more) => ask("codeAction", { context: { diagnostics: [], ...context }, ...more });
    const apply = ({ changes }) => applyTextEdits(text, changes[document.uri]);
    return { ...document, text, position, range, ask, actions, apply };
  }
  return { ...server, at };
}

/** Semantic tokens as ranges with their type's name. */
export function decodeTokens({ data }, { tokenTypes }) {
  const tokens = [];
  for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
    line += data[index];
    character = (data[index] === 0 ? character : 0) + data[index + 1];
    const range = { start: { line, character }, end: { line, character: character + data[index + 2] } };
    tokens.push({ range, type: tokenTypes[data[index + 3]] });
  }
  return tokens;
}
