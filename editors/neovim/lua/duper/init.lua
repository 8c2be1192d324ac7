local server = require("duper.server")

local M = {}

local has_lsp_config = vim.fn.has("nvim-0.11") == 1
local options = { format_on_save = false, settings = {} }

--- Before 0.11 this plugin starts the one server itself, and Neovim does not list a client that is still starting.
local started_id

local function clients()
  if has_lsp_config then
    return vim.lsp.get_clients({ name = "duper" })
  end
  local client = started_id and vim.lsp.get_client_by_id(started_id)
  return client and not client.is_stopped() and { client } or {}
end

local function is_duper(buffer)
  return vim.tbl_contains(server.filetypes, vim.bo[buffer].filetype)
end

local function attach(buffer)
  if not clients()[1] then
    started_id = vim.lsp.start_client({
      name = "duper",
      cmd = options.cmd or server.cmd,
      root_dir = vim.fn.getcwd(),
      settings = { duper = options.settings },
      init_options = vim.tbl_extend("force", server.init_options, { duper = options.settings }),
      handlers = server.handlers,
    })
  end
  if started_id then
    vim.lsp.buf_attach_client(buffer, started_id)
  end
end

local function format(event)
  if not (options.format_on_save and is_duper(event.buf) and clients()[1]) then
    return
  end
  if vim.lsp.buf.format then
    vim.lsp.buf.format({ bufnr = event.buf, name = "duper", timeout_ms = 5000 })
  else
    vim.lsp.buf.formatting_sync(nil, 5000)
  end
end

local function send_settings(client)
  local settings = { duper = options.settings }
  -- Neovim answers the server's own requests from one of these, depending on its version.
  client.settings = settings
  client.config.settings = settings
  if client.initialized then
    client.rpc.notify("workspace/didChangeConfiguration", { settings = settings })
  end
end

--- These buffers are not attached, but a schema counts as it stands, and a rename must fit their unsaved text.
local function share_unsaved(event)
  local is_unsaved = vim.bo[event.buf].modified and event.event ~= "BufUnload"
  for _, client in ipairs(clients()) do
    local text = is_unsaved and table.concat(vim.api.nvim_buf_get_lines(event.buf, 0, -1, true), "\n") .. "\n"
    if client.initialized then
      client.rpc.notify("duper/unsavedText", { uri = vim.uri_from_bufnr(event.buf), text = text or vim.NIL })
    end
  end
end

--- Starts the language server for Duper buffers. Call it again to change options while the server runs.
---@param changes? { cmd?: string[], format_on_save?: boolean, settings?: table }
function M.setup(changes)
  options = vim.tbl_deep_extend("force", options, changes or {})
  vim.tbl_map(send_settings, clients())

  local group = vim.api.nvim_create_augroup("duper", { clear = true })
  vim.api.nvim_create_autocmd("BufWritePre", { group = group, callback = format })
  vim.api.nvim_create_autocmd({ "TextChanged", "InsertLeave", "BufModifiedSet", "BufUnload" }, {
    group = group,
    pattern = { "*.json", "*.jsonc", "*.md" },
    callback = share_unsaved,
  })
  if has_lsp_config then
    vim.lsp.config("duper", { cmd = options.cmd, settings = { duper = options.settings } })
    vim.lsp.enable("duper")
    return
  end
  vim.api.nvim_create_autocmd("FileType", {
    group = group,
    pattern = server.filetypes,
    callback = function(event)
      attach(event.buf)
    end,
  })
  vim.tbl_map(attach, vim.tbl_filter(is_duper, vim.api.nvim_list_bufs()))
end

return M
