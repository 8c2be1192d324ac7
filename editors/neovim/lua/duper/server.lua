local bundled = require("duper.root") .. "/dist/duper.cjs"

local AFTER_WRITE_MS = 200

--- On one line and after the message of the write, since more would ask for Enter on every save.
local function show_refusal(_, refusal)
  vim.defer_fn(function()
    local message = refusal.message
    while vim.fn.strdisplaywidth(message) >= vim.v.echospace and vim.fn.strchars(message) > 1 do
      message = vim.fn.strcharpart(message, 0, vim.fn.strchars(message) - 2) .. "…"
    end
    vim.cmd("redraw")
    vim.api.nvim_echo({ { message, "WarningMsg" } }, true, {})
  end, AFTER_WRITE_MS)
end

return {
  cmd = vim.fn.filereadable(bundled) == 1 and { "node", bundled, "lsp" } or { "duper", "lsp" },
  filetypes = { "duper", "duperl" },
  init_options = { showsRefusals = true },
  handlers = { ["duper/refusal"] = show_refusal },
  root_markers = { ".git" },
}
