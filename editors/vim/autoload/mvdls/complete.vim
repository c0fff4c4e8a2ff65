" Omni completion. The clients' own keep only items that start with the typed text, which would
" drop a uuid that was found by its template's name. The server has already filtered and sorted.

let s:timeout_ms = 5000
let s:matches = []

function! s:Items() abort
  let l:client = mvdls#Client()
  let l:response = l:client.Request('textDocument/completion', {
        \ 'textDocument': {'uri': l:client.Uri()},
        \ 'position': {'line': line('.') - 1, 'character': l:client.ToColumn(col('.') - 1)},
        \ }, s:timeout_ms)
  let l:result = get(l:response, 'result', v:null)
  let l:items = type(l:result) == v:t_dict ? l:result.items : type(l:result) == v:t_list ? l:result : []
  " A match cannot hold a line break.
  return filter(l:items, {_, item -> stridx(item.textEdit.newText, "\n") < 0})
endfunction

function! s:Start(item) abort
  return mvdls#Client().ToOffset(a:item.textEdit.range.start.character)
endfunction

" All matches replace the text from one column on, so those that start later repeat the difference.
function! s:Match(item, start) abort
  let l:documentation = get(a:item, 'documentation', '')
  return {
        \ 'word': strpart(getline('.'), a:start, s:Start(a:item) - a:start) . a:item.textEdit.newText,
        \ 'abbr': a:item.label,
        \ 'menu': get(a:item, 'detail', ''),
        \ 'info': type(l:documentation) == v:t_dict ? l:documentation.value : l:documentation,
        \ 'equal': 1,
        \ 'dup': 1,
        \ }
endfunction

function! mvdls#complete#Omni(is_finding_start, _) abort
  if !a:is_finding_start
    return {'words': s:matches, 'refresh': 'always'}
  endif
  let l:items = s:Items()
  let l:start = min(map(copy(l:items), 's:Start(v:val)') + [col('.') - 1])
  let s:matches = map(l:items, 's:Match(v:val, l:start)')
  return l:start
endfunction
