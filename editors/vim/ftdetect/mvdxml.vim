" `set`, not `setfiletype`: the editor's own detection has already called these files xml.
autocmd BufRead,BufNewFile *.[mM][vV][dD][xX][mM][lL] set filetype=mvdxml
autocmd BufRead,BufWritePost *.[xX][mM][lL] call mvdls#detect#Xml()
