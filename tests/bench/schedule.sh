#!/usr/bin/env bash
# Integer schedules: proofs beside cbc and highs, and how near the LP bound the hard ones come.
# shellcheck source=tests/bench/lib.bash
source "$(dirname "$0")/lib.bash"
# shellcheck source=tests/bench/schedules.bash
source "$BENCH/schedules.bash"

peer_limit=$(setting 10 60)

heading "Proven schedules; a peer that is stopped counts as $peer_limit s"
table "n, K, sigma" optimum "rapschedule, s" "best peer, s" ratio "goal: 10x beyond 1 s"
while read -r n rounds sigma optimum; do
    rapgen -n "$n" -K "$rounds" --sigma "$sigma" --seed 1 >a.rap
    ours=$(timed_median rapschedule -q a.rap)
    agree "$(proven a.rap)" "$optimum"
    read -r theirs peer < <(best_prover a.rap "$peer_limit" "$optimum" cbc highs)
    row "$n, $rounds, $sigma" "$optimum" "$ours" "$theirs ($peer)" \
        "$(calculate "$theirs / $ours")" "$(verdict "$theirs <= 1 || $theirs >= 10 * $ours")"
done < <(awk -v most="$(setting 400 1000)" '!/^#/ && NF == 5 && $1 <= most { print $1, $2, $3, $5 }' \
    "$BENCH/../data/optima.txt")

heading "Ten million columns"
rapgen -n 1000 -K 10 --sigma 0.4 --seed 1 >a.rap
lp=$(timed_median rapiterate -q a.rap)
agree "$(certified a.rap)" 28502
ours=$(timed_median rapschedule -q a.rap)
agree "$(proven a.rap)" 28502
table "n, K, sigma" "rapschedule, s" "rapiterate, s" ratio "goal: at most 4x"
row "1000, 10, 0.4" "$ours" "$lp" "$(calculate "$ours / $lp")" "$(verdict "$ours <= 4 * $lp")"

heading "Schedules without a proof"
table "n, K, sigma" "limit, s" "took, s" objective bound "above the LP, %" "goal, %" ""
while read -r n rounds sigma lp limit goal; do
    rapgen -n "$n" -K "$rounds" --sigma "$sigma" --seed 1 >a.rap
    took=$(timed rapschedule -q --time-limit "$limit" a.rap)
    objective=$(scheduled a.rap)
    above=$(calculate "100 * ($objective / $lp - 1)")
    row "$n, $rounds, $sigma" "$limit" "$took" "$objective" "$(key bound <err)" "$above" "$goal" \
        "$(verdict "$above <= $goal && $took <= $limit + 1")"
done <<'END'
100 16 0.4 38539.667549 10 0.6
100 16 0.8 43587.856940 10 6
600 16 0.8 43301.194115 30 0.15
30 30 0.0 67567.779838 10 20
END

heading "Penalties for unranked tasks: 120 agents rank 3 of 8 tasks in each of 7 rounds"
table "--missing" "first optimum" "eight seeds, s" "ratio to 60" "goal: at most 2x"
for missing in 60 10000 1000000 1000000000; do
    ours=0 optima=()
    for seed in {1..8}; do
        draw_ranks "$missing" "$seed"
        ours=$(calculate "$ours + $(timed rapschedule -q a.rap)")
        optima+=("$(proven a.rap)")
    done
    [ "$missing" != 60 ] || small=$ours
    row "$missing" "${optima[0]}" "$ours" "$(calculate "$ours / $small")" \
        "$(verdict "$ours <= 2 * $small")"
done

from_csv() {
    rapimport -q --capacity 18:22 wishes.csv | rapschedule -q --time-limit "$peer_limit"
}

heading "1,000 agents, 50 tasks and 8 rounds, from CSV"
table "costs by round" status objective gap "import and schedule, s" "cbc, s" ratio "goal: 20x"
for sway in 0 100 60; do
    draw_tastes "$sway"
    rapimport -q --capacity 18:22 wishes.csv >a.rap
    ours=$(timed_median from_csv)
    objective=$(scheduled a.rap) status=$(key status <err) gap=$(key gap <err)
    theirs=$peer_limit peer="not run"
    [ "$status" != optimal ] ||
        read -r theirs peer < <(best_prover a.rap "$(calculate "$peer_limit + 20 * $ours")" "$objective" cbc)
    row "vary by $sway%" "$status" "$objective" "$gap" "$ours" "$theirs ($peer)" \
        "$(calculate "$theirs / $ours")" "$(verdict "$theirs >= 20 * $ours")"
done
