local editor = require("editor")
local expect = editor.expect

--- The last capture of each text on the first line, which is the one that Neovim shows.
local function colours()
  local buffer = vim.api.nvim_get_current_buf()
  local highlighter = assert(require("vim.treesitter.highlighter").active[buffer], "the buffer is not highlighted")
  local query = highlighter:get_query("duper"):query()
  local found = {}
  for id, node in query:iter_captures(highlighter.tree:parse()[1]:root(), buffer, 0, 1) do
    local _, first, _, last = node:range()
    found[editor.lines()[1]:sub(first + 1, last)] = query.captures[id]
  end
  return { found.A, found['"k"'], found['"v"'], found["1"] }
end

return {
  {
    "a diagnostic comes and goes with an edit beyond an emoji",
    function()
      editor.open("emoji.duper", { '["😀é", true]' })
      editor.type("$ix<Esc>")
      expect(editor.marked, { "truex" })
      editor.type("x")
      expect(editor.marked, {})
    end,
  },
  {
    "hover opens a window",
    function()
      editor.open("hover.duper", { "PlainDate('2026-03-01')" })
      editor.type("f3")
      vim.lsp.buf.hover()
      local function float()
        return vim.tbl_filter(function(window)
          return vim.api.nvim_win_get_config(window).relative ~= ""
        end, vim.api.nvim_list_wins())[1]
      end
      expect(function()
        return float() and table.concat(vim.fn.getbufline(vim.fn.winbufnr(float()), 1, "$")):match("Sunday")
      end, "Sunday")
      vim.api.nvim_win_close(float(), true)
    end,
  },
  {
    "saving formats the file",
    function()
      editor.open("save.duper", { '{a:"😀",b:1,', "c:[2,3]} // kept" })
      expect(editor.saved, { "{", '  a: "😀",', "  b: 1,", "  c: [2, 3],", "} // kept" })
    end,
  },
  {
    "a setting applies without a restart",
    function()
      editor.open("settings.duper", { "[1,", "2]" })
      local id = editor.client().id
      expect(editor.saved, { "[", "  1,", "  2,", "]" })
      require("duper").setup({ settings = { format = { trailingCommas = false } } })
      expect(editor.saved, { "[", "  1,", "  2", "]" })
      require("duper").setup({ settings = { format = { lineWidth = 4 } } })
      editor.open("narrow.duper", { "[1,2]" })
      expect(editor.saved, { "[", "  1,", "  2", "]" })
      require("duper").setup({ settings = { format = { lineWidth = vim.NIL } } })
      editor.open("wide.duper", { "[1,2]" })
      expect(editor.saved, { "[1, 2]" })
      assert(editor.client().id == id)
    end,
  },
  {
    "a change to duper.config.duper applies without a restart",
    function()
      vim.fn.mkdir("project")
      editor.open("project/a.duper", { "[1,", "2]" })
      vim.fn.writefile({ '{schemas: {"a.duper": {items: {const: 1}}}}' }, "project/duper.config.duper")
      expect(editor.marked, { "2" })
      vim.fn.writefile({ "{format: {indent: 4, trailingCommas: true}}" }, "project/duper.config.duper")
      expect(editor.marked, {})
      expect(editor.saved, { "[", "    1,", "    2,", "]" })
    end,
  },
  {
    "Duper Lines may have many roots",
    function()
      editor.open("log.duperl", { "{a: 1}", "{a: None}", "{a: 3}" })
      expect(editor.marked, { "None" })
      assert(vim.bo.commentstring == "// %s", vim.bo.commentstring)
    end,
  },
  {
    "omni-completion inserts a key with its value",
    function()
      editor.open("omni.duper", { "[{timeout: 5}, {}]" })
      editor.type("$hiti<C-x><C-o><Esc>")
      expect(editor.lines, { "[{timeout: 5}, {timeout: 0}]" })
    end,
  },
  {
    "new lines are indented",
    function()
      editor.open("indent.duper", {})
      editor.type('iA({<CR>"//": [ // b<CR>"[",<CR>],<CR>})<Esc>')
      expect(editor.lines, { "A({", '  "//": [ // b', '    "[",', "  ],", "})" })
    end,
  },
  {
    ":DuperBuildParser colours open and new buffers",
    function()
      editor.open("open.duper", { 'A({"k": ["v", 1]})' })
      vim.cmd("DuperBuildParser")
      expect(colours, { "type", "property", "string", "number" })
      editor.open("new.duperl", { 'A({"k": ["v", 1]})' })
      expect(colours, { "type", "property", "string", "number" })
    end,
  },
  {
    "plugins find the parser of Duper Lines, and the queries for indents and text objects",
    function()
      editor.open("objects.duperl", { "A({k: [1]}) // c" })
      local tree = vim.fn.has("nvim-0.9") == 1 and vim.treesitter.get_parser(0) or vim.treesitter.get_parser(0, "duper")
      local found = {}
      for _, name in ipairs({ "indents", "textobjects" }) do
        local query = (vim.treesitter.query.get or vim.treesitter.query.get_query)("duper", name)
        for id, node in query:iter_captures(tree:parse()[1]:root(), 0, 0, 1) do
          local _, first, _, last = node:range()
          local capture = query.captures[id]
          found[capture] = found[capture] or editor.lines()[1]:sub(first + 1, last)
        end
      end
      expect(function()
        return found
      end, {
        ["indent.begin"] = "A({k: [1]})",
        ["indent.branch"] = "]",
        ["indent.end"] = "]",
        ["call.outer"] = "A({k: [1]})",
        ["call.inner"] = "{k: [1]}",
        ["block.outer"] = "{k: [1]}",
        ["assignment.outer"] = "k: [1]",
        ["assignment.lhs"] = "k",
        ["assignment.rhs"] = "[1]",
        ["assignment.inner"] = "[1]",
        ["parameter.outer"] = "k: [1]",
        ["parameter.inner"] = "k: [1]",
        ["number.inner"] = "1",
        ["comment.outer"] = "// c",
      })
    end,
  },
  {
    "a closed file of a nested project is reported once, and follows an unsaved schema in JSON",
    function()
      vim.fn.mkdir("project/inner", "p")
      vim.fn.writefile({ '{types: {Port: "port.json"}}' }, "project/duper.config.duper")
      vim.fn.writefile({ '{"maximum": 4}' }, "project/port.json")
      vim.fn.writefile({ '{version: 2, extends: "../duper.config.duper"}' }, "project/inner/duper.config.duper")
      vim.fn.writefile({ "Port(50)" }, "project/inner/closed.duper")
      local function messages()
        return vim.tbl_map(function(diagnostic)
          return diagnostic.message
        end, vim.diagnostic.get(vim.fn.bufadd("project/inner/closed.duper")))
      end
      for _, name in ipairs({ "project/inner/open.duper", "project/open.duper" }) do
        editor.open(name, { "[None]" })
        editor.expect(editor.marked, { "None" })
      end
      editor.expect(messages, { "Expected at most 4, not 50." })
      vim.cmd("edit project/port.json")
      editor.type("$i0<Esc>")
      editor.expect(messages, { "Expected at most 40, not 50." })
    end,
  },
}
