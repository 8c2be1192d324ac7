; Written by scripts/queries.js from tree-sitter-duper/queries/.
[(object) (array) (tuple) (identified)] @indent
["}" "]" ")"] @outdent
