#!/bin/sh
# A pricing rule for a RAP, as a filter from a dual to the next column set:
#     rapiterate --price-with docs/price-best.sh a.rap
# It adds each agent's best column in each round, if that prices out, and each overused pair's row.
set -e

{
    rapdump
    echo instance
    rapdump "$RAP_INSTANCE"
} | awk '
    $1 == "instance" { in_instance = 1 }

    # The dual goes through, as the next set, but for these settings.
    !in_instance {
        if ($1 == "sense") sign = $2 == "maximize" ? -1 : 1
        if ($1 == "status") status = $2
        if ($1 == "cycle") $2++
        if ($1 == "kind") $2 = "column-set"
        if ($1 == "row") y[$2, $3, $4] = $5
        if ($1 == "column") { included[$2, $3, $4]; used[$3 " " $4] += $5 }
        if ($1 != "status" && $1 != "accuracy") print
        next
    }

    $1 == "max-repeats" { limit = $2 }
    $1 == "history" { if (($2 " " $3) in used) used[$2 " " $3]++ }
    $1 == "pin" { pinned[$2, $3] = $4 }
    $1 == "cost" && !(($2, $3, $4) in included) && (!(($2, $3) in pinned) || pinned[$2, $3] == $4) {
        cost = status == "infeasible" ? 0 : $5
        reduced = sign * (cost - y["agent", $2, $3] - y["task", $2, $4] - y["pair", $3, $4])
        if (reduced < least[$2 " " $3] - 1e-9) { least[$2 " " $3] = reduced; best[$2 " " $3] = $4 }
    }

    END {
        for (line in best) { print "column", line, best[line]; added++ }
        if (status != "infeasible")
            for (pair in used) if (used[pair] > limit + 1e-7) { print "row pair", pair; added++ }
        print "status", added ? "limit" : status
    }
' | rapimport -q
