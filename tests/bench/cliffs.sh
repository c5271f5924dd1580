#!/usr/bin/env bash
# Looks for shapes and costs on which clp or the paper's strategy 2 beats the default method.
# A rival gets three times the default's time and half a second: enough to show that it wins.
# shellcheck source=tests/bench/lib.bash
. "$(dirname "$0")/lib.bash"
# shellcheck source=tests/bench/peers.bash
. "$BENCH/peers.bash"

start_up_noise=0.02
most_columns=$(setting 100000 4000000)
most_for_clp=$(setting 100000 1000000) # beyond this, reading alone takes clp longer than our solve
cases=0 losses=0

# race NAME COLUMNS: on a.rap. Prints a row for a loss or a slow solve.
race() {
    local ours objective limit paper clp=- mark=
    ours=$(timed rapiterate a.rap)
    objective=$(certified a.rap)
    limit=$(calculate "3 * $ours + 0.5")
    paper=$(timed rapiterate --strategy 2 --time-limit "$limit" a.rap)
    if [ "$(key status <err)" = optimal ]; then
        agree "$(key objective <err)" "$objective"
        holds "$paper + $start_up_noise >= $ours" || mark=LOSS
    else
        paper="over $limit"
    fi
    if [ "$2" -le "$most_for_clp" ]; then
        rapdump --format mps a.rap >a.mps
        clp=$(PEER_MODES='clp:-dualsimplex clp:-solve' best_peer a.mps "$limit" "$objective")
        holds "${clp% *} + $start_up_noise >= $ours" || mark=LOSS
    fi
    cases=$((cases + 1))
    [ -z "$mark" ] || losses=$((losses + 1))
    if [ -n "$mark" ] || holds "$ours >= $(setting 0.2 2)"; then
        row "$1" "$ours" "$paper" "$clp" "$mark"
    fi
}

heading 'Cliffs: the losses, and the slowest solves'
table instance 'default s' 'strategy 2 s' 'clp s' ''
for shape in '10 1' '10 3' '10 10' '30 1' '30 8' '30 30' '60 60' '100 1' '100 8' '100 30' \
    '300 1' '300 8' '300 30' '1000 1' '1000 4' '2000 1'; do
    read -r n K <<<"$shape"
    [ $((n * n * K)) -le "$most_columns" ] || continue
    for sigma in 0 0.8 0.95 0.99 1; do
        rapgen -n "$n" -K "$K" --sigma "$sigma" >a.rap
        race "$n, $K, $sigma" $((n * n * K))
    done
    for kind in product distance three popular never; do
        awk -v kind="$kind" -v n="$n" -v K="$K" -f "$BENCH/structured.awk" | rapimport -q >a.rap
        race "$n, $K, $kind" $((n * n * K))
    done
done
echo
echo "$losses of $cases instances lost by more than $start_up_noise s."
