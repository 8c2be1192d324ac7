import type { Range } from "vscode-languageserver-types";
import { type Edit, SEVERITIES } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { isIdentifierName } from "../../core/names.js";
import { decodeString, quoteString } from "../../core/strings.js";
import type { Analysis } from "../analysis/document.js";
import { toWorkspaceEdit } from "./shared/edits.js";
import { editHandler, type Feature, readHandler } from "./shared/feature.js";
import { isQuietPlainKey } from "./shared/literals.js";
import { hasKey, identifiersNamed, keysNamed, type Name, nameAt, siblingRecords } from "./shared/occurrences.js";
import { RequestError } from "./shared/request-error.js";

export const renameFeature: Feature = {
  capabilities: (client) => ({
    renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  }),
  handlers: [
    readHandler("textDocument/prepareRename", ({ position }, { analysis }) =>
      prepareRename(analysis, analysis.positions.offsetAt(position)),
    ),
    editHandler("textDocument/rename", ({ position, newName }, { analysis, uri }) =>
      toWorkspaceEdit(analysis, uri, rename(analysis, analysis.positions.offsetAt(position), newName)),
    ),
  ],
};

function refuse(message: string): never {
  throw new RequestError("failed", message);
}

function prepareRename(analysis: Analysis, offset: number): { range: Range; placeholder: string } | null {
  const name = nameAt(analysis, offset);
  if (!name) return null;
  // An input box would lose a line break.
  const placeholder = /^$|^"|\p{Cc}/u.test(name.text) ? quoteString(name.text) : name.text;
  return { range: analysis.positions.rangeOf(name.span), placeholder };
}

function rename(analysis: Analysis, offset: number, typed: string): Edit[] {
  const name = nameAt(analysis, offset) ?? refuse("Only a key or an identifier can be renamed.");
  if (name.kind === "key") return renameKey(analysis, name, readKey(typed));
  if (!isIdentifierName(typed)) {
    refuse(
      `"${excerpt(typed)}" cannot be an identifier. Start with a capital letter, then use ASCII letters and digits, with at most one _ or - between them.`,
    );
  }
  return identifiersNamed(analysis, name.text).map(({ start, end }) => ({ start, end, text: typed }));
}

/** A key may be typed as its text, or as a quoted string. */
function readKey(typed: string): string {
  if (typed === "") refuse('The new key is empty. If you mean that, write "".');
  if (!/^"[^"]*"$/.test(typed.replace(/\\./gs, "_"))) return typed;
  return decodeString(typed, 0, typed.length, ({ code, message }) => {
    if (SEVERITIES[code] === "error") refuse(`${excerpt(typed)} is not a valid string. ${message}`);
  });
}

function renameKey(analysis: Analysis, name: Name, wanted: string): Edit[] {
  const { text, positions } = analysis;
  if (wanted === name.text) return [];
  const records = siblingRecords(analysis, name.path).filter(({ children }) =>
    children.some((entry) => hasKey(text, entry, name.text)),
  );
  const [clash] = keysNamed(text, records, wanted);
  const quoted = quoteString(wanted);
  if (clash) {
    refuse(
      `That would make a duplicate key: line ${positions.lineAt(clash.start) + 1} already has ${excerpt(quoted)}.`,
    );
  }
  const plain = isQuietPlainKey(wanted) ? wanted : quoted;
  // A quoted key stays quoted, so that JSON stays JSON.
  return keysNamed(text, records, name.text).map(({ kind, start, end }) => ({
    start,
    end,
    text: kind === "plain" ? plain : quoted,
  }));
}
