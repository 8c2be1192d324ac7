local bundled = require("duper.root") .. "/dist/duper.cjs"

return {
  cmd = vim.fn.filereadable(bundled) == 1 and { "node", bundled, "lsp" } or { "duper", "lsp" },
  filetypes = { "duper", "duperl" },
  root_markers = { ".git" },
}
