# What every bats file loads. Each test runs in an empty folder with the programs on its PATH.
bats_require_minimum_version 1.5.0

ROOT=$(realpath "$(dirname "${BASH_SOURCE[0]}")/..")
BUILD=${RAP_BUILD:-$ROOT/build}
GOLDEN=$ROOT/tests/golden
PATH=$BUILD/bin:$PATH

# The search for leaks doubles the cost of a short run. The unit tests and fuzz.bats make it.
export ASAN_OPTIONS=${ASAN_OPTIONS-detect_leaks=0}

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
}

# key NAME: the value of a `key value` line on standard input.
key() {
    awk -v name="$1" '$1 == name { value = $2 } END { print value }'
}

# near ACTUAL EXPECTED [TOLERANCE]: equal within a relative tolerance, 1e-8 unless given.
near() {
    awk -v a="$1" -v b="$2" -v tolerance="${3:-1e-8}" 'BEGIN {
        scale = b == 0 ? 1 : b < 0 ? -b : b
        if (a ~ /[0-9]/ && a - b <= tolerance * scale && b - a <= tolerance * scale) exit 0
        print "got " a ", expected " b
        exit 1
    }'
}

# refuses CODE TEXT COMMAND...: the command exits with CODE and one line that contains TEXT.
refuses() {
    local expected=$1 text=$2 code=0 message
    shift 2
    message=$("$@" 2>&1 >/dev/null) || code=$?
    [[ $code -eq $expected && $message == *"$text"* && $message != *$'\n'* ]] && return
    echo "$*: exit $code, expected $expected and one line with '$text', got: $message"
    return 1
}

# shows LINE...: the file `out` has each of these lines, but for the width of its blanks.
shows() {
    local line
    for line in "$@"; do
        awk '{ $1 = $1 } 1' out | grep -Fx -e "$line" >/dev/null || { cat out && echo "no line: $line" && return 1; }
    done
}

needs_data() {
    [ -d "${RAP_DATA:-}" ] || skip "RAP_DATA is not set"
}

needs_program() {
    command -v "$1" >/dev/null || skip "$1 is not installed"
}

reads_workbooks() {
    grep -q 'HAVE_EXPAT.*HAVE_MINIZIP' "$BUILD/found"
}

# For tests that a sanitizer's own memory and time would upset.
needs_plain_build() {
    [ -z "${RAP_SANITIZED:-}" ] || skip "not under sanitizers"
}

# Debian's Python comes first: it starts many times sooner than a version manager's shim.
system_python() {
    PATH=/usr/bin:$PATH python3 -B "$@"
}

# forge FILE EDIT...: a well-formed copy of a golden file, with other content. See forge.py.
forge() {
    system_python "$ROOT/tests/forge.py" "$GOLDEN/$1" "${@:2}"
}

# chain LINKS: rows that ask for ten times the column before.
chain() {
    for link in $(seq "$1"); do
        echo "x$((link + 1)) - 10 x$link >= 0"
    done
}

# The bytes in a fenced block of the specification.
example_bytes() {
    sed -n "/^\`\`\`$1/,/^\`\`\`\$/{/^\`/d; s/  .*//; p}" "$ROOT/formats/SPEC.md" | tr -d ' \n'
}
