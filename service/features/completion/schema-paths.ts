// Files and folders, for a root's "$schema", a `$ref`, and the paths in a configuration.
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver-types";
import { decodeString, quoteString } from "../../../core/strings.js";
import { isConfigFile } from "../../config/config-file.js";
import { isSchemaFile, schemaRootsOf } from "../../schema/authoring/roles.js";
import { isRemote } from "../../schema/shared/host.js";
import { schemaEntry } from "../../schema/shared/reference.js";
import { mayRefer } from "../../schema/shared/uris.js";
import { keyText, type Node } from "../../syntax/tree.js";
import { hasLineBreak } from "../../text/lines.js";
import { isSameFile, resolveLocation } from "../../text/uris.js";
import type { DocumentContext } from "../shared/feature.js";
import { wordEdit } from "./insertion.js";
import { punctuationAfter, type Slot, slotAt } from "./slot.js";
import { isFinished } from "./token.js";

const MAX_ITEMS = 1000;
/** Up to the last slash, or the last backslash, which a string holds as two. */
const FOLDERS = /^.*(?:\/|\\\\)/;

/** Whether a slot is the value of an entry that holds a path. A configuration's may be a schema, until it has a quote. */
function takesPath({ analysis, uri, project }: DocumentContext, slot: Slot, ownSchema: Node | undefined): boolean {
  const { text, root } = analysis;
  const entry = slot.path.at(-1)?.kind === "identified" ? slot.path.at(-1) : slot.element;
  if (slot.kind !== "value" || !entry?.key) return false;
  if (entry === ownSchema) return true;
  if (text[slot.span.start] !== '"' || slot.span.start === slot.span.end) return false;
  const name = keyText(text, entry.key);
  if (isConfigFile(uri) && name === "extends" && root.children[0]?.children.includes(entry)) return true;
  const roots = schemaRootsOf(analysis, uri, project);
  return name === "$ref"
    ? roots.length > 0 && text[slot.span.start + 1] !== "#"
    : isConfigFile(uri) && roots.includes(entry);
}

/** Undefined anywhere else. */
export async function schemaPathItems(context: DocumentContext, offset: number): Promise<CompletionItem[] | undefined> {
  const { analysis, uri, files, project } = context;
  const { text, root } = analysis;
  const slot = slotAt(analysis, offset);
  const ownSchema = root.children[0] && schemaEntry(text, root.children[0]);
  if (!slot || !takesPath(context, slot, ownSchema)) return undefined;
  // The drafts' addresses are for a schema, which completion then takes from its own.
  const wantsDraft =
    (slot.element ?? slot.path.at(-1)) === ownSchema && !/^"[./]/.test(text.slice(slot.span.start, offset));
  if (wantsDraft && isSchemaFile(analysis, uri, project)) return undefined;
  const { start, end } = slot.span;
  const typed = text.slice(start, offset);
  const isQuoted = typed.startsWith('"');
  if (hasLineBreak(text, start, end) || isFinished(typed, true) || (!isQuoted && start < end)) return [];

  const written = FOLDERS.exec(typed.slice(1))?.[0] ?? "";
  const path = decodeString(`"${written}"`, 0, written.length + 2).replaceAll("\\", "/");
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
  const to = offset + text.slice(offset, isClosed ? end - 1 : end).search(/[\\/]|$/);
  const opening = isQuoted ? "" : text[start - 1] === ":" ? ' "' : '"';
  return [...entries.slice(0, MAX_ITEMS), ...(/^(?:\.\.\/)*$/.test(path) ? ["../"] : [])].map((name, index) => {
    const isFolder = name.endsWith("/");
    const spelt = quoteString(/[\\/]/.test(text.charAt(to)) && to < end ? name.replace(/\/$/, "") : name).slice(1, -1);
    const closing = isClosed || offset < end || (isFolder && isQuoted) ? "" : `"${punctuationAfter(analysis, slot)}`;
    return {
      label: name,
      kind: isFolder ? CompletionItemKind.Folder : CompletionItemKind.File,
      sortText: String(index).padStart(4, "0"),
      textEdit: wordEdit(analysis, { start: from, end: to }, offset, opening + spelt + closing),
    };
  });
}
