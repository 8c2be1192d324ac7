--- Runs a module's list of `{ name, function }`, prints the results as JSON and quits.
return function(module)
  local results = {}
  local function run(name, case)
    local passed, failure = xpcall(case, debug.traceback)
    table.insert(results, { name = name, failure = not passed and tostring(failure) or nil })
  end
  local loaded, cases = pcall(require, module)
  for _, case in ipairs(loaded and cases or {}) do
    run(case[1], case[2])
  end
  run("nothing reports an error", function()
    assert(loaded, cases)
    assert(vim.v.errmsg == "", vim.v.errmsg)
  end)
  io.stdout:write(vim.json.encode(results))
  vim.cmd("qall!")
end
