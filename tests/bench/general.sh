#!/usr/bin/env bash
# General LPs, whole process from the MPS file, beside glpsol and clp. The published ones need RAP_DATA.
# shellcheck source=tests/bench/lib.bash
source "$(dirname "$0")/lib.bash"

PEER_LIMIT=$(setting 30 300)
measure=timed_median

ours() {
    rapimport -q "$1" | tee a.rap | rapiterate -q
}

# our_seconds MPS [VALUE]: VALUE is the optimum, or "infeasible".
our_seconds() {
    $measure ours "$1"
    if [ "${2:-}" = infeasible ]; then
        [ "$(rapcheck a.rap out | key status)" = infeasible ] || wrong "$1 is not proven infeasible"
    else
        certified a.rap >optimum
        [ -z "${2:-}" ] || agree "$(<optimum)" "$2" 1e-6
    fi
}

# glpsol must be told the layout. A run that is stopped counts as the limit.
glpsol_seconds() {
    local layout=--freemps seconds
    glpsol --check $layout "$1" >/dev/null || layout=--mps
    seconds=$($measure timeout "$PEER_LIMIT" glpsol --nomip $layout "$1")
    holds "$seconds >= $PEER_LIMIT" || grep -Eq 'OPTIMAL|NO PRIMAL FEASIBLE' out ||
        wrong "glpsol did not solve $1"
    echo "$seconds"
}

# clp_seconds MPS OPTIMUM: in its better mode.
clp_seconds() {
    local mode
    for mode in -solve -dualsimplex; do
        timed_median clp "$1" $mode
        agree "$(awk '/^Optimal objective/ { print $3 }' out)" "$2" 1e-6
    done >clp_times
    sort -g clp_times | head -n 1
}

wide_lps() {
    local name file value our glpsol clp goal
    heading "Wide LPs: seconds from the gzipped MPS file"
    table LP ours glpsol clp "glpsol / ours" "clp / ours" goal ""
    for name in nw04 fast0507 fit2d; do
        file=$RAP_DATA/lp/$name.mps.gz
        value=$(key "$name.mps.gz" <"$RAP_DATA/lp/optima.tsv")
        our=$(our_seconds "$file" "$value")
        glpsol=$(glpsol_seconds "$file")
        clp=$(clp_seconds "$file" "$value")
        goal=("3x glpsol, ahead of clp" "$glpsol >= 3 * $our && $clp > $our")
        [ $name != fit2d ] || goal=("3x glpsol" "$glpsol >= 3 * $our")
        row $name "$our" "$glpsol" "$clp" "$(calculate "$glpsol / $our")" \
            "$(calculate "$clp / $our")" "${goal[0]}" "$(verdict "${goal[1]}")"
    done
}

tall_lp() {
    local our glpsol
    heading "A tall LP: a minimax fit of degree 5 to 200,000 points"
    awk -v points=200000 -v degree=5 -f "$BENCH/minimax.awk" >tall.mps
    our=$(our_seconds tall.mps)
    glpsol=$(glpsol_seconds tall.mps)
    table ours "glpsol (stopped at $PEER_LIMIT s)" "glpsol / ours" goal ""
    row "$our" "$glpsol" "$(calculate "$glpsol / $our")" 10x "$(verdict "$glpsol >= 10 * $our")"
}

every_lp() {
    local file value our glpsol share measure
    measure=$(setting timed timed_median)
    while read -r file value; do
        our=$(our_seconds "$RAP_DATA/lp/$file" "$value")
        glpsol=$(glpsol_seconds "$RAP_DATA/lp/$file")
        echo "$(calculate "$our / (3 * $glpsol + 0.2)") ${file%.mps.gz} $our $glpsol"
    done < <(tail -n +2 "$RAP_DATA/lp/optima.tsv") >shares
    heading "The five of $(wc -l <shares) LPs that come nearest to 3x glpsol's time plus 0.2 s"
    table LP ours glpsol "share of the allowance" ""
    sort -gr shares | sed -n 1,5p | while read -r share file our glpsol; do
        row "$file" "$our" "$glpsol" "$share" "$(verdict "$share <= 1")"
    done
}

tall_lp
if [ -d "${RAP_DATA:-}" ]; then
    wide_lps
    every_lp
else
    printf '\nSet RAP_DATA for the published LPs.\n'
fi
