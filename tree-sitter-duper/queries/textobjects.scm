(pair value: (_) @entry.inside) @entry.around
(array (_) @entry.inside @entry.around)
(tuple (_) @entry.inside @entry.around)
(identified name: (_) (_) @class.inside) @class.around
[(line_comment) (block_comment)] @comment.inside
(line_comment)+ @comment.around
(block_comment) @comment.around
