#!/usr/bin/env bash
# The five instances of the design beside the best general solver.
# SEEDS and PEER_LIMIT override the setting, and SIZES picks instances by their n.
# shellcheck source=tests/bench/lib.bash
. "$(dirname "$0")/lib.bash"
# shellcheck source=tests/bench/peers.bash
. "$BENCH/peers.bash"

seeds=${SEEDS:-$(setting 1 '1 2 3')}
limit=${PEER_LIMIT:-$(setting 60 300)}

# compare N K SIGMA GOAL
compare() {
    [[ " ${SIZES:-$1} " == *" $1 "* ]] || return 0
    local ours=() theirs=() ratios=() peaks=() winners=() seed objective peer
    for seed in $seeds; do
        rapgen -n "$1" -K "$2" --sigma "$3" --seed "$seed" >a.rap
        peaks+=("$(peak_megabytes rapiterate a.rap)")
        ours+=("$(timed_median rapiterate a.rap)")
        objective=$(certified a.rap)
        rapdump --format mps a.rap >a.mps
        peer=$(best_peer a.mps "$limit" "$objective")
        theirs+=("${peer% *}")
        winners+=("${peer#* }")
        ratios+=("$(calculate "${theirs[-1]} / ${ours[-1]}")")
    done
    local ratio
    ratio=$(median "${ratios[@]}")
    row "$1, $2, $3" "$(median "${ours[@]}")" "$(median "${peaks[@]}")" "$(median "${theirs[@]}")" \
        "$(printf '%s\n' "${winners[@]}" | sort -u | xargs)" "${ratio}x" \
        "${4}x $(verdict "$ratio >= $4")"
}

heading "The LP beside the best peer (median of seeds $seeds; a peer stopped at $limit s counts as that)"
table 'n, K, sigma' 'rapiterate s' 'peak MB' 'peer s' 'best mode' ratio goal
compare 100 10 0.4 10
compare 100 16 0.8 25
compare 400 8 0.4 40
compare 600 16 0.8 150
compare 1000 10 0.4 100

heading 'The last instance again'
rapgen -n 1000 -K 10 --sigma 0.4 >a.rap
table measure value goal
peak=$(peak_megabytes rapiterate a.rap)
row 'peak memory' "$peak MB" "100 MB $(verdict "$peak <= 100")"
alone=$(timed_median rapiterate a.rap)
as_programs=$(timed_median rapiterate --exec a.rap)
certified a.rap >/dev/null
ratio=$(calculate "$as_programs / $alone")
row '--exec over one process' "${ratio}x ($as_programs s)" "2x $(verdict "$ratio <= 2")"
