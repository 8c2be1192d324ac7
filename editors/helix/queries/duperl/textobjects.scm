; Written by scripts/queries.js from tree-sitter-duper/queries/.
; inherits: duper
