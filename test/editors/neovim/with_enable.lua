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
  {
    "with the Markdown filetype, fences get diagnostics as they are typed",
    function()
      editor.open("notes.md", { "True", "", "> ```duper", "> [None]", "> ```" })
      editor.expect(editor.marked, { "None" })
      editor.type("ggOAbove<Esc>5G$i, False<Esc>")
      editor.expect(editor.marked, { "None", "False" })
    end,
  },
}
