# Version 1 of the binary files. The golden files are frozen: every release must read them.
load common

as_hex() {
    od -An -v -tx1 "$@" | tr -d ' \n'
}

@test "each golden file is valid gzip, and reads as its text" {
    for text in "$GOLDEN"/*.txt; do
        gzip -t <"${text%.txt}"
        rapdump "${text%.txt}" | diff - "$text"
    done
}

@test "the golden files still pass through the stages" {
    for case in dense:1960 wide:12.25 lp:34.15 rules:25.83333333 sequences:9.29375; do
        instance=$GOLDEN/${case%:*}.rap
        [ "$(rapcheck "$instance" "${instance%.rap}.dual" | key objective)" = "${case#*:}" ]
        rapiterate -q --start "${instance%.rap}.cols" "$instance" | rapcheck "$instance" >verdict
        near "$(key objective <verdict)" "${case#*:}"
    done
    rapsolve-lp "$GOLDEN/lp.rlp" | rapcheck "$GOLDEN/lp.rap"
    rapcheck "$GOLDEN"/tails.{rap,dual}
    rapcheck "$GOLDEN"/widened.{rap,dual}
    run -1 rapcheck "$GOLDEN"/ray.{rap,dual}
    [ "$(key status <<<"$output")" = unbounded ]
}

@test "the golden proofs still pass" {
    [ "$(rapcheck "$GOLDEN"/rules.{rap,proof} | key objective)" = 27 ]
    rapcheck "$GOLDEN"/wide.{rap,proof} | grep '^worst '
}

@test "a reader written from the specification agrees on the golden files, and on today's" {
    rapgen -n 150 -K 3 --max-cost 100000 >blocks.rap
    rapseed blocks.rap | raprestrict blocks.rap >blocks.rlp
    for file in "$GOLDEN"/*.{rap,cols,rlp,dual,proof} blocks.{rap,rlp}; do
        system_python "$ROOT/tests/reader.py" "$file" | sort | diff - <(rapdump "$file" | sort)
    done
}

@test "the specification's example is what rapgen writes" {
    rapgen -n 3 -K 2 --sigma 0.4 --seed 1 >a.rap
    [ "$(as_hex -N 53 a.rap)" = "$(example_bytes member)" ]
    [ "$(zcat a.rap | as_hex)" = "$(example_bytes chunks)" ]
}

@test "an unknown optional chunk is skipped, and leaves the fingerprint alone" {
    for kind in rap cols rlp dual; do
        forge "dense.$kind" note=1,2,3 >"noted.$kind"
        rapdump "noted.$kind" | diff - "$GOLDEN/dense.$kind.txt"
    done
    rapcheck noted.rap "$GOLDEN/dense.dual"
}

@test "an unknown required chunk, an unknown kind and a later version are refused" {
    for kind in rap cols rlp dual; do
        refuses 2 "required chunk NOTE" rapdump <(forge "dense.$kind" NOTE=1,2,3)
    done
    refuses 2 "unknown kind 5" rapdump <(forge dense.rap RAPF=5,1)
    refuses 2 "format version 2" rapdump <(forge dense.rap RAPF=0,2)
}
