-- Edits a spec as a user would, and prints what the language server makes of it.
local function say(...)
  io.stdout:write(table.concat({ ... }, " "), "\n")
end

local function diagnostics(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), "no diagnostics came")
  for _, d in ipairs(vim.diagnostic.get(0)) do
    local line = vim.api.nvim_buf_get_lines(0, d.lnum, d.lnum + 1, true)[1]
    say(vim.diagnostic.severity[d.severity], "at", line:sub(d.col + 1, d.end_col) .. ":", d.message:match("[^\n]*"))
  end
end

local function session()
  vim.cmd("edit demo.munch")
  diagnostics(1)
  vim.cmd("%s/digt/digit/")
  diagnostics(2)

  vim.fn.search("digit+")
  local at = vim.lsp.util.make_position_params(0, "utf-16")
  for _, answer in pairs(vim.lsp.buf_request_sync(0, "textDocument/hover", at, 60000)) do
    say(answer.result.contents.value)
  end
  vim.lsp.buf.definition()
  assert(vim.wait(60000, function() return vim.fn.line(".") == 1 end), "the cursor stayed")
  say("defined at", vim.fn.line("."), vim.fn.col("."))

  if vim.lsp.buf.format then
    vim.lsp.buf.format({ timeout_ms = 60000 })
  else
    vim.lsp.buf.formatting_sync(nil, 60000)
  end
  vim.cmd("write")
end

local ok, fault = pcall(session)
if not ok then
  io.stderr:write(tostring(fault), "\n")
end
vim.cmd(ok and "quitall!" or "cquit")
