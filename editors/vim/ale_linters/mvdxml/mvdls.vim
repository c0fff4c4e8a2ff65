" Neovim runs the server through its own client; ALE would start a second one.
if has('nvim-0.7') || !get(g:, 'mvdls_start', 1)
  finish
endif

" ALE counts columns in bytes without telling the server.
call ale#linter#Define('mvdxml', {
      \ 'name': 'mvdls',
      \ 'lsp': 'stdio',
      \ 'executable': {_ -> mvdls#Executable()},
      \ 'command': '%e serve',
      \ 'project_root': function('mvdls#Root'),
      \ 'initialization_options': {_ -> extend({'positionEncoding': 'utf-8', 'loneCrEndsLine': v:false}, get(g:, 'mvdls_settings', {}))},
      \ })
