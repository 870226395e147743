#!/bin/bash
# Bash completion for chebwave. Options come from the command's own help, so they cannot go stale.

_chebwave_words() {
    local program=$1 current=$2 previous=$3 command=${COMP_WORDS[1]}
    if ((COMP_CWORD == 1)); then
        echo run check new plot export quad --help --version
    elif [[ $current == -* ]]; then
        "$program" "$command" --help 2>/dev/null | grep -oE -- '--[a-z][a-z0-9-]*' | sort -u
        echo --help
    elif [[ $previous == --format ]]; then
        echo png svg pdf
    elif [[ $previous == quad ]]; then
        echo integrate tables study
    elif [[ $previous == new ]]; then
        "$program" new --help 2>/dev/null | sed -nE 's/^  ([a-z]+)  .*/\1/p'
    fi
}

# Where there are no words, the shell completes file names.
_chebwave() {
    mapfile -t COMPREPLY < <(compgen -W "$(_chebwave_words "$@")" -- "$2")
}

complete -o default -F _chebwave chebwave
