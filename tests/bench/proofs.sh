#!/usr/bin/env bash
# What checking costs: the search with its checker, with --proof, and rapcheck on the file. With
# RAP_BASELINE, the same runs beside the programs in that folder.
# shellcheck source=tests/bench/lib.bash
source "$(dirname "$0")/lib.bash"
# shellcheck source=tests/bench/rotations.bash
source "$BENCH/rotations.bash"

# A process takes about this long to start, whatever it does.
noise=0.002

# checker_share FLAG...: the percentage of the engines' seconds that is the checker's.
checker_share() {
    rapschedule -q --stats "$@" a.rap 2>&1 >/dev/null |
        awk 'NF == 6 { all += $6; own = $6 } END { printf "%.0f\n", (all > 0 ? 100 * own / all : 0) }'
}

prove() {
    local flags=("${@:3}") ours theirs='' ratio='' kept check status
    if [ -n "${RAP_BASELINE:-}" ]; then
        read -r theirs ours < <(timed_in_turn "$RAP_BASELINE/rapschedule -q ${flags[*]} a.rap" \
            "rapschedule -q ${flags[*]} a.rap")
        ratio="$(calculate "$ours / $theirs") $(verdict "$ours <= 1.2 * $theirs + $noise")"
    else
        ours=$(timed_median rapschedule -q "${flags[@]}" a.rap)
    fi
    kept=$(timed_median rapschedule -q --proof a.proof "${flags[@]}" a.rap)
    status=$(key status <err)
    check=$(timed_median rapcheck a.rap a.proof)
    [[ $status == optimal || $status == infeasible ]] || wrong "$2 is not proven"
    [ "$(key status <out)" = "$status" ] || wrong "rapcheck does not confirm the proof of $2"
    row "$2" "$theirs" "$ours" "$ratio" "$(checker_share "${flags[@]}" || true)" "$kept" \
        "$check $(verdict "$check <= $ours + $noise")" "$(calculate "$(wc -c <a.proof) / 1000")"
}

heading "Proofs, in seconds"
table instance baseline rapschedule "ratio; goal: 1.2" "checker, %" "with --proof" \
    "rapcheck; goal: no longer" "proof, kB"
each_proof prove

rapgen -n 1000 -K 10 --sigma 0.4 --seed 1 | rapschedule -q --proof a.proof >/dev/null 2>&1
echo && echo "The proof for 1000 x 10 is under 1 MB: $(verdict "$(wc -c <a.proof) < 1000000")"

stop() {
    local theirs='' bound='' dearer='' took ours
    if [ -n "${RAP_BASELINE:-}" ]; then
        timed "$RAP_BASELINE/rapschedule" -q "${@:3}" a.rap >/dev/null
        theirs=$(key objective <err) bound=$(key bound <err)
    fi
    took=$(timed rapschedule -q --proof a.proof "${@:3}" a.rap)
    ours=$(key objective <err)
    rapcheck --gap 1 a.rap a.proof >check || wrong "rapcheck does not confirm the proof of $2"
    agree "$(key bound <check)" "$(key bound <err)"
    [ -z "$theirs" ] ||
        dearer="$(calculate "100 * ($ours / $theirs - 1)") $(verdict "$ours <= 1.002 * $theirs")"
    row "$2" "$4" "$took" "$theirs" "$ours" "$dearer" "$bound" "$(key bound <err)"
}

heading "Runs that end at their limit, with --proof"
table instance "limit, s" "took, s" baseline schedule "dearer, %; goal: 0.2" "baseline's bound" bound
each_limit stop
