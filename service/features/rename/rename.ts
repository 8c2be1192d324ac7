import type { Range, WorkspaceEdit } from "vscode-languageserver-types";
import { type Edit, SEVERITIES } from "../../../core/diagnostic.js";
import { isMarkdown } from "../../../core/endings.js";
import { excerpt } from "../../../core/excerpt.js";
import { isIdentifierName } from "../../../core/names.js";
import { decodeString, quoteString } from "../../../core/strings.js";
import type { Analysis } from "../../analysis/document.js";
import { isConfigFile } from "../../config/config-file.js";
import { toWorkspaceEdit } from "../shared/edits.js";
import { type DocumentContext, editHandler, type Feature, readHandler } from "../shared/feature.js";
import { isQuietPlainKey } from "../shared/literals.js";
import { hasKey, identifiersNamed, keysNamed, type Name, nameAt, siblingRecords } from "../shared/occurrences.js";
import { RequestError } from "../shared/request-error.js";
import { type Target, targetAt } from "./target.js";

const ONLY_NAMES = "Only a key or an identifier can be renamed.";

export const renameFeature: Feature = {
  capabilities: (client) => ({
    renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  }),
  handlers: [
    readHandler(
      "textDocument/prepareRename",
      ({ position }, context) => prepareRename(context, context.analysis.positions.offsetAt(position)),
      { needsSchema: true, inFences: true },
    ),
    editHandler(
      "textDocument/rename",
      ({ position, newName }, context) => rename(context, context.analysis.positions.offsetAt(position), newName),
      { needsSchema: true, inFences: true },
    ),
  ],
};

function refuse(message: string): never {
  throw new RequestError("failed", message);
}

/** In a fence only a type can be renamed: other edits would have the fence's positions, and not the file's. */
function renameableAt({ analysis, uri, schema }: DocumentContext, offset: number): Target | undefined {
  const target = targetAt(analysis, offset);
  return !isMarkdown(uri) || (target?.kind === "identifier" && schema?.types.has(target.text)) ? target : undefined;
}

function prepareRename(context: DocumentContext, offset: number): { range: Range; placeholder: string } | null {
  const target = renameableAt(context, offset);
  if (!target) return null;
  // An input box would lose a line break.
  const placeholder = /^$|^"|\p{Cc}/u.test(target.text) ? quoteString(target.text) : target.text;
  return { range: context.analysis.positions.rangeOf(target), placeholder };
}

async function rename(context: DocumentContext, offset: number, typed: string): Promise<WorkspaceEdit | null> {
  const { analysis, uri } = context;
  const target = renameableAt(context, offset);
  // In Markdown, another server may have something to rename here.
  if (!target) return isMarkdown(uri) ? null : refuse(ONLY_NAMES);
  const isType = target.kind === "identifier" || (target.kind === "type" && isConfigFile(uri));
  const wanted = isType ? readIdentifier(typed) : readKey(typed);
  const acrossFiles =
    target.kind !== "key" && (await (await import("./across-files.js")).renamed(target, context, wanted));
  if (acrossFiles) return acrossFiles;
  const name = (!isMarkdown(uri) && nameAt(analysis, offset)) || refuse(ONLY_NAMES);
  const edits =
    name.kind === "key"
      ? renameKey(analysis, name, wanted)
      : identifiersNamed(analysis, name.text).map(({ start, end }) => ({ start, end, text: wanted }));
  return toWorkspaceEdit(analysis, uri, edits);
}

function readIdentifier(typed: string): string {
  if (isIdentifierName(typed)) return typed;
  refuse(
    `"${excerpt(typed)}" cannot be an identifier. Start with a capital letter, then use ASCII letters and digits, with at most one _ or - between them.`,
  );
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
  const [duplicate] = keysNamed(text, records, wanted);
  const quoted = quoteString(wanted);
  if (duplicate) {
    refuse(
      `That would make a duplicate key: line ${positions.lineAt(duplicate.start) + 1} already has ${excerpt(quoted)}.`,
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
