[(object) (array) (tuple) (identified)] @indent
["}" "]" ")"] @outdent
