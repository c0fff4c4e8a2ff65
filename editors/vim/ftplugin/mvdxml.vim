if exists('b:did_ftplugin')
  finish
endif
runtime! ftplugin/xml.vim
let b:did_ftplugin = 1

command! -buffer -bang -nargs=* -complete=file MvdlsSelectModel call mvdls#SelectModel(<bang>0, [<f-args>])
command! -buffer -bang -nargs=? -complete=customlist,mvdls#CompleteExchange MvdlsSelectExchange
      \ call mvdls#SelectExchange(<bang>0, <q-args>)
command! -buffer -bang -bar MvdlsFailures call mvdls#Failures(<bang>0)
command! -buffer -bar MvdlsStatus call mvdls#Status()
command! -buffer -bar MvdlsFix call mvdls#Client().Fix()
command! -buffer -bar MvdlsRestart call mvdls#Client().Restart()

let b:undo_ftplugin = get(b:, 'undo_ftplugin', 'execute') . ' | call mvdls#Detach()'

if get(g:, 'mvdls_mappings', 1)
  nnoremap <buffer> <silent> gd :<C-U>call mvdls#Client().Definition()<CR>
  nnoremap <buffer> <silent> K :<C-U>call mvdls#Client().Hover()<CR>
endif

call mvdls#Attach()
