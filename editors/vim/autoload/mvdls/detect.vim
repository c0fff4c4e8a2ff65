" Recognises mvdXML in files that are merely called *.xml.

let s:lines_searched = 200

function! s:RootName() abort
  let l:head = join(getline(1, s:lines_searched), ' ')
  let l:head = substitute(l:head, '<!--.\{-}\%(-->\|$\)', '', 'g')
  return matchstr(l:head, '<\%([[:alpha:]_][[:alnum:]_.-]*:\)\=\zs[[:alpha:]_][[:alnum:]_.-]*')
endfunction

function! mvdls#detect#Xml() abort
  if &filetype !=# 'mvdxml' && index(['mvdXML', 'ConceptTemplate'], s:RootName()) >= 0
    set filetype=mvdxml
  endif
endfunction
