" What Vim and Neovim share: finding the server, and the commands.

let s:plugin = expand('<sfile>:p:h:h')
let s:timeout_ms = 30000

" The server knows a buffer by its name, and neither client tells it of a new one. These are not
" buffer-local, since a buffer loses those when it is first written.
augroup mvdls
  autocmd!
  autocmd BufFilePre * if exists('b:mvdls_attached') | call mvdls#Client().Detach() | endif
  autocmd BufFilePost,BufWritePost * if exists('b:mvdls_attached') | call mvdls#Client().Attach() | endif
augroup END

function! mvdls#Warn(message) abort
  echohl WarningMsg
  echomsg 'mvdls: ' . a:message
  echohl None
endfunction

function! mvdls#Client() abort
  return has('nvim-0.7') ? mvdls#neovim#Client() : mvdls#ale#Client()
endfunction

" The user's choice, else the one on PATH, else the one that was built or installed with the plugin.
function! mvdls#Executable() abort
  if exists('g:mvdls_executable')
    return expand(g:mvdls_executable)
  endif
  let l:in_checkout = fnamemodify(resolve(s:plugin), ':h:h') . '/build/mvdls'
  let l:in_prefix = substitute(s:plugin, '.*\zs/share/n\=vim/.*', '/bin/mvdls', '')
  return get(filter(['mvdls', l:in_checkout, l:in_prefix], 'executable(v:val)'), 0, 'mvdls')
endfunction

" The nearest folder with .mvdls.json or .git, else the file's own.
function! mvdls#Root(buffer) abort
  let l:own = fnamemodify(bufname(a:buffer), ':p:h')
  let l:folder = l:own
  while empty(getftype(l:folder . '/.mvdls.json')) && empty(getftype(l:folder . '/.git'))
    if fnamemodify(l:folder, ':h') ==# l:folder
      return l:own
    endif
    let l:folder = fnamemodify(l:folder, ':h')
  endwhile
  return l:folder
endfunction

function! mvdls#Attach() abort
  if !get(g:, 'mvdls_start', 1) || !empty(&buftype)
    return
  endif
  if executable(mvdls#Executable())
    setlocal omnifunc=mvdls#complete#Omni
    call mvdls#Client().Attach()
    let b:mvdls_attached = 1
  else
    call mvdls#Warn(printf("cannot run '%s'; install mvdls or set g:mvdls_executable", mvdls#Executable()))
  endif
endfunction

function! mvdls#Detach() abort
  for l:name in ['SelectModel', 'SelectExchange', 'Failures', 'Status', 'Fix', 'Restart']
    silent! execute 'delcommand Mvdls' . l:name
  endfor
  silent! nunmap <buffer> gd
  silent! nunmap <buffer> K
  unlet! b:mvdls_attached
  setlocal omnifunc<
  call mvdls#Client().Detach()
endfunction

" Returns the result, or throws the reason why there is none.
function! s:Request(method, params) abort
  let l:response = mvdls#Client().Request(a:method, a:params, s:timeout_ms)
  if has_key(l:response, 'error')
    throw 'mvdls: ' . l:response.error.message
  endif
  return get(l:response, 'result', v:null)
endfunction

function! s:Execute(command, argument) abort
  let l:argument = extend({'uri': mvdls#Client().Uri()}, a:argument)
  call s:Request('workspace/executeCommand', {'command': a:command, 'arguments': [l:argument]})
endfunction

function! s:DocumentStatus() abort
  let l:status = s:Request('mvdls/documentStatus', {'textDocument': {'uri': mvdls#Client().Uri()}})
  if l:status is v:null
    throw 'mvdls: the server does not know this buffer; try :MvdlsRestart'
  endif
  return l:status
endfunction

function! s:SettledStatus() abort
  call s:Request('mvdls/waitUntilIdle', {})
  return s:DocumentStatus()
endfunction

" Runs the body of a command, and turns a refusal into a message without a stack trace.
function! s:Guard(body, ...) abort
  try
    call call(a:body, a:000)
  catch /^mvdls: /
    call mvdls#Warn(v:exception[len('mvdls: '):])
  endtry
endfunction

" Returns the index of the label that the user chose, or -1.
function! s:Choose(title, labels) abort
  let l:index = inputlist([a:title] + map(copy(a:labels), {i, label -> (i + 1) . '. ' . label})) - 1
  redraw
  return l:index < len(a:labels) ? max([l:index, -1]) : -1
endfunction

function! s:ModelsInProject() abort
  let l:pattern = '**/*.[iI][fF][cC]'
  let l:root = escape(mvdls#Root(bufnr('')), ',*?[{')
  return globpath(l:root, l:pattern, 1, 1) + globpath(l:root, l:pattern . '[zZ][iI][pP]', 1, 1)
endfunction

function! s:SelectModel(reset, paths) abort
  let l:paths = []
  for l:path in a:paths
    let l:matches = filereadable(l:path) ? [] : glob(l:path, 1, 1)
    let l:paths += empty(l:matches) ? [l:path] : l:matches
  endfor
  if !a:reset && empty(l:paths)
    let l:found = s:ModelsInProject()
    if empty(l:found)
      throw 'mvdls: this project has no IFC file; name one: :MvdlsSelectModel PATH'
    endif
    let l:index = s:Choose('Check against:', map(copy(l:found), "fnamemodify(v:val, ':~:.')"))
    if l:index < 0
      return
    endif
    let l:paths = [l:found[l:index]]
  endif
  call map(l:paths, "fnamemodify(v:val, ':p')")
  call s:Execute('mvdls.selectModel', {'models': a:reset ? v:null : l:paths})
endfunction

function! s:ExchangeNames() abort
  return map(s:DocumentStatus().exchanges, 'empty(get(v:val, "name")) ? v:val.uuid : v:val.name')
endfunction

function! s:SelectExchange(reset, name) abort
  let l:name = a:name
  if !a:reset && empty(l:name)
    let l:names = s:ExchangeNames()
    let l:index = s:Choose('Judge by the exchange:', ['(all exchanges)'] + l:names)
    if l:index < 0
      return
    endif
    let l:name = ([''] + l:names)[l:index]
  endif
  call s:Execute('mvdls.selectExchange', {'exchange': a:reset ? v:null : l:name})
endfunction

function! s:Describe(status) abort
  if a:status.state ==# 'off'
    return 'no model; choose one with :MvdlsSelectModel'
  elseif a:status.state ==# 'error'
    return a:status.error
  endif
  let l:parts = map(copy(a:status.models), "fnamemodify(v:val.path, ':t')")
  if !empty(get(a:status, 'exchange'))
    call add(l:parts, a:status.exchange)
  endif
  if a:status.state !=# 'ready'
    return join(l:parts + [a:status.state], ', ')
  endif
  let l:totals = a:status.totals
  return printf('%s: concepts: %d pass, %d warn, %d fail, %d not evaluated', join(l:parts, ', '),
        \ l:totals.passed, l:totals.warned, l:totals.failed, l:totals.notEvaluated)
endfunction

function! s:Status() abort
  let l:status = s:DocumentStatus()
  echo l:status.schema . ', ' . s:Describe(l:status)
endfunction

function! s:QuickfixEntry(instance) abort
  let l:name = empty(get(a:instance, 'name')) ? '' : printf(" '%s'", a:instance.name)
  return {
        \ 'filename': a:instance.path,
        \ 'lnum': a:instance.line,
        \ 'type': get(a:instance, 'verdict') is# 'fail' ? 'E' : 'W',
        \ 'text': printf('%s: #%d %s%s: %s', a:instance.concept, a:instance.id,
        \                a:instance.entity, l:name, a:instance.message),
        \ }
endfunction

function! s:ShowFailures(params) abort
  let l:status = s:SettledStatus()
  if l:status.state !=# 'ready'
    throw 'mvdls: ' . s:Describe(l:status)
  endif
  let l:failures = s:Request('mvdls/failures', a:params)
  if l:failures is v:null
    throw 'mvdls: there is no concept here'
  endif
  let l:title = l:failures.title
  if l:failures.total > len(l:failures.instances)
    let l:title .= printf(' (the first %d of %d)', len(l:failures.instances), l:failures.total)
  endif
  call setqflist([], ' ', {'title': l:title, 'items': map(l:failures.instances, 's:QuickfixEntry(v:val)')})
  cwindow
  echo l:title
endfunction

function! mvdls#SelectModel(reset, paths) abort
  call s:Guard('s:SelectModel', a:reset, a:paths)
endfunction

function! mvdls#SelectExchange(reset, name) abort
  call s:Guard('s:SelectExchange', a:reset, a:name)
endfunction

" A name may hold spaces, and Vim replaces only the word that is being typed.
function! mvdls#CompleteExchange(word, line, _) abort
  let l:typed = matchstr(a:line, 'Mvdls\S*\s\+\zs.*')
  try
    let l:names = filter(s:ExchangeNames(), 'stridx(tolower(v:val), tolower(l:typed)) == 0')
  catch /^mvdls: /
    return []
  endtry
  return map(l:names, 'strpart(v:val, len(l:typed) - len(a:word))')
endfunction

function! mvdls#Status() abort
  call s:Guard('s:Status')
endfunction

function! mvdls#Failures(at_cursor) abort
  let l:params = {'uri': mvdls#Client().Uri()}
  if a:at_cursor
    " The end of the indentation is the same column in every encoding, and starts the element.
    let l:params.position = {'line': line('.') - 1, 'character': matchend(getline('.'), '^\s*<\=')}
  endif
  call mvdls#ShowFailures(l:params)
endfunction

function! mvdls#ShowFailures(params) abort
  call s:Guard('s:ShowFailures', a:params)
endfunction
