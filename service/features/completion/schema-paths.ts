// Files and folders, for the value of a root's "$schema".
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver-types";
import { decodeString, quoteString } from "../../../core/strings.js";
import type { Analysis } from "../../analysis/document.js";
import { isRemote, type SchemaHost } from "../../schema/shared/host.js";
import { schemaEntry } from "../../schema/shared/reference.js";
import { mayRefer, resolveLocation } from "../../schema/shared/uris.js";
import { hasLineBreak } from "../../text/lines.js";
import { isSameFile } from "../../text/uris.js";
import { wordEdit } from "./insertion.js";
import { punctuationAfter, slotAt } from "./slot.js";
import { isFinished } from "./token.js";

const MAX_ITEMS = 1000;

/** Undefined anywhere else. */
export async function schemaPathItems(
  analysis: Analysis,
  offset: number,
  uri: string,
  files: SchemaHost,
): Promise<CompletionItem[] | undefined> {
  const { text, root } = analysis;
  const entry = root.children[0] && schemaEntry(text, root.children[0]);
  const slot = entry && slotAt(analysis, offset);
  if (!entry || slot?.kind !== "value" || (slot.element !== entry && slot.path.at(-1) !== entry)) return undefined;
  const { start, end } = slot.span;
  const typed = text.slice(start, offset);
  const isQuoted = typed.startsWith('"');
  if (hasLineBreak(text, start, end) || isFinished(typed, true) || (!isQuoted && start < end)) return [];

  const written = typed.slice(1, typed.lastIndexOf("/") + 1);
  const path = decodeString(`"${written}"`, 0, written.length + 2);
  const folder = resolveLocation(path || "./", uri);
  if (!folder || isRemote(folder) || !mayRefer(uri, folder)) return [];
  const entries = ((await files.list?.(folder)) ?? []).filter((name) =>
    name.endsWith("/")
      ? name !== ".git/"
      : /\.(?:jsonc?|duper)$/i.test(name) && !isSameFile(folder + encodeURIComponent(name), uri),
  );
  const rank = (name: string) => (name.endsWith("/") ? 2 : /schema/i.test(name) ? 0 : 1);
  entries.sort((a, b) => rank(a) - rank(b) || a.localeCompare(b));

  // An item replaces one name. What follows that in the path stays.
  const from = isQuoted ? start + 1 + written.length : start;
  const isClosed = isQuoted && end > offset && text[end - 1] === '"';
  const to = offset + text.slice(offset, isClosed ? end - 1 : end).search(/\/|$/);
  const opening = isQuoted ? "" : text[start - 1] === ":" ? ' "' : '"';
  return [...entries.slice(0, MAX_ITEMS), ...(/^(?:\.\.\/)*$/.test(path) ? ["../"] : [])].map((name, index) => {
    const isFolder = name.endsWith("/");
    const spelt = quoteString(text[to] === "/" && to < end ? name.replace(/\/$/, "") : name).slice(1, -1);
    const closing = isClosed || offset < end || (isFolder && isQuoted) ? "" : `"${punctuationAfter(analysis, slot)}`;
    return {
      label: name,
      kind: isFolder ? CompletionItemKind.Folder : CompletionItemKind.File,
      sortText: String(index).padStart(4, "0"),
      textEdit: wordEdit(analysis, { start: from, end: to }, offset, opening + spelt + closing),
    };
  });
}
