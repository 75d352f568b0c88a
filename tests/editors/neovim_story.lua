-- A writer's first minutes in Neovim. The arguments are the client's folder and the server's command.
vim.opt.runtimepath:prepend(arg[1])
require("dragoman").setup({ cmd = vim.list_slice(arg, 2) })

local function await(what, condition)
  assert(vim.wait(90000, condition, 20), "never happened: " .. what)
end

local function await_preview(line, text)
  local range = { start = { line = line, character = 0 }, ["end"] = { line = line + 1, character = 0 } }
  await(text, function()
    local found = vim.lsp.inlay_hint.get({ bufnr = 0, range = range })[1]
    return found and vim.endswith(found.inlay_hint.label, text)
  end)
end

local function wordy()
  return vim.iter(vim.diagnostic.get(0)):find(function(diagnostic)
    return diagnostic.code == "preferred-term"
  end)
end

vim.cmd.edit("manual.md")
await("a diagnostic", wordy)
assert(vim.api.nvim_get_current_line():sub(wordy().col + 1, wordy().end_col) == "Utilize")

vim.api.nvim_win_set_cursor(0, { 1, wordy().col })
vim.lsp.buf.code_action({
  apply = true,
  filter = function(action)
    return action.isPreferred
  end,
})
await("the fix", function()
  return not wordy()
end)
vim.cmd.write()

await_preview(2, "✓ Reinigen Sie den Hammer.")
await_preview(4, ", reinigen Sie den Hammer.")

vim.ui.input = function(options, on_confirm)
  on_confirm((options.default:gsub("Reinigen", "Putzen")))
end
-- Neovim asks for the answer to a server's question in one of these two ways.
vim.ui.select = function(items, _, on_choice)
  vim.schedule(function()
    on_choice(items[1], 1)
  end)
end
vim.fn.inputlist = function()
  return 1
end
vim.api.nvim_win_set_cursor(0, { 3, 0 })
vim.cmd.DragomanCorrect()
await_preview(2, "★ Putzen Sie den Hammer.")
await_preview(4, ", putzen Sie den Hammer.")

vim.cmd.DragomanLanguage("fr")
await_preview(2, " le marteau.")

vim.cmd.DragomanPreviews()
assert(not vim.lsp.inlay_hint.is_enabled({ bufnr = 0 }))

vim.cmd.checkhealth("dragoman")
assert(table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false)):find("The server is"))
