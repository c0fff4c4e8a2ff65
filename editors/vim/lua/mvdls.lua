-- Runs mvdls through Neovim's built-in client. Works from 0.7, and uses newer APIs where they exist.
local M = {}

local get_clients = vim.lsp.get_clients or vim.lsp.get_active_clients

-- Client functions became methods in 0.11.
local function call(client, name, ...)
  if vim.fn.has('nvim-0.11') == 1 then
    return client[name](client, ...)
  end
  return client[name](...)
end

-- Client ids by root folder, for versions without vim.lsp.start.
local started = {}

local function client_of(buffer)
  return vim.lsp.get_client_by_id(vim.b[buffer].mvdls_client or -1)
end

-- vim.lsp.codelens.refresh would drop a request that comes while another is under way.
local function refresh_lenses(_, status)
  local buffer = vim.uri_to_bufnr(status.uri)
  local client = client_of(buffer)
  if client and vim.g.mvdls_lenses ~= 0 and not vim.lsp.codelens.enable then
    local params = { textDocument = { uri = status.uri } }
    call(client, 'request', 'textDocument/codeLens', params, vim.lsp.codelens.on_codelens, buffer)
  end
end

local function on_attach(_, buffer)
  if vim.g.mvdls_lenses == 0 then
    return
  end
  if vim.lsp.codelens.enable then
    vim.lsp.codelens.enable(true, { bufnr = buffer })
  end
  if type(vim.lsp.inlay_hint) == 'table' then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
end

local function capabilities()
  local offered = vim.lsp.protocol.make_client_capabilities()
  -- Omni completion inserts plain text, and the conversions below count UTF-16.
  offered.textDocument.completion.completionItem.snippetSupport = false
  offered.general = vim.tbl_extend('force', offered.general or {}, { positionEncodings = { 'utf-16' } })
  return offered
end

local function show_references(command)
  local position = command.arguments[1].position
  vim.fn.cursor(position.line + 1, 1)
  vim.fn.cursor(0, M.to_offset(position.character) + 1)
  vim.lsp.buf.references({ includeDeclaration = false })
end

local function configuration(buffer)
  return {
    name = 'mvdls',
    cmd = { vim.fn['mvdls#Executable'](), 'serve' },
    root_dir = vim.fn['mvdls#Root'](buffer),
    init_options = vim.tbl_extend('force', { statusNotifications = true }, vim.g.mvdls_settings or {}),
    capabilities = capabilities(),
    -- The server keeps up with every keystroke.
    flags = { debounce_text_changes = 0 },
    handlers = { ['mvdls/status'] = refresh_lenses },
    commands = {
      ['mvdls.showReferences'] = show_references,
      ['mvdls.showFailures'] = function(command)
        vim.fn['mvdls#ShowFailures'](command.arguments[1])
      end,
    },
    on_attach = on_attach,
  }
end

local function start_and_attach(config, buffer)
  if vim.lsp.start then
    return vim.api.nvim_buf_call(buffer, function()
      return vim.lsp.start(config)
    end)
  end
  local running = vim.lsp.get_client_by_id(started[config.root_dir] or -1)
  if not running or running.is_stopped() then
    started[config.root_dir] = vim.lsp.start_client(config)
  end
  local id = started[config.root_dir]
  if id then
    vim.lsp.buf_attach_client(buffer, id)
  end
  return id
end

function M.attach(buffer)
  -- A buffer without a name has no URI to tell the server.
  if vim.api.nvim_buf_get_name(buffer) == '' then
    return
  end
  local client = client_of(buffer)
  if client and vim.b[buffer].mvdls_closed and vim.lsp.buf_is_attached(buffer, client.id) then
    local lines = vim.api.nvim_buf_get_lines(buffer, 0, -1, true)
    call(client, 'notify', 'textDocument/didOpen', {
      textDocument = {
        uri = vim.uri_from_bufnr(buffer),
        languageId = 'mvdxml',
        version = vim.lsp.util.buf_versions[buffer] or 0,
        text = table.concat(lines, '\n') .. '\n',
      },
    })
  else
    vim.b[buffer].mvdls_client = start_and_attach(configuration(buffer), buffer)
  end
  vim.b[buffer].mvdls_closed = nil
  vim.bo[buffer].tagfunc = 'v:lua.vim.lsp.tagfunc'
end

function M.detach(buffer)
  vim.bo[buffer].tagfunc = ''
  local client = client_of(buffer)
  if not (client and client.initialized and vim.lsp.buf_is_attached(buffer, client.id)) then
    return
  end
  if vim.fn.has('nvim-0.10') == 1 then
    vim.lsp.buf_detach_client(buffer, client.id)
  else
    -- Older versions send each edit twice once a buffer has been detached and attached again.
    local document = { uri = vim.uri_from_bufnr(buffer) }
    call(client, 'notify', 'textDocument/didClose', { textDocument = document })
    vim.b[buffer].mvdls_closed = true
  end
end

function M.restart()
  for _, client in ipairs(get_clients()) do
    if client.name == 'mvdls' then
      call(client, 'stop', true)
      vim.wait(5000, function()
        return vim.lsp.get_client_by_id(client.id) == nil
      end)
    end
  end
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype == 'mvdxml' then
      M.attach(buffer)
    end
  end
end

-- The protocol's column for a byte offset in the current line, and back.
function M.to_column(offset)
  local line = vim.api.nvim_get_current_line()
  if vim.fn.has('nvim-0.11') == 1 then
    return vim.str_utfindex(line, 'utf-16', offset, false)
  end
  return select(2, vim.str_utfindex(line, math.min(offset, #line)))
end

function M.to_offset(column)
  local line = vim.api.nvim_get_current_line()
  if vim.fn.has('nvim-0.11') == 1 then
    return vim.str_byteindex(line, 'utf-16', column, false)
  end
  return vim.str_byteindex(line, math.min(column, M.to_column(#line)), true)
end

-- Returns a JSON-RPC response for the current buffer: a table with `result` or `error`.
function M.request(method, params, timeout_ms)
  local buffer = vim.api.nvim_get_current_buf()
  local client = client_of(buffer)
  if not client then
    return { error = { message = 'the server is not running; try :MvdlsRestart' } }
  end
  local response = vim.wait(timeout_ms, function()
    return client.initialized
  end) and call(client, 'request_sync', method, params, timeout_ms, buffer)
  if not response then
    return { error = { message = 'the server has not answered yet' } }
  end
  if response.err then
    return { error = { message = response.err.message } }
  end
  return { result = response.result or vim.NIL }
end

return M
