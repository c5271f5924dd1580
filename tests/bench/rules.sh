#!/usr/bin/env bash
# Schedules under rules: proofs beside cbc and highs, and a large school's year.
# shellcheck source=tests/bench/lib.bash
source "$(dirname "$0")/lib.bash"
# shellcheck source=tests/bench/schedules.bash
source "$BENCH/schedules.bash"

limit=$(setting 60 300)

# compare TITLE: a row for a.rap. The peers get 20 times our seconds and two more, within the limit.
compare() {
    local ours optimum theirs peer
    ours=$(timed_median rapschedule -q --time-limit "$limit" a.rap)
    optimum=$(proven a.rap)
    read -r theirs peer < <(best_prover a.rap "$(calculate \
        "(2 + 20 * $ours < $limit ? 2 + 20 * $ours : $limit)")" "$optimum" highs cbc)
    row "$1" "$optimum" "$ours" "$theirs ($peer)" "$(calculate "$theirs / $ours")" \
        "$(verdict "$theirs + 0.005 >= ($theirs > 1 ? 10 : 1) * $ours")"
}

heading "Proofs under rules; the peers report hundredths of a second, without their reading"
table instance optimum "rapschedule, s" "best peer, s" ratio "goal: 1x, and 10x beyond 1 s"
for name in absences long-stays open-if-enough prerequisite quotas senior-cover shared-places \
    soft-quota spacing three-each together-apart whole-year; do
    import_case $name
    compare $name
done
for seed in $(setting "" "1 2 3"); do
    draw_year 48 12 6 2 6 "$seed"
    compare "a year of 48 students, seed $seed"
done

heading "A year of 600 students, 36 wards of 8 to 20 places, and 8 rounds"
table seed "any plan, s" "gap of 1%, s" objective bound MB "goal: 5 s, 60 s, 500 MB"
for seed in $(setting 1 "1 2 3"); do
    draw_year 600 36 8 8 20 "$seed"
    any_plan=$(timed rapschedule -q --gap 0.99 a.rap)
    scheduled a.rap >/dev/null
    took=$(timed command time -o peak -f %M rapschedule -q --gap 0.01 a.rap)
    objective=$(scheduled a.rap) megabytes=$(calculate "$(tail -n 1 peak) * 1024 / 1e6")
    row "$seed" "$any_plan" "$took" "$objective" "$(key bound <err)" "$megabytes" \
        "$(verdict "$any_plan <= 5 && $took <= 60 && $(key gap <err) <= 0.01 && $megabytes <= 500")"
done
