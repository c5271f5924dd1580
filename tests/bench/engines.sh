#!/usr/bin/env bash
# What each engine of the search is worth: every rotation of the other topics is run again without
# each engine that it uses.
# shellcheck source=tests/bench/lib.bash
source "$(dirname "$0")/lib.bash"
# shellcheck source=tests/bench/rotations.bash
source "$BENCH/rotations.bash"

SECONDS_EACH=$(setting 2 10)

# Appends `ENGINE GROUP RATIO` to ./ratios: of the seconds, or at a limit of the schedule's cost. A
# proof is given up after ten times its seconds, or in the quick setting twice if those are over 1,
# and a missing schedule counts as ten times the cost.
switch_off() {
    local flags=("${@:3}") seconds objective engine without
    seconds=$(timed rapschedule -q --stats "${flags[@]}" a.rap)
    objective=$(key objective <err)
    awk 'NF == 6 && $2 ~ /^[0-9]+$/ && $1 != "checker" { print $1 }' err >used
    [ "$1" = limits ] ||
        flags+=(--time-limit "$(calculate "$seconds < 1 ? 10 * $seconds : $(setting 2 10) * $seconds")")
    while read -r engine; do
        without=$(timed rapschedule -q --without "$engine" "${flags[@]}" a.rap </dev/null)
        if [ "$1" = limits ]; then
            echo "$engine $1 $(key objective <err) $objective"
        else
            echo "$engine $1 $without $seconds"
        fi >>ratios
    done <used
}

each_proof switch_off
each_limit switch_off

heading "Without each engine: the geometric mean of the time's ratio, and the worst; at a limit of $SECONDS_EACH s, how much dearer the schedule is"
table engine plain ranks rules aims clashes "limits, %"
awk '{
    ratio = NF == 4 ? $3 / $4 : 10
    if (!($1 in seen)) order[++engines] = seen[$1] = $1
    logs[$1, $2] += log(ratio); count[$1, $2]++
    if (ratio > worst[$1, $2]) worst[$1, $2] = ratio
}
END {
    split("plain ranks rules aims clashes limits", groups)
    for (e = 1; e <= engines; e++) {
        printf "| %s ", order[e]
        for (g = 1; g <= 6; g++) {
            key = order[e] SUBSEP groups[g]
            mean = count[key] ? exp(logs[key] / count[key]) : 0
            if (!count[key]) printf "| "
            else if (g < 6) printf "| %.2f, %.1f ", mean, worst[key]
            else printf "| %.2f, %.1f ", 100 * (mean - 1), 100 * (worst[key] - 1)
        }
        print "|"
    }
}' ratios
