#!/usr/bin/env bats
# From spreadsheets to schedules: the reference cases, and the planner's walk-through.
load common

# The names that a case's explanation must contain, one a line.
blamed() {
    python3 -c 'import json, sys; print(*json.load(sys.stdin).get("blame", []), sep="\n")' <"$1"
}

solves() {
    local folder=$1 code=0 arguments
    read -ra arguments <<<"$(cat "$folder/args")"
    (cd "$folder" && rapimport -q "${arguments[@]}") >a.rap
    rapschedule -q a.rap >plan.csv 2>said || code=$?
    cat said
    if [ "$(cat "$folder/expected")" = infeasible ]; then
        [ "$code" -eq 1 ]
        blamed "$folder/model.json" >names
        while read -r name; do grep -qF "$name" said; done <names
    else
        [ "$(key status <said)" = optimal ]
        near "$(rapcheck a.rap plan.csv | key objective)" "$(cat "$folder/expected")"
    fi
}

@test "every reference case gives its cost, or its reason" {
    needs_data
    needs_program python3
    for folder in "$RAP_DATA"/rotations/*; do
        echo "$folder"
        solves "$folder"
    done
}

@test "the planner's walk-through runs as written" {
    mkdir docs
    cp -r "$ROOT/docs/example" docs
    awk '/^```/ { inside = $0 == "```sh"; next } inside' "$ROOT/docs/planning.md" >walk.sh
    bash -eo pipefail walk.sh >said 2>&1
    grep -x 'objective 84' said
    [ "$(wc -l <plan.csv)" -eq 13 ]
    grep '^Hiro Tanaka,Oncology,' plan.csv
    grep -F 'total cost 84' plan.svg
    grep -F 'total cost 84' docs/example/plan.svg
}
