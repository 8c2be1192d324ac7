--- Omni-completion. Neovim's own inserts only the first word of an item, such as a key without its colon and value.
local snippet = require("duper.snippet")

local M = {}

local TIMEOUT_MS = 5000
--- From the first call of `omnifunc`, for the second and for `on_done`: the items, and the line that they edit.
local items, asked_line = {}, ""

local function byte_index(line, position)
  if vim.fn.has("nvim-0.11") == 1 then
    return vim.str_byteindex(line, "utf-16", position.character, false)
  end
  return vim.str_byteindex(line, position.character, true)
end

local function is_snippet(item)
  return item.insertTextFormat == 2
end

local function range_of(item)
  return item.textEdit.range or item.textEdit.insert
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

--- Where the typed text stands in an item. A filter text stops before a digit, which this list, being asked for, need not.
local function find_in(item, typed)
  local function find(text)
    return text and text:lower():find(typed:lower(), 1, true)
  end
  return find(item.filterText) or find(item.label)
end

function M.omnifunc(find_start, base)
  if find_start == 1 then
    items, asked_line = request(), vim.api.nvim_get_current_line()
    -- All items start at the same place.
    return items[1] and byte_index(asked_line, range_of(items[1]).start) or -3
  end
  local prefixes, others = {}, {}
  for index, item in ipairs(items) do
    local at = find_in(item, base)
    if at then
      local text = item.textEdit.newText
      table.insert(at == 1 and prefixes or others, {
        word = is_snippet(item) and snippet.text_of(text) or text,
        abbr = item.label,
        menu = item.detail,
        info = type(item.documentation) == "table" and item.documentation.value or item.documentation,
        icase = 1,
        user_data = { duper = index },
      })
    end
  end
  return vim.list_extend(prefixes, others)
end

--- Takes back the text that the menu put in, and makes the item's edits but for its own text. Leaves the cursor there.
local function make_room(item)
  local range = range_of(item)
  local row = range.start.line
  local marks = vim.api.nvim_create_namespace("duper.complete")
  vim.api.nvim_buf_set_text(0, row, 0, row, #vim.api.nvim_get_current_line(), { asked_line })
  local mark = vim.api.nvim_buf_set_extmark(0, marks, row, byte_index(asked_line, range.start), {})
  local edits = vim.list_extend({ { range = range, newText = "" } }, item.additionalTextEdits or {})
  vim.lsp.util.apply_text_edits(vim.deepcopy(edits), vim.api.nvim_get_current_buf(), "utf-16")
  local column = vim.api.nvim_buf_get_extmark_by_id(0, marks, mark, {})[2]
  vim.api.nvim_buf_del_extmark(0, marks, mark)
  vim.api.nvim_win_set_cursor(0, { row + 1, column })
  return row, column
end

--- Does the rest of an item: its other edits, such as a missing comma above, and its tab stops.
function M.on_done()
  local completed = vim.v.completed_item
  local item = type(completed.user_data) == "table" and items[completed.user_data.duper]
  if not item then
    return
  end
  local row, column = make_room(item)
  -- A schema may bring a snippet that Neovim cannot read.
  local selects = is_snippet(item) and vim.v.event.reason == "accept"
  if selects and pcall(vim.snippet.expand, snippet.with_first_choices(item.textEdit.newText)) then
    return
  end
  local word = completed.word
  -- What follows the opener of an empty string or container.
  local closers = word:match('[ (b]"("%)?,? ?)$') or word:match("[%[{(]([%]})]%)?,? ?)$") or ""
  vim.api.nvim_buf_set_text(0, row, column, row, column, { word })
  vim.api.nvim_win_set_cursor(0, { row + 1, column + #word - #closers })
end

return M
