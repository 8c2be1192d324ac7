// What an editor feature declares. The server registers every feature in the same way, and knows none by name.

import type { Analysis } from "../../analysis/document.js";
import type { Runner } from "../../budget/steps.js";
import type { ProjectSettings } from "../../config/project.js";
import type { Settings } from "../../config/settings.js";
import type { Place } from "../../config/workspace.js";
import type { SchemaSet } from "../../schema/schema-set.js";
import type { SchemaHost } from "../../schema/shared/host.js";
import type { DuperParser } from "../../syntax/parser.js";
import type { ClientCapabilities, Requests, ServerCapabilities } from "./protocol.js";
import type { Refusal } from "./refusal.js";

export interface Feature {
  /** Its part of the answer to `initialize`. */
  capabilities?(client: ClientCapabilities): ServerCapabilities;
  handlers: Handler[];
  onSettingsChange?(context: Context): Promise<void>;
}

export interface Context {
  client: ClientCapabilities;
  /** An editor may take snippets, but not their lists of choices. Its capabilities do not tell. */
  takesSnippetChoices: boolean;
  settings: Settings;
  parser: DuperParser;
  files: SchemaHost;
  /** A file's text as the editor has it, or would on opening it: with no byte-order mark. Undefined if it cannot be read. */
  textOf(uri: string): Promise<string | undefined>;
  /** The URIs of the documents and Markdown files that are open. */
  openFiles(): string[];
  workspaceFolders: string[];
  /** Whether the user trusts the workspace. */
  isTrusted: boolean;
  /** The Duper and Markdown files that a walk of a folder takes. `onGap` is told, in lower case, what cannot be read. */
  filesIn(
    folder: string,
    settingsOf: (uri: string) => Promise<ProjectSettings>,
    onGap: (uri: string, reason: string) => void,
  ): AsyncIterable<string>;
  /** Sends a request to the editor. */
  sendRequest(method: string, params?: object): Promise<unknown>;
  /** The open documents, then the other Duper files of the workspace. It ends early if the request is cancelled. */
  workspace(): AsyncIterable<WorkspaceFile>;
}

export interface WorkspaceFile {
  uri: string;
  analysis: Analysis;
}

export interface DocumentContext extends Context {
  uri: string;
  /** Rises with every change to the document. */
  revision: number;
  analysis: Analysis;
  /** The same, with the diagnostics of its schema once the editor has been sent those. */
  published: Analysis;
  /** What duper.config.duper and .editorconfig say. `settings` has taken them in already. */
  project: ProjectSettings;
  /** In the workspace. */
  place: Place;
  /** Only for a handler with `needsSchema`. */
  schema: SchemaSet | undefined;
  /** Does long work between other files' keystrokes. It refuses the request if the text changes meanwhile. */
  run: Runner;
  /** Ends the request if it was cancelled, or the text has changed. */
  refuseIfUnwanted(): void;
  /** Tells the user why the text is left alone, where an error would open a dialog on every save. */
  report(refusal: Refusal): void;
}

interface DocumentOptions<Params, Result> {
  needsSchema?: boolean;
  /** It also answers in a Markdown file's fences. Its `position`, and its answer's `range`, are translated. */
  inFences?: boolean;
  /** It formats the whole document, so some clients want the answer for a text that is newer than their request. */
  formatsDocument?: boolean;
  /** The document that the request is about. By default, `params.textDocument.uri`. */
  uriOf?(params: Params): string | undefined;
  /** The answer if that document is not open. By default, null. */
  ifNotOpen?(params: Params): Result;
}

export interface DocumentHandler extends DocumentOptions<unknown, unknown> {
  kind: "read" | "edit";
  method: string;
  handle(params: unknown, context: DocumentContext): unknown;
}

export interface PlainHandler {
  kind: "plain";
  method: string;
  handle(params: unknown, context: Context): unknown;
}

export type Handler = DocumentHandler | PlainHandler;

/** A standard method gives its handler its types. The handler of a `duper/` method declares its own. */
type Method = keyof Requests | `duper/${string}`;
type ParamsOf<M, Own> = M extends keyof Requests ? Requests[M]["params"] : Own;
type ResultOf<M> = M extends keyof Requests ? Requests[M]["result"] | null : unknown;

function aboutDocument(kind: DocumentHandler["kind"]) {
  return <M extends Method, Own = never>(
    method: M,
    handle: (params: ParamsOf<M, Own>, context: DocumentContext) => ResultOf<M> | Promise<ResultOf<M>>,
    options: DocumentOptions<ParamsOf<M, Own>, ResultOf<M>> = {},
  ): Handler => ({ kind, method, handle, ...options });
}

/** For a request about an open document, whose answer holds no edits. */
export const readHandler = aboutDocument("read");

/** For a request whose answer holds edits. It never runs on a text that may differ from the editor's. */
export const editHandler = aboutDocument("edit");

/** For a request that is about no open document. */
export function plainHandler<M extends Method, Own = never>(
  method: M,
  handle: (params: ParamsOf<M, Own>, context: Context) => ResultOf<M> | Promise<ResultOf<M>>,
): Handler {
  return { kind: "plain", method, handle };
}
