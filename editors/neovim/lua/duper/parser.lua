local M = {}

local path = vim.fn.stdpath("data") .. "/site/parser/duper.so"

--- Colours a buffer, if the parser has been built.
function M.highlight(buffer)
  local found = vim.api.nvim_get_runtime_file("parser/duper.*", false)[1]
  if not found then
    return
  end
  if vim.treesitter.start then
    vim.treesitter.start(buffer, "duper")
  else
    require("vim.treesitter.highlighter").new(vim.treesitter.get_parser(buffer, "duper"))
  end
end

function M.build()
  local compiler = vim.env.CC or "cc"
  if vim.fn.executable(compiler) == 0 then
    return vim.notify(("Duper: no C compiler `%s`. Install one, or set $CC."):format(compiler), vim.log.levels.ERROR)
  end
  local src = require("duper.root") .. "/tree-sitter-duper/src"
  vim.fn.mkdir(vim.fn.fnamemodify(path, ":h"), "p")
  local output =
    vim.fn.system({ compiler, "-shared", "-fPIC", "-O2", "-I", src, src .. "/parser.c", src .. "/scanner.c", "-o", path })
  if vim.v.shell_error ~= 0 then
    return vim.notify("Duper: the parser did not compile.\n" .. output, vim.log.levels.ERROR)
  end
  -- Neovim remembers which runtime folders exist until the option is set again.
  vim.o.runtimepath = vim.o.runtimepath
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.tbl_contains(require("duper.server").filetypes, vim.bo[buffer].filetype) then
      M.highlight(buffer)
    end
  end
  vim.notify("Duper: built " .. path)
end

return M
