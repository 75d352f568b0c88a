-- A writer's first minutes in Neovim. The arguments are the client's folder and the server's command.
vim.opt.runtimepath:prepend(arg[1])
require("dragoman").setup({ cmd = vim.list_slice(arg, 2) })

local function await(what, condition)
  assert(vim.wait(60000, condition, 20), "never happened: " .. what)
end

local function preview()
  local line = { start = { line = 2, character = 0 }, ["end"] = { line = 3, character = 0 } }
  local found = vim.lsp.inlay_hint.get({ bufnr = 0, range = line })[1]
  return found and found.inlay_hint.label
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
vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.edit ~= nil end })
await("the fix", function()
  return not wordy()
end)
vim.cmd.write()

await("the preview", function()
  return preview() == "✓ Schließen Sie das Fenster."
end)

vim.ui.input = function(options, on_confirm)
  on_confirm((options.default:gsub("Schließen Sie das Fenster", "Machen Sie das Fenster zu")))
end
vim.api.nvim_win_set_cursor(0, { 3, 0 })
vim.cmd.DragomanCorrect()
await("the corrected preview", function()
  return preview() == "★ Machen Sie das Fenster zu."
end)

vim.cmd.DragomanPreviews()
assert(not vim.lsp.inlay_hint.is_enabled({ bufnr = 0 }))

vim.cmd.checkhealth("dragoman")
assert(table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false)):find("The server is"))
