" XML, with the rule strings in Parameters and Expression coloured too.
if exists('b:current_syntax')
  finish
endif
runtime! syntax/xml.vim

syntax cluster xmlStartTagHook add=mvdxmlRuleAttribute
syntax match mvdxmlRuleAttribute /\<\%(Parameters\|Expression\)\_s*=\_s*\ze["']/
      \ contained contains=xmlEqual nextgroup=mvdxmlRule
" A rule also ends before the next tag, so that a missing quote spoils one line only.
syntax region mvdxmlRule matchgroup=xmlString start=/\z(["']\)/ end=/\z1/ end=/^\s*\ze<[[:alpha:]/]/
      \ contained keepend contains=@mvdxmlRuleParts
syntax cluster mvdxmlRuleParts contains=mvdxmlRuleId,mvdxmlKeyword,mvdxmlConstant,mvdxmlNumber,
      \mvdxmlMetric,mvdxmlOperator,mvdxmlText,mvdxmlRegex

syntax case ignore
" A name is a RuleID where a metric or a comparison follows; elsewhere it may be unquoted text.
syntax match mvdxmlRuleId /\h[[:alnum:]_.]*\ze\s*\%([[=<>]\|!=\|&[lg]t;\)/ contained
syntax match mvdxmlNumber /[[:alnum:]_.]\@1<![-+]\=\d\+\%(\.\d*\)\=\%(e[-+]\=\d\+\)\=[[:alnum:]_.]\@!/ contained
syntax keyword mvdxmlKeyword AND OR XOR NAND NOR NXOR NOT contained
syntax keyword mvdxmlConstant TRUE FALSE UNKNOWN SELF contained
syntax match mvdxmlMetric /\[\s*\%(Value\|Size\|Type\|Unique\|Exists\|Length\)\s*\]/ contained
syntax match mvdxmlOperator /[=!<>|;]\|&\%(lt\|gt\|amp\);/ contained
syntax region mvdxmlText start=/\z('\|&apos;\)/ skip=/\\./ end=/\z1/ contained contains=xmlEntity
syntax region mvdxmlRegex start=/\<reg\z('\|&apos;\)/ skip=/\\./ end=/\z1/ contained
syntax case match

highlight default link mvdxmlRuleAttribute xmlAttrib
highlight default link mvdxmlRuleId Identifier
highlight default link mvdxmlNumber Number
highlight default link mvdxmlKeyword Keyword
highlight default link mvdxmlConstant Boolean
highlight default link mvdxmlMetric PreProc
highlight default link mvdxmlOperator Operator
highlight default link mvdxmlText String
highlight default link mvdxmlRegex Special

let b:current_syntax = 'mvdxml'
