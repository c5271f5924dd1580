# What `make install` puts in place: manual pages, completion and magic. CI tries whole builds.
load common

# make_as_built TARGET [VARIABLE=VALUE]...: with the programs under test, whatever built them.
make_as_built() {
    make -s -C "$ROOT" -o all BUILD="$BUILD" "$@"
}

programs() {
    basename -s .c "$ROOT"/tools/*.c
}

# Each flag with its argument, a line each.
flags_in_help() {
    "$1" --help | sed -nE 's/^  (-[^ ]+( [^ ]+)?).*/\1/p'
}

flags_in_manual() {
    sed -n '/^\.Sh DESCRIPTION/,/^\.Sh/p' "$ROOT/tools/$1.1" |
        sed -nE '/^\.It Fl /{s/^\.It Fl /-/; s/ (Ar|Cm) / /; s/\\&//g; p}'
}

# completions WORD...: what Tab offers for the last word.
completions() {
    local COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
    _rap_complete "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    printf %s "${COMPREPLY[*]}"
}

@test "install honours DESTDIR and PREFIX, and uninstall removes all that it put there" {
    needs_plain_build
    make_as_built install DESTDIR="$PWD/staging area" PREFIX=/opt/rap
    cd "staging area/opt/rap"
    for program in $(programs); do
        [[ $("bin/$program" --version) == "$program "[0-9]* ]]
        [ -s "share/man/man1/$program.1" ]
        [ -s "share/bash-completion/completions/$program" ]
    done
    ls share/man/man5/rap.5 share/man/man7/rap.7 share/rap/rap.magic
    make_as_built uninstall DESTDIR="$BATS_TEST_TMPDIR/staging area" PREFIX=/opt/rap
    [ -z "$(find . -type f)" ]
}

@test "an object is compiled again when the compiler or a flag changes, and only then" {
    needs_plain_build
    compiles() { make -C "$ROOT" BUILD="$PWD" "$PWD/obj/libcommon/base/error.o" "$@" | grep -c error.c; }
    compiles CFLAGS=-O0
    run ! compiles CFLAGS=-O0
    compiles CFLAGS=-O1
    compiles CFLAGS=-O1 CPPFLAGS=-DOTHER
    compiles CFLAGS=-O1 CPPFLAGS=-DOTHER CC='env cc'
}

@test "each manual page lists exactly the flags of --help, which shows an example" {
    needs_plain_build
    for program in $(programs); do
        diff <(flags_in_help "$program" | sort) <(flags_in_manual "$program" | sort)
        "$program" --help | grep -A 1 '^example:' | grep -q -- "$program"
        grep -q "Ic $program Ns (1)" "$ROOT/tools/rap.7"
    done
}

@test "the manual pages are clean" {
    needs_program mandoc
    mandoc -Tlint "$ROOT"/tools/*.[17] "$ROOT"/formats/*.5
}

@test "completion offers each program's flags, a flag's words, and files" {
    needs_plain_build
    # shellcheck source=tools/completion.bash
    source "$ROOT/tools/completion.bash"
    for program in $(programs); do
        complete -p "$program"
        [ "$(completions "$program" -)" = "$(flags_in_help "$program" | cut -d ' ' -f 1 | paste -sd ' ')" ]
    done
    mkdir work && touch wishes.csv
    [ "$(completions rapschedule --layout '')" = "long grid" ]
    [ "$(completions rapschedule --layout = g)" = grid ]
    [ "$(completions rapiterate --keep w)" = work ]
    [ "$(completions rapimport --pin wi)" = wishes.csv ]
    [ "$(completions rapimport --maximize wi)" = wishes.csv ]
    [ "$(completions rapgen -n '')" = "" ]
    [[ $(completions rapiterate --solve-with rapsolve-c) == rapsolve-clp* ]]
}

@test "file(1) names each kind by the magic entry, and leaves other gzip files alone" {
    needs_program file
    describe() { file -b -m "$ROOT/formats/rap.magic" "$@"; }
    [ "$(rapgen -n 2 -K 1 | describe -)" = "rap instance, version 1" ]
    [ "$(describe "$GOLDEN/dense.cols")" = "rap column set, version 1" ]
    [ "$(describe "$GOLDEN/dense.rlp")" = "rap restricted LP, version 1" ]
    [ "$(describe "$GOLDEN/dense.dual")" = "rap dual, version 1" ]
    [ "$(describe "$GOLDEN/rules.proof")" = "rap proof, version 1" ]
    [[ $(echo text | gzip | describe -) != rap* ]]
}
