// Sends requests to one server.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { SymbolKind } from "vscode-languageserver-types";
import { decodeTokens } from "../../support/editor.js";
import { startServer } from "../../support/server.js";
import { applyTextEdits, positionAt } from "../../support/text.js";
import { essenceOf, without } from "../essence.js";
import { FILES, withProject } from "../project.js";

const CAPABILITIES = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: Object.values(SymbolKind) } },
    foldingRange: { lineFoldingOnly: true },
    rename: { prepareSupport: true },
  },
};
const SETTINGS = {
  diagnostics: { severity: { "capitalized-key": "warning" } },
  schemas: { "plain.duper": "server.json", "cut.duperl": { required: ["b"] } },
};
/** So that most files are outside the workspace. */
const WORKSPACE = "schema";
const ERROR = 1;

/** A new warning is no break, but a new error is. So the errors are one text. */
function diagnosticsIn(diagnostics) {
  const spell = ({ code, severity, range }) => `${code} ${severity} ${essenceOf(range)}`;
  return {
    errors: diagnostics
      .filter(({ severity }) => severity === ERROR)
      .map(spell)
      .sort()
      .join(", "),
    others: diagnostics.filter(({ severity }) => severity !== ERROR).map(spell),
  };
}

/** The lines that edits put in place of others, however the edits are cut. */
function effectOf(text, edits) {
  const [before, after] = [text, applyTextEdits(text, edits ?? [])].map((whole) => whole.split("\n"));
  let line = 0;
  for (; line < before.length && before[line] === after[line]; line++);
  while (before.length > line && after.length > line && before.at(-1) === after.at(-1)) {
    before.pop();
    after.pop();
  }
  return line === before.length && line === after.length
    ? ""
    : `${line}-${before.length}: ${after.slice(line).join("\n")}`;
}

function promisedIn(answer, method, { text, uri }, { semanticTokensProvider }) {
  if (answer === null) return null;
  if (/formatting$/i.test(method)) return effectOf(text, answer);
  switch (method) {
    case "rename":
      return effectOf(text, answer.changes[uri]);
    case "codeAction":
      return answer.map(({ kind, edit }) => `${kind} ${effectOf(text, edit?.changes[uri])}`);
    case "completion":
      // Some suggestions are the present time.
      return (answer.items ?? answer).map(({ label }) => label).filter((label) => !/\d\d[-:]\d\d/.test(label));
    case "inlayHint":
      return answer.map(({ position }) => essenceOf(position));
    case "semanticTokens/full":
      return decodeTokens(answer, semanticTokensProvider.legend).map(
        ({ range, type }) => `${essenceOf(range)} ${type}`,
      );
    case "duper/explain":
      return Object.keys(answer);
    default:
      return essenceOf(answer);
  }
}

/** All that any method may want. The cursor is in the middle of `near`, and the range is that place or the whole text. */
function paramsFor({ text, uri, diagnostics }, near) {
  const position = positionAt(text, near ? text.indexOf(near) + Math.ceil(near.length / 2) : 0);
  return {
    textDocument: { uri },
    position,
    positions: [position],
    range: { start: position, end: near ? position : positionAt(text, text.length) },
    options: { tabSize: 2, insertSpaces: true },
    context: { diagnostics, includeDeclaration: true, triggerKind: 1 },
  };
}

/** A request is `{ method, file, near, params }`. The method `diagnostics` stands for those that are published. */
export function askRequests(build, requests) {
  return withProject(async (folder) => {
    const uriOf = (name) => pathToFileURL(join(folder, name)).href;
    const server = await startServer({
      command: [process.execPath, join(build, "dist/duper.cjs"), "lsp"],
      env: { TZ: "UTC" },
      capabilities: CAPABILITIES,
      workspaceFolders: [{ name: WORKSPACE, uri: uriOf(WORKSPACE) }],
      initializationOptions: SETTINGS,
    });
    const documents = new Map();
    async function opened(file) {
      const languageId = file.endsWith(".md") ? "markdown" : file.split(".").at(-1);
      if (!documents.has(file))
        documents.set(file, {
          text: FILES[file],
          ...(await server.open(FILES[file], { uri: uriOf(file), languageId })),
        });
      return documents.get(file);
    }
    async function ask({ method, file, near, params }) {
      const document = file ? await opened(file) : {};
      if (method === "diagnostics") return diagnosticsIn(document.diagnostics);
      const name = /^(?:duper|workspace)\//.test(method) ? method : `textDocument/${method}`;
      return server.connection.sendRequest(name, { ...(file && paramsFor(document, near)), ...params }).then(
        (answer) => promisedIn(answer, method, document, server.capabilities),
        ({ code }) => ({ error: code }),
      );
    }
    try {
      const answers = [["lsp initialize", essenceOf(server.capabilities)]];
      for (const request of requests) {
        const { method, file, near, params } = request;
        const name = ["lsp", method, file, near && `at ${near}`, params && JSON.stringify(params)].filter(Boolean);
        answers.push([name.join(" "), without(pathToFileURL(folder).href, await ask(request))]);
      }
      return answers;
    } finally {
      await server.stop();
    }
  });
}
