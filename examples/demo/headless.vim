" What `make demo` does without a terminal: the steps of a user, with what Vim shows printed.

function! s:Print(...) abort
  " Silent Ex mode prints nothing but what :print shows, or a verbose command.
  for l:line in a:000
    verbose echon l:line . "\n"
  endfor
endfunction

function! s:WaitUntil(what, Condition) abort
  let l:started = reltime()
  while !a:Condition()
    if reltimefloat(reltime(l:started)) > 60
      throw 'gave up waiting for ' . a:what
    endif
    sleep 20m
  endwhile
endfunction

function! s:Diagnostics(code) abort
  return filter(copy(ale#engine#GetLoclist(bufnr(''))), 'v:val.code =~# a:code')
endfunction

function! s:PrintDiagnostics() abort
  call mvdls#Client().Request('mvdls/waitUntilIdle', {}, 60000)
  for l:item in s:Diagnostics('')
    call s:Print(printf('  %s:%d:%d: %s: %s [%s]', expand('%:t'), l:item.lnum, l:item.col,
          \ l:item.type ==# 'E' ? 'error' : 'warning', l:item.text, l:item.code))
  endfor
endfunction

function! s:ShowJump() abort
  call search('External walls have a fire rating')
  call search('<Template ref="\zs')
  let l:from = line('.')
  call s:Print('', printf('Pressing gd on line %d: %s', l:from, trim(getline('.'))))
  normal gd
  call s:WaitUntil('the jump', {-> line('.') != l:from})
  call s:Print(printf('  leads to line %d: %s', line('.'), trim(getline('.'))))
endfunction

function! s:Edit(old, new) abort
  call s:Print('', printf('After changing %s to %s:', a:old, a:new))
  execute printf('%%substitute/%s/%s/', a:old, a:new)
  call s:PrintDiagnostics()
endfunction

function! s:ShowFailures() abort
  call s:Print('', 'The quickfix list after :MvdlsFailures:')
  MvdlsFailures
  for l:item in getqflist()
    call s:Print(printf('  %s:%d: %s', fnamemodify(bufname(l:item.bufnr), ':t'), l:item.lnum, l:item.text))
  endfor
endfunction

try
  let g:ale_open_list = 0
  call s:Print('No terminal, so Vim runs by itself.', '', 'Diagnostics, checked live against cabin.ifc:')
  call s:WaitUntil('a diagnostic', {-> !empty(s:Diagnostics('unknown-attribute'))})
  call s:WaitUntil('live results', {-> !empty(s:Diagnostics('check-failed'))})
  call s:PrintDiagnostics()
  call s:ShowJump()
  call s:Edit('"RelatingOpening"', '"RelatingOpeningElement"')
  call s:Edit('>=900', '>=750')
  call s:ShowFailures()
catch
  call s:Print('The demo failed: ' . v:exception)
  cquit
endtry
qall!
