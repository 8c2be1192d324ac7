if vim.fn.has("nvim-0.8") == 1 then
  vim.filetype.add({ extension = { duper = "duper", duperl = "duperl" } })
else
  vim.cmd("autocmd BufNewFile,BufRead *.duper setlocal filetype=duper")
  vim.cmd("autocmd BufNewFile,BufRead *.duperl setlocal filetype=duperl")
end
