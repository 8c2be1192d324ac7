// Registers the service's features, and decides when a request may be answered.
import {
  type CancellationToken,
  ErrorCodes,
  LSPErrorCodes,
  type Position,
  type Range,
  RequestType,
  ResponseError,
  type ServerCapabilities,
} from "vscode-languageserver";
import {
  type DocumentHandler,
  type Handler,
  inSlices,
  type PlainHandler,
  RequestError,
  type Steps,
} from "../../service/index.js";
import { type MarkdownFile, rangeInFile } from "../session/markdown-file.js";
import type { OpenDocument } from "../session/open-document.js";
import type { Session } from "../session/session.js";
import { missingChanges } from "../session/waiting.js";

const OUT_OF_STEP = "The server has missed a change to this file. Close the file and open it again.";

const ERROR_CODES = {
  failed: LSPErrorCodes.RequestFailed,
  "invalid-params": ErrorCodes.InvalidParams,
  "content-modified": LSPErrorCodes.ContentModified,
} satisfies Record<RequestError["reason"], number>;

const cancelled = () => new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");

type Params = { textDocument?: { uri: string }; position?: Position } | undefined;

export function featureCapabilities({ support, capabilities }: Session): ServerCapabilities {
  return Object.assign({}, ...support.features.map((feature) => feature.capabilities?.(capabilities)));
}

export function handleFeatures(session: Session): void {
  const { connection, settings, support } = session;
  for (const feature of support.features) {
    for (const handler of feature.handlers) {
      const type = new RequestType<Params, unknown, void>(handler.method);
      connection.onRequest(type, (params, token) => respond(session, handler, params, token));
    }
    settings.onChange(() =>
      feature
        .onSettingsChange?.(session.context)
        .catch((error) => connection.console.warn(`The editor did not refresh after a change of settings: ${error}`)),
    );
  }
}

/** A handler's refusal becomes the protocol's error. Any other failure is logged too. */
async function respond(session: Session, handler: Handler, params: Params, token: CancellationToken) {
  try {
    return await route(session, handler, params, token);
  } catch (error) {
    if (error instanceof RequestError) throw new ResponseError(ERROR_CODES[error.reason], error.message);
    if (!(error instanceof ResponseError)) session.logFailure(params?.textDocument?.uri ?? handler.method, error);
    throw error;
  }
}

function route(session: Session, handler: Handler, params: Params, token: CancellationToken) {
  if (handler.kind === "plain") return answerPlainly(session, handler, params, token);
  const uri = (handler.uriOf ? handler.uriOf(params) : params?.textDocument?.uri) ?? "";
  const markdown = handler.inFences && session.markdownFiles.get(uri);
  if (markdown) return answerInFence(session, handler, markdown, params, token);
  return answer(session, handler, session.documents.get(uri), params, token);
}

async function answerPlainly(session: Session, handler: PlainHandler, params: Params, token: CancellationToken) {
  const context = session.contextWhile(() => !token.isCancellationRequested);
  return untilCancelled(token, async () => handler.handle(params, context));
}

/** Runs a handler on the analysis of the text that the client asked about, or refuses if that text is gone. */
async function answer(
  session: Session,
  handler: DocumentHandler,
  document: OpenDocument | undefined,
  params: Params,
  token: CancellationToken,
) {
  const notOpen = () => handler.ifNotOpen?.(params) ?? null;
  if (!document) return notOpen();
  const { clientRevision } = document;
  // A change that arrives after the request may have been made before it. A client that drops outdated formatting
  // itself is therefore given that of the newest text.
  const takesLatest = handler.formatsDocument && session.quirks.dropsStaleFormatting;
  const isOutdated = () => !takesLatest && document.clientRevision !== clientRevision;
  const isWanted = () => !isOutdated() && !token.isCancellationRequested;
  const returnsEdits = handler.kind === "edit";
  if (returnsEdits) await untilCancelled(token, () => missingChanges(document, isWanted));
  const { revision } = document;
  const resolved = await untilCancelled(token, () => session.documentSettings.of(document.uri));
  const analysis = await untilCancelled(token, () => document.analysis());
  if (!analysis) return notOpen();
  const schema = handler.needsSchema ? await session.schemas.of(document, analysis, resolved, "assist") : undefined;
  const refuseIfChanged = () => {
    if (document.revision !== revision || isOutdated())
      throw new RequestError("content-modified", "The text has changed.");
  };
  refuseIfChanged();
  const refuseIfUnwanted = () => {
    if (token.isCancellationRequested) throw cancelled();
    refuseIfChanged();
  };
  const run = async <T>(steps: Steps<T>) => {
    const result = await inSlices(steps, () => document.revision === revision && isWanted());
    refuseIfUnwanted();
    return result as T;
  };
  if (returnsEdits && document.changes.isBroken) throw new RequestError("failed", OUT_OF_STEP);
  const { settings, project } = resolved;
  return handler.handle(params, {
    ...session.context,
    settings,
    project,
    place: resolved.editorSchemas.place,
    uri: document.uri,
    revision,
    analysis,
    published: document.published ?? analysis,
    schema,
    run,
    refuseIfUnwanted,
    report: (refusal) => session.refusals.report(document, refusal),
  });
}

async function answerInFence(
  session: Session,
  handler: DocumentHandler,
  file: MarkdownFile,
  params: Params,
  token: CancellationToken,
) {
  const found = params?.position && (await file.fenceAt(params.position));
  if (!found) return null;
  const { fence, document, position } = found;
  const result = (await answer(session, handler, document, { ...params, position }, token)) as { range?: Range } | null;
  return result?.range ? { ...result, range: rangeInFile(fence, result.range) } : result;
}

function untilCancelled<T>(token: CancellationToken, work: () => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = () => reject(cancelled());
    if (token.isCancellationRequested) return cancel();
    const listener = token.onCancellationRequested(cancel);
    work()
      .then(resolve, reject)
      .finally(() => listener.dispose());
  });
}
