// Duper Lines for programs. Only the line that is being read is held.
import { ParseError } from "./error.js";
import { BLANK, type ParseOptions, readPlain } from "./parse.js";

export interface ParseLinesOptions extends ParseOptions {
  /** Is given the error of each bad line, which is then passed over. Without it, the first one is thrown. */
  onError?: (error: ParseError) => void;
}

/** Text or UTF-8, cut anywhere. */
type Chunk = string | Uint8Array;

/** A `ReadableStream`, which not every browser can iterate. */
interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

export type ChunkSource = AsyncIterable<Chunk> | WebStream;

const LF = 0x0a;
const CR = 0x0d;
const utf8 = (fatal: boolean) => new TextDecoder("utf-8", { fatal, ignoreBOM: true });

class LineParser {
  /** What has come of the present line. */
  #text = "";
  #line = 1;
  #offset = 0;
  #afterCr = false;
  #undecodable = false;
  #decoder = utf8(true);

  constructor(private readonly options: ParseLinesOptions) {}

  *push(chunk: Chunk): Generator<unknown> {
    if (typeof chunk === "string") return yield* this.#pushText(chunk);
    if (!ArrayBuffer.isView(chunk)) throw new TypeError("Give a string, or a stream of strings or bytes.");
    // A line at a time, so that invalid bytes spoil only their own.
    for (let start = 0, end = 0; start < chunk.length; start = end) {
      while (end < chunk.length && chunk[end] !== LF && chunk[end] !== CR) end++;
      yield* this.#pushText(this.#decode(chunk.subarray(start, ++end), true));
    }
  }

  *end(): Generator<unknown> {
    this.#decode(new Uint8Array(), false);
    yield* this.#endLine();
  }

  #decode(bytes: Uint8Array, stream: boolean): string {
    try {
      return this.#decoder.decode(bytes, { stream });
    } catch {
      this.#undecodable = true;
      this.#decoder = utf8(true);
      return utf8(false).decode(bytes);
    }
  }

  *#pushText(chunk: string): Generator<unknown> {
    let start = 0;
    for (const { index, 0: ending } of chunk.matchAll(/[\r\n]/g)) {
      this.#text += chunk.slice(start, index);
      start = index + 1;
      if (!(this.#afterCr && ending === "\n" && this.#text === "")) yield* this.#endLine();
      this.#afterCr = ending === "\r";
      this.#offset++;
    }
    this.#text += chunk.slice(start);
  }

  *#endLine(): Generator<unknown> {
    const { options } = this;
    const text = this.#text;
    const origin = { line: this.#line++, offset: this.#offset };
    let value: unknown = BLANK;
    try {
      if (this.#undecodable) {
        const start = Math.max(0, text.indexOf("\uFFFD"));
        throw new ParseError(
          text,
          { code: "encoding", message: "This line is not UTF-8.", start, end: start },
          { origin },
        );
      }
      value = readPlain(text, options, origin);
    } catch (error) {
      if (!(error instanceof ParseError && options.onError)) throw error;
      options.onError(error);
    }
    this.#offset += text.length;
    this.#text = "";
    this.#undecodable = false;
    if (value !== BLANK) yield value;
  }
}

export function* valuesOfText(text: string, options: ParseLinesOptions): Generator<unknown> {
  const parser = new LineParser(options);
  yield* parser.push(text);
  yield* parser.end();
}

export async function* valuesOfChunks(source: ChunkSource, options: ParseLinesOptions): AsyncGenerator<unknown> {
  const parser = new LineParser(options);
  for await (const chunk of "getReader" in source ? chunksOf(source) : source) yield* parser.push(chunk);
  yield* parser.end();
}

async function* chunksOf(stream: WebStream): AsyncGenerator<Chunk> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value as Chunk;
  } finally {
    // Ends the download if the caller stops early. A stream that has failed has thrown its error already.
    await reader.cancel().catch(() => {});
    reader.releaseLock();
  }
}
