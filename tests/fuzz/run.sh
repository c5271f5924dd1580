#!/usr/bin/env bash
# usage: tests/fuzz/run.sh BUILD SECONDS [TARGET]...
# Fuzzes the targets, one at a time. Corpus, log and findings stay in BUILD/fuzz. Once a finding is
# mended, copy it to tests/fuzz/findings/TARGET-what-it-was, where the tests replay it.
set -eu
here=$(realpath "$(dirname "$0")")
build=$(realpath "$1")
seconds=$2
shift 2
cd "$build/fuzz"
PATH=$build/bin:$PATH "$here/seeds.sh" corpus
[ $# -gt 0 ] || mapfile -t all < <(ls corpus)

status=0
for target in "${@:-${all[@]}}"; do
    if RAP_FUZZ=$target ./fuzzer -max_total_time="$seconds" -max_len=8192 -timeout=30 \
        -dict="$here/words.dict" -artifact_prefix="$target-" "corpus/$target" 2>"$target.log"; then
        echo "$target: $(tail -n 1 "$target.log")"
    else
        echo "$target: failed; see $build/fuzz/$target.log"
        status=1
    fi
done
exit $status
