" The client in Vim: ALE. mvdls/neovim.vim has the same methods.

let s:client = {}

function! mvdls#ale#Client() abort
  return s:client
endfunction

" Debian installs ALE as an optional package. A user who has not loaded it gets it for mvdXML alone.
function! s:LoadAle() abort
  if !exists('g:loaded_ale') && !empty(globpath(&packpath, 'pack/*/opt/ale'))
    let g:ale_linters_explicit = get(g:, 'ale_linters_explicit', 1)
    let g:ale_lint_on_text_changed = get(g:, 'ale_lint_on_text_changed', 'always')
    packadd ale
  endif
  return exists('g:loaded_ale')
endfunction

function! s:Wait(timeout_ms, IsDone) abort
  let l:started = reltime()
  while !a:IsDone() && reltimefloat(reltime(l:started)) * 1000 < a:timeout_ms
    sleep 5m
  endwhile
endfunction

function! s:Connections() abort
  return filter(values(ale#lsp#GetConnections()),
        \ {_, each -> has_key(each, 'job_id') && stridx(each.id, mvdls#Executable() . ':') == 0})
endfunction

function! s:client.Attach() abort
  if !s:LoadAle()
    call mvdls#Warn('Vim needs the ALE plugin to run the server (Debian: vim-ale)')
    return
  endif
  let l:chosen = get(g:, 'ale_linters', {})
  if !exists('b:ale_linters') && type(l:chosen) == v:t_dict && !has_key(l:chosen, 'mvdxml')
    let b:ale_linters = {'mvdxml': ['mvdls']}
  endif
  call ale#Queue(0, '', bufnr(''))
endfunction

function! s:client.Detach() abort
  if exists('g:loaded_ale')
    call ale#lsp#CloseDocument(bufnr(''))
  endif
  if string(get(b:, 'ale_linters')) ==# string({'mvdxml': ['mvdls']})
    unlet b:ale_linters
  endif
endfunction

function! s:client.Uri() abort
  return exists('g:loaded_ale') ? ale#util#ToURI(expand('%:p')) : ''
endfunction

" The protocol's column for a byte offset in the current line, and back.
function! s:client.ToColumn(offset) abort
  return a:offset
endfunction

function! s:client.ToOffset(column) abort
  return a:column
endfunction

function! s:client.Request(method, params, timeout_ms) abort
  if !exists('g:loaded_ale')
    return {'error': {'message': 'the server is not running'}}
  endif
  " ALE sends edits only when it lints, and the answer must be about the present text.
  for l:linter in filter(ale#linter#GetAll(['mvdxml']), 'v:val.name ==# "mvdls"')
    call ale#lsp_linter#CheckWithLSP(bufnr(''), l:linter)
  endfor
  let l:responses = []
  if !ale#lsp_linter#SendRequest(bufnr(''), 'mvdls', [0, a:method, a:params], function('add', [l:responses]))
    return {'error': {'message': 'the server is not running'}}
  endif
  call s:Wait(a:timeout_ms, {-> !empty(l:responses)})
  return get(l:responses, 0, {'error': {'message': 'the server has not answered yet'}})
endfunction

function! s:client.Definition() abort
  ALEGoToDefinition
endfunction

function! s:client.Hover() abort
  ALEHover
endfunction

function! s:client.Fix() abort
  ALECodeAction
endfunction

function! s:client.Restart() abort
  for l:connection in s:Connections()
    call ale#job#Stop(l:connection.job_id)
  endfor
  " ALE drops a connection when its process ends, even if a new one has taken its place.
  call s:Wait(5000, {-> empty(s:Connections())})
  for l:buffer in filter(getbufinfo({'bufloaded': 1}), 'getbufvar(v:val.bufnr, "&filetype") ==# "mvdxml"')
    call ale#Queue(0, '', l:buffer.bufnr)
  endfor
endfunction
