# Bash completion for mvdls. Commands, options and their values are read from `mvdls --help`.

_mvdls() {
    local program=$1 word=$2 previous=$3 command=${COMP_WORDS[1]} candidates help
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        candidates="--help --version $("$program" --help 2>/dev/null |
            sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')"
    elif [[ $command == schema ]] && ((COMP_CWORD == 2)); then
        candidates=import
    else
        [[ $command == schema ]] && command="schema import"
        # shellcheck disable=SC2086 # A command may be two words.
        help=$("$program" $command --help 2>/dev/null)
        if [[ $word == -* ]]; then
            candidates=$(sed -n 's/^  \(-[-A-Za-z]*\).*/\1/p' <<<"$help")
        elif [[ $previous =~ ^--[a-z-]+$ ]]; then
            candidates=$(sed -n "s/^  $previous \([a-z|]*|[a-z]*\).*/\1/p" <<<"$help" | tr '|' ' ')
        fi
    fi
    # With no candidates, Bash falls back on file names.
    mapfile -t COMPREPLY < <(compgen -W "$candidates" -- "$word")
}

complete -o default -F _mvdls mvdls
