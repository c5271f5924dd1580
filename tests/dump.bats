#!/usr/bin/env bats
# rapdump, and its text read back by rapimport.
load common

# A maximization with names, a forbidden cell, a capacity, a history and a pin. Its optimum is 25.5.
named_instance() {
    rapimport -q <<'END'
kind instance
sense maximize
agents 2
tasks 3
rounds 2
agent-name 1 Léa "the" First, Jr.
agent-name 2 =1+1\x0a\x5c\x20
capacity 2 3 0 2
history 2 1
pin 1 1 2
cost 1 1 1 9
cost 1 1 2 1.5
cost 1 2 1 8
cost 1 2 3 7
cost 2 1 2 30
cost 2 1 3 11
cost 2 2 2 6
cost 2 2 3 20
END
}

# Every kind of row and bound, a constant, and names that readers stumble on. Its optimum is 28.5.
awkward_lp() {
    rapimport -q <<'END'
kind instance
family lp
sense maximize
constant 10
row-name 1 obj
row-name 2 two words
row-name 3 two_words
row-name 4 RHS
row-name 5 empty
column-name 1 constant
column-name 2 3rd[a]
column-name 3 end
column-name 4 $inf
column-name 5 NAME
cost 1 1
cost 2 -1
cost 3 2
cost 4 1
cost 5 0.5
bounds 1 -inf inf
bounds 2 -inf -1
bounds 3 -5 -2
bounds 4 2 inf
bounds 5 3 3
range 1 0.1 7
range 2 -4 inf
range 3 10 10
range 5 -1 inf
entry 1 1 1
entry 2 2 1
entry 3 4 1
entry 4 1 1
END
}

cycle_files() {
    rapseed "$1" >0.cols
    raprestrict "$1" 0.cols >0.rlp
    rapsolve-lp --vertex 0.rlp >0.dual
    rapprice --part 1/2 "$1" 0.dual >part.cols
    rapprice "$1" 0.dual >1.cols
}

by_glpsol() {
    glpsol "$@" -w glpsol.txt >/dev/null
    awk '$1 == "s" { print $NF }' glpsol.txt
}

by_clp() {
    clp "$1" -solve | awk '/^Optimal objective/ { print $3 }'
}

by_highs() {
    highs "$1" | awk '/^Objective value/ { print $4 }'
}

@test "a summary gives the size of the whole LP" {
    rapgen -n 100 -K 10 | rapdump --summary >summary
    [ "$(key kind <summary)" = instance ]
    [ "$(key rows <summary)" = 11990 ]
    [ "$(key columns <summary)" = 100000 ]
}

@test "only a final set, or a dual within its scope, shows a status" {
    rapgen -n 30 -K 6 --sigma 0.4 >a.rap
    cycle_files a.rap
    for set in 0.cols part.cols 1.cols; do
        [ "$(rapdump --summary $set | key final)" = no ]
        [ -z "$(rapdump --summary $set | key status)" ]
    done
    rapiterate -q a.rap >a.dual
    [ "$(rapdump --summary a.dual | key scope)" = restricted-lp ]
    rapprice a.rap a.dual | rapdump --summary >summary
    [ "$(key final <summary) $(key status <summary)" = "yes optimal" ]
    near "$(key bound <summary)" "$(rapcheck a.rap a.dual | key objective)"
}

@test "text and CSV hold the generator's costs" {
    rapgen -n 3 -K 2 --sigma 0.4 --seed 1 >a.rap
    costs="794 491 752 455 531 528 398 646 723 682 902 413 82 496 266 485 48 457"
    [ "$(rapdump a.rap | awk '$1 == "cost" { print $5 }' | xargs)" = "$costs" ]
    [ "$(rapdump --format csv a.rap | tail -n +2 | cut -d, -f4 | xargs)" = "$costs" ]
    rapdump --format csv a.rap | rapimport -q | cmp - a.rap
}

@test "the text of every kind reads back as the same bytes, in any order" {
    rapgen -n 7 -K 3 --sigma 0.4 >paper.rap
    rapgen -n 7 -K 3 --sigma 1 --max-cost 4000000000 >equal.rap
    named_instance >named.rap
    awkward_lp >lp.rap
    rapdump lp.rap | grep -v '^range 1' | rapimport >unbounded.rap
    for instance in *.rap; do
        cycle_files "$instance"
        for file in "$instance" 0.cols 0.rlp 0.dual part.cols 1.cols; do
            rapdump "$file" | rapimport | cmp - "$file"
            rapdump "$file" | sort -r | rapimport | cmp - "$file"
        done
    done
}

@test "JSON is valid for every kind, and keeps names" {
    needs_program python3
    named_instance >named.rap
    awkward_lp >lp.rap
    for instance in named.rap lp.rap; do
        cycle_files $instance
        for file in $instance 0.cols 0.rlp 0.dual; do
            rapdump --format json "$file" >"$instance-$file.json"
        done
    done
    rapdump --summary --format json named.rap >summary.json
    python3 - <<'END'
import glob, json
files = {name: json.load(open(name, encoding="utf-8"), parse_constant=lambda word: 1 / 0)
         for name in glob.glob("*.json")}
assert [agent["name"] for agent in files["named.rap-0.dual.json"]["agent-name"]] == [
    'Léa "the" First, Jr.', "=1+1\n\\ "]
assert files["lp.rap-lp.rap.json"]["bounds"][1] == {"column": 2, "lower": None, "upper": -1}
assert files["lp.rap-0.dual.json"]["objective"] == 28.5
assert files["summary.json"]["columns"] == 7
END
}

@test "CSV quotes names, disarms formulas and shows values in the user's sense" {
    named_instance | rapdump --format csv >costs.csv
    grep -qxF '1,"Léa ""the"" First, Jr.",2,1.5' costs.csv
    grep -qF "'=1+1" costs.csv
    awkward_lp | rapiterate -q >lp.dual
    rapdump --format csv lp.dual | grep -x '3,end,-2'
    rapdump --format csv --rows lp.dual | grep -x '2,two words,-1'
}

@test "the seed's solution reads out as a schedule" {
    rapgen -n 6 -K 3 --sigma 0.4 >a.rap
    rapseed a.rap | raprestrict a.rap | rapdump --format schedule >plan.csv
    [ "$(head -1 plan.csv)" = round,agent,task,cost ]
    for fields in 1,2 1,3 2,3; do
        [ "$(tail -n +2 plan.csv | cut -d, -f$fields | sort -u | wc -l)" = 18 ]
    done
    rapseed a.rap | rapdump --format schedule | cmp - <(cut -d, -f1-3 plan.csv)
    cost=$(awk -F, 'NR > 1 { sum += $4 } END { print sum }' plan.csv)
    [ "$(rapcheck a.rap plan.csv | key objective)" = "$cost" ]
    [ "$(rapseed a.rap | rapdump --format csv | rapcheck a.rap | key objective)" = "$cost" ]
    rapgen -n 5 -K 3 --sigma 0.4 | rapiterate -q >fractional.dual
    refuses 2 "no schedule" rapdump --format schedule fractional.dual
}

@test "glpsol and clp solve the exported LP, integer model and restricted LP" {
    needs_program glpsol
    needs_program clp
    rapgen -n 5 -K 3 --sigma 0.4 >a.rap
    rapiterate -q a.rap | rapprice a.rap | raprestrict a.rap >last.rlp
    for file in a.rap last.rlp; do
        rapdump --format mps $file >a.mps
        rapdump --format lp $file >a.lp
        near "$(by_glpsol --mps a.mps)" 4294
        near "$(by_glpsol --freemps a.mps)" 4294
        near "$(by_glpsol --lp a.lp)" 4294
        near "$(by_clp a.mps)" 4294
        near "$(by_clp a.lp)" 4294
    done
    rapdump --format mps --integer a.rap >a.mps
    rapdump --format lp --integer a.rap >a.lp
    near "$(by_glpsol --mps a.mps)" 4297
    near "$(by_glpsol --lp a.lp)" 4297
    grep -q 'x3_5_4 *p5_4 *1$' a.mps
}

# solves_awkward_models MPS_SOLVER LP_SOLVER: a maximization in MPS comes out negated.
solves_awkward_models() {
    for case in named_instance:25.5 awkward_lp:28.5; do
        "${case%:*}" >a.rap
        rapdump --format mps a.rap >a.mps
        rapdump --format lp a.rap >a.lp
        near "$($1 a.mps)" "-${case#*:}"
        near "$($2 a.lp)" "${case#*:}"
    done
}

by_rapimport() {
    rapimport -q "$1" | rapiterate -q 2>&1 >/dev/null | key objective
}

@test "glpsol and clp read maximizations, constants and awkward names" {
    needs_program glpsol
    needs_program clp
    solves_awkward_models "by_glpsol --freemps" "by_glpsol --lp"
    solves_awkward_models by_clp by_clp
}

@test "HiGHS reads them too" {
    needs_program highs
    solves_awkward_models by_highs by_highs
}

@test "an export that is imported again has the same optimum" {
    rapgen -n 20 -K 5 --sigma 0.4 >paper.rap
    named_instance >named.rap
    awkward_lp >lp.rap
    for instance in *.rap; do
        optimum=$(rapiterate -q "$instance" | rapcheck "$instance" | key objective)
        for format in mps lp; do
            rapdump --format $format "$instance" >model
            near "$(by_rapimport model)" "$optimum"
        done
    done
}

@test "flags that do not fit the file are refused" {
    rapgen -n 3 -K 2 >a.rap
    rapseed a.rap >a.cols
    awkward_lp >lp.rap
    refuses 2 "needs an instance or a restricted LP" rapdump --format mps a.cols
    refuses 2 "no integer model" rapdump --format mps --integer lp.rap
    refuses 2 "--integer goes with" rapdump --integer a.rap
    refuses 2 "--summary goes with" rapdump --summary --format mps a.rap
    refuses 2 "holds no schedule" rapdump --format schedule a.rap
    refuses 2 "holds no duals" rapdump --format csv --rows a.rap
}

@test "added lines need no values, and bad ones are named" {
    rapgen -n 30 -K 2 | rapseed >a.cols
    rapdump a.cols >set.txt
    with() {
        { cat set.txt; printf '%s\n' "$@"; } >edited.txt
        rapimport edited.txt
    }
    with "$(grep -m1 '^column' set.txt | cut -d' ' -f1-4)" "# a remark" | cmp - a.cols
    with "row pair 30 29" | rapdump | grep '^row pair 30 29 0'
    place="edited.txt:$(($(wc -l <set.txt) + 1))"
    refuses 2 "$place: task \"31\" is not a whole number from 1 to 30" with "column 1 1 31"
    refuses 2 "$place: \"colum\" begins no line" with "colum 1 1 1"
    refuses 2 "$place: \"nan\" is not a number" with "column 1 1 1 nan"
    refuses 2 "$place: cycle was already given" with "cycle 7"
    refuses 2 "has no cost records" with "cost 1 1 1 5"
    refuses 2 '"column 1 1 1" is given twice' with "column 1 1 1 0.25" "column 1 1 1 0.5"
}
