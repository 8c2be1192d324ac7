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

--- Makes new lines indent as the project's formatter does.
local function set_indentation(_, params)
  local buffer = vim.uri_to_bufnr(params.uri)
  local options = vim.bo[buffer]
  local own = vim.b[buffer].duper_own_indent or { options.expandtab, options.shiftwidth }
  vim.b[buffer].duper_own_indent = own
  if params.indent == "\t" then
    options.expandtab, options.shiftwidth = false, 0
  elseif type(params.indent) == "string" and params.indent ~= "" then
    options.expandtab, options.shiftwidth = true, #params.indent
  else
    options.expandtab, options.shiftwidth = unpack(own)
  end
end

--- With no repository, the outermost configuration. A server for each nested one would report closed files twice.
local function find_root(buffer, on_dir)
  local folder = vim.fs.dirname(vim.api.nvim_buf_get_name(buffer))
  local configs = vim.fs.find("duper.config.duper", { path = folder, upward = true, limit = math.huge })
  on_dir(vim.fs.root(buffer, vim.lsp.config.duper.root_markers) or vim.fs.dirname(configs[#configs]))
end

return {
  cmd = vim.fn.filereadable(bundled) == 1 and { "node", bundled, "lsp" } or { "duper", "lsp" },
  filetypes = { "duper", "duperl" },
  init_options = { showsRefusals = true, takesIndentation = true },
  handlers = { ["duper/refusal"] = show_refusal, ["duper/indentation"] = set_indentation },
  root_markers = { ".git" },
  root_dir = find_root,
}
