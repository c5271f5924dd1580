# For the tests of CSV files.

# save FILE TEXT: with printf's escapes.
save() {
    printf '%b' "$2" >"$1"
}

# cells ARGUMENT...: the allowed cells of an import, as round,agent,task,cost on one line.
cells() {
    rapimport -q "$@" | rapdump --format csv | tail -n +2 | paste -sd' '
}

same() {
    [ "$1" = "$2" ] && return
    printf 'got      %s\nexpected %s\n' "$1" "$2"
    return 1
}
