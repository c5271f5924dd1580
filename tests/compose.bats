#!/usr/bin/env bats
# shellcheck disable=SC2016 # replacements expand RAP_INSTANCE themselves
load common

instance() {
    rapgen -n 20 -K 5 --sigma 0.8 >a.rap
}

passes() {
    near "$(rapcheck a.rap "$@" | key objective)" 11417.571429
}

# shell_loop FOLDER [OPTION OF RAPSEED]...
shell_loop() {
    local cycle=0 this=$1/000 next
    mkdir "$1"
    rapseed "${@:2}" a.rap >"$this.cols"
    until [ "$(rapdump --summary "$this.cols" | key final)" = yes ]; do
        cycle=$((cycle + 1))
        next=$1/$(printf %03d "$cycle")
        raprestrict a.rap <"$this.cols" | tee "$this.rlp" | rapsolve-lp | tee "$this.dual" |
            rapprice a.rap >"$next.cols"
        this=$next
    done
}

@test "a shell loop, --exec and one process write the same bytes" {
    for case in '300 4 0.8 auto' '30 8 0.4 1' '30 4 1 auto'; do
        read -r n K sigma strategy <<<"$case"
        rapgen -n "$n" -K "$K" --sigma "$sigma" >a.rap
        shell_loop loop --strategy "$strategy"
        rapiterate --strategy "$strategy" --threads 3 --keep one a.rap >one.dual
        RAP_VECTOR=portable rapiterate --strategy "$strategy" --threads 1 --exec --keep exec \
            <a.rap | cmp - one.dual
        diff -r loop one
        diff -r loop exec
        cmp one.dual "$(find one -name '*.dual' | sort | tail -n 1)"
        rm -r loop one exec
    done
}

@test "cycles chain past the final one" {
    instance
    rapiterate a.rap | rapprice a.rap | raprestrict a.rap | rapsolve-lp | tee a.dual |
        rapprice a.rap | rapdump --summary >summary
    [ "$(key final <summary)" = yes ]
    passes a.dual
}

@test "the trace adds up, and a line is shown for each cycle" {
    instance
    rapiterate --strategy 1 --trace trace.tsv -o a.dual a.rap 2>messages
    [ "$(head -n 1 trace.tsv | xargs)" = \
        "cycle rows columns rows_added columns_added objective bound seconds" ]
    awk -F '\t' 'NR > 2 && ($1 != NR - 2 || $2 != rows || $3 != columns) { exit 1 }
        NR > 1 && $7 > 11417.5715 { exit 1 }
        { rows = $2 + $4; columns = $3 + $5 }' trace.tsv
    [ "$(grep -c '^cycle ' messages)" = "$(key cycles <messages)" ]
    [ "$(wc -l <trace.tsv)" = $(($(key cycles <messages) + 1)) ]
}

@test "a limit exits with 3, and the run resumes from its dual, a set or the folder" {
    instance
    rapiterate --strategy 1 a.rap >whole.dual
    run -3 rapiterate --strategy 1 --max-cycles 2 --keep work -o part.dual a.rap
    [ "$(key status <<<"$output") $(key cycles <<<"$output")" = "limit 2" ]
    [ "$(rapdump --summary part.dual | key status)" = limit ]
    rapiterate --start part.dual a.rap | passes
    rapiterate --start work/001.cols a.rap | cmp - whole.dual
    rapiterate --start work --keep work a.rap | cmp - whole.dual
    run -3 rapiterate --time-limit 0 -o part.dual a.rap
    rapiterate --start part.dual a.rap | passes
}

@test "a kept folder holds no later files of an earlier run" {
    instance
    rapiterate --strategy 1 --keep work -o a.dual a.rap
    touch work/notes.txt
    run -3 rapiterate --max-cycles 1 --keep work -o a.dual a.rap
    [ "$(cd work && echo *)" = "000.cols 000.dual 000.rlp 001.cols notes.txt" ]
}

@test "each stage can be replaced" {
    instance
    rapiterate --strategy 2 a.rap >a.dual
    rapiterate --seed-with 'rapseed --strategy 2' a.rap | cmp - a.dual
    rapiterate --strategy 2 --restrict-with 'raprestrict "$RAP_INSTANCE"' \
        --solve-with 'rapdump | rapimport -q | rapsolve-lp' \
        --price-with 'cd / && rapprice "$RAP_INSTANCE"' <(cat a.rap) | cmp - a.dual
}

@test "a replacement that fails or writes nonsense is named with its cycle" {
    instance
    rapiterate --keep work a.rap >a.dual
    rapgen -n 20 -K 5 --seed 2 | rapseed >other.cols
    refuses 2 'seed stage, cycle 0: exit 7: it exited with status 7' \
        rapiterate -q --seed-with 'exit 7' a.rap
    refuses 2 'seed stage, cycle 0: its output: it belongs to another instance' \
        rapiterate -q --seed-with 'cat other.cols' a.rap
    refuses 2 'restrict stage, cycle 0: its output: it is empty' \
        rapiterate -q --restrict-with true a.rap
    refuses 2 'solve stage, cycle 0: its output: it is a restricted LP, but a dual' \
        rapiterate -q --solve-with cat a.rap
    refuses 2 'solve stage, cycle 1: its output is of cycle 0' \
        rapiterate -q --solve-with 'cat work/000.dual' a.rap
    refuses 2 'price stage, cycle 0: its output: it is not a binary rap file' \
        rapiterate -q --price-with 'seq 100' a.rap
}

@test "the loop takes no replacement's word, and does not spin" {
    instance
    cat >stall <<'END'
rapdump | awk -v final="$1" '$1 == "kind" { $2 = "column-set" } $1 == "cycle" { $2++ }
    $1 == "status" && !final { $2 = "limit" } 1' | rapimport -q
END
    refuses 2 'price stage, cycle 0: the column set is marked final, but the dual is no proof' \
        rapiterate -q --strategy 1 --price-with 'sh stall 1' a.rap
    refuses 2 'price stage, cycle 2: the loop makes no progress' \
        rapiterate -q --strategy 1 --price-with 'sh stall 0' a.rap
    refuses 2 'solve stage' rapiterate -q a.rap --solve-with \
        "rapsolve-lp | rapdump | awk '\$1 == \"column\" { \$5 = 0 } 1' | rapimport -q"
    refuses 2 'restrict stage' rapiterate -q a.rap --restrict-with \
        "raprestrict a.rap | rapdump | sed 's/^constant 0/constant 5/' | rapimport -q"
}

@test "files of the wrong kind or of another instance are refused" {
    instance
    rapiterate --keep work a.rap >a.dual
    rapgen -n 20 -K 5 --sigma 0.8 --seed 2 >b.rap
    refuses 2 'a.dual: it is a dual, but an instance is needed' rapseed a.dual
    refuses 2 'a.rap: it is an instance, but a restricted LP is needed' rapsolve-lp a.rap
    refuses 2 'belongs to another instance' raprestrict b.rap work/000.cols
    refuses 2 'belongs to another instance' rapprice b.rap a.dual
    refuses 2 'belongs to another instance' rapcheck b.rap a.dual
    refuses 2 'belongs to another instance' rapiterate --start work b.rap
    refuses 2 'missing.rap: No such file' rapiterate missing.rap
    refuses 2 'only one of the two files' rapprice - -
}

@test "column sets joined with cat are their union" {
    instance
    rapseed --strategy 2 a.rap >1.cols
    rapseed a.rap >2.cols
    members() { rapdump | awk '$1 == "column" { print $2, $3, $4 }'; }
    diff <({ members <1.cols && members <2.cols; } | sort -u) <(cat 1.cols 2.cols | members | sort)
}

@test "the make workflow solves instances side by side, and resumes" {
    instance
    rapgen -n 30 -K 8 --sigma 0.4 >b.rap
    run ! make -f "$ROOT/docs/cycles.mk" MAX_CYCLES=1 a.dual
    touch -r a.cycles/000.dual first-attempt
    make -f "$ROOT/docs/cycles.mk" -j2
    [ ! a.cycles/000.dual -nt first-attempt ]
    rapiterate --keep work a.rap | cmp - a.dual
    diff -r work a.cycles
    near "$(rapcheck b.rap b.dual | key objective)" 16368.25
    make -f "$ROOT/docs/cycles.mk" -q a.dual b.dual
}
