--- What a user does in Neovim, for the cases.
local M = { deadline_ms = 90000 }

--- Waits until `read` gives the expected value.
function M.expect(read, expected)
  local actual
  local met = vim.wait(M.deadline_ms, function()
    actual = read()
    return vim.deep_equal(actual, expected)
  end, 50)
  assert(met, ("expected %s, found %s"):format(vim.inspect(expected), vim.inspect(actual)))
end

function M.client()
  local clients = vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.lsp.buf_get_clients(0)
  return vim.tbl_values(clients)[1]
end

--- Writes a file, edits it and waits for the server.
function M.open(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd("edit! " .. name)
  M.expect(function()
    return M.client() and M.client().initialized
  end, true)
end

function M.type(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "tx", false)
end

function M.lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, true)
end

--- The text under each diagnostic.
function M.marked()
  return vim.tbl_map(function(diagnostic)
    return M.lines()[diagnostic.lnum + 1]:sub(diagnostic.col + 1, diagnostic.end_col)
  end, vim.diagnostic.get(0))
end

--- Writes the buffer and reads the file back.
function M.saved()
  vim.cmd("silent write")
  return vim.fn.readfile(vim.api.nvim_buf_get_name(0))
end

return M
