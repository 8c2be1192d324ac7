// Which schema a document names. This runs for every file, so it loads nothing of the engine.
import type { Location } from "vscode-languageserver-types";
import type { Span } from "../../../core/diagnostic.js";
import { decodeString } from "../../../core/strings.js";
import type { Analysis } from "../../analysis/document.js";
import { keyText, type Node, type Tree, unwrap } from "../../syntax/tree.js";
import { resolveLocation } from "../../text/uris.js";
import { mayRefer } from "./uris.js";

export interface Written {
  uri: string;
  analysis: Analysis;
  node: Node;
}

export interface Reference {
  /** Undefined when what is written leads nowhere. */
  uri: string | undefined;
  /** The schema itself, when a setting holds it. */
  inline?: unknown;
  /** Where `inline` stands, when duper.config.duper holds it. */
  written?: Written;
  /** The key in duper.config.duper that the reference stands under. */
  entry?: Location;
  /** Why there is no `uri`, if it is not for how it is written. */
  refusal?: string;
  /** An error in duper.config.duper leaves the schema unknown. */
  isOff?: true;
  /** The `"$schema"` value, if that is where the reference stands. */
  span?: Span;
}

/** A root's `"$schema"` entry. */
export function schemaEntry(text: string, root: Node): Node | undefined {
  return unwrap(root).children.find(({ key }) => key?.kind === "string" && keyText(text, key) === "$schema");
}

/** In Duper Lines, the first line names the schema of all. */
export function referenceIn({ text, root }: Tree, documentUri: string): Reference | undefined {
  const [first] = root.children;
  const entry = first && text.includes("$schema") ? schemaEntry(text, first) : undefined;
  const value = entry && unwrap(entry);
  if (value?.kind !== "string") return undefined;
  const location = decodeString(text, value.start, value.end);
  const uri = location ? resolveLocation(location, documentUri) : undefined;
  return { uri: uri && mayRefer(documentUri, uri) ? uri : undefined, span: { start: value.start, end: value.end } };
}
