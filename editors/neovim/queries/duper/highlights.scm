; Written by scripts/queries.js from tree-sitter-duper/queries/.
[(string) (raw_string)] @string
[(bytes) (raw_bytes) (base64) (temporal)] @string.special
(escape_sequence) @string.escape
(number) @number
[(true) (false)] @boolean
(null) @constant.builtin
(identifier) @type
[(line_comment) (block_comment)] @comment
["{" "}" "[" "]" "(" ")"] @punctuation.bracket
["," ":"] @punctuation.delimiter
(pair key: (_) @property)
