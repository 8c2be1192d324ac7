import { applyTextEdits, marked } from "./text.js";

export const WITH_SNIPPETS = { textDocument: { completion: { completionItem: { snippetSupport: true } } } };

/** What an editor makes of a snippet that is accepted as it stands. Any other `$` is an error. */
function expand(snippet) {
  const syntax = /\\([$}\\])|\$\{\d+:((?:\\.|[^\\}$])*)\}|\$\{\d+\|((?:\\.|[^\\,|])*)(?:\\.|[^\\|])*\|\}|\$\d+|(\$)/g;
  return snippet.replace(syntax, (_, escaped, placeholder, choice, stray) => {
    if (choice) return choice.replace(/\\([,|\\])/g, "$1");
    if (stray) throw new Error(`An unescaped $ in ${snippet}`);
    return escaped ?? expand(placeholder ?? "");
  });
}

/** `mode` names the range that is used, of an edit that has two. */
export function accepted(text, { textEdit, insertTextFormat, additionalTextEdits = [] }, mode = "insert") {
  const newText = insertTextFormat === 2 ? expand(textEdit.newText) : textEdit.newText;
  return applyTextEdits(text, [...additionalTextEdits, { range: textEdit.range ?? textEdit[mode], newText }]);
}

/** The text after accepting each item offered at the cursor, by label. */
export async function completions(server, sample, options) {
  const { text, position } = marked(sample);
  const document = await server.open(text, options);
  const items = await document.request("completion", { position });
  await document.close();
  return new Map(items.map((item) => [item.label, accepted(text, item)]));
}
