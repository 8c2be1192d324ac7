if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1

vim.bo.commentstring = "// %s"
vim.bo.comments = "s1:/*,mb:*,ex:*/,://"
vim.bo.expandtab = true
vim.bo.shiftwidth = 2
vim.bo.softtabstop = -1
vim.bo.indentexpr = "v:lua.require'duper.indent'.at(v:lnum)"
vim.bo.indentkeys = "0},0],0),!^F,o,O"
vim.bo.omnifunc = "v:lua.require'duper.complete'.omnifunc"
vim.b.undo_ftplugin =
  "setlocal commentstring< comments< expandtab< shiftwidth< softtabstop< indentexpr< indentkeys< omnifunc<"

require("duper.parser").highlight(vim.api.nvim_get_current_buf())
