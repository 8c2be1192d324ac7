vim.api.nvim_create_user_command("DuperBuildParser", function()
  require("duper.parser").build()
end, { desc = "Compile the tree-sitter parser that colours Duper files" })
