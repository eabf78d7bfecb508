local client
vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = "*.munch",
  callback = function(event)
    client = client or vim.lsp.start_client({ name = "munch", cmd = { "munch", "lsp" } })
    vim.lsp.buf_attach_client(event.buf, client)
  end,
})
