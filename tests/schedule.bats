#!/usr/bin/env bats
# rapschedule, its explanations, and rapcheck on schedules. All names are made up.
load common

# plan ARGUMENT...: the schedule goes to plan.csv and the messages to said.
plan() {
    rapschedule "$@" >plan.csv 2>said
}

# proves RAP OPTIMUM
proves() {
    plan -q "$1"
    [ "$(xargs <said)" = "status optimal objective $2 bound $2 gap 0" ]
    [ "$(rapcheck "$1" plan.csv | xargs)" = "kind schedule status feasible objective $2" ]
}

# has_a_gap RAP OPTIMUM: plan.csv is valid, and the closing lines enclose the optimum.
has_a_gap() {
    cat said
    [ "$(key status <said)" = feasible ]
    [ "$(rapcheck "$1" plan.csv | key objective)" = "$(key objective <said)" ]
    awk -v best="$2" '{ value[$1] = $2 }
        END { exit !(value["bound"] > 0 && value["bound"] <= best && best <= value["objective"]) }' said
    near "$(key gap <said)" "$(awk '{ v[$1] = $2 } END { printf "%.12g", 1 - v["bound"] / v["objective"] }' said)"
}

sheet() {
    printf '%s\n' "${@:2}" >"$1"
}

wishes() {
    sheet wishes.csv name,Surgery,Neurology,Oncology Ana,1,2,6 Jun,2,1,4 Léa,3,9,
}

# explains TEXT ARGUMENT...: the imported instance has no schedule, for this reason.
explains() {
    rapimport -q "${@:2}" >a.rap
    run -1 --separate-stderr rapschedule a.rap
    # shellcheck disable=SC2154 # set by run
    echo "$stderr"
    [[ -z $output && $stderr == "rapschedule: no schedule: "*"$1"*$'\nstatus infeasible' ]]
}

@test "the optimum is proven where it lies above the LP's" {
    rapgen -n 5 -K 3 --sigma 0.4 --seed 1 >a.rap
    proves a.rap 4297
    [ "$(head -n 1 plan.csv)" = round,agent,task,cost ]
    [ "$(wc -l <plan.csv)" -eq 16 ]
}

@test "the known integer optima are proven" {
    while read -r n rounds sigma optimum; do
        rapgen -n "$n" -K "$rounds" --sigma "$sigma" --seed 1 >a.rap
        proves a.rap "$optimum"
    done < <(awk '!/^#/ && NF == 5 { print $1, $2, $3, $5 }' "$ROOT/tests/data/optima.txt")
}

@test "ten million columns are scheduled with a proof" {
    needs_plain_build
    rapgen -n 1000 -K 10 --sigma 0.4 --seed 1 >a.rap
    proves a.rap 28502
}

@test "a proof gives the same schedule on any threads, and from a streamed instance" {
    rapgen -n 25 -K 6 --sigma 0.8 --max-cost 60 >a.rap
    rapschedule --threads 1 a.rap >one.csv 2>said
    [ "$(key status <said)" = optimal ]
    rapschedule --threads 3 a.rap | cmp one.csv
    rapschedule --memory 1K a.rap | cmp one.csv
}

@test "--gap and --time-limit end with a schedule and a true bound" {
    rapgen -n 20 -K 5 --sigma 0.8 --seed 1 >a.rap
    plan --gap 0.2 a.rap
    has_a_gap a.rap 11553
    awk '$1 == "gap" { exit $2 > 0.2 }' said
    plan --time-limit 0 a.rap
    has_a_gap a.rap 11553
}

# Without the tree, the bound stays at most the LP's optimum, which is known.
@test "Ctrl-C ends with a schedule and a true bound" {
    rapgen -n 30 -K 30 --seed 1 >a.rap
    rapschedule --without tree a.rap >plan.csv 2>said &
    until grep -q 'so far' said; do sleep 0.05; done
    kill -INT $!
    wait $!
    has_a_gap a.rap 67568
}

@test "a penalty of any size leaves the ranks to be proven best" {
    awk -v agents=40 -v tasks=8 -v rounds=7 -f "$ROOT/tests/bench/ranks.awk" >w.csv
    rapimport -q --capacity 5 --missing 1000 w.csv >a.rap
    plan -q a.rap
    penalties=$(($(key objective <said) / 1000)) ranks=$(($(key objective <said) % 1000))
    [ "$penalties" -gt 0 ]
    for missing in 10000 1000000 1000000000 10000000000000; do
        rapimport -q --capacity 5 --missing $missing w.csv >a.rap
        proves a.rap $((penalties * missing + ranks))
    done
}

@test "huge offsets hide no difference, whether the costs are held or streamed" {
    for huge in 0 10000000000000; do
        awk -v huge=$huge 'BEGIN {
            print "round,agent,task,cost"
            for (cell = state = 1; cell <= 6 * 144; cell++)
                printf "%d,a%d,t%d,%.0f\n", cell % 6 + 1, agent = int(cell / 6) % 12, int(cell / 72) % 12,
                    huge * (agent % 3) + (state = state * 16807 % 2147483647) % 50
        }' | rapimport -q >$huge.rap
    done
    plan -q 0.rap
    optimum=$((72 * huge + $(key objective <said)))
    proves "$huge.rap" $optimum
    rapschedule -q --memory 1 "$huge.rap" 2>streamed | cmp plan.csv
    cmp said streamed
}

@test "a maximum is reported in the user's sense" {
    wishes
    rapimport -q --maximize wishes.csv --rounds 2 >a.rap
    proves a.rap 26
}

@test "the grid has a row for each agent, and checks like the long layout" {
    wishes
    rapimport -q wishes.csv --rounds 2 >a.rap
    plan --layout grid a.rap
    [ "$(cut -d, -f1 plan.csv | xargs)" = "agent Ana Jun Léa" ]
    [ "$(rapcheck a.rap plan.csv | key objective)" = "$(key objective <said)" ]
}

@test "the report goes before the closing lines, and leaves the schedule clean" {
    wishes
    rapimport -q --capacity 2 --rounds 2 wishes.csv >a.rap
    plan -q --report a.rap
    cat said
    rapcheck a.rap plan.csv
    grep -E '^  Léa +(3 +9|9 +3) +12$' said
    grep -Fx 'Worst off: Léa, with a total of 12; the mean is 6' said
    grep -E '^  Oncology +0/2 +0/2 +0/4$' said
    [ "$(tail -n 4 said | xargs)" = "status optimal objective 18 bound 18 gap 0" ]
}

@test "a general LP is refused" {
    sheet a.lp Minimize ' z: x' 'Subject To' ' c: x >= 1' End
    rapimport -q a.lp >a.rap
    refuses 2 "general LP" rapschedule a.rap
}

@test "agents without enough places are named" {
    sheet w.csv name,Surgery,Neurology,Oncology Ana,1,2, Jun,2,1, Léa,3,9,
    explains "round 1: Ana, Jun and Léa can take only Surgery and Neurology, which have 2 places" w.csv
    run -1 rapiterate -q -o a.dual a.rap
    [[ $output == *"no schedule: round 1: Ana, Jun and Léa can take only"* ]]
    sheet w.csv name,Surgery,Neurology Ana,1,2 Jun,x,x
    explains "round 1: Jun has no allowed task" w.csv
}

@test "too few tasks for the rounds are named, with the history" {
    wishes
    explains "Léa can take only Surgery and Neurology: enough for 2 of these 3 rounds" \
        --rounds 3 wishes.csv
    sheet past.csv agent,task Léa,Surgery
    explains "Léa can take only Neurology, given the history" --rounds 2 --history past.csv wishes.csv
}

@test "a task with too few places over all rounds is named alone" {
    sheet w.csv name,A,B,C Ana,1,2,3 Jun,2,1,3 Léa,3,2,1
    sheet places.csv task,max,round A,3,1 A,3,2 A,3,3 B,3,1 B,3,2 B,3,3 C,0,1 C,1,2 C,1,3
    explains "over all rounds, C has only 2 places for the 3 agents, who need 3 there" \
        --rounds 3 --capacity places.csv w.csv
    run -1 rapiterate -q -o a.dual a.rap
    [[ $output == *"no schedule: over all rounds, C has only 2 places"* ]]

    sheet places.csv task,max A,3 B,3 C,1
    sheet past.csv agent,task Ana,A Jun,B Léa,A
    explains "C has only 2 places for the 3 agents, who need 3 there for lack of other tasks, given the history" \
        --rounds 2 --capacity places.csv --history past.csv w.csv

    sheet w.csv name,A,B,C Ana,1,,3 Jun,,1,3 Léa,3,,1 Kofi,1,1,1
    sheet places.csv task,max A,4 B,4 C,1
    explains "C has only 4 places for Ana, Jun and Léa, who need 6 there" \
        --rounds 4 --max-repeats 2 --capacity places.csv w.csv
}

@test "places in rounds in which their takers cannot come do not count" {
    sheet 1.csv name,A,B,C Ana,1,,1 Jun,,1,1 Léa,1,1,1 Kofi,1,1,1
    sheet 2.csv name,A,B,C Ana,1,, Jun,,1, Léa,1,1,1 Kofi,1,1,1
    sheet places.csv task,max,round A,4,1 A,4,2 B,4,1 B,4,2 C,1,1 C,4,2
    explains "C has only 1 place for Ana and Jun, who need 2 there" --capacity places.csv 1.csv 2.csv
}

@test "a group of tasks with too few places is named without the others" {
    sheet w.csv name,A,B,C,D,E,F Ana,1,1,1,,, Jun,1,1,,,, Léa,1,1,,,, Kofi,1,1,1,1,1,1
    explains "A and B have only 4 places for Ana, Jun and Léa, who need 5 there" --rounds 2 w.csv
}

@test "an agent whom the tasks need in more rounds than there are is named" {
    sheet w.csv name,A,B,C,D,E Ana,1,1,1,, Jun,1,,,1,1 Léa,,1,,1,1 Kofi,,,1,1,1
    sheet places.csv task,min,max A,1,4 B,1,4 C,1,4 D,0,4 E,0,4
    explains "Ana can fill only 2 places in A, B and C, where 3 must be filled" \
        --rounds 2 --capacity places.csv w.csv
    sheet w.csv name,A,B,C Ana,1,1,1 Jun,1,, Léa,,1, Kofi,,,1
    explains "Ana can fill only 2 places in A, B and C" --rounds 2 --allow-idle w.csv
}

@test "minimums that cannot be met are named" {
    wishes
    sheet places.csv task,min,max Surgery,0,3 Neurology,0,3 Oncology,3,3
    explains "Oncology needs at least 3 agents, but only Ana and Jun can take it" \
        --capacity places.csv wishes.csv
    sheet places.csv task,min,max Surgery,0,3 Neurology,0,3 Oncology,2,3
    explains "Oncology has at least 4 places to fill, but only Ana and Jun can take it" \
        --rounds 2 --capacity places.csv wishes.csv
    explains "minimums add up to 6, but there are only 3 agents" --capacity 2:3 wishes.csv
}

@test "fewer places than agents suggest --allow-idle" {
    sheet w.csv name,Surgery Ana,1 Jun,2
    run -1 bash -c 'set -o pipefail; rapimport -q w.csv | rapschedule'
    [[ $output == *--allow-idle* ]]
    rapimport -q --allow-idle --rounds 2 w.csv >a.rap
    proves a.rap 3
}

@test "pins that cannot be kept are named" {
    wishes
    sheet past.csv agent,task Jun,Surgery
    while IFS='|' read -r first second reason; do
        sheet pins.csv round,agent,task "$first" "$second"
        explains "$reason" --rounds 2 --pin pins.csv --history past.csv wishes.csv
    done <<'END'
1,Ana,Surgery|1,Ana,Oncology|round 1: Ana has Surgery and Oncology at once
1,Ana,Surgery|1,Léa,Surgery|round 1: Surgery has 1 place, but is given to Ana and Léa
1,Ana,Surgery|2,Ana,Surgery|Ana has Surgery in rounds 1 and 2, but may have it only once
2,Jun,Surgery||Jun has Surgery in round 2 and in the history
2,Léa,Oncology||round 2: Léa has Oncology, which is forbidden
END
}

@test "otherwise the LP's certificate is named, or the search" {
    # Every count holds, but Ana needs B in round 2 and Léa D in round 1, which leaves Jun C twice.
    sheet 1.csv name,A,B,C,D,E,F Ana,1,,,,, Jun,,,1,1,, Léa,,,,1,,
    sheet 2.csv name,A,B,C,D,E,F Ana,1,1,,,, Jun,,1,1,,, Léa,,,,,1,1
    explains "Ana, Jun and Léa cannot share" 1.csv 2.csv
    # Half of each cell keeps every rule, but no whole schedule does.
    sheet 1.csv name,A,B,C,D Ana,1,,1, Jun,,1,,1 Léa,,1,1,
    sheet 2.csv name,A,B,C,D Ana,1,1,, Jun,1,,,1 Léa,,,1,1
    sheet 3.csv name,A,B,C,D Ana,,1,1, Jun,1,,1, Léa,1,,,1
    explains "the search proved" 1.csv 2.csv 3.csv
    rapiterate -q -o a.dual a.rap
}

@test "rapcheck names each rule that an edited schedule breaks" {
    wishes
    sheet pins.csv round,agent,task 2,Jun,Oncology
    rapimport -q --rounds 2 --pin pins.csv wishes.csv >a.rap
    sheet plan.csv agent,1,2 Ana,Surgery,Surgery Jun,Surgery, Léa,Oncology,Neurology
    run -1 rapcheck a.rap plan.csv
    [ "$(key status <<<"$output")" = invalid ]
    [ "$(grep -c ^rapcheck: <<<"$output")" -eq 7 ]
    for breach in "round 1: Léa has Oncology, which is forbidden" \
        "round 1: Surgery has 1 place, but is given to Ana and Jun" \
        "Ana has Surgery in rounds 1 and 2" "round 2: Jun has no task" \
        "round 1: Neurology has 0 agents, but needs 1" "round 2: Jun is pinned to Oncology"; do
        [[ $output == *"$breach"* ]]
    done
}

@test "rapcheck refuses a doubled row or an unknown name, and tells those from an unreadable file" {
    wishes
    rapimport -q wishes.csv >a.rap
    plan a.rap
    { cat plan.csv && tail -n 1 plan.csv; } >doubled.csv
    run -1 rapcheck a.rap doubled.csv
    [[ $output == *"Léa is listed again"* ]]
    sed s/Jun/Juno/ plan.csv >typo.csv
    run -1 rapcheck a.rap typo.csv
    [[ $output == *Juno* && $output == *"status invalid"* ]]
    : >empty.csv
    refuses 2 empty.csv rapcheck a.rap empty.csv
}

@test "a false cost column is reported, and never believed" {
    rapgen -n 5 -K 3 --sigma 0.4 >a.rap
    rapschedule -q a.rap >plan.csv
    rapcheck a.rap plan.csv 2>messages
    [ ! -s messages ]
    awk -F , -v OFS=, 'NR == 2 { $4 -= 100 } 1' plan.csv | rapcheck a.rap >verdict 2>messages
    [ "$(key objective <verdict)" = 4297 ]
    grep -q 'its costs add up to 4197' messages
}
