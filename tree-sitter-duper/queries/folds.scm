[(object) (array) (tuple) (block_comment)] @fold
