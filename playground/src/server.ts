// The language server, in its worker. Monaco's client speaks LSP to it, and this speaks the `duper/*` requests.
import { editor, lsp } from "monaco-editor";

interface Message {
  id?: string | number;
  method?: string;
  params?: { uri?: string };
  result?: unknown;
  error?: { code: number; message: string };
}

export type Request = <Result>(method: string, params: object) => Promise<Result>;

/** A link may come from anyone. An untrusted workspace downloads no schema, and with every host listed, it says just that. */
const INITIALIZATION_OPTIONS = { workspaceTrusted: false, duper: { trustedSchemaHosts: ["*"] } };

const CONTENT_MODIFIED = -32801;

const modelAt = (uri = "") => editor.getModels().find((model) => model.uri.toString() === uri);

/** The tabs are the only files that there are. */
const FILE_REQUESTS: Record<string, (uri: string | undefined) => unknown> = {
  "duper/readFile"(uri) {
    const model = modelAt(uri);
    return model && [...new TextEncoder().encode(model.getValue())];
  },
  "duper/stampFile"(uri) {
    const model = modelAt(uri);
    return model ? `${model.id} ${model.getVersionId()}` : "missing";
  },
  "duper/listFolder": (uri = "") =>
    editor
      .getModels()
      .map((model) => model.uri.toString())
      .flatMap((file) => (file.startsWith(uri) ? file.slice(uri.length).replace(/\/.*/, "/") : [])),
};

interface InitializeParams {
  initializationOptions: unknown;
  capabilities: { textDocument: { completion: { completionItem: object } } };
}

/** Monaco's client takes no options, and does not say that it takes snippets and Markdown in completions. */
function completeHandshake(params: InitializeParams): void {
  params.initializationOptions = INITIALIZATION_OPTIONS;
  const { completionItem } = params.capabilities.textDocument.completion;
  Object.assign(completionItem, { snippetSupport: true, documentationFormat: ["markdown"] });
}

async function bytesOf(name: string): Promise<Uint8Array> {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`${name} could not be loaded.`);
  return new Uint8Array(await response.arrayBuffer());
}

/** server/browser.ts is the other side of this handshake. */
export async function startWorker(): Promise<Worker> {
  const worker = new Worker("server.js");
  const started = new Promise<Worker>((resolve, reject) => {
    worker.onerror = () => reject(new Error("The server's script did not load."));
    worker.onmessage = ({ data }) => (data.error ? reject(new Error(data.error)) : resolve(worker));
  });
  const [runtime, grammar] = await Promise.all(["web-tree-sitter.wasm", "tree-sitter-duper.wasm"].map(bytesOf));
  worker.postMessage({ runtime, grammar, vendorFolder: new URL("vendor/", location.href).href });
  return started;
}

/** Resolves once the server knows the open files. */
export function connect(worker: Worker): Promise<Request> {
  const { port1: monaco, port2: ours } = new MessageChannel();
  const send = (message: object) => worker.postMessage({ jsonrpc: "2.0", ...message });
  const waiting = new Map<unknown, (answer: Message) => void>();
  let count = 0;
  const request: Request = (method, params) =>
    new Promise((resolve, reject) => {
      const id = `playground ${count++}`;
      waiting.set(id, ({ result, error }) => (error ? reject(new Error(error.message)) : resolve(result as never)));
      // By the client's own way, so that it comes after the changes that the client has sent.
      monaco.postMessage({ id, method, params });
    });

  worker.onmessage = ({ data }: MessageEvent<Message>) => {
    const { id, method = "", params } = data;
    const answered = waiting.get(id);
    waiting.delete(id);
    if (answered) answered(data);
    // Monaco would throw this, though it means only that the user has typed on.
    else if (data.error?.code === CONTENT_MODIFIED) ours.postMessage({ jsonrpc: "2.0", id, result: null });
    else if (!Object.hasOwn(FILE_REQUESTS, method)) ours.postMessage(data);
    else {
      const result = FILE_REQUESTS[method]?.(params?.uri);
      send(result ? { id, result } : { id, error: { code: 1, message: "the playground has no such file" } });
    }
  };
  new lsp.MonacoLspClient(lsp.createTransportToWorker(monaco as unknown as Worker));
  monaco.start();
  return new Promise((resolve) => {
    ours.onmessage = ({ data }: MessageEvent<Message>) => {
      if (data.method === "initialize") completeHandshake(data.params as InitializeParams);
      send(data);
      if (data.method === "textDocument/didOpen") resolve(request);
    };
  });
}
