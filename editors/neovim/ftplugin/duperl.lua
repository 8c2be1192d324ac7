vim.cmd("runtime! ftplugin/duper.lua")
