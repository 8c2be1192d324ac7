-- Neovim 0.11 reads this for `vim.lsp.enable("duper")`.
return require("duper.server")
