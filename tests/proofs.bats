# Proofs of schedules: the file, its text, and what rapcheck, rapreport and rapdump make of it.
load common
load rule_cases

DATA=$ROOT/tests/data/proofs

# pair SED-ARGUMENT...: the instance of two agents in a.rap, and its proof, edited, in a.proof.
pair() {
    rapimport "$DATA/pair.rap.txt" >a.rap
    sed -e '' "$@" "$DATA/pair.proof.txt" | rapimport >a.proof
}

# invalid TEXT SED-ARGUMENT...: the edited proof is invalid, for this reason.
invalid() {
    pair "${@:2}"
    refuses 1 "$1" rapcheck -o out a.rap a.proof
    [ "$(cat out)" = $'kind proof\nstatus invalid' ]
}

# unreadable TEXT SED-ARGUMENT...: the edited text is refused, for this reason.
unreadable() {
    refuses 2 "$1" rapimport <(sed "${@:2}" "$DATA/pair.proof.txt")
}

# forged EDIT...: a.proof, with other content in right chunks.
forged() {
    system_python "$ROOT/tests/forge.py" a.proof "$@"
}

# Steps that do no harm at node 0, with bytes for several chunks, and one step that spans some.
padding() {
    awk 'BEGIN {
        for (i = 1; i <= 30000; i++) printf "step 1 ray 0 rows 4:-%.17g\n", sqrt(i)
        printf "step 1 propagate 0 rows"
        for (i = 1; i <= 200000; i++) printf " %d", 100 + i * i % 1000003
        print ""
    }'
}

@test "rapcheck confirms a proof with every kind of step, from a file or a pipe" {
    pair
    rapcheck a.rap a.proof >out
    [ "$(cat out)" = $'kind proof\nstatus optimal\nobjective 3\nbound 3\ngap 0' ]
    rapcheck a.rap < <(cat a.proof) | cmp - out
    gzip -t <a.proof
}

@test "a proof with a gap passes only within --gap" {
    pair -e 's/^status .*/status feasible/; /^bound/d; s/cost 2.5/cost 2/'
    refuses 1 "does not show that its schedule is optimal" rapcheck -o out a.rap a.proof
    shows "status feasible" "objective 3" "bound 2" "gap 0.3333333333"
    rapcheck --gap 0.34 a.rap a.proof
    run -1 rapcheck --gap 0.33 a.rap a.proof
}

@test "a proof without a schedule gives its bound, and does not pass" {
    pair -e '/^status/d; /^objective/d; /^schedule/d; /^placement/d'
    refuses 1 "holds no schedule" rapcheck --gap 9 -o out a.rap a.proof
    [ "$(cat out)" = $'kind proof\nstatus limit\nbound 3' ]
}

@test "an aim that is not proven is named, and no gap excuses it" {
    pair -e 's/^status .*/status feasible\naim worst-placement 2/'
    refuses 1 "worst is unproven: it is 2" rapcheck --gap 9 -o out a.rap a.proof
    shows "status feasible" "worst 2"
}

@test "a wrong step is named" {
    invalid "lemma 1: step 3 (close): the bound of node 0" -e '/propagate/d'
    invalid "step 5 (cut): it does not follow" -e 's/cut 1 8 0/cut 1 8 -1/'
    invalid "step 5 (cut): its new row needs an id" -e 's/cut 1 8/cut 1 7/'
    invalid "step 6 (enumerate): its rows allow" -e 's/rows 1 8/rows 1/'
    invalid "step 1 (branch): its limit, its coefficients" -e 's/0 0 columns 0:1/0 0.5 columns 0:1/'
    invalid "step 1 (branch): there is no column 4" -e 's/columns 0:1/columns 4:1/'
    invalid "step 7 (branch): node 1 is open already" -e 's/branch 1 2/branch 1 1/'
    invalid "step 8 (ray): node 5 is not open" -e 's/ray 2/ray 5/'
    invalid "step 8 (ray): the number for row 10 is too large" -e 's/10:1/10:1e300/'
    invalid "after step 9: node 1 has no bound" -e '/bound 1 rows/d; /close 1/d'
    invalid "which is below the goal of 3.5" -e 's/cost 2.5/cost 3.5/'
}

@test "a wrong schedule, granule or penalty makes a proof invalid" {
    invalid "its schedule is not valid" -e 's/placement 1 2 2/placement 1 2 1/'
    invalid "not all multiples of 2" -e 's/2.5 0 1 1/2.5 0 2 1/'
    invalid "does not outweigh the other costs" -e '/^lemma/a penalty 1 4 2'
    invalid "its goal are out of range" -e 's/2.5 0/2.5 7/'
}

@test "a proof that states more than it shows is invalid" {
    invalid "states the status optimal, but shows only feasible" -e 's/cost 2.5/cost 2/'
    invalid "states the status infeasible" -e 's/^status .*/status infeasible/'
    invalid "states the objective 2, but shows 3" -e 's/^objective 3/objective 2/'
    invalid "states the bound 3, but shows 2" -e '/^status/d; s/cost 2.5/cost 2/'
    invalid "states the gap 0.1" -e '/^status/d; s/^bound 3/gap 0.1/; s/cost 2.5/cost 2/'
    invalid "a value of an aim" -e 's/^status .*/aim worst-placement 1/'
    invalid "states the status optimal" -e '/^lemma/a limit 1 worst-placement 3'
}

@test "a proof is refused with another instance, and proves nothing there under its fingerprint" {
    pair
    sed 's/^cost 1 2 1 4/cost 1 2 1 -1/' "$DATA/pair.rap.txt" | rapimport >b.rap
    refuses 2 "a.proof: it belongs to another instance" rapcheck b.rap a.proof
    for other in b.rap "$GOLDEN"/{dense,lp}.rap; do
        rapdump a.proof | sed "s/^fingerprint.*/$(rapdump --summary "$other" | grep fingerprint)/" |
            rapimport >"$(basename "$other").proof"
    done
    refuses 1 "step 4 (close)" rapcheck b.rap b.rap.proof
    refuses 2 "sizes or sense differ" rapcheck "$GOLDEN/dense.rap" dense.rap.proof
    refuses 2 "sizes or sense differ" rapcheck "$GOLDEN/lp.rap" lp.rap.proof
}

@test "other programs refuse a proof by its kind" {
    pair
    refuses 2 "it is a proof, but an instance is needed" rapschedule a.proof
    refuses 2 "it is a proof, but a dual is needed" rapprice a.rap a.proof
    refuses 2 "it is a proof, but a column set is needed" raprestrict a.rap a.proof
    refuses 2 "it is a proof, but a restricted LP is needed" rapsolve-lp a.proof
    refuses 2 "it is a proof" rapiterate --start a.proof a.rap
    refuses 2 "it is a proof" rapplot a.proof
    for format in csv mps lp schedule; do
        refuses 2 "it is a proof" rapdump --format $format a.proof
    done
}

@test "steps that span chunks go to text and back, and agree with the specification's reader" {
    padding >steps
    pair -e '/^lemma/r steps'
    [ "$(zcat a.proof | grep -ao STEP | wc -l)" -gt 4 ]
    rapcheck a.rap a.proof
    rapdump a.proof | tee text | rapimport | cmp - a.proof
    system_python "$ROOT/tests/reader.py" a.proof | sort | cmp - <(sort text)
    sed 's/$/\r/' text | rapimport | cmp - a.proof
    awk '/ ray 0 / { split($6, entry, ":"); if (entry[2] != -sqrt(++i)) exit 1 }' text
}

@test "a proof is imported, dumped and checked in far less memory than its steps take" {
    needs_plain_build
    rapimport "$DATA/pair.rap.txt" >a.rap
    long_text() {
        sed '/^step/d' "$DATA/pair.proof.txt"
        head -n 3000000 < <(yes 'step 1 propagate 0 rows 8 9 10 11 12 13 14 15')
        grep '^step' "$DATA/pair.proof.txt"
    }
    long_text | command time -f %M -o import rapimport >a.proof
    command time -f %M -o dump rapdump a.proof | tail -n 1 | grep -x 'step 1 close 1'
    command time -f %M -o check rapcheck a.rap a.proof
    [ "$(sort -n import dump check | tail -n 1)" -lt 60000 ]
}

@test "the specification's step is read as it says" {
    pair
    bytes=$(example_bytes step)
    forged LDEF@2=1 "STEP=$bytes" | rapdump | grep -x 'step 1 bound 0 rows 3:1.5 5:0.25'
}

@test "the summary and JSON say what the proof holds" {
    pair
    rapdump --summary a.proof >out
    shows "kind proof" "status optimal" "objective 3" "bound 3" "placements 2" "lemmas 1" "steps 11"
    rapdump --format json a.proof | system_python -c '
import json, sys
proof = json.load(sys.stdin)
assert proof["lemma"][0]["goal"] == 2.5 and len(proof["step"]) == 11
assert proof["step"][1]["rows"] == [0, 3, 1] and proof["step"][2]["rows"] == []
assert proof["step"][6]["columns"] == [[1, 1], [2, 1]]'
}

@test "bad text is refused with its line" {
    unreadable ':14: the kind of step "twig" is unknown' 's/branch 0/twig 0/'
    unreadable ':14: "0" is not of the form ID:VALUE' 's/columns 0:1/columns 0/'
    unreadable ':14: this number cannot be infinite' 's/columns 0:1/columns 0:inf/'
    unreadable ':15: the word "rows" is missing' 's/rows 0 3/0 3/'
    unreadable ':15: row "-3" is not a whole number' 's/rows 0 3/rows 0 -3/'
    unreadable ':17: "now" is one field too many' 's/close 0/close 0 now/'
    unreadable ':17: lemma "2" is not' 's/step 1 close 0/step 2 close 0/'
    unreadable ':17: only steps may follow a step' 's/step 1 close 0/gap 0/'
    unreadable ':12: task "3" is not' 's/placement 1 2 2/placement 1 2 3/'
    unreadable 'no line gives the goal of lemma 1' 's/^lemma 1/lemma 2/'
    unreadable 'no line gives the fingerprint' '/^fingerprint/d'
    unreadable 'placements but no schedule' '/^schedule/d'
    unreadable 'whose first line is "kind proof"' '1i agents 2'
    refuses 2 "must be the only file" rapimport "$DATA"/pair.{proof,rap}.txt
}

@test "forged fields and steps are refused with their place" {
    pair
    refuses 2 "lemma 1: step 12: it is missing" rapcheck a.rap <(forged LDEF@2=12)
    refuses 2 "lemma 1: it has more steps than it says" rapcheck a.rap <(forged LDEF@2=10)
    refuses 2 "more steps than it says" rapdump <(forged PROF@5=0 LDEF= LNUM=)
    refuses 2 "field LDEF" rapdump <(forged LDEF@1=5)
    refuses 2 "field LNUM" rapdump <(forged LNUM@0=nan)
    refuses 2 "field PROF" rapdump <(forged PROF@5=5)
    refuses 2 "field PROF" rapdump <(forged PROF@3=2000000000)
    refuses 2 "cell 2 of its schedule" rapdump <(forged BEST=3,0)
    refuses 2 "required chunk NOTE" rapdump <(forged NOTE=1)
    refuses 2 "more data follows" rapdump <(cat a.proof a.proof)
    for case in "020700:kind that this release does not know" "03060000:ends before its stated" \
        "ffffffff7f:it claims" ffffffffffffffffffffff:"over 64 bits" "0400000500:cut short" \
        "070000ffffffff07:rows and columns" "0402000101:id is out of range" \
        "0700000100037ff0:not finite"; do
        refuses 2 "${case#*:}" rapcheck a.rap <(forged LDEF@2=1 "STEP=${case%:*}")
    done
}

@test "a file that is cut short or has a damaged step is refused" {
    pair
    size=$(wc -c <a.proof)
    for length in $(seq 20 37 $((size - 1))); do
        refuses 2 "cut short" rapcheck a.rap <(head -c "$length" a.proof)
    done
    printf x | dd of=a.proof bs=1 seek=$((size - 70)) conv=notrunc status=none
    refuses 2 "lemma 1: step 1: chunk STEP" rapcheck a.rap a.proof
}

@test "rapreport says what a proof rests on, and nothing of one that fails" {
    pair -e '/^lemma/a step 1 bound 0 rows 0:0.5'
    rapreport a.rap a.proof | tr -s '\n ' ' ' >out
    grep -F "plan that costs 3, and that plan is optimal. No plan costs less." out
    grep -F "4 bounds, 2 branches, 1 cut, 1 enumeration and 1 propagation." out
    grep -F "leaves 2 of the 4 possible placements" out
    rapreport --format html a.rap a.proof | grep -F "2 branches"
    refuses 2 "has no table" rapreport --format csv a.rap a.proof
    pair -e '/propagate/d'
    refuses 1 "step 3 (close)" rapreport -o report a.rap a.proof
    [ ! -e report ]
}

# certifies CLAIM: the certificate of a.proof passes our checker with this claim, and viprchk too.
certifies() {
    rapdump --format vipr --instance a.rap a.proof >a.vipr
    [ "$(system_python "$ROOT/tests/vipr.py" a.vipr)" = "$1" ]
    ! command -v viprchk >/dev/null || viprchk a.vipr | grep "Successfully verified"
}

AS_CUT='s/enumerate 1 9 -1 rows 1 8/cut 1 9 -1 rows 1:1 8:-1/'

@test "each kind of step but enumeration goes into a VIPR certificate" {
    pair -e "$AS_CUT"
    certifies "range 3 3"
    for edit in 's/^RTP range 3/RTP range 4/' '0,/{ asm }/s//{ lin 0 }/' 's/^\(d[0-9]* G\) 3 OBJ/\1 4 OBJ/'; do
        run -1 system_python "$ROOT/tests/vipr.py" <(sed "$edit" a.vipr)
    done
    pair -e "$AS_CUT" -e '/^status/d; /^bound/d; s/cost 2.5/cost 1.5/'
    certifies "range 2 3"
    pair -e "$AS_CUT" -e '/^status/d; /^objective/d; /^schedule/d; /^placement/d'
    certifies "range 3 inf"
    pair -e '/^status/d; /^bound/d; /^lemma/d; /^step/d'
    certifies "range -inf 3"
}

@test "where there can be no certificate, nothing is written" {
    none() {
        refuses "$1" "$2" rapdump --format vipr --instance a.rap a.proof
        [ -z "$(rapdump --format vipr --instance a.rap a.proof 2>/dev/null)" ]
    }
    pair
    none 2 "no VIPR certificate: step 6 (enumerate)"
    pair -e 's/^status .*/aim worst-placement/'
    none 2 "an aim beside the cost"
    pair -e '/propagate/d'
    none 1 "step 3 (close)"
    refuses 2 "go together" rapdump --format vipr a.proof
    refuses 2 "needs a proof" rapdump --format vipr --instance a.rap a.rap
}

# proves FLAG...: rapcheck repeats rapschedule's closing keys, and the text gives the same bytes.
proves() {
    rapschedule -q --proof a.proof "$@" a.rap 2>said >plan.csv || [ $? = 1 ]
    rapcheck --gap 1 a.rap a.proof >out || [ "$(key status <out)" = infeasible ]
    diff <(sed 1d out) <(grep -v '^rapschedule:' said)
    rapdump --summary a.proof | grep -Fxf out | diff - out
    rapdump a.proof | rapimport | cmp - a.proof
}

@test "the search's proofs pass with its own keys: aims, a maximum, a gap, and no schedule" {
    import_case fair-agent
    proves --fair agent
    shows "status optimal" "objective 443" "worst 13"
    cp plan.csv old.csv
    import_case fair-agent --maximize
    proves --near old.csv --fair placement
    shows "status optimal" "objective 443" "changes 0"
    rapreport a.rap a.proof | grep -F "changes from the earlier plan is 0, and no plan does better"
    import_case rules-clash
    proves
    shows "status infeasible"
    run -1 rapcheck a.rap a.proof
    rapreport a.rap a.proof | grep -x "There is no valid plan."
    rapgen -n 30 -K 12 --sigma 0.8 --seed 1 >a.rap
    proves --gap 0.2
    shows "status feasible"
}

@test "the proof for ten million cells is under a megabyte" {
    rapgen -n 1000 -K 10 --sigma 0.4 --seed 1 >a.rap
    proves
    shows "status optimal" "objective 28502"
    [ "$(wc -c <a.proof)" -lt 1000000 ]
}

@test "with rules, a search without cuts gets a certificate" {
    import_case long-stays
    proves --without cuts
    certifies "range 299 299"
}

@test "a certificate that would not fit in memory is refused" {
    needs_plain_build
    rapgen -n 300 -K 10 --sigma 0.4 --seed 1 >a.rap
    proves
    ulimit -v 1000000
    refuses 2 "900000 columns" rapdump --threads 1 --format vipr --instance a.rap a.proof
}

# RAP_SEEDS=3000 certifies so many.
@test "random rotations get certificates that an exact checker passes" {
    TMPDIR=$PWD system_python "$ROOT/tests/peer/certify.py" 0 "${RAP_SEEDS:-24}" | tee outcomes
    [ "$(key optimal <outcomes)" -gt 15 ]
    [ "$(key infeasible <outcomes)" -gt 0 ]
}
