; For nvim-treesitter-textobjects and mini.ai.
(pair key: (_) @assignment.lhs) @assignment.outer
(pair value: (_) @assignment.rhs @assignment.inner)
(pair) @parameter.inner @parameter.outer
(array (_) @parameter.inner @parameter.outer)
(tuple (_) @parameter.inner @parameter.outer)
(identified name: (_) (_) @call.inner) @call.outer
[(object) (array) (tuple)] @block.outer
(number) @number.inner
[(line_comment) (block_comment)] @comment.outer
