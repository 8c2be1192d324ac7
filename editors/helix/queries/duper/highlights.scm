; Written by scripts/queries.js from tree-sitter-duper/queries/.
(pair key: (_) @variable.other.member)
[(string) (raw_string)] @string
[(bytes) (raw_bytes) (base64) (temporal)] @string.special
(escape_sequence) @constant.character.escape
(number) @constant.numeric
[(true) (false)] @constant.builtin.boolean
(null) @constant.builtin
(identifier) @type
[(line_comment) (block_comment)] @comment
["{" "}" "[" "]" "(" ")"] @punctuation.bracket
["," ":"] @punctuation.delimiter
(pair key: (_) @variable.other.member)
