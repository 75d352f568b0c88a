--- The report of `:checkhealth dragoman`.
local M = {}

function M.check()
  vim.health.start("Dragoman")
  if vim.fn.has("nvim-0.11") == 0 then
    return vim.health.error("Neovim 0.11 or later is needed")
  end
  local config = vim.lsp.config.dragoman
  if not config then
    return vim.health.error("The client is not set up", 'Call require("dragoman").setup()')
  end
  local program = vim.fn.exepath(config.cmd[1])
  if program == "" then
    return vim.health.error(config.cmd[1] .. " is not on PATH", "Install Dragoman, or pass cmd to setup()")
  end
  vim.health.ok("The server is " .. program)
end

return M
