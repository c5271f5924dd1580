#!/usr/bin/env bash
# usage: tests/run.sh BUILD [NAME]...
# Runs the unit tests and the bats files, or those with these names, and counts the results.
set -u
cd "$(dirname "$0")/.." || exit 2
RAP_BUILD=$(realpath "$1")
export RAP_BUILD
shift
unset MAKEFLAGS MAKELEVEL MFLAGS

suites=()
for name in "${@:-*}"; do
    # shellcheck disable=SC2206 # the name is a pattern
    suites+=(tests/$name.bats tests/unit/${name}_test.c)
done

# Prints one suite's TAP. A suite that ends badly without saying why counts as a failed test.
run_suite() {
    local tap status=0
    case $1 in
    *.bats) tap=$(bats --tap --print-output-on-failure "$1" 2>&1 </dev/null) || status=$? ;;
    *.c) tap=$("$RAP_BUILD/unit/$(basename "$1" .c)" 2>&1 </dev/null) || status=$? ;;
    esac
    if [ "$status" -ne 0 ] && ! grep -q '^not ok' <<<"$tap"; then
        tap+=$'\n'"not ok $1 ended with status $status"
    fi
    flock "$RAP_BUILD" printf '# %s (%s s)\n%s\n' "$1" "$SECONDS" "$tap"
}
export -f run_suite

for suite in "${suites[@]}"; do
    [ ! -e "$suite" ] || echo "$suite"
done | xargs -r -n 1 -P "$(nproc)" bash -c 'run_suite "$@"' - | awk '
    !/^1\.\./ { print; fflush() }
    /^ok .*# skip/ { skipped++; next }
    /^ok / { passed++ }
    /^not ok / { failed++ }
    END {
        if (skipped) print skipped " skipped"
        printf "%d passed, %d failed\n", passed, failed
        exit failed > 0 || passed == 0
    }'
