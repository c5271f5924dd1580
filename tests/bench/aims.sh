#!/usr/bin/env bash
# Fairness and replanning: proofs beside cbc and highs, which solve the aim and then the cost.
# shellcheck source=tests/bench/lib.bash
source "$(dirname "$0")/lib.bash"
# shellcheck source=tests/bench/schedules.bash
source "$BENCH/schedules.bash"

limit=$(setting 15 120)

# best_stage OPTIMUM AWK-ARGUMENT...: the quickest peer's seconds on a.mps with an aim, or the limit.
best_stage() {
    local best=$limit peer seconds objective
    awk -f "$BENCH/aim.awk" "${@:2}" a.mps a.mps >stage.mps
    for peer in highs cbc; do
        command -v "$peer" >/dev/null || continue
        read -r seconds objective < <("${peer}_proof" stage.mps "$best") || continue
        agree "$objective" "$1"
        if holds "$seconds < $best"; then best=$seconds; fi
    done
    echo "$best"
}

# compare TITLE agent|placement|changes: a row for a.rap, and for the changes old.csv.
compare() {
    local flags=(--fair "$2") name=worst plan=() over='' ours value objective theirs
    [ "$2" != changes ] || flags=(--near old.csv) name=changes plan=(old.csv)
    ours=$(timed_median rapschedule -q --time-limit "$limit" "${flags[@]}" a.rap)
    value=$(key "$name" <err) objective=$(key objective <err)
    rapcheck -q a.rap out >check || wrong "rapcheck refuses the schedule of $1"
    agree "$(key objective <check)" "$objective"
    if [ "$(key status <err)" != optimal ]; then
        row "$1" "$name $value" "$objective" "$ours (unproven)" "not run" "" MISSED
        return
    fi
    rapdump -q --format mps --integer a.rap >a.mps
    theirs=$(best_stage "$value" -v aim="$2" "${plan[@]}")
    if holds "$theirs < $limit"; then
        theirs=$(calculate "$theirs + $(best_stage "$objective" -v aim="$2" -v most="$value" "${plan[@]}")")
    fi
    if holds "$theirs >= $limit"; then over="at least "; fi
    row "$1" "$name $value" "$objective" "$ours" "$over$theirs" "$over$(calculate "$theirs / $ours")" \
        "$(verdict "$theirs >= ($theirs > 1 ? 10 : 1) * $ours")"
}

start_table() {
    heading "$1"
    table instance aim objective "rapschedule, s" "peers, s" ratio "goal: 1x, and 10x beyond 1 s"
}

start_table "Fairness; each stage counts its quickest peer, or $limit s if all are stopped"
for aim in agent placement; do
    import_case "fair-$aim"
    compare "fair-$aim" $aim
    while read -r agents tasks rounds places; do
        draw_wishes "$agents" "$tasks" "$rounds"
        rapimport -q --capacity "$places" wishes.csv >a.rap
        compare "--fair $aim, $agents x $tasks x $rounds" $aim
    done < <(setting '150 15 4 9:11' $'150 15 4 9:11\n60 12 6 5')
done
for name in long-stays spacing prerequisite; do
    import_case $name
    compare "--fair agent, $name" agent
done

start_table "Replanning"
import_case replan
cp "$RULE_CASES/replan/old.csv" .
compare replan changes
while read -r agents tasks rounds places leaving; do
    draw_departure "$agents" "$tasks" "$rounds" "$places" "$leaving"
    compare "$leaving of $agents x $tasks x $rounds leave" changes
done < <(setting '152 16 4 9:10 1' $'152 16 4 9:10 1\n600 36 8 16:18 1\n600 36 8 16:18 10')
