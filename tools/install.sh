#!/bin/sh
# usage: tools/install.sh install|uninstall PREFIX FILE...
# Puts programs, manual pages, the completion and the magic entry in their places, or removes them.
set -eu
action=$1
prefix=$2
shift 2

# place MODE FILE TARGET
place() {
    if [ "$action" = install ]; then
        install -D -m "$1" "$2" "$prefix/$3"
    else
        rm -f "$prefix/$3"
    fi
}

for file in "$@"; do
    name=${file##*/}
    case $name in
    *.[1-8]) place 644 "$file" "share/man/man${name##*.}/$name" ;;
    *)
        place 755 "$file" "bin/$name"
        place 644 tools/completion.bash "share/bash-completion/completions/$name"
        ;;
    esac
done
place 644 formats/rap.magic share/rap/rap.magic
place 644 formats/SPEC.md share/rap/SPEC.md
[ "$action" = install ] || rmdir "$prefix/share/rap" 2>/dev/null || true
