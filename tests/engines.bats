#!/usr/bin/env bats
# The engines of the search: counted, switched off one by one, and kept apart in the source.
load common
load rule_cases

# engines ARGUMENT...: the engines that such a run uses.
engines() {
    rapschedule -q --stats "$@" 2>&1 >/dev/null | awk 'NF == 6 && $2 ~ /^[0-9]+$/ { print $1 }'
}

# closing ARGUMENT...: the status and the objective of such a run.
closing() {
    rapschedule -q "$@" 2>&1 >/dev/null | awk '$1 == "status" || $1 == "objective" { print $2 }' | xargs
}

@test "--stats shows each engine's work and wins before the closing lines, and changes no plan" {
    rapgen -n 20 -K 5 --sigma 0.8 --seed 1 >a.rap
    rapschedule -q --stats a.rap >plan.csv 2>said
    rapschedule -q a.rap 2>plain | cmp - plan.csv
    tail -n 4 said | cmp - plain
    [ "$(head -n 1 said | xargs)" = "engine runs work schedules bounds seconds" ]
    awk '$1 == "tree" || $1 == "checker" { bounds += $3 > 0 && $5 > 0 } NF == 6 { wins += $4 }
        END { exit !(bounds == 2 && wins > 0) }' said
}

@test "any one engine but the tree can be left out, and the optimum is still proven" {
    rapgen -n 20 -K 5 --sigma 0.8 --seed 1 >plain.rap
    import_case long-stays
    tried=0
    for case in "11553 plain.rap" "299 a.rap" "300 --fair agent a.rap"; do
        read -ra arguments <<<"${case#* }"
        for engine in $(engines "${arguments[@]}" | grep -vx 'tree\|checker'); do
            echo "$case without $engine"
            [ "$(closing --without "$engine" "${arguments[@]}")" = "optimal ${case%% *}" ]
            tried=$((tried + 1))
        done
    done
    [ "$tried" -ge 12 ]
}

@test "an engine that is switched off does not run, and what the rest cannot prove is not claimed" {
    rapgen -n 20 -K 5 --sigma 0.8 --seed 1 >a.rap
    off=()
    for engine in tree beliefs max-sum sum-product dive; do
        off+=(--without "$engine")
    done
    [ "$(engines "${off[@]}" a.rap | xargs)" = "lp exact-lp rounding checker" ]
    rapschedule -q "${off[@]}" a.rap >plan.csv 2>said
    [ "$(key status <said) $(key bound <said)" = "feasible 11418" ]
    refuses 2 'no engine "simplex"; the engines are count, ' rapschedule --without simplex a.rap
}

@test "the work of each engine, and the proof, do not depend on the threads" {
    import_case long-stays
    for threads in 1 3; do
        rapschedule -q --stats --threads $threads --fair agent --proof $threads.proof a.rap 2>&1 |
            awk '{ NF = NF == 6 ? 5 : NF } 1' >$threads.out
    done
    cmp 1.out 3.out
    cmp 1.proof 3.proof
}

# Each doctor gets an even number of days, so 6, and five of them need 30 of the 28.
@test "a rotation that fails by parity alone is refuted by cuts" {
    awk 'BEGIN { print "agent,A,B,C,D,E"; for (w = 1; w <= 14; w++) print "Sat " w ",0,0,0,0,0\nSun " w ",0,0,0,0,0" }' >days.csv
    awk 'BEGIN { print "rule,agent,task,min,max\ncount,,each,5,6"
        for (w = 1; w <= 14; w++) print "together,Sat " w " + Sun " w ",,," }' >rules.csv
    rapimport -q --capacity 99 --rules rules.csv days.csv >a.rap
    run -1 rapschedule --proof a.proof a.rap
    [[ $output == *"these 15 rules clash"* ]]
    run -1 rapcheck a.rap a.proof
    [[ $output == *"status infeasible"* ]]
    rapdump a.proof | grep '^step [0-9]* cut '
}

@test "a proof that cannot be written leaves the plan" {
    rapgen -n 5 -K 3 --seed 1 >a.rap
    run -2 rapschedule --proof /dev/full -o plan.csv a.rap
    [[ $output == *"/dev/full: cannot write"* ]]
    rapcheck a.rap plan.csv
    refuses 2 "cannot both go to" rapschedule --proof plan.csv -o plan.csv a.rap
}

@test "the folders of the search include each other one way, and know no kind of rule" {
    cd "$ROOT/libcommon"
    grep -r '^#include "' mip plan verify rules model base |
        sed -E 's,^(.*)/[^/]*:#include "(.*)/[^/]*".*,\1 \2,' | tsort
    run -1 grep -rE '#include "(plan|rules)/' mip
    run -1 grep -rE '#include "(mip|plan|inclusion|lp|assignment)/' verify
}
