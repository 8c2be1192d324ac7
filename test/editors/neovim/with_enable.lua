local editor = require("editor")

return {
  {
    "vim.lsp.enable starts the server with vim.lsp.config's settings",
    function()
      editor.open("enable.duper", { "[1,", "2,]" })
      editor.expect(function()
        vim.lsp.buf.format({ timeout_ms = editor.deadline_ms })
        return editor.lines()
      end, { "[", "  1,", "  2", "]" })
    end,
  },
}
