" Lets a test look inside the editor: evaluates each expression that appears in $AGENT_FOLDER.

" Long messages must not stop at a prompt, and a lone Esc must not wait for more keys.
set nomore cmdheight=6 ttimeout ttimeoutlen=0 noswapfile

function! Screen() abort
  redraw
  let l:rows = map(range(1, &lines), {_, row ->
        \ join(map(range(1, &columns), {_, column -> screenstring(row, column)}), '')})
  " Neovim's floating windows are not part of that grid.
  for l:window in has('nvim') ? nvim_list_wins() : []
    if !empty(nvim_win_get_config(l:window).relative)
      let l:rows += getbufline(winbufnr(l:window), 1, '$')
    endif
  endfor
  return join(l:rows, "\n")
endfunction

" Lines and byte columns count from 1; `marked` is the text that the editor underlines.
function! Diagnostics() abort
  if has('nvim')
    let l:items = map(luaeval('vim.diagnostic.get(0)'), {_, d -> {'code': d.code, 'text': d.message,
          \ 'lnum': d.lnum + 1, 'col': d.col + 1, 'end_col': d.end_col}})
  else
    let l:items = exists('g:loaded_ale') ? deepcopy(ale#engine#GetLoclist(bufnr(''))) : []
  endif
  return map(l:items, {_, d -> {'code': d.code, 'message': d.text, 'line': d.lnum,
        \ 'marked': strpart(getline(d.lnum), d.col - 1, d.end_col - d.col + 1)}})
endfunction

function! SyntaxOf(text) abort
  let [l:line, l:column] = searchpos('\C\V' . a:text, 'cnw')
  return synIDattr(synID(l:line, l:column, 1), 'name')
endfunction

function! s:Answer(_) abort
  let l:request = $AGENT_FOLDER . '/request'
  if !filereadable(l:request)
    return
  endif
  let l:expression = join(readfile(l:request))
  call delete(l:request)
  try
    let l:answer = {'value': eval(l:expression)}
  catch
    let l:answer = {'error': v:exception}
  endtry
  call writefile([json_encode(l:answer)], $AGENT_FOLDER . '/draft')
  call rename($AGENT_FOLDER . '/draft', $AGENT_FOLDER . '/answer')
endfunction

call timer_start(10, function('s:Answer'), {'repeat': -1})
