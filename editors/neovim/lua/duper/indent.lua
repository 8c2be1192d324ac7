local M = {}

local function code(line)
  local without_text = line:gsub("\\.", ""):gsub('"[^"]*"', '""'):gsub("'[^']*'", "''")
  return (without_text:gsub("/%*.-%*/", ""):gsub("//.*", ""))
end

--- One level for each line that ends with an opener, as the formatter indents `Name({`.
function M.at(line_number)
  local previous = vim.fn.prevnonblank(line_number - 1)
  if previous == 0 then
    return 0
  end
  local opens = code(vim.fn.getline(previous)):find("[{[(]%s*$") and 1 or 0
  local closes = vim.fn.getline(line_number):find("^%s*[})%]]") and 1 or 0
  return math.max(0, vim.fn.indent(previous) + (opens - closes) * vim.fn.shiftwidth())
end

return M
