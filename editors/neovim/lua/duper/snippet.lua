--- LSP's snippet syntax, for where Neovim cannot expand it: in the menu, and before 0.11.
local M = {}

--- Runs `change` with each escaped character out of its way, and gives those back through `restore`.
local function around_escapes(snippet, change, restore)
  local hidden = snippet:gsub("\\([$}\\,|])", function(escaped)
    return ("\1%02x"):format(escaped:byte())
  end)
  return (change(hidden):gsub("\1(%x%x)", function(hex)
    return restore(string.char(tonumber(hex, 16)))
  end))
end

--- Turns each list of choices into a placeholder that holds the first. Neovim would insert nothing for it.
function M.with_first_choices(snippet)
  return around_escapes(snippet, function(text)
    return (text:gsub("%${(%d+)|([^,|]*)[^|]*|}", function(stop, first)
      return ("${%s:%s}"):format(stop, (first:gsub("[$}]", "\\%0")))
    end))
  end, function(character)
    return character:find("[,|]") and character or "\\" .. character
  end)
end

local function without_stops(text)
  local count
  -- Placeholders may nest, so the innermost go first.
  repeat
    text, count = text:gsub("%$%d+", ""):gsub("%${%w+:?([^$}]*)}", "%1")
  until count == 0
  return text
end

--- What accepting a snippet leaves, on one line.
function M.text_of(snippet)
  local text = around_escapes(M.with_first_choices(snippet), without_stops, tostring)
  return (text:gsub("([[{(])%s*\n%s*", "%1"):gsub(",?%s*\n%s*([]})])", "%1"):gsub("%s*\n%s*", " "))
end

return M
