import { Edit, Language, Parser, type Tree } from "web-tree-sitter";
import type { Span } from "../../core/diagnostic.js";
import { MAX_TOKENS } from "../budget/limits.js";
import type { Steps } from "../budget/steps.js";
import type { Change } from "../text/change.js";
import { Cursor, type Names, readNames } from "./cursor.js";

export interface WasmFiles {
  runtime: Uint8Array<ArrayBuffer>;
  grammar: Uint8Array<ArrayBuffer>;
}

export interface ParserInput {
  text: string;
  lineDelimited: boolean;
  tokenCount: number;
}

export interface Parsed {
  /** Use these cursors before yielding: another parse may evict the tree. */
  walk(): Cursor;
  /** Where the structure differs from the previous tree's. Undefined after a parse from nothing. */
  changedRanges: Span[] | undefined;
}

const PAGE = 0x10000;
/** For all trees together. Beside the largest file there is still room for small ones. */
const TOKEN_BUDGET = MAX_TOKENS * 1.2;
/** About as long as a keystroke takes, which may have to wait for one step of another file. */
const STEP_MS = 1;
const NOWHERE = { row: 0, column: 0 };

export async function loadParser({ runtime, grammar }: WasmFiles): Promise<DuperParser> {
  // Our own, so that a `Cursor` can read it. The sizes are web-tree-sitter's.
  const wasmMemory = new WebAssembly.Memory({ initial: 2 ** 25 / PAGE, maximum: 2 ** 31 / PAGE });
  await Parser.init({ wasmBinary: runtime, wasmMemory, locateFile: (name: string) => name });
  return new DuperParser(await Language.load(grammar), wasmMemory);
}

/** Owns every tree-sitter tree, one for each owner, and keeps them within WASM's memory. */
export class DuperParser {
  /** Least recently parsed first. */
  readonly #trees = new Map<object, { tree: Tree; tokenCount: number }>();
  /** A paused parse keeps its parser, so there may be several. */
  readonly #idle: Parser[] = [];
  readonly #names: Names;
  #tokenCount = 0;

  constructor(
    readonly language: Language,
    readonly memory: WebAssembly.Memory,
    private readonly tokenBudget = TOKEN_BUDGET,
  ) {
    this.#names = readNames(language, memory);
  }

  /** `change` leads to the text from the owner's previous one. */
  *parse(owner: object, input: ParserInput, change: Change | undefined): Steps<Parsed> {
    const { text, tokenCount } = input;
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
      if (old && change) old.tree.edit(editFor(change));
      // Each read copies its whole chunk, and an incremental parse reads little at each place.
      const read = readerOf(input, old ? 256 : 4096);
      for (;;) {
        const deadline = performance.now() + STEP_MS;
        const tree = parser.parse(read, old?.tree, { progressCallback: () => performance.now() > deadline });
        if (tree) {
          this.#trees.set(owner, { tree, tokenCount });
          held = 0;
          if (tree.rootNode.hasError) throw new Error("Recovery let through text that the grammar cannot read.");
          return {
            walk: () => new Cursor(tree, this.memory, this.#names),
            changedRanges: old?.tree.getChangedRanges(tree).map((at) => ({ start: at.startIndex, end: at.endIndex })),
          };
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

  release(owner: object): void {
    const parsed = this.#trees.get(owner);
    if (!parsed) return;
    parsed.tree.delete();
    this.#tokenCount -= parsed.tokenCount;
    this.#trees.delete(owner);
  }

  /** An evicted file only pays with a full parse at its next edit. */
  #makeRoom(tokenCount: number): boolean {
    const fits = () => tokenCount <= 0 || this.#tokenCount + tokenCount <= this.tokenBudget;
    for (const owner of this.#trees.keys()) {
      if (fits()) break;
      this.release(owner);
    }
    return fits();
  }
}

/** tree-sitter ends a token at U+0000, and the grammar a line at U+001E. They are left only in literals and comments. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const RESERVED = /[\0\x1e]/g;

/** A tree keeps its reader. Made inside `parse`, that would keep the previous tree, and so every earlier text. */
const readerOf = (input: ParserInput, length: number) => (offset: number) => {
  const chunk = input.text.slice(offset, offset + length).replace(RESERVED, " ");
  return input.lineDelimited ? chunk.replace(/[\r\n]/g, "\x1e") : chunk;
};

/** tree-sitter finds nodes by offset. We never read rows and columns, so the lines above an edit need no counting. */
function editFor({ start, oldEnd, newEnd }: Change): Edit {
  const points = { startPosition: NOWHERE, oldEndPosition: NOWHERE, newEndPosition: NOWHERE };
  return new Edit({ startIndex: start, oldEndIndex: oldEnd, newEndIndex: newEnd, ...points });
}
