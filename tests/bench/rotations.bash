# The rotations that the benchmarks of the search draw.
# shellcheck source=tests/rule_cases.bash
source "$BENCH/../rule_cases.bash"

# draw_year STUDENTS WARDS ROUNDS LEAST MOST SEED: makes a.rap, with rules.
draw_year() {
    awk -v students="$1" -v wards="$2" -v rounds="$3" -v least="$4" -v most="$5" -v seed="$6" \
        -f "$BENCH/year.awk"
    local history=()
    [ ! -e past.csv ] || history=(--history past.csv)
    rapimport -q --capacity places.csv "${history[@]}" --groups agents.csv --groups tasks.csv \
        --rules "${RULES:-rules.csv}" wishes.csv >a.rap
}

# draw_ranks MISSING SEED: makes a.rap, in which 120 agents rank 3 of 8 tasks in each of 7 rounds.
draw_ranks() {
    awk -v agents=120 -v tasks=8 -v rounds=7 -v seed="$2" -f "$BENCH/ranks.awk" |
        rapimport -q --capacity 15 --missing "$1" >a.rap
}

# draw_wishes AGENTS TASKS ROUNDS: makes wishes.csv.
draw_wishes() {
    awk -v agents="$1" -v tasks="$2" -v rounds="$3" -v sway=0.5 -f "$BENCH/wishes.awk" >wishes.csv
}

# draw_departure AGENTS TASKS ROUNDS PLACES LEAVING: makes old.csv, and a.rap without those who leave.
draw_departure() {
    draw_wishes "$1" "$2" "$3"
    rapimport -q --capacity "$4" wishes.csv | rapschedule -q --gap 0.001 >old.csv 2>err
    awk -F '[ ,]' -v leaving="$5" 'NR == 1 || $2 > leaving' wishes.csv |
        rapimport -q --capacity "$4" >a.rap
}

# draw_tastes SWAY: makes wishes.csv for 1,000 agents. Each has a taste for each of 50 tasks, from
# which each of 8 rounds departs by up to SWAY.
draw_tastes() {
    awk -v sway="$1" 'function draw() { return (state = state * 16807 % 2147483647) / 2147483647 }
    BEGIN {
        state = 20261
        print "agent,task,round,cost"
        for (agent = 1; agent <= 1000; agent++)
            for (task = 1; task <= 50; task++) {
                taste = (100 - sway) * draw()
                for (round = 1; round <= 8; round++)
                    printf "agent %d,task %d,%d,%d\n", agent, task, round, 1 + taste + sway * draw()
            }
    }' >wishes.csv
}

# each_proof COMMAND: runs COMMAND GROUP TITLE [FLAG...] on a.rap, for each rotation that the topics
# schedule, rules and aims prove, and for some that have no plan.
each_proof() {
    local n rounds sigma name seed
    while read -r n rounds sigma; do
        rapgen -n "$n" -K "$rounds" --sigma "$sigma" --seed 1 >a.rap
        "$1" plain "$n, $rounds, $sigma" </dev/null
    done < <(awk '!/^#/ && NF == 5 { print $1, $2, $3 }' "$BENCH/../data/optima.txt")
    for name in 0 100 60; do
        draw_tastes $name
        rapimport -q --capacity 18:22 wishes.csv >a.rap
        "$1" plain "1000 x 50 x 8, sway $name"
    done
    for name in 60 1000000000; do
        for seed in {1..8}; do
            draw_ranks $name "$seed"
            "$1" ranks "ranks, --missing $name, seed $seed"
        done
    done
    for name in absences long-stays open-if-enough prerequisite quotas senior-cover shared-places \
        soft-quota spacing three-each together-apart whole-year; do
        import_case $name
        "$1" rules $name
    done
    each_aim "$1"
    each_clash "$1"
}

each_aim() {
    local name
    for name in fair-agent long-stays spacing prerequisite; do
        import_case $name
        "$1" aims "$name, --fair agent" --fair agent
    done
    import_case fair-placement
    "$1" aims fair-placement --fair placement
    draw_wishes 150 15 4
    rapimport -q --capacity 9:11 wishes.csv >a.rap
    for name in agent placement; do
        "$1" aims "150 x 15 x 4, --fair $name" --fair $name
    done
    import_case replan
    "$1" aims replan --near "$RULE_CASES/replan/old.csv"
    draw_departure 152 16 4 9:10 1
    "$1" aims "1 of 152 x 16 x 4 leaves" --near old.csv
}

# Each adds to a year some rules that no plan keeps.
each_clash() {
    local title rules
    import_case rules-clash
    "$1" clashes rules-clash
    while IFS='|' read -r title rules; do
        draw_year 96 12 6 4 10 1
        { cat rules.csv && tr ';' '\n' <<<"$rules"; } >more.csv
        RULES=more.csv draw_year 96 12 6 4 10 1
        "$1" clashes "$title" </dev/null
    done <<'END'
too many visits|count,each,Ward 1,,1,,,
together and apart|together,Student 1 + Student 2,,,,,,;apart,Student 1 + Student 2,,,,,,
quotas that do not meet|count,,Ward 1 + Ward 2,,,60,,;count,,Ward 1,,31,,,;count,,Ward 2,,31,,,
END
}

# each_limit COMMAND: the same for those that end at a time limit, which is the first flag's value.
each_limit() {
    local n rounds sigma seconds
    while read -r n rounds sigma seconds; do
        rapgen -n "$n" -K "$rounds" --sigma "$sigma" --seed 1 >a.rap
        "$1" limits "$n, $rounds, $sigma" --time-limit "${SECONDS_EACH:-$seconds}" </dev/null
    done <<'END'
100 16 0.4 10
100 16 0.8 10
600 16 0.8 30
30 30 0.0 10
END
    draw_year 600 36 8 8 20 1
    "$1" limits "a year of 600 students" --time-limit "${SECONDS_EACH:-10}"
}
