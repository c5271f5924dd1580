#!/usr/bin/env bash
# usage: paper-means.sh N K SIGMA SEEDS [RAPITERATE OPTION]...
# The means over seeds 1 to SEEDS of the columns of the paper's tables: objective, cycles, first rows
# and columns, last rows and columns, seconds. Fails unless every run is certified.
set -euo pipefail
n=$1 K=$2 sigma=$3 seeds=$4
shift 4
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for seed in $(seq "$seeds"); do
    rapgen -n "$n" -K "$K" --sigma "$sigma" --seed "$seed" >"$work/a.rap"
    rapiterate -q --trace "$work/$seed.tsv" -o "$work/a.dual" "$@" "$work/a.rap" 2>/dev/null
    rapcheck "$work/a.rap" "$work/a.dual" >/dev/null
done
for trace in "$work"/*.tsv; do
    awk 'NR == 2 { first = $2 " " $3 } END { print $6, NR - 1, first, $2, $3, $8 }' "$trace"
done | awk '{ for (i = 1; i <= NF; i++) sum[i] += $i }
    END { for (i = 1; i < 7; i++) printf "%.1f ", sum[i] / NR; printf "%.2f\n", sum[7] / NR }'
