--- Omni-completion. Neovim's own inserts only the first word of an item, such as a key without its colon and value.
local M = {}

local TIMEOUT_MS = 5000
--- From the first call of `omnifunc`, for the second and for `on_done`.
local items, overshoot = {}, 0

local function byte_index(line, character)
  if vim.fn.has("nvim-0.11") == 1 then
    return vim.str_byteindex(line, "utf-16", character, false)
  end
  return vim.str_byteindex(line, character, true)
end

local function is_snippet(item)
  return item.insertTextFormat == 2
end

--- An item as plain text. The server's snippets have at most one tab stop.
local function expand(item)
  local text = item.textEdit.newText
  if not is_snippet(item) then
    return text
  end
  local hidden = text:gsub("\\(.)", function(escaped)
    return ("\1%02x"):format(escaped:byte())
  end)
  return (hidden:gsub("%${1:(.-)}", "%1"):gsub("%$1", ""):gsub("\1(%x%x)", function(hex)
    return string.char(tonumber(hex, 16))
  end))
end

local function request()
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  for _, response in pairs(vim.lsp.buf_request_sync(0, "textDocument/completion", params, TIMEOUT_MS) or {}) do
    if response.result and response.result[1] and response.result[1].textEdit then
      return response.result
    end
  end
  return {}
end

function M.omnifunc(find_start, base)
  if find_start == 1 then
    items = request()
    if not items[1] then
      return -3
    end
    -- All items replace the same range.
    local line, range = vim.api.nvim_get_current_line(), items[1].textEdit.range
    overshoot = byte_index(line, range["end"].character) - vim.api.nvim_win_get_cursor(0)[2]
    return byte_index(line, range.start.character)
  end
  local prefixes, others = {}, {}
  for index, item in ipairs(items) do
    local at = (item.filterText or item.label):lower():find(base:lower(), 1, true)
    local documentation = type(item.documentation) == "table" and item.documentation.value or item.documentation
    local entry = { word = expand(item), abbr = item.label, menu = item.detail, info = documentation }
    entry.icase, entry.user_data = 1, { duper = index }
    if at then
      table.insert(at == 1 and prefixes or others, entry)
    end
  end
  return vim.list_extend(prefixes, others)
end

--- Does the rest of an item: it replaces the token's end, goes to its tab stop, and adds a missing comma above.
function M.on_done()
  local completed = vim.v.completed_item
  local item = type(completed.user_data) == "table" and items[completed.user_data.duper]
  if not item then
    return
  end
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  local start = column - #completed.word
  -- What follows the opener of an empty string or container.
  local closers = completed.word:match('[ (b]"("%)?,?)$') or completed.word:match("[%[{(]([%]})]%)?,?)$") or ""
  local selects = is_snippet(item) and vim.v.event.reason == "accept"
  vim.api.nvim_buf_set_text(0, row - 1, selects and start or column, row - 1, column + overshoot, { "" })
  local length = #vim.api.nvim_get_current_line()
  vim.lsp.util.apply_text_edits(item.additionalTextEdits or {}, vim.api.nvim_get_current_buf(), "utf-16")
  local shift = #vim.api.nvim_get_current_line() - length
  vim.api.nvim_win_set_cursor(0, { row, shift + (selects and start or column - #closers) })
  if selects then
    vim.snippet.expand(item.textEdit.newText)
  end
end

return M
