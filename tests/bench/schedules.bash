# Checks of a schedule, and the quickest peer that proves it.
# shellcheck source=tests/bench/peers.bash
source "$BENCH/peers.bash"
# shellcheck source=tests/bench/rotations.bash
source "$BENCH/rotations.bash"

# scheduled RAP: the cost of the schedule in ./out, which rapcheck must pass.
scheduled() {
    rapcheck -q "$1" out >check || wrong "rapcheck refuses the schedule of $1: $(tail -n 3 err)"
    agree "$(key objective <check)" "$(key objective <err)" 1e-12
    key objective <check
}

proven() {
    [ "$(key status <err)" = optimal ] || wrong "$1 is not proven"
    scheduled "$1"
}

# best_prover RAP LIMIT OBJECTIVE PEER...: prints "SECONDS NAME" of the quickest, or "LIMIT stopped".
best_prover() {
    local best=$2 winner=stopped peer seconds objective
    rapdump -q --format mps --integer "$1" >a.mps
    for peer in "${@:4}"; do
        command -v "$peer" >/dev/null || continue
        read -r seconds objective < <("${peer}_proof" a.mps "$best") || continue
        agree "$objective" "$3"
        if holds "$seconds < $best"; then
            best=$seconds winner=$peer
        fi
    done
    echo "$best $winner"
}
