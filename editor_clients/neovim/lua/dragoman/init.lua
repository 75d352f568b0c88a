--- Starts the Dragoman language server for manuals, shows its previews, and corrects them.
local M = {}

local NAME = "dragoman"
local LANGUAGES = { "en", "de", "fr", "nl", "zh", "ja" }

---@class dragoman.Options
---@field cmd? string[] The command that starts the server.
---@field filetypes? string[]
---@field language? string That of the previews. By default, the first target of the project.
---@field previews? boolean Whether translations are shown from the start.
local defaults = {
  cmd = { "dragoman", "serve" },
  filetypes = { "markdown", "mdx", "text", "rst", "asciidoc", "html", "xml", "docbk", "po" },
  previews = true,
}

local function report(message)
  vim.notify("Dragoman: " .. message, vim.log.levels.ERROR)
end

--- Shows or hides the translations in the current buffer.
function M.toggle_previews()
  vim.lsp.inlay_hint.enable(not vim.lsp.inlay_hint.is_enabled({ bufnr = 0 }), { bufnr = 0 })
end

--- Changes the language of the previews in every buffer.
---@param language? string Without one, each project's own.
function M.set_language(language)
  local settings = { [NAME] = { language = language or "" } }
  vim.lsp.config(NAME, { settings = settings })
  for _, client in ipairs(vim.lsp.get_clients({ name = NAME })) do
    client.settings = settings
    client:notify("workspace/didChangeConfiguration", { settings = settings })
  end
end

--- Asks for the right translation of the sentence under the cursor, and approves it.
---@param language? string By default, the language of the previews.
function M.correct(language)
  local buffer = vim.api.nvim_get_current_buf()
  local client = vim.lsp.get_clients({ bufnr = buffer, name = NAME })[1]
  if not client then
    return report("the server is not attached to this buffer; see :checkhealth dragoman")
  end
  local function execute(command, argument, on_result)
    client:request("workspace/executeCommand", { command = command, arguments = { argument } }, function(err, result)
      if err then
        report(err.message)
      elseif on_result then
        on_result(result)
      end
    end, buffer)
  end

  local cursor = vim.lsp.util.make_position_params(0, client.offset_encoding)
  local place = { uri = cursor.textDocument.uri, position = cursor.position, language = language }
  execute("dragoman.translation", place, function(current)
    vim.ui.input({ prompt = current.language .. ": ", default = current.text }, function(text)
      if not text or vim.trim(text) == "" then
        return
      end
      -- An input window need not be modal. With the source, the server notices if an edit has moved the sentence.
      local correction = { language = current.language, source = current.source, text = text }
      execute("dragoman.correct", vim.tbl_extend("force", place, correction))
    end)
  end)
end

local function create_language_command(name, run, description)
  local function complete(typed)
    return vim.tbl_filter(function(code)
      return vim.startswith(code, typed)
    end, LANGUAGES)
  end
  vim.api.nvim_create_user_command(name, function(command)
    run(command.fargs[1])
  end, { nargs = "?", complete = complete, desc = description })
end

---@param options? dragoman.Options
function M.setup(options)
  if vim.fn.has("nvim-0.11") == 0 then
    return report("Neovim 0.11 or later is needed")
  end
  options = vim.tbl_extend("force", defaults, options or {})
  -- No root folder is given: one server finds the project of each document by itself.
  vim.lsp.config(NAME, {
    cmd = options.cmd,
    filetypes = options.filetypes,
    on_attach = function(_, buffer)
      vim.lsp.inlay_hint.enable(options.previews, { bufnr = buffer })
    end,
  })
  M.set_language(options.language)
  vim.lsp.enable(NAME)

  vim.api.nvim_create_user_command("DragomanPreviews", M.toggle_previews, { desc = "Show or hide the translations" })
  create_language_command("DragomanCorrect", M.correct, "Correct the translation of the sentence under the cursor")
  create_language_command("DragomanLanguage", M.set_language, "Change the language of the translations")
end

return M
