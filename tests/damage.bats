# Files that are damaged, impossible or tampered with. unit/damage_test.c tries every cut and bit.
load common

# reads FILE: the program that takes this kind of file for the dense instance.
reads() {
    case $1 in
    *.rap) rapseed "$1" ;;
    *.cols) raprestrict "$GOLDEN/dense.rap" "$1" ;;
    *.rlp) rapsolve-lp "$1" ;;
    *.dual) rapprice "$GOLDEN/dense.rap" "$1" ;;
    esac
}

# flip FILE BYTE BIT
flip() {
    local value
    value=$(od -An -tu1 -j "$2" -N 1 "$1")
    head -c "$2" "$1"
    printf %b "\\x$(printf %x $((value ^ 1 << $3)))"
    tail -c +$(($2 + 2)) "$1"
}

# impossible TEXT FILE EDIT...: rapdump refuses the forged file.
impossible() {
    refuses 2 "$1" rapdump <(forge "${@:2}")
}

# Runs a command in 60 MB of address space and 2 s of processor time.
confined() (
    ulimit -v 60000 -t 2
    timeout 60 "$@"
)

# tampered NAME SCRIPT: what rapcheck says of a golden dual whose text sed has changed.
tampered() {
    sed -E "$2" "$GOLDEN/$1.dual.txt" | rapimport >tampered.dual
    run -1 --separate-stderr rapcheck "$GOLDEN/$1.rap" tampered.dual
    # shellcheck disable=SC2154 # set by run
    [[ $(key status <<<"$output") =~ ^(feasible|invalid)$ && $stderr == "rapcheck: tampered.dual: "?* ]]
}

@test "each stage refuses a cut or a flipped bit, or else gives the same result" {
    for kind in rap cols rlp dual; do
        whole=$GOLDEN/dense.$kind
        reads "$whole" >expected
        for ((place = 5; place < $(wc -c <"$whole"); place += 97)); do
            head -c $place "$whole" >"cut.$kind"
            refuses 2 "cut.$kind: " reads "cut.$kind"
            flip "$whole" $place $((place % 8)) >"flipped.$kind"
            { reads "flipped.$kind" | cmp -s - expected; } 2>/dev/null ||
                refuses 2 "flipped.$kind: " reads "flipped.$kind"
        done
    done
}

@test "an instance with impossible content is refused" {
    impossible "a cost is nan" dense.rap COST@4=nan
    impossible "a cost is -inf" dense.rap COST@4=-inf
    impossible "call for" dense.rap COST=1,2,3
    impossible "pin 1 is out of range" wide.rap PINS=54
    impossible "at least 2 and at most 1" dense.rap TMIN@0=2
    impossible "a row is out of range" lp.rap AROW@1=3
    impossible "not a finite number" lp.rap AVAL@0=nan
}

@test "a derived file with impossible content is refused" {
    impossible "column id 19 is out of range" dense.cols CIDS@5=18
    impossible "out of order" dense.rlp RIDS@1=0
    impossible "has the value nan" dense.dual YVAL@2=nan
    impossible "has the value inf" dense.dual XVAL@2=inf
    impossible "unknown basis status" dense.dual CBAS@0=3
    impossible "field RBAS does not hold" dense.dual RBAS=1,1
    impossible "unknown status" dense.dual PLAN@5=6
    refuses 2 "column id 4 is out of range" raprestrict "$GOLDEN/lp.rap" <(forge lp.cols CIDS@2=3)
}

@test "a basis that is singular, too small or too large is replaced" {
    # The first leaves the row `blend` without a basic variable.
    for basis in 1,1,0:1,0,0 0,0,0:0,0,0 1,1,1:1,1,1; do
        forge lp.rlp "RBAS=${basis%:*}" "CBAS=${basis#*:}" >bad.rlp
        for solver in rapsolve-lp rapsolve-clp; do
            [ $solver = rapsolve-lp ] || command -v clp || continue
            [ "$($solver bad.rlp | rapcheck "$GOLDEN/lp.rap" | key objective)" = 34.15 ]
        done
    done
    rapprice "$GOLDEN"/dense.{rap,dual} | rapdump | sed '/^status/d' >set.txt
    for script in 's/ basic$/ lower/' 's/ lower$/ basic/' \
        's/^(row pair 1 1 0) basic/\1 lower/; s/^(row task 1 1 415) lower/\1 basic/'; do
        sed -E "$script" set.txt | rapimport >bad.cols
        for method in auto simplex; do
            rapiterate -q --vertex --method $method --start bad.cols "$GOLDEN/dense.rap" >a.dual
            [ "$(rapcheck "$GOLDEN/dense.rap" a.dual | key objective)" = 1960 ]
        done
    done
}

@test "absurd sizes are refused at once and in little memory" {
    needs_plain_build
    absurd() { refuses 2 "$1" confined rapdump <(forge "${@:2}"); }
    absurd "there must be 1 to 1000000" dense.rap SHAP=2000000000,3,2
    absurd "may be at most 50000000" dense.rap SHAP=1000000,1000000,100000
    absurd "field TMAX does not hold" dense.rap SHAP=1000000,1000000,25
    absurd "field HIST does not hold" dense.rap RULE@3=2000000000
    absurd "beyond the limits" lp.rap LPSZ=2000000000,3,6
    absurd "does not hold" lp.rap LPSZ=100000000,100000000,500000000
    absurd "field CIDS does not hold" dense.dual PLAN@7=100000000
    absurd "impossible value" dense.cols PLAN@6=9000000000000000000
}

@test "a chunk that inflates past its length, or claims too much, is refused in little memory" {
    needs_plain_build
    forge dense.rap COST+70000000 >bomb.rap
    refuses 2 "does not inflate to its stated length" confined rapiterate bomb.rap
    flip "$GOLDEN/dense.rap" 52 7 >claim.rap
    refuses 2 "claims 2147483664 bytes" confined rapiterate claim.rap
}

@test "text with absurd sizes, or without end, is refused in little memory" {
    needs_plain_build
    refuses 2 "agents" confined rapimport <<<$'kind instance\nagents 9000000000\ntasks 1\nrounds 1'
    refuses 2 "standard input" confined rapimport --format orlib-dense <<<$'1000000\n1 2 3'
    refuses 2 "a quarter of the memory" confined rapimport <(yes 1,2,3)
    head -c 70000000 /dev/zero | gzip -1 >bomb.gz
    refuses 2 "a quarter of the memory" confined rapimport bomb.gz
}

@test "a name may have 1024 bytes, and no more" {
    name=$(printf 'n%.0s' {1..1024})
    printf 'agent,task,cost\n%s,t,1\n' "$name" | rapimport -q | rapschedule -q | grep -q "$name"
    refuses 2 1024 rapimport <<<$'agent,task,cost\n'"${name}n,t,1"
}

@test "rapcheck refuses a RAP's dual with any one thing changed" {
    tampered dense 's/^(column 1 1 2) 1/\1 0.999999/'
    tampered dense 's/^(column 1 1 1) 0/\1 -0.000001/'
    tampered dense 's/^(row task 1 1) 415/\1 600/'
    tampered dense 's/^(row pair 1 1) 0/\1 5/; s/^objective .*/objective 1965/'
    tampered dense 's/^objective .*/objective 1959.999/'
    tampered dense '/^row task 1 1/d'
    tampered dense '/^column 2 3 2/d'
    for status in infeasible unbounded limit; do
        tampered dense "s/^status .*/status $status/"
    done
    tampered wide 's/^objective /objective -/'
    tampered wide '/^row pair 2 9/d'
    tampered wide 's/^column 2 3 5 /column 2 3 6 /; s/^objective .*/objective 19.25/'
}

@test "rapcheck refuses a general LP's dual, or ray, with any one thing changed" {
    tampered lp 's/^(column 1) 4/\1 4.00001/'
    tampered lp 's/^(row 1) 1.35/\1 1.36/'
    tampered lp '/^row(-name)? 1 /d'
    tampered lp 's/^objective .*/objective 34.16/'
    tampered lp 's/^status .*/status infeasible/'
    tampered ray '/^ray 2/d'
    tampered ray 's/^(column 1) 1/\1 2/'
}
