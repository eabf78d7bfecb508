vim.filetype.add({ extension = { munch = "munch" } })
vim.lsp.config("munch", { cmd = { "munch", "lsp" }, filetypes = { "munch" }, root_markers = { "go.mod" } })
vim.lsp.enable("munch")
