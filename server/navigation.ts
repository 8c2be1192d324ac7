import type { TextDocumentPositionParams } from "vscode-languageserver";
import { folding } from "../service/features/folding.js";
import { toWorkspaceEdit } from "../service/features/formatting.js";
import { highlights } from "../service/features/highlight.js";
import { links } from "../service/features/links.js";
import { flattened, outline } from "../service/features/outline.js";
import { pathAt } from "../service/features/path.js";
import { prepareRename, rename } from "../service/features/rename.js";
import { selectionRange } from "../service/features/selection.js";
import { nodesAt } from "../service/syntax/tree.js";
import { supportedSymbols } from "./client-support.js";
import type { Session } from "./session.js";

export function answerNavigation(session: Session): void {
  const { connection } = session;

  connection.onDocumentSymbol(
    session.handler((analysis, { textDocument }) => {
      const nests = session.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
      const symbols = supportedSymbols(session.capabilities, outline(analysis));
      return nests ? symbols : flattened(symbols, textDocument.uri);
    }),
  );

  connection.onFoldingRanges(
    session.handler((analysis) => folding(analysis, session.capabilities.textDocument?.foldingRange ?? {})),
  );

  connection.onSelectionRanges(
    session.handler((analysis, { positions }) =>
      positions.map((position) => selectionRange(analysis, analysis.positions.offsetAt(position))),
    ),
  );

  connection.onDocumentLinks(session.handler((analysis, { textDocument }) => links(analysis, textDocument.uri)));

  connection.onDocumentHighlight(
    session.handler((analysis, { position }) => highlights(analysis, analysis.positions.offsetAt(position))),
  );

  connection.onPrepareRename(
    session.handler((analysis, { position }) => prepareRename(analysis, analysis.positions.offsetAt(position))),
  );

  connection.onRenameRequest(
    session.editHandler((analysis, { textDocument, position, newName }) =>
      toWorkspaceEdit(analysis, textDocument.uri, rename(analysis, analysis.positions.offsetAt(position), newName)),
    ),
  );

  connection.onRequest(
    "duper/path",
    session.handler((analysis, { position }: TextDocumentPositionParams) => {
      const offset = analysis.positions.offsetAt(position);
      return nodesAt(analysis.root, offset).length > 1 ? pathAt(analysis, offset) : null;
    }),
  );
}
