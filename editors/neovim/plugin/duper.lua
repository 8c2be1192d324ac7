vim.api.nvim_create_user_command("DuperBuildParser", function()
  require("duper.parser").build()
end, { desc = "Compile the tree-sitter parser that colours Duper files" })

if vim.fn.has("nvim-0.9") == 1 then
  vim.treesitter.language.register("duper", { "duper", "duperl" })
end

vim.api.nvim_create_autocmd("CompleteDone", {
  group = vim.api.nvim_create_augroup("duper.complete", { clear = true }),
  callback = function()
    require("duper.complete").on_done()
  end,
})
