# Fish completion for mvdls. Commands, options and their values are read from `mvdls --help`.

function __mvdls_candidates
    set -l words (commandline -opc)
    set -l command $words[2]
    test "$command" = schema; and set -a command import
    if test (count $words) -eq 1
        $words[1] --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\)\(.*  \(.*\)\)*.*/\1\t\3/p'
    else if test "$words[2..]" = schema
        echo import
    else if string match -q -- '-*' (commandline -ct)
        $words[1] $command --help 2>/dev/null | sed -n 's/^  \(-[-A-Za-z]*\)\(.*  \(.*\)\)*.*/\1\t\3/p'
    else if string match -qr -- '^--[a-z-]+$' $words[-1]
        $words[1] $command --help 2>/dev/null |
            sed -n "s/^  $words[-1] \([a-z|]*|[a-z]*\).*/\1/p" | string split '|'
    end
end

complete -c mvdls -n '__mvdls_candidates | string length -q' -f -a '(__mvdls_candidates)'
