; For nvim-treesitter. Two brackets on one line, as in `Name({`, indent once.
[(object) (array) (tuple) (identified)] @indent.begin
["}" "]" ")"] @indent.branch @indent.end
(block_comment) @indent.auto
[(string) (raw_string) (bytes) (raw_bytes) (base64)] @indent.auto
