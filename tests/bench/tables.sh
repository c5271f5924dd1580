#!/usr/bin/env bash
# usage: tests/bench/tables.sh BUILD
# The paper's Tables 1 and 2 beside its own figures, the Table 3 that it lacks, and its Figure 2.
# SEEDS (10) and TABLE3_SEEDS (3) are the instances a row; LIMIT (20) is strategy 1's seconds for
# each instance of Table 3.
# shellcheck source=tests/bench/lib.bash
. "$(dirname "$0")/lib.bash"

means=$BENCH/../paper-means.sh
limit=${LIMIT:-20}
columns=(objective cycles 'first rows' 'first columns' 'last rows' 'last columns' seconds)

for strategy in 1 2; do
    heading "Table $strategy: strategy $strategy, n = 100, ours (the paper's)"
    table K sigma "${columns[@]}"
    grep "^$strategy" "$BENCH/../data/paper-means.txt" | while read -r -a paper; do
        found=$("$means" 100 "${paper[1]}" "${paper[2]}" "${SEEDS:-10}" --strategy "$strategy")
        read -r -a ours <<<"$found"
        for at in "${!ours[@]}"; do
            ours[at]+=" (${paper[at + 3]})"
        done
        row "${paper[1]}" "${paper[2]}" "${ours[@]}"
    done
done

heading "Table 3: the default method, and strategy 1 where each instance takes under $limit s"
table n K sigma method "${columns[@]}"
for n in 200 400 600; do
    for K in 4 8 16; do
        for sigma in 0.0 0.4 0.8; do
            found=$("$means" "$n" "$K" "$sigma" "${TABLE3_SEEDS:-3}")
            read -r -a ours <<<"$found"
            row "$n" "$K" "$sigma" default "${ours[@]}"
            found=$("$means" "$n" "$K" "$sigma" "${TABLE3_SEEDS:-3}" --strategy 1 \
                --time-limit "$limit") || found="- - - - - - >$limit"
            read -r -a ours <<<"$found"
            row "$n" "$K" "$sigma" 'strategy 1' "${ours[@]}"
        done
    done
done

rapgen -n 100 -K 10 --sigma 0.4 | rapiterate -q --strategy 1 --trace trace.tsv >out 2>err
rapplot trace.tsv -o "$BUILD/figure2.svg"
heading 'Figure 2: strategy 1 on n = 100, K = 10, sigma = 0.4'
echo "$(basename "$BUILD")/figure2.svg"
