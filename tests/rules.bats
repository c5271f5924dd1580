#!/usr/bin/env bats
# Rules through every stage and file. Their reading from sheets is tested apart.
load common
load rule_cases

# The optima are HiGHS's.
OPTIMA="absences:155 long-stays:299 open-if-enough:96 prerequisite:210 quotas:193 senior-cover:197
    shared-places:255 soft-quota:208 spacing:217 three-each:187 together-apart:206
    soft-company:221 soft-open:69"

# RAP_SEEDS=3000 compares so many; tests/peer/compare.py also takes a first seed.
@test "a peer agrees on random rotations with mixed rules" {
    needs_program glpsol
    TMPDIR=$PWD system_python "$ROOT/tests/peer/compare.py" 0 "${RAP_SEEDS:-30}" | tee outcomes
    [ "$(key feasible <outcomes)" -gt 10 ]
    [ "$(key infeasible <outcomes)" -gt 5 ]
}

@test "rapschedule proves each kind of rule's optimum, and rapcheck agrees" {
    for case in $OPTIMA; do
        import_case "${case%:*}"
        rapschedule -q --threads 1 --time-limit 600 a.rap >plan.csv 2>keys
        [ "$(key status <keys) $(key objective <keys)" = "optimal ${case#*:}" ]
        [ "$(rapcheck a.rap plan.csv | key objective)" = "${case#*:}" ]
    done
    import_case whole-year
    rapschedule -q --threads 1 --time-limit 600 --gap 0.1 a.rap | rapcheck a.rap
}

@test "the whole year is proven, and rapcheck confirms the proof" {
    needs_plain_build
    import_case whole-year
    rapschedule -q --time-limit 600 --proof a.proof a.rap >plan.csv
    [ "$(rapcheck a.rap a.proof | xargs)" = "kind proof status optimal objective 901 bound 901 gap 0" ]
}

@test "a rule that cannot be kept is named by its line" {
    import_case rules-clash
    run -1 rapschedule a.rap
    [[ $output == *rules.csv:3* && $output != *rules.csv:2* ]]
}

@test "each recipe in the manual has a proven best plan" {
    example=$ROOT/docs/example
    rapimport -q --missing 6 --capacity 4 "$example/wishes.csv" >plain.rap
    recipes=0
    # shellcheck disable=SC2016 # the backquotes are Markdown's
    while read -r recipe; do
        printf 'rule,agent,task,round,min,max,penalty,then,weight\n%s\n' "$recipe" | tee rules.csv
        rapimport -q --groups "$example/students.csv" --groups "$example/wards.csv" \
            --groups "$example/hours.csv" --rules rules.csv plain.rap >a.rap
        rapschedule -q --threads 1 a.rap | rapcheck a.rap
        recipes=$((recipes + 1))
    done < <(sed -n 's/^|.*| `\(.*\)` |$/\1/p' "$ROOT/docs/recipes.md")
    [ "$recipes" -gt 25 ]
}

@test "cbc solves the exported integer models to their optima" {
    needs_program cbc
    for case in long-stays:299:lp open-if-enough:96:mps soft-quota:208:mps three-each:187:lp; do
        IFS=: read -r name optimum format <<<"$case"
        import_case "$name"
        rapdump --format "$format" --integer a.rap >"a.$format"
        near "$(cbc "a.$format" solve | sed -n 's/^Objective value: *//p')" "$optimum"
    done
}

@test "one process, --exec, streaming and parts write the same bytes" {
    for name in long-stays three-each soft-quota; do
        import_case "$name"
        rapiterate -q --threads 3 --keep "$name" a.rap >a.dual
        rapcheck a.rap a.dual
        rapiterate -q --exec a.rap | cmp - a.dual
        rapiterate -q --memory 1 --threads 1 a.rap | cmp - a.dual
        for part in 2 3 1; do
            rapprice --part "$part/3" a.rap "$name/000.dual"
        done | raprestrict a.rap | cmp - "$name/001.rlp"
    done
}

@test "clp can be the solver, and reads a restricted LP under the rules' names" {
    needs_program clp
    rapiterate -q --solve-with rapsolve-clp --keep work "$GOLDEN/rules.rap" >a.dual
    near "$(rapcheck "$GOLDEN/rules.rap" a.dual | key objective)" 25.83333333
    rapdump --format mps "$(find work -name '*.rlp' | sort | tail -n 1)" >a.mps
    rapdump --format mps "$GOLDEN/rules.rlp" | grep -c ' count1_R1_A2_t3.Blue.Desk$'
    near "$(clp a.mps -solve | awk '/^Optimal objective/ { print $3 }')" 25.83333333 1e-7
}

@test "text in any order gives the same bytes, and the tables name the extra rows and columns" {
    for file in "$GOLDEN"/rules.{rap,cols,rlp,dual} "$GOLDEN"/{tails,widened}.dual; do
        sort -r "$file.txt" | rapimport -q | cmp - "$file"
        rapdump --format json "$file" | system_python -m json.tool >/dev/null
    done
    [ "$(rapdump --summary "$GOLDEN/rules.rap" | key rules)" = 7 ]
    rapdump --format csv --rows "$GOLDEN/rules.dual" | grep -q '^extra,,,,.*,apart4_r1_t1.Lab$'
    rapdump --format csv "$GOLDEN/rules.dual" | grep -q '^,,,.*,block7_start_r1_a2_t2.Jun.Ward$'
    rapplot "$GOLDEN/rules.dual" | grep -q '</svg>'
}

@test "a million rows take a few kilobytes more" {
    rapgen -n 300 -K 12 >plain.rap
    printf 'rule,agent,task,round,max\ncount,each,each,2 in a row,1\n' >rules.csv
    rapimport -q --rules rules.csv plain.rap >a.rap
    [ "$(rapdump --summary a.rap | key extra-rows)" = 990000 ]
    [ $(($(wc -c <a.rap) - $(wc -c <plain.rap))) -lt 2000 ]
}

@test "rapcheck names each broken rule by its file and line, and adds up the penalties" {
    printf '%s\n' agent,1,2,3 Ana,Lab,Ward,Desk Jun,Ward,Desk,Lab Léo,Lab,Desk,Ward >plan.csv
    run -1 --separate-stderr rapcheck "$GOLDEN/rules.rap" plan.csv
    # shellcheck disable=SC2154 # run sets it
    diff - <(cut -d ' ' -f 3- <<<"$stderr") <<'END'
rules.csv:3 (load: agent Léo, round 3, min 0, max 0): round 3: Léo has Ward, but is away
rules.csv:2 (count: agent each Team, task Desk, round 2 in a row, min 1, max 1, penalty 2.5): Red has 2 placements in Desk in rounds 2 and 3, 1 over 1, at a penalty of 2.5
rules.csv:4 (open: task Ward, round 1, min 2): round 1: Ward runs with Jun, but takes nobody or at least 2
rules.csv:6 (together: agent Red, round 1): round 1: Ana has Lab without Jun
rules.csv:6 (together: agent Red, round 1): round 1: Jun has Ward without Ana
rules.csv:7 (before: agent Léo, task Desk, then Lab): round 1: Léo has Lab, but has not yet had Desk
rules.csv:8 (block: agent Jun, task Ward, round 1 + 2, min 2, max 2): Jun has Ward in round 1, but a stay lasts at least 2 rounds
END
    printf '%s\n' round,agent,task,cost 1,Ana,Ward,4 2,Ana,Lab,1 3,Ana,Desk,6 1,Jun,Ward,3 \
        2,Jun,Ward,3 3,Jun,Lab,2 1,Léo,Desk,2 2,Léo,Lab,1 >plan.csv
    run -0 rapcheck "$GOLDEN/rules.rap" plan.csv
    [ "$(key objective <<<"$output") $(key penalties <<<"$output")" = "27 5" ]
    [[ $output != *"add up"* ]]
}

@test "each kind about sequences and shares is worded, soft and hard" {
    printf '%s\n' name,Day,Night Ana,1,2 Jun,1,2 >wishes.csv
    printf '%s\n' task,Hours Day,0.1 Night,0.2 >tasks.csv
    printf '%s\n' rule,agent,task,min,max,penalty,then,weight load,,,0,1,,, 'next,,Night,,,2,not Day,' \
        run,Ana,Day,3,,2,, run,Jun,none,,1,2,, changes,,each,,0,2,, wait,Ana,,,0,2,, \
        different,Jun,each,2,,2,, balance,each,,,1,2,, count,Ana,,,0.3,2,,Hours >soft.csv
    sed -E 's/,2(,[^,]*,[^,]*)$/,\1/' soft.csv >hard.csv
    printf '%s\n' agent,1,2,3,4 Ana,Night,Day,,Day Jun,Day,,, >plan.csv
    for rules in soft hard; do
        rapimport -q --rounds 4 --max-repeats 4 --capacity 2 --groups tasks.csv \
            --rules "$rules.csv" wishes.csv >"$rules.rap"
    done
    run -0 --separate-stderr rapcheck soft.rap plan.csv
    diff - <(cut -d ')' -f 2 <<<"$stderr") <<'END'
: rounds 1 and 2: Ana has Night and then Day, at a penalty of 2
: round 2: Ana is on Day for 1 round, 2 short of 3, at a penalty of 4
: rounds 2, 3 and 4: Jun is free for 3 rounds, 2 over 1, at a penalty of 4
: Ana has 1 change, 1 over 0, at a penalty of 2
: Ana has 1 free round before the last placement, 1 over 0, at a penalty of 2
: Jun has placements in 1 of the sets of tasks, 1 short of 2, at a penalty of 2
: Ana has 2 placements more than Jun, 1 over 1, at a penalty of 2
: Ana has a weight of 0.4, 0.1 over 0.3, at a penalty of 0.2
END
    [ "$(key penalties <<<"$output")" = 18.2 ]
    rapreport soft.rap plan.csv | grep -E 'run: agent Jun.* missed once, at a penalty of 4'
    run -1 rapcheck hard.rap plan.csv
    [[ $output == *'Ana is on Day for 1 round, but a run lasts at least 3'* ]]
    [[ $output == *'more than Jun, but they may differ by at most 1'* ]]
    [[ $output == *'Ana has a weight of 0.4, but must have at most 0.3'* ]]
}

@test "weights of 0.1 and 0.2 add up to exactly 0.3, in a plan and in its proof" {
    printf '%s\n' name,A,B,C Ana,5,4,1 >wishes.csv
    printf '%s\n' task,Hours A,0.1 B,0.2 C,0.25 >tasks.csv
    printf '%s\n' rule,min,max,weight count,0.3,0.3,Hours >rules.csv
    rapimport -q --rounds 2 --groups tasks.csv --rules rules.csv wishes.csv >a.rap
    rapschedule -q --proof a.proof a.rap >plan.csv
    [ "$(rapcheck a.rap plan.csv | key objective)" = 9 ]
    [ "$(rapcheck a.rap a.proof | key status)" = optimal ]
}

@test "a clash names whom a rule about sequences cannot hold for, and keeps compared sets whole" {
    printf '%s\n' name,Day,Night Ana,1,2 Jun,1,2 >wishes.csv
    printf '%s\n' rule,agent,task,min,max load,,,0,1 load,Jun,,0,0 'run,,each none + Day,,2' >free.csv
    printf '%s\n' rule,agent,task,min,max different,each,each,3, >sets.csv
    for rules in free sets; do
        rapimport -q --rounds 3 --max-repeats 3 --capacity 2 --rules "$rules.csv" wishes.csv >"$rules.rap"
    done
    run -1 rapschedule free.rap
    [[ $output == *'free.csv:4 ('*'even if it held only for Jun in none'* ]]
    run -1 rapschedule sets.rap
    [[ $output == *'sets.csv:2 ('* && $output != *Night* && $output != *Day* ]]
}

@test "damaged weights are refused" {
    while IFS='|' read -r edit complaint; do
        refuses 2 "$complaint" rapdump <(forge sequences.rap "$edit")
    done <<'END'
WDEF@0=3|field WDEF holds an impossible value
WDEF@1=10|field WDEF holds an impossible value
WDEF@0=2|need more weights than field WSIZ says
UWGT@0=9|rule 1: its weighting is unknown
UWGT@0=1|rule 1: load takes no
END
    grep -v '^weighs 1 2 ' "$GOLDEN/sequences.rap.txt" >a.txt
    refuses 2 'weighting 1 needs one weight for task 2' rapimport a.txt
    rapimport -q "$GOLDEN/sequences.rap.txt" | rapdump | diff - "$GOLDEN/sequences.rap.txt"
}

@test "each soft kind is worded with its penalty, and leaves the plan valid" {
    printf '%s\n' name,Lab,Ward Ana,1,2 Jun,1,2 Léo,1,2 Kim,2,1 >wishes.csv
    printf '%s\n' rule,agent,task,min,max,penalty,then apart,,,,,2, 'together,Ana + Kim,,,,3,' \
        before,Kim,Lab,,,0.5,Ward open,,,2,2,10, >rules.csv
    rapimport -q --capacity 3 --rules rules.csv wishes.csv >a.rap
    printf '%s\n' agent,1 Ana,Lab Jun,Lab Léo,Lab Kim,Ward >plan.csv
    run -0 --separate-stderr rapcheck a.rap plan.csv
    diff - <(cut -d ')' -f 2 <<<"$stderr") <<'END'
: round 1: Ana, Jun and Léo share Lab, at a penalty of 4
: round 1: Ana has Lab without Kim, at a penalty of 3
: round 1: Kim has Ward, but has not yet had Lab, at a penalty of 0.5
: round 1: Lab runs with Ana, Jun and Léo, 1 over 2, at a penalty of 10
: round 1: Ward runs with Kim, 1 short of 2, at a penalty of 10
END
    [ "$(key objective <<<"$output") $(key penalties <<<"$output")" = "31.5 27.5" ]
    rapreport a.rap plan.csv >report
    grep -E 'open: .* missed twice, at a penalty of 20' report
    rapiterate -q a.rap | rapreport a.rap >report
}

@test "a soft rule is in no clash" {
    printf '%s\n' name,Lab,Ward Ana,1,2 Jun,1,2 Léo,1,2 >wishes.csv
    printf '%s\n' rule,agent,min,penalty 'apart,Ana + Jun,,' 'together,Ana + Jun,,7' open,,3,1 >rules.csv
    rapimport -q --capacity 1:2 --rules rules.csv wishes.csv | rapschedule -q 2>keys >plan.csv
    [ "$(key status <keys) $(key objective <keys)" = "optimal 14" ]
    echo 'together,Ana + Jun,,' >>rules.csv
    rapimport -q --capacity 1:2 --rules rules.csv wishes.csv >a.rap
    run -1 rapschedule a.rap
    [ "$(grep -o 'rules.csv:[0-9]*' <<<"$output" | sort -u | xargs)" = "rules.csv:2 rules.csv:5" ]
}

@test "impossible rules and extra ids in a binary file are refused" {
    while IFS='|' read -r file edit complaint; do
        refuses 2 "$complaint" rapdump <(forge "rules.$file" "$edit")
    done <<'END'
rap|USIZ=|does not hold the 0 values
rap|USIZ@2=2000000000|does not hold the 2000000000 values
rap|SSET@0=3|more sets or members
rap|SSET@0=2000000000|over 50000000 sets
rap|SLEN@0=1|more sets, members or texts
rap|SMEM@0=3|rule 1: it selects a member beyond the 3 agents
rap|UDEF@0=99|rule 1: its kind, or one of its selections, is unknown
rap|UDEF@13=9|rule 2: its kind, or one of its selections, is unknown
rap|UDEF@5=2|rule 1: min 2 is above max 1
rap|UDEF@49=0|rule 6: before needs the later task
rap|UPEN@0=nan|rule 1: the penalty is
rap|UTXT@3=65|lacks a text
dual|XTRA=|is out of range
dual|XTRA@0=-1|number of extra rows or columns is impossible
dual|XTRA@1=9223372036854775807|number of extra rows or columns is impossible
END
    refuses 2 "sizes or sense differ" rapcheck "$GOLDEN/rules.rap" <(forge rules.dual XTRA@0=999)
}

@test "impossible rules and extra ids in a text are refused, with the line" {
    while IFS='|' read -r file line complaint; do
        { echo "$line" && cat "$GOLDEN/rules.$file.txt"; } >a.txt
        refuses 2 "a.txt:1: $complaint" rapimport --format text a.txt
    done <<'END'
rap|rule 9 apart 0 0 0 0 0 inf inf 1|"rule 9" is given twice with different values, or speaks of
rap|member 1 3 1|"member 1" is given twice with different values, or speaks of
rap|rule 8 apart 9 0 0 0 0 inf inf 1|selection "9" is not a whole number from 0 to 8
rap|rule 8 count 0 0 0 0 0 1.5 inf 1|max is not a whole number
rap|rule 8 block 0 0 0 0 2 inf 3 1|block takes no penalty
rap|rule 8 load 0 0 0 0 0 1 3 1|load takes no penalty
rap|selection 9 49000000|the number of sets
rap|cost extra 1 5|extra column "1" is not
dual|row extra 999|extra row "999" is not
dual|rule 1 apart 0 0 0 0 0 inf inf 1|only a RAP's instance has rule records
END
}

@test "a large penalty neither takes the plans away nor hides a fairer one" {
    cp "$ROOT"/tests/data/penalties/large-penalty/* .
    rapimport -q --capacity places.csv --rules rules.csv costs.csv | rapschedule -q 2>keys >/dev/null
    [ "$(key status <keys) $(key objective <keys)" = "optimal 500030" ]
    cp "$ROOT"/tests/data/penalties/fair-with-large-penalty/* .
    rapimport -q --missing 6 --capacity 3 --groups wards.csv --rules rules.csv wishes.csv |
        rapschedule -q --fair placement 2>keys >/dev/null
    [ "$(key status <keys) $(key worst <keys) $(key objective <keys)" = "optimal 3 600066" ]
}
