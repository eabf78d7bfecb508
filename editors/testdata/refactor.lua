-- Completes, renames and mends a spec with Neovim's own commands.
local function say(...)
  io.stdout:write(table.concat({ ... }, " "), "\n")
end

local function await(what, test)
  assert(vim.wait(60000, test), "waited in vain for " .. what)
end

local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(text, "c") > 0, "there is no " .. text)
end

-- listed runs a command that fills the quickfix list or the location list, and returns the entries.
local function listed(command)
  local window = vim.api.nvim_get_current_win()
  command()
  await("a list", function() return vim.bo.buftype == "quickfix" end)
  local entries = #vim.fn.getloclist(0) > 0 and vim.fn.getloclist(0) or vim.fn.getqflist()
  vim.cmd("close")
  vim.api.nvim_set_current_win(window)
  return entries
end

local function session()
  vim.cmd("edit demo.munch")
  await("diagnostics", function() return #vim.diagnostic.get(0) == 1 end)

  go_to("dig+")
  vim.cmd("normal! 3l")
  local at = vim.lsp.util.make_position_params(0, "utf-16")
  for _, answer in pairs(vim.lsp.buf_request_sync(0, "textDocument/completion", at, 60000)) do
    say("completes to", answer.result[1].label)
    vim.lsp.util.apply_text_edits({ answer.result[1].textEdit }, vim.api.nvim_get_current_buf(), "utf-16")
  end
  await("a warning", function() return (vim.diagnostic.get(0)[1] or {}).code == "unused-fragment" end)
  vim.cmd("silent write before.munch")

  go_to("Else")
  say("references:", #listed(vim.lsp.buf.references))
  say("symbols:", #listed(vim.lsp.buf.document_symbol))

  for old, new in pairs({ Else = "Otherwise", digit = "bit", text = "inside" }) do
    go_to(old)
    vim.lsp.buf.rename(new)
    await(new, function() return vim.fn.search(new, "nw") > 0 end)
  end

  go_to("spare")
  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.lsp.buf.code_action()
  await("no diagnostics", function() return vim.fn.search("spare", "nw") == 0 and #vim.diagnostic.get(0) == 0 end)
  vim.cmd("silent write")

  if vim.lsp.semantic_tokens then -- from 0.9 on
    go_to([[\\\zsd]])
    await("the colour of an escape", function()
      local token = (vim.lsp.semantic_tokens.get_at_pos() or {})[1]
      return token and token.type == "macro"
    end)
  end
end

local ok, fault = pcall(session)
if not ok then
  io.stderr:write(tostring(fault), "\n")
end
vim.cmd(ok and "quitall!" or "cquit")
