# Every use of threads, on inputs just large enough to be shared out. `make race` runs these under
# ThreadSanitizer, which fails a program that races.
load common

export TSAN_OPTIONS=halt_on_error=1

# agrees_on_threads PROGRAM ARGUMENT...: it writes the same, into `out`, on one thread and on three.
agrees_on_threads() {
    "$@" -q --threads 1 >alone
    "$@" -q --threads 3 >out
    cmp alone out
}

@test "generating, loading, seeding, solving, pricing and checking agree on any threads" {
    agrees_on_threads rapgen -n 500 -K 8 --sigma 0.2
    mv out a.rap
    agrees_on_threads rapiterate a.rap
    mv out a.dual
    agrees_on_threads rapcheck a.rap a.dual
    agrees_on_threads rapprice --memory 1 a.rap a.dual
}

@test "the search for a schedule agrees on any threads" {
    rapgen -n 16 -K 6 --sigma 0.6 >a.rap
    agrees_on_threads rapschedule a.rap
}

@test "importing and pricing a general LP agree on any threads" {
    rapgen -n 40 -K 2 | rapdump --format csv >a.csv
    agrees_on_threads rapimport a.csv
    rapdump --format mps out | rapimport -q >a.rap
    agrees_on_threads rapiterate --strategy 2 a.rap
}

@test "threads that all fail report one reason" {
    rapgen -n 300 -K 4 >a.rap
    for place in 50000 150000 250000 350000; do
        printf 'spoilt' | dd of=a.rap bs=1 seek=$place conv=notrunc status=none
    done
    refuses 2 "is corrupt" rapiterate --threads 3 a.rap
}
