import { Edit, Language, Parser, type Point, type Tree } from "web-tree-sitter";
import type { Span } from "../../core/diagnostic.js";
import { MAX_TOKENS } from "../budget/limits.js";
import type { Steps } from "../budget/steps.js";
import type { Leaves, Patch } from "../recovery/tokens.js";
import type { Change } from "../text/change.js";
import { readLeaves, symbolTokens } from "./leaves.js";

export interface WasmFiles {
  runtime: Uint8Array<ArrayBuffer>;
  grammar: Uint8Array<ArrayBuffer>;
}

interface Parsed {
  tree: Tree;
  text: string;
  tokenCount: number;
}

const PAGE = 0x10000;
/** For all trees together. Beside the largest file there is still room for small ones. */
const TOKEN_BUDGET = MAX_TOKENS * 1.2;
const STEP_MS = 10;

export async function loadParser({ runtime, grammar }: WasmFiles): Promise<DuperParser> {
  // Our own, so that `readLeaves` can see it. The sizes are web-tree-sitter's.
  const wasmMemory = new WebAssembly.Memory({ initial: 2 ** 25 / PAGE, maximum: 2 ** 31 / PAGE });
  await Parser.init({ wasmBinary: runtime, wasmMemory, locateFile: (name: string) => name });
  return new DuperParser(await Language.load(grammar), wasmMemory);
}

/** Owns every tree-sitter tree, one for each owner, and keeps them within WASM's memory. */
export class DuperParser {
  /** Least recently parsed first. */
  readonly #trees = new Map<object, Parsed>();
  /** A paused parse keeps its parser, so there may be several. */
  readonly #idle: Parser[] = [];
  readonly #symbols: Uint8Array;
  #tokenCount = 0;

  constructor(
    readonly language: Language,
    private readonly memory: WebAssembly.Memory,
  ) {
    this.#symbols = symbolTokens(language);
  }

  /** `change` leads to the text from the owner's previous one. */
  *parse(owner: object, text: string, tokenCount: number, change: Change | undefined): Steps<void> {
    // After so large a change, the old tree would double the memory and save no time.
    if (!change || change.newEnd - change.start > Math.max(text.length / 2, 1000)) this.release(owner);
    const old = this.#trees.get(owner);
    this.#trees.delete(owner);
    let held = old?.tokenCount ?? 0;
    const parser = this.#idle.pop() ?? new Parser().setLanguage(this.language);
    try {
      while (!this.#makeRoom(tokenCount - held)) yield;
      this.#tokenCount += tokenCount - held;
      held = tokenCount;
      if (old && change) old.tree.edit(editFor(old.text, text, change));
      // Each read copies its whole chunk, and an incremental parse reads little at each place.
      const chunk = old ? 256 : 4096;
      const read = (offset: number) => withoutNulls(text.slice(offset, offset + chunk));
      for (;;) {
        const deadline = performance.now() + STEP_MS;
        const tree = parser.parse(read, old?.tree, { progressCallback: () => performance.now() > deadline });
        if (tree) {
          this.#trees.set(owner, { tree, text, tokenCount });
          held = 0;
          return;
        }
        yield;
      }
    } finally {
      this.#tokenCount -= held;
      parser.reset();
      this.#idle.push(parser);
      old?.tree.delete();
    }
  }

  /** Call it before yielding after `parse`: another parse may evict the tree. */
  leaves(owner: object, span: Span, patches: Patch[]): Leaves {
    const root = this.#trees.get(owner)?.tree.rootNode;
    if (!root || root.hasError) throw new Error("The survey let through text that the grammar cannot read.");
    return readLeaves(new Int32Array(this.memory.buffer), root.id, this.#symbols, span, patches);
  }

  release(owner: object): void {
    const parsed = this.#trees.get(owner);
    if (!parsed) return;
    parsed.tree.delete();
    this.#tokenCount -= parsed.tokenCount;
    this.#trees.delete(owner);
  }

  /** An evicted file only pays with a full parse at its next edit. */
  #makeRoom(tokenCount: number): boolean {
    const fits = () => tokenCount <= 0 || this.#tokenCount + tokenCount <= TOKEN_BUDGET;
    for (const owner of this.#trees.keys()) {
      if (fits()) break;
      this.release(owner);
    }
    return fits();
  }
}

/** tree-sitter's lexer takes U+0000 for the end of a token. */
function withoutNulls(chunk: string): string {
  return chunk.includes("\0") ? chunk.replaceAll("\0", " ") : chunk;
}

function editFor(before: string, after: string, { start, oldEnd, newEnd }: Change): Edit {
  const startPosition = advance({ row: 0, column: 0 }, before.slice(0, start));
  return new Edit({
    startIndex: start,
    oldEndIndex: oldEnd,
    newEndIndex: newEnd,
    startPosition,
    oldEndPosition: advance(startPosition, before.slice(start, oldEnd)),
    newEndPosition: advance(startPosition, after.slice(start, newEnd)),
  });
}

/** Only LF starts a row for tree-sitter. */
function advance(point: Point, passed: string): Point {
  let { row } = point;
  let rowStart = -point.column;
  for (let at = passed.indexOf("\n"); at >= 0; at = passed.indexOf("\n", rowStart)) {
    row++;
    rowStart = at + 1;
  }
  return { row, column: passed.length - rowStart };
}
