#!/usr/bin/env bats
load common

costs() {
    rapdump | awk '$1 == "cost" { print $5 }' | xargs
}

@test "rapgen draws the costs of the definition" {
    [ "$(rapgen -n 3 -K 2 --sigma 0.4 --seed 1 | costs)" = \
        "794 491 752 455 531 528 398 646 723 682 902 413 82 496 266 485 48 457" ]
}

@test "rapgen's bytes depend on the seed and not on the threads" {
    rapgen -n 300 -K 3 --threads 1 >a.rap
    rapgen -n 300 -K 3 --threads 3 | cmp - a.rap
    rapgen -n 300 -K 3 --seed 18446744073709551615 >b.rap
    run ! cmp -s a.rap b.rap
    gzip -t a.rap
}

@test "--max-cost bounds the costs, and sigma 1 repeats them" {
    [ "$(rapgen -n 6 -K 2 --max-cost 2 | costs | tr ' ' '\n' | sort -u | xargs)" = "1 2" ]
    read -r -a cost < <(rapgen -n 2 -K 2 --sigma 1 --max-cost 4294967295 | costs)
    [ "${cost[*]:0:4}" = "${cost[*]:4:4}" ]
    [ "${cost[0]}" -gt 1000000 ]
}

@test "the paper's large instance has the paper's size" {
    rapgen -n 1000 -K 10 --sigma 0.4 | rapdump --summary >summary
    [ "$(key rows <summary) $(key columns <summary)" = "1019990 10000000" ]
}

@test "bad arguments get a reason and exit 2" {
    refuses 2 'K = 6 exceeds n = 5' rapgen -n 5 -K 6
    refuses 2 '-n: "0" is not a whole number from 1' rapgen -n 0 -K 1
    refuses 2 '-K: "2x" is not a whole number' rapgen -n 5 -K 2x
    refuses 2 '--sigma: "nan" is not a number from 0 to 1' rapgen -n 5 -K 2 --sigma nan
    refuses 2 '--seed: "-1"' rapgen -n 5 -K 2 --seed -1
    refuses 2 '-K K is required' rapgen -n 5
    refuses 2 '--sigma needs a value' rapgen -n 5 -K 2 --sigma
    refuses 2 'unknown option --bogus' rapgen --bogus
    refuses 2 'too many files' rapgen -n 5 -K 2 extra
    refuses 2 '"1X" is not a size' rapgen -n 5 -K 2 --memory 1X
}

@test "-o leaves the old file on failure, and keeps its mode and its links on success" {
    echo old >a.rap
    chmod 640 a.rap
    ln -s a.rap link
    refuses 2 'exceeds' rapgen -n 5 -K 6 -o link
    [ "$(cat a.rap)" = old ]
    rapgen -n5 -K2 --seed=3 -o link
    rapgen -n 5 -K 2 --seed 3 | cmp - a.rap
    [ "$(stat -c %a a.rap)" = 640 ]
    [ "$(find . -mindepth 1 | sort | xargs)" = "./a.rap ./link" ]
}

@test "binary never goes to a terminal" {
    needs_program script
    run -2 script -qec 'rapgen -n 5 -K 2' /dev/null
    [[ $output == *"will not go to a terminal"* ]]
}
