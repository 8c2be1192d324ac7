-- The clone or npm package that holds this plugin, five levels up from this file.
return vim.fn.fnamemodify(vim.fn.resolve(debug.getinfo(1, "S").source:sub(2)), ":p:h:h:h:h:h")
