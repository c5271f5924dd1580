#!/usr/bin/env bats
# rapimport's files of groups and of rules.
load common
load sheets

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
    save a.csv 'name,C,C++,A + B,Each Peach,All\nAnn,1,2,3,4,5\nBo,5,4,3,2,2\nCy,1,1,1,1,1\n'
    save people.csv 'Team;Student;Year;Driver\nRed;Ann;1;yes\nred;Bo;2;\nBlue;Cy;2;no\n'
    save tasks.csv 'task,Kind,Also\nC,Code,\nC++,Code,Hard\nAll,Rest,Hard\n'
    FLAGS=(--rounds 3 --groups people.csv --groups tasks.csv --rules rules.csv)
}

# selects COLUMN ENTRY SETS: the entry selects these sets, as in "1 2|3".
selects() {
    save rules.csv "Rule,$1,MAX\nCount,$2,1\n"
    local field
    field=$(awk -v column="$1" 'BEGIN { print column == "agent" ? 4 : column == "task" ? 5 : 6 }')
    rapimport -q "${FLAGS[@]}" a.csv | rapdump >a.txt
    same "$(awk -v field="$field" 'NR == FNR { if ($1 == "rule") own = $field; next }
        $1 == "member" && $2 == own { printf "%s%s", !set ? "" : $3 == set ? " " : "|", $4; set = $3 }' a.txt a.txt)" "$3"
}

# faults TEXT REASON
faults() {
    save rules.csv "$1"
    refuses 2 "$2" rapimport "${FLAGS[@]}" a.csv
}

@test "every selector gives its sets" {
    selects agent '' '1 2 3'
    selects agent 'cy + RED' '1 2 3'
    selects agent Each '1|2|3'
    selects agent 'each Red' '1|2'
    selects agent 'each team' '1 2|3'
    selects task 'each Kind' '1 2|5'
    selects task Hard '2 5'
    selects round '2 in a row' '1 2|2 3'
    selects round 'Term 1 + 3' '1 3'
}

@test "a range and a complement give their sets, and a user's own name comes first" {
    selects round '1 to Term 2' '1 2'
    selects round 'each 2 TO 3' '2|3'
    selects round 'not 2 to 2 + 3' 1
    selects agent 'not Ann + Cy' 2
    selects task 'each not Code' '3|4|5'
    save tasks.csv 'round,Week\n1,First\n2,First\n3,Second\n'
    selects round 'First to Second' '1 2 3'
    faults 'rule,round\napart,3 to 2\n' '"3" does not come before "2"'
    faults 'rule,round\napart,First to Secnod\n' 'unknown round or group "Secnod"'
    faults 'rule,agent\napart,Ann to Cy\n' 'only rounds run from one to another'
    faults 'rule,task,max\ncount,none,1\n' 'only next and run take'
    save a.csv 'name,Sure,Not sure,None,Sure to None\nAnn,1,2,3,4\nBo,5,4,3,2\nCy,1,1,1,1\n'
    selects task 'not sure' 2
    selects task 'not sure + none' '2 3'
    selects task 'not not sure' '1 3 4'
    selects task 'Sure to None' 4
}

@test "in next and run, none is a free round, and not includes it" {
    save rules.csv 'rule,task,then,max\nnext,none,not Code + All,\nrun,not none,,1\n'
    rapimport -q "${FLAGS[@]}" a.csv | rapdump >a.txt
    members() { awk -v own="$1" '$1 == "member" && $2 == own { print $4 }' a.txt | xargs; }
    read -r _ _ _ _ tasks _ later _ < <(grep '^rule 1 ' a.txt)
    same "$(members "$tasks") | $(members "$later")" '6 | 3 4 6'
    read -r _ _ _ _ tasks _ < <(grep '^rule 2 ' a.txt)
    same "$(members "$tasks")" '1 2 3 4 5'
}

@test "a rule that would be ambiguous, or has a field too many, is refused by name" {
    faults 'rule,task,max\nload,,2\nchanges,each,1\n' 'rules.csv:3: changes would be ambiguous with a load above 1'
    faults 'rule,task,max\nchanges,each,1\nload,,2\n' 'here or in rules.csv:2'
    faults 'rule,task,then\nnext,C,each Code\n' 'next takes one set of tasks in'
    faults 'rule,task\nnext,C\n' 'next needs the later task'
    faults 'rule,task,max\nwait,C,1\n' 'wait takes no task'
    faults 'rule,agent,min,max\nbalance,each,1,2\n' 'balance takes a max, and no min'
    save rules.csv 'rule,agent,task,max\nload,Ann,,2\nchanges,not Ann,each,1\nrun,,C,1\n'
    rapimport -q "${FLAGS[@]}" a.csv >a.rap
    save tasks.csv 'task,Kind\nC,Code\nC,Hard\n'
    faults 'rule,task,max\nchanges,each Kind,1\n' 'a task is in two of its sets'
}

@test "weights and limits become whole numbers of one unit, or are refused" {
    save people.csv 'agent;Share;Team;Debt;Third\nAnn;0,1;Red;-1;0,333333333333\nBo;2,50;Red;;\n'
    save rules.csv 'rule,agent,min,max,weight\ncount,Red,0.125,3,share\n'
    rapimport -q "${FLAGS[@]}" a.csv | rapdump >out
    shows 'weighting 1 agent 3' 'weighs 1 1 100' 'weighs 1 2 2500' 'weighs 1 3 0' 'rule-weighting 1 1'
    grep -q '^rule 1 count .* 125 3000 inf 2$' out
    faults 'rule,max,weight\ncount,1,Share\n' 'agent Cy has no Share'
    faults 'rule,max,weight\ncount,1,Team\n' 'the Team of agent Ann is not a number'
    faults 'rule,max,weight\ncount,1,Debt\n' 'the Debt of agent Ann is negative'
    faults 'rule,max,weight\ncount,1,Third\n' 'more than 9 decimals'
    faults 'rule,agent,max,weight\ncount,Red,1e9,Share\n' 'too many digits'
    faults 'rule,agent,max,weight\ncount,Red,"1,250",Share\n' 'max "1,250" is ambiguous'
    faults 'rule,agent,min,max,weight\ncount,Red,1.5,0.5,Share\n' 'min 1.5 is above max 0.5'
    faults 'rule,max,weight\ncount,1,Hours\n' 'weight "Hours" is no column'
    faults 'rule,max,weight\ncount,1,5\n' 'goes under penalty'
    faults 'rule,max,weight\nrun,1,Share\n' 'only count and balance do'
    faults 'rule,max\ncount,1.5\n' 'max "1.5" is not a whole number'
    save tasks.csv 'task,Share\nC,1\n'
    faults 'rule,max,weight\ncount,1,Share\n' 'a column of both agents and tasks'
}

@test "outside a rules file, a column headed weight holds costs" {
    reads 'agent,task,weight\nAnn,Lab,3\n' '1,Ann,Lab,3' --maximize
}

@test "a name may hold a plus sign, or be a selector's word" {
    selects task 'C++ + C' '1 2'
    selects task 'C+C++' '1 2'
    selects task 'A + B' 3
    selects task 'each A + B + C' '1|3'
    selects task 'Each Peach' 4
    selects task All 5
    selects agent all '1 2 3'
}

@test "a number or a yes is a group under its heading" {
    selects agent 'Year 2' '2 3'
    selects agent 2 '2 3'
    selects agent 'each Year' '1|2 3'
    selects agent 'Driver yes' 1
    save people.csv 'agent,Year,Team\nAnn,1,2\nBo,2,1\n'
    faults 'rule,agent\napart,2\n' 'several columns of groups hold "2"'
    save a.csv '5,6\n7,9\n'
    save people.csv 'agent,Year\n1,2\n2,2\n' && save tasks.csv 'round,Half\nTerm 1,Early\n'
    selects agent 'agent 2' 2
    selects round Early 1
    faults 'rule,agent\napart,2\n' 'write "Year 2" or "agent 2"'
}

@test "a fault in a rule is named with its line and the nearest known word" {
    faults 'rule,agent\n# a remark\napart,Ann + Reed\n' 'rules.csv:3: unknown agent or group "Reed"; the nearest known word is "Red"'
    faults 'rule,task\nblock,each Knd\n' 'the nearest known word is "Kind"'
    faults 'rule,task\nblock,Kind\n' 'write "each Kind" alone'
    faults 'rule,agent\ntogeher,Red\n' 'rules.csv:2: unknown rule "togeher"; the nearest known name is "together"'
    faults 'max,min,rule\n1,2,count\n' 'rules.csv:2: min 2 is above max 1'
    faults 'rule,round,max\ncount,4 in a row,1\n' 'a run has from 1 to 3 rounds'
    faults 'rule,task,max\ncount,2 in a row,1\n' 'only rounds come in a row'
    faults 'rule,max,penalty\ncount,1,lots\n' 'penalty "lots" is not a number'
    faults 'rule,tsak,max\ncount,Code,1\n' 'the column "tsak" holds names'
    faults 'rule,mxa\ncount,1\n' 'the column "mxa" holds numbers'
}

@test "a rule that can have no effect is pointed out" {
    save rules.csv 'rule,agent,min\napart,each Red,\napart,Red,\ncount,each,\nopen,,1\nopen,,2\n'
    rapimport "${FLAGS[@]}" a.csv 2>err >a.rap
    [ "$(sed -n 's/.*rules.csv:\(.\): this rule has no effect.*/\1/p' err | xargs)" = "2 4 5" ]
}

@test "a fault in the groups is named, and a likely slip is pointed out" {
    save people.csv 'agent,Team\nAnn,Red\nBo,cy\n'
    faults 'rule\n' 'people.csv:3: "cy" names both a group and one of the agents'
    save people.csv 'agent,Team\nAnne,Red\n'
    faults 'rule\n' 'people.csv:2: unknown agent "Anne"; the nearest known name is "Ann"'
    save people.csv 'agent,Senior\nAnn,Senior\n'
    faults 'rule,agent\napart,each Senior\n' 'names both a column of groups and a group'
    save people.csv 'agent,Grade\nAnn,Senior\nBo,Senior\nCy,Senoir\n'
    save rules.csv 'rule\n'
    says '"Senoir" and "Senior" were read as two groups' "${FLAGS[@]}"
}

@test "rules can be added to an instance or to its text, with the same result" {
    save rules.csv 'Why;Penalty;Max;Task;Rule\nso that all code;1,5;1;Code;count\n'
    rapimport -q "${FLAGS[@]}" a.csv >whole.rap
    rapdump whole.rap | grep -x 'rule 1 count .* 1 1.5 2'
    rapimport -q --rounds 3 a.csv >plain.rap
    rapimport -q "${FLAGS[@]:2}" <plain.rap | cmp - whole.rap
    rapdump plain.rap | rapimport -q "${FLAGS[@]:2}" | cmp - whole.rap
    same "$(rapimport -q "${FLAGS[@]:2}" whole.rap | rapdump | grep -c '^rule ')" 2
    refuses 2 '--rounds does not apply to an instance' rapimport "${FLAGS[@]}" plain.rap
    refuses 2 'it is no RAP' rapimport "${FLAGS[@]:2}" "$GOLDEN/lp.rap"
}
