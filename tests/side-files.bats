#!/usr/bin/env bats
# rapimport's capacities, histories, pins and forbidden pairs.
load common
load sheets

# gives FLAG TEXT KEY LINES [FLAG]...: the side file gives these lines of rapdump's text.
gives() {
    save side.csv "$2"
    [ -e a.csv ] || save a.csv 'name,Surgery,Eyes\nLéa Abe,1,2\nJun Ito,3,4\n'
    same "$(rapimport -q --rounds 2 "${@:5}" "$1" side.csv a.csv | rapdump |
        sed -n "s/^$3 //p" | paste -sd,)" "$4"
}

# stops FLAG TEXT REASON
stops() {
    save side.csv "$2"
    [ -e a.csv ] || save a.csv 'name,Surgery,Eyes\nLéa Abe,1,2\nJun Ito,3,4\n'
    refuses 2 "$3" rapimport --rounds 2 "$1" side.csv a.csv
}

@test "a capacity for one round overrides one for all, which overrides the flag" {
    gives --capacity 'task,max\nSurgery,2\neyes,3.0\n' capacity '1 1 0 2,1 2 0 3,2 1 0 2,2 2 0 3'
    gives --capacity 'Places\n\nRound;MAX;Min;Task\n2;5;2;Eyes\n;4;;Eyes\n' capacity \
        '1 1 1 3,1 2 1 4,2 1 1 3,2 2 2 5' --capacity 1:3
    gives --capacity 'Ward,Beds\nSurgery,inf\nEyes,0\n' capacity '1 1 0 2,1 2 0 0,2 1 0 2,2 2 0 0' \
        --columns task=Ward,max=Beds
}

@test "a bad capacity is refused with its line" {
    stops --capacity 'task,max\nSurgey,2\n' 'side.csv:2: unknown task "Surgey"; the nearest known name is "Surgery"'
    stops --capacity 'task,max\nSurgery,2\nEyes,1\nSkin,1\n' 'side.csv:4: unknown task "Skin"'
    stops --capacity 'task,max\nEyes,2.5\n' 'side.csv:2: max "2.5" is not a whole number'
    stops --capacity 'task,min,max\nEyes,1,\n' 'side.csv:2: max is empty: write a number, or inf'
    stops --capacity 'task,min,max\nEyes,3,2\n' 'side.csv:2: min 3 is above max 2'
    stops --capacity 'task,max\nEyes,2\nEyes,3\n' 'side.csv:3: task "Eyes" is repeated with another capacity'
    stops --capacity 'task,max,round\nEyes,2,3\n' 'unknown round "3": the rounds are numbered from 1 to 2'
    stops --capacity 'Eyes,2\n' 'side.csv:1: no column is headed "task"'
    refuses 2 '"3:2" is not N or MIN:MAX' rapimport --capacity 3:2 a.csv
    refuses 2 '"-1" is not N or MIN:MAX' rapimport --capacity -1 a.csv
}

@test "the capacities may have a task that nobody wished for" {
    save a.csv 'agent,task,cost\nLéa,Ward 1,1\n'
    save places.csv 'task,max\nWard 1,1\nWard 2,1\n'
    same "$(cells --missing 9 --capacity places.csv a.csv)" '1,Léa,Ward 1,1 1,Léa,Ward 2,9'
    stops --capacity 'task,max\nWard 1,1\nWadr 1,1\n' 'unknown task "Wadr 1"'
}

@test "too few places are pointed out, and left to rapschedule" {
    save a.csv 'name,Eyes\nLéa,1\nJun,3\n'
    rapimport a.csv 2>&1 >a.rap | grep 'round 1 has 1 place for 2 agents.*--allow-idle'
    same "$(rapimport -q --allow-idle a.csv | rapschedule -q | tail -n +2)" 1,Léa,Eyes,1
}

@test "a history is a list of pairs, or a schedule in either layout" {
    gives --history 'task,agent\nEyes,LÉA ABE\nSurgery,Jun Ito\nEyes,Léa Abe\n' history '1 2,1 2,2 1'
    gives --history 'round,agent,task,cost\n7,Léa Abe,Eyes,9\n8,Gone Away,Eyes,1\n' history '1 2'
    gives --history 'agent,1,2\nGone Away,Eyes,Surgery\nJun Ito,,Eyes\nLéa Abe,Closed,\n' history '2 2'
    gives --history 'Last year;;\nStudent;Spring;Autumn\nJun Ito;Surgery;-\n' history '2 1'
    gives --history 'agent,task\n' history ''
    gives --history 'agent,1\nJan Ito,Eyes\n' history ''
    rapimport --history side.csv a.csv 2>&1 >a.rap |
        grep -F 'side.csv:2: passed over: unknown agent "Jan Ito"; the nearest known name is "Jun Ito"'
}

@test "a slip in a history is refused, and so is a history without a header" {
    stops --history 'agent,task\nLea Abe,Eyes\n' 'side.csv:2: unknown agent "Lea Abe"; the nearest known name is "Léa Abe"'
    stops --history 'agent,task\nLéa Abe,Eyes\nJun Ito,Surgey\n' 'side.csv:3: unknown task "Surgey"'
    stops --history 'agent,task\nEyes,Léa Abe\n' 'no other task of this history is known'
    stops --history 'Léa Abe,Eyes\nJun Ito,Eyes\n' 'side.csv:1: it needs a header'
}

@test "pins are kept as given, also where they clash" {
    gives --pin 'agent,task,round\nJun Ito,Eyes,Round 2\nJun Ito,Surgery,2\nJun Ito,Eyes,2\n' pin '2 2 1,2 2 2'
    gives --pin 'agent,1,2\nLéa Abe,,Eyes\n' pin '2 1 2'
    stops --pin 'agent,task\nJun Ito,Eyes\n' 'no column is headed "round"'
    stops --pin 'round,agent,task\n1,Jun It,Eyes\n' 'side.csv:2: unknown agent "Jun It"'
}

@test "a pair is forbidden in one round or in all" {
    gives --forbid 'agent,task\nLéa Abe,Eyes\nJun Ito,Eyes\n' cost '1 1 1 1,1 2 1 3,2 1 1 1,2 2 1 3'
    save side.csv 'agent,task,round\nLéa Abe,Eyes,\nJun Ito,Surgery,2\n'
    same "$(cells --rounds 2 --forbid side.csv a.csv)" \
        '1,Léa Abe,Surgery,1 1,Jun Ito,Surgery,3 1,Jun Ito,Eyes,4 2,Léa Abe,Surgery,1 2,Jun Ito,Eyes,4'
    stops --forbid 'agent,task\nLéa Abe,Eye\n' 'side.csv:2: unknown task "Eye"'
}

@test "without names, side files count from 1" {
    save a.csv '2\n5 6 7 8\n'
    gives --pin 'round,agent,task\n2,1,2\n' pin '2 1 2'
    gives --history 'agent,1,2\n1,2,1\n' history '1 1,1 2'
    stops --pin 'round,agent,task\n1,0,1\n' 'unknown agent "0": the agents are numbered from 1 to 2'
}

@test "a history's cell that lists several known names is not passed over" {
    stops --history 'agent,task\nJun Ito,Eyes\nLéa Abe,"Eyes, surgery"\n' \
        'side.csv:3: "Eyes, surgery" names several tasks: give each a row of its own'
    stops --history 'agent,task\nJun Ito & Léa Abe,Eyes\n' 'names several agents'
    gives --history 'agent,task\nJun Ito,Eyes\nLéa Abe,Surgery/Trauma unit\n' history '2 2'
}
