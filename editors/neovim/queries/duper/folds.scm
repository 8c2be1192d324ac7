; Written by scripts/queries.js from tree-sitter-duper/queries/.
[(object) (array) (tuple) (block_comment)] @fold
