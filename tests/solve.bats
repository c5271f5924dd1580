#!/usr/bin/env bats
load common

# solves RAP OBJECTIVE [OPTION]...
solves() {
    rapiterate -q "${@:3}" "$1" 2>closing | rapcheck "$1" >verdict
    [ "$(key status <closing) $(key status <verdict)" = "optimal optimal" ]
    near "$(key objective <closing)" "$2" 2e-9
    near "$(key objective <verdict)" "$2" 2e-9
}

@test "every known LP optimum is met" {
    while read -r n K sigma optimum _; do
        [ -z "${RAP_SANITIZED:-}" ] || [ "$n" -le 400 ] || continue
        rapgen -n "$n" -K "$K" --sigma "$sigma" >a.rap
        solves a.rap "$optimum"
    done < <(grep -v '^#' "$ROOT/tests/data/optima.txt")
}

@test "every strategy and method reaches the same optimum" {
    rapgen -n 30 -K 8 --sigma 0.4 >a.rap
    for options in '--strategy 1' '--strategy 2 --cold' '--method simplex' '--method pdhg' \
        '--cold' '--strategy 1 --method pdhg'; do
        # shellcheck disable=SC2086 # a list of words
        solves a.rap 16368.25 $options
    done
}

@test "--vertex ends on a basis" {
    for sigma in 0.4 1; do
        rapgen -n 40 -K 5 --sigma "$sigma" | rapiterate -q --vertex | rapdump --summary >summary
        [ "$(key basis <summary) $(key status <summary)" = "yes optimal" ]
    done
    rapgen -n 40 -K 5 --sigma 0.8 >a.rap
    rapseed a.rap | raprestrict a.rap | rapsolve-lp --vertex | rapdump --summary >summary
    [ "$(key basis <summary) $(key status <summary)" = "yes optimal" ]
}

@test "equal rounds take one cycle" {
    rapgen -n 100 -K 16 --sigma 1 >a.rap
    solves a.rap 135454
    [ "$(key cycles <closing)" = 1 ]
}

@test "structured costs reach the optimum of the paper's method" {
    for kind in product distance three popular never; do
        awk -v kind="$kind" -v n=40 -v K=4 -f "$ROOT/tests/bench/structured.awk" | rapimport -q >a.rap
        solves a.rap "$(rapiterate -q --strategy 2 a.rap 2>&1 >/dev/null | key objective)"
    done
}

@test "the paper's strategies match the means of its tables" {
    needs_plain_build
    rows='^[12] +(4 |8 +0\.[04])'
    [ -z "${RAP_FULL:-}" ] || rows='^[12] +(4 |8 |16 +0\.0)'
    while read -r strategy K sigma paper; do
        ours=$("$ROOT/tests/paper-means.sh" 100 "$K" "$sigma" 10 --strategy "$strategy")
        read -r -a ours <<<"$ours"
        read -r -a paper <<<"$paper"
        near "${ours[0]}" "${paper[0]}" 0.03
        near "${ours[1]}" "${paper[1]}" "$(awk "BEGIN { print 3 / ${paper[1]} }")"
        near "${ours[2]}" "${paper[2]}"
        near "${ours[3]}" "${paper[3]}" 0.02
        near "${ours[4]}" "${paper[4]}" 0.02
        near "${ours[5]}" "${paper[5]}" 0.25
    done < <(grep -E "$rows" "$ROOT/tests/data/paper-means.txt")
}

@test "an infeasible instance ends with a certificate and exit 1" {
    printf '1,2\n3,4\n' | rapimport -q --rounds 3 >a.rap
    run -1 rapiterate -o a.dual a.rap
    [ "$(key status <<<"$output")" = infeasible ]
    run -1 rapcheck a.rap a.dual
    [ "$(key status <<<"$output")" = infeasible ]
}

@test "rapcheck does not pass the optimum of a restriction" {
    rapgen -n 20 -K 5 --sigma 0.8 >a.rap
    rapseed --strategy 1 a.rap | raprestrict a.rap | rapsolve-lp >a.dual
    run -1 rapcheck a.rap a.dual
    [ "$(key status <<<"$output")" = feasible ]
}

@test "streaming gives the same bytes in far less memory" {
    needs_plain_build
    rapgen -n 3000 -K 3 --sigma 0.4 --max-cost 1000000 >a.rap
    command time -f %M -o resident rapiterate -q a.rap >a.dual
    command time -f %M -o streamed rapiterate -q --memory 50M a.rap | cmp - a.dual
    [ "$(cat resident)" -gt 100000 ]
    [ "$(cat streamed)" -lt 50000 ]
    (ulimit -v 100000 && rapiterate -q <(cat a.rap)) | cmp - a.dual
}

@test "a seed that dead-ends is not infeasibility" {
    # The cheapest first round takes the only cell that agent 1 has in the second.
    printf '1,5\n5,1\n' >round1.csv
    printf '2,x\n3,3\n' >round2.csv
    rapimport -q round1.csv round2.csv >a.rap
    [ "$(rapseed a.rap | rapdump | key elastic)" = yes ]
    solves a.rap 15
    solves a.rap 15 --strategy 1
}

@test "a huge cost that only the seed takes leaves no huge duals" {
    awk -v kind=never -v n=30 -v K=30 -f "$ROOT/tests/bench/structured.awk" | rapimport -q >a.rap
    [ "$(rapseed a.rap | rapdump --summary | key objective)" -gt 1000000000 ]
    solves a.rap 22976.24995 --keep work
    rapiterate -q --start work a.rap | rapdump | awk '$1 == "row" && $5 ^ 2 > 1e12 { exit 1 }'
}
