// Reads tokens straight from tree-sitter's memory: a cursor crosses into WASM several times a node, and takes longer
// than the parse. This ties us to the layout in its `subtree.h`, so web-tree-sitter is pinned and bundled, and a test
// compares this reader with the cursor.
import type { Language } from "web-tree-sitter";
import type { Span } from "../../core/diagnostic.js";
import { type Leaves, type Patch, Token, TokenList } from "../recovery/tokens.js";
import { countWhile } from "../text/search.js";

export const TOKENS_BY_NODE_TYPE: Record<string, Token> = {
  "{": Token.OpenBrace,
  "[": Token.OpenBracket,
  "(": Token.OpenParen,
  "}": Token.Close,
  "]": Token.Close,
  ")": Token.Close,
  ",": Token.Comma,
  ":": Token.Colon,
  string: Token.String,
  raw_string: Token.String,
  bytes: Token.Bytes,
  raw_bytes: Token.Bytes,
  base64: Token.Bytes,
  temporal: Token.Temporal,
  true: Token.Boolean,
  false: Token.Boolean,
  null: Token.Null,
  number: Token.Number,
  word: Token.Word,
  line_comment: Token.Comment,
  block_comment: Token.Comment,
};

// Indices of 32-bit words in `SubtreeHeapData`. A node's children lie just before it, two words each.
const PADDING = 1;
const SIZE = 4;
const CHILD_COUNT = 9;
const SYMBOL = 10;

/** The token of each symbol number; `End` for those that only hold others. */
export function symbolTokens(language: Language): Uint8Array {
  const tokens = new Uint8Array(0x10000);
  for (let symbol = 0; symbol < language.nodeTypeCount; symbol++) {
    tokens[symbol] = TOKENS_BY_NODE_TYPE[language.nodeTypeForId(symbol) ?? ""] ?? Token.End;
  }
  return tokens;
}

/** The tokens and patches that overlap a span, in order. `root` is the address of the tree's root `Subtree`. */
export function readLeaves(heap: Int32Array, root: number, symbols: Uint8Array, span: Span, patches: Patch[]): Leaves {
  const { start: from, end: to } = span;
  const tokens = new TokenList((to - from) >> 2);
  const comments: Span[] = [];
  let patchIndex = countWhile(patches, (patch) => patch.end <= from && patch.start < from);
  const takePatches = (limit: number) => {
    for (let patch = patches[patchIndex]; patch && patch.start <= limit; patch = patches[++patchIndex]) {
      if (patch.token !== Token.Blank) tokens.push(patch.token, patch.start, patch.end);
    }
    return patches[patchIndex]?.start ?? 0x3fffffff;
  };
  let nextPatch = takePatches(-1);

  const outer: number[] = [];
  let slot = root >> 2;
  let lastSlot = slot + 2;
  let offset = 0;
  for (;;) {
    if (slot === lastSlot) {
      if (outer.length === 0) break;
      lastSlot = outer.pop() as number;
      slot = outer.pop() as number;
      continue;
    }
    const low = heap[slot] as number;
    const high = heap[slot + 1] as number;
    slot += 2;
    // A small leaf is packed into its slot. Lengths are in bytes, two to a UTF-16 unit.
    const packed = (low & 1) === 1;
    const node = low >> 2;
    const start = offset + ((packed ? (high >> 16) & 0xff : (heap[node + PADDING] as number)) >> 1);
    const end = start + ((packed ? high >>> 24 : (heap[node + SIZE] as number)) >> 1);
    if (start >= to) break;
    const token = symbols[packed ? (low >> 8) & 0xff : (heap[node + SYMBOL] as number) & 0xffff] as Token;
    if (end > from) {
      if (token === Token.Comment) comments.push({ start, end });
      else if (token !== Token.End) {
        if (nextPatch <= start) nextPatch = takePatches(start);
        tokens.push(token, start, end);
      } else if (!packed) {
        outer.push(slot, lastSlot);
        lastSlot = node;
        slot = node - 2 * (heap[node + CHILD_COUNT] as number);
        continue;
      }
    }
    offset = end;
  }
  takePatches(to - 1);
  return { tokens, comments };
}
