#compdef mvdls
# Commands, options and their values are read from `mvdls --help`.

local -a command candidates
command=($words[2])
[[ $command == schema ]] && command+=(import)

if ((CURRENT == 2)); then
    candidates=(${(f)"$($words[1] --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\)\(.*  \(.*\)\)*.*/\1:\3/p')"})
    _describe command candidates
elif ((CURRENT == 3 && $#command == 2)); then
    compadd import
elif [[ $PREFIX == -* ]]; then
    candidates=(${(f)"$($words[1] $command --help 2>/dev/null | sed -n 's/^  \(-[-A-Za-z]*\)\(.*  \(.*\)\)*.*/\1:\3/p')"})
    _describe option candidates
else
    if [[ $words[CURRENT-1] =~ '^--[a-z-]+$' ]]; then
        candidates=(${(s:|:)"$($words[1] $command --help 2>/dev/null |
            sed -n "s/^  $words[CURRENT-1] \([a-z|]*|[a-z]*\).*/\1/p")"})
    fi
    if (($#candidates)); then compadd -a candidates; else _files; fi
fi
