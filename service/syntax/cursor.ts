// A tree cursor that reads nodes straight from tree-sitter's memory. web-tree-sitter's own crosses into WASM several
// times a node, and takes longer than the parse. This ties us to the layouts in tree-sitter's `subtree.h` and
// `parser.h`, so web-tree-sitter is pinned and bundled, and a test compares the two cursors.
import type { Language, Tree } from "web-tree-sitter";

// Indices of 32-bit words in `SubtreeHeapData`. A node's children lie just before it, in slots of two words.
const PADDING = 1;
const SIZE = 4;
const CHILD_COUNT = 9;
const SYMBOL = 10;
const FLAGS = 11;
const PRODUCTION = 16;
const VISIBLE = 1;
const EXTRA = 4;
// Indices of 32-bit words in `TSLanguage`.
const PRODUCTION_COUNT = 7;
const LONGEST_PRODUCTION = 9;
const FIELD_SLICES = 16;
const FIELD_ENTRIES = 17;
const ALIASES = 21;

/** What the grammar calls its symbols, and the children of each production. */
export interface Names {
  types: string[];
  /** The aliases and fields of a production's children start at its id times this. */
  stride: number;
  aliases: Uint16Array;
  fields: string[];
}

export function readNames(language: Language, { buffer }: WebAssembly.Memory): Names {
  const struct = new Uint32Array(buffer, (language as unknown as [address: number])[0]);
  const table = (word: number) => new Uint16Array(buffer, struct[word]);
  const [slices, entries] = [table(FIELD_SLICES), table(FIELD_ENTRIES)];
  const productions = struct[PRODUCTION_COUNT] as number;
  const stride = (struct[LONGEST_PRODUCTION] as number) & 0xffff;
  const fields = new Array<string>(productions * stride).fill("");
  for (let production = 0; production < productions; production++) {
    const [first = 0, count = 0] = slices.subarray(production * 2);
    for (let entry = first; entry < first + count; entry++) {
      // The high byte marks a field that is only inherited from a hidden child.
      const [id = 0, child = 0] = entries.subarray(entry * 2);
      if (child <= 0xff) fields[production * stride + child] = interned(language.fieldNameForId(id));
    }
  }
  const types = Array.from({ length: language.nodeTypeCount }, (_, id) => interned(language.nodeTypeForId(id)));
  return { types, stride, aliases: table(ALIASES).slice(0, productions * stride), fields };
}

/** V8 compares strings by address once they have been property names. */
const interned = (name: string | null) => Object.keys({ [name ?? ""]: 0 })[0] as string;

/** Visits a tree's visible nodes, starting among the root's children. It holds until the next call into WASM. */
export class Cursor {
  type = "";
  /** The node's field in its parent, or "". */
  field = "";
  start = 0;
  end = 0;
  readonly #heap: Int32Array;
  /** For each node that has been entered: `#slot`, `#lastSlot` and `#child` in its parent, and whether it is visible. */
  readonly #stack: number[] = [];
  #slot = 0;
  #lastSlot = 0;
  /** The next child's index in `aliases` and `fields`. */
  #child = 0;
  #node: number;
  /** Where the node's leading whitespace starts. */
  #paddingStart = 0;

  constructor(
    tree: Tree,
    memory: WebAssembly.Memory,
    private readonly names: Names,
  ) {
    const rootSlot = tree.rootNode.id >> 2;
    this.#heap = new Int32Array(memory.buffer);
    this.#node = (this.#heap[rootSlot] as number) >> 2;
    this.enter();
  }

  /** Makes `next` go through the children of the current node, which must have some. */
  enter(visible = 1): void {
    const node = this.#node;
    this.#stack.push(this.#slot, this.#lastSlot, this.#child, visible);
    this.#slot = node - 2 * (this.#heap[node + CHILD_COUNT] as number);
    this.#lastSlot = node;
    this.#child = ((this.#heap[node + PRODUCTION] as number) >>> 16) * this.names.stride;
    this.end = this.#paddingStart;
  }

  /** Moves to the next child that ends after `from`. Past the last, it leaves the parent and returns false. */
  next(from = -1): boolean {
    const heap = this.#heap;
    const { types, aliases, fields } = this.names;
    for (;;) {
      if (this.#slot === this.#lastSlot) {
        const stack = this.#stack;
        const visible = stack.pop();
        this.#child = stack.pop() as number;
        this.#lastSlot = stack.pop() as number;
        this.#slot = stack.pop() as number;
        if (visible) return false;
        continue;
      }
      // A small leaf is packed into its slot. Lengths are in bytes, two to a UTF-16 unit.
      const low = heap[this.#slot++] as number;
      const high = heap[this.#slot++] as number;
      const packed = (low & 1) === 1;
      const node = low >> 2;
      const flags = packed ? low >> 1 : (heap[node + FLAGS] as number);
      const child = flags & EXTRA ? -1 : this.#child++;
      this.#node = node;
      this.#paddingStart = this.end;
      this.start = this.end + ((packed ? (high >> 16) & 0xff : (heap[node + PADDING] as number)) >> 1);
      this.end = this.start + ((packed ? high >>> 24 : (heap[node + SIZE] as number)) >> 1);
      if (this.end <= from) continue;
      const alias = child < 0 ? 0 : (aliases[child] as number);
      if (alias || flags & VISIBLE) {
        this.type = types[alias || (packed ? (low >> 8) & 0xff : (heap[node + SYMBOL] as number) & 0xffff)] as string;
        this.field = child < 0 ? "" : (fields[child] as string);
        return true;
      }
      if (!packed && heap[node + CHILD_COUNT]) this.enter(0);
    }
  }
}
