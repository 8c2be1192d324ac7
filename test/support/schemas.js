import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "./cli.js";
import { startEditor } from "./editor.js";
import { applyTextEdits, textIn } from "./text.js";

/** Makes a function that checks a text against a schema, which is given as Duper text, in the built server. */
export async function startValidator() {
  const server = await startEditor({ publishDiagnostics: { relatedInformation: true } });
  const folder = workspace({ after });
  let count = 0;
  /** Each diagnostic has its `code` and `message`, the text that it is `on`, and the texts that its `fixes` give. */
  return async (schema, text, ending = "duper") => {
    const name = String(++count);
    folder.write(`${name}.schema.duper`, schema);
    await server.configure({ schemas: { "*": folder.path(`${name}.schema.duper`) } });
    const document = await server.open(text, { uri: pathToFileURL(folder.path(`${name}.${ending}`)).href });
    const found = [];
    for (const { code, message, range, relatedInformation } of document.diagnostics) {
      if (code === "not-portable") continue;
      const actions = await document.request("codeAction", { range, context: { diagnostics: [], only: ["quickfix"] } });
      const fixes = actions
        .filter(({ title, diagnostics }) => !title.startsWith("Ignore") && diagnostics[0].message === message)
        .map(({ edit }) => applyTextEdits(text, edit.changes[document.uri]));
      const related = relatedInformation?.[0].location.range.start.character;
      found.push({ code, message, on: textIn(text, range), fixes, related });
    }
    await document.close();
    return found;
  };
}
