" The client in Neovim: the built-in one, driven by lua/mvdls.lua. mvdls/ale.vim has the same methods.

let s:client = {}

function! mvdls#neovim#Client() abort
  return s:client
endfunction

function! s:client.Attach() abort
  lua require('mvdls').attach(vim.api.nvim_get_current_buf())
endfunction

function! s:client.Detach() abort
  silent lua require('mvdls').detach(vim.api.nvim_get_current_buf())
endfunction

function! s:client.Uri() abort
  return luaeval('vim.uri_from_bufnr(0)')
endfunction

function! s:client.ToColumn(offset) abort
  return luaeval("require('mvdls').to_column(_A)", a:offset)
endfunction

function! s:client.ToOffset(column) abort
  return luaeval("require('mvdls').to_offset(_A)", a:column)
endfunction

function! s:client.Request(method, params, timeout_ms) abort
  " As JSON, since an empty dictionary does not survive luaeval().
  return luaeval("require('mvdls').request(_A[1], vim.json.decode(_A[2]), _A[3])",
        \ [a:method, json_encode(a:params), a:timeout_ms])
endfunction

function! s:client.Definition() abort
  lua vim.lsp.buf.definition()
endfunction

function! s:client.Hover() abort
  lua vim.lsp.buf.hover()
endfunction

function! s:client.Fix() abort
  lua vim.lsp.buf.code_action()
endfunction

function! s:client.Restart() abort
  lua require('mvdls').restart()
endfunction
