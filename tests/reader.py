#!/usr/bin/env python3
"""Print a binary file as rapdump does, but for the order of the lines: reader.py FILE.

Written from formats/SPEC.md, to prove it. It checks the container and trusts the fields.
It does not read joined column sets.
"""

import struct
import sys
import zlib
from collections import defaultdict
from collections.abc import Iterator
from functools import reduce
from itertools import accumulate, islice, product
from math import inf, isfinite, isnan
from typing import Any

Fields = dict[str, list[Any]]
Line = tuple[object, ...]

KINDS = "instance column-set restricted-lp dual proof".split()
STATUSES = "limit optimal infeasible unbounded feasible invalid".split()
BASIS = "lower basic upper".split()
NO_YES = "no", "yes"
NAMES = {"KNAM": "round", "ANAM": "agent", "TNAM": "task", "RNAM": "row", "CNAM": "column"}
ARRAYS = """INST SHAP RULE TMIN TMAX HIST PINS COST LPSZ CLEN AROW AVAL OFFS CVAL CLOW RLOW
    CUPP RUPP FROM PLAN NUMS RIDS CIDS YVAL XVAL RBAS CBAS XRAY PREC XTAI YTAI XTRA
    USIZ SSET SLEN SMEM UDEF UPEN UTXT WSIZ WDEF WVAL UWGT
    PROF PNUM BEST NEAR LDEF LNUM""".split()
RULE_KINDS = """count load open apart together before block next run changes wait different
    balance""".split()
AIMS = "changes worst-agent worst-placement".split()
STEP_KINDS = "bound ray propagate branch cut enumerate close".split()
MASK = 2**64 - 1


def require(condition: bool, complaint: str) -> None:
    if not condition:
        raise ValueError(complaint)


def chunks_of(path: str) -> Iterator[bytes]:
    """Each member's chunk."""
    with open(path, "rb") as file:
        data = file.read()
    while data:
        magic, extra, length, tag = struct.unpack_from("<4s6x6sI4s", data)
        require(magic + extra == b"\x1f\x8b\x08\x04\x0c\0RP\x08\0", "not a member")
        chunk = zlib.decompress(data[:length], wbits=31)  # checks the CRC and the length
        require(chunk[:8] == tag + struct.pack("<I", len(chunk) - 8), "not the member's chunk")
        yield chunk
        data = data[length:]


def mix(h: int, t: int) -> int:
    z = (h + (t + 1) * 0x9E3779B97F4A7C15) & MASK
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 & MASK
    z = (z ^ z >> 27) * 0x94D049BB133111EB & MASK
    return z ^ z >> 31


def fold(h: int, chunk: bytes) -> int:
    """The fingerprint h, after one more chunk."""
    if chunk[:1].islower():
        return h
    return mix(mix(h, int.from_bytes(chunk[:4], "little")), zlib.crc32(chunk) + (len(chunk) << 32))


def arrays_of(payload: bytes) -> Iterator[list[Any]]:
    """The values of each array in a payload."""
    while payload:
        count, encoding, decimals, width, base = struct.unpack_from("<IBBHq", payload)
        end = 16 + (count * width + 7) // 8
        body, payload = payload[16:end], payload[end:]
        if encoding == 3:
            yield list(struct.unpack(f"<{count}d", body))
            continue
        ones = 2**width - 1
        bits = (i * width for i in range(count))
        codes = [int.from_bytes(body[s // 8 : s // 8 + 9], "little") >> s % 8 & ones for s in bits]
        values = []
        for code in accumulate(codes) if encoding == 2 else codes:
            value = ((base + code + 2**63) & MASK) - 2**63
            if encoding == 1 and code == ones:
                value = inf
            values.append(float(value) / 10**decimals if decimals else value)
        yield values


def read(path: str) -> tuple[int, Fields]:
    """A file's kind and fields. COST is the list of its arrays, three for each block."""
    first, *chunks, last = chunks_of(path)
    require((first[:4], last[:4]) == (b"RAPF", b"ENDF"), "RAPF or ENDF is missing")
    kind, version = struct.unpack("<II", first[8:])
    require(kind < len(KINDS) and version == 1, "unknown kind or version")
    require(last[8:] == struct.pack("<Q", reduce(fold, [first, *chunks], 0)), "wrong fingerprint")
    fields: Fields = defaultdict(list)
    for chunk in chunks:
        name, payload = chunk[:4].decode(), chunk[8:]
        if name in (*NAMES, "XRNM", "XCNM"):
            fields[name] += payload.decode().split("\0")[:-1]
        elif name == "STEP":
            fields[name] += payload
        elif name == "COST":
            fields[name] += arrays_of(payload)
        elif name in ARRAYS:
            (values,) = arrays_of(payload)
            fields[name] += values
        else:
            require(name[0].islower(), f"unknown required chunk {name}")
    return kind, fields


def place(index: int, *sizes: int) -> str:
    """An index into a table of these sizes, as coordinates that count from 1."""
    *outer, inner = sizes
    before = place(index // inner, *outer) + " " if outer else ""
    return f"{before}{index % inner + 1}"


def row_label(f: Fields, row: int) -> str:
    if not f["SHAP"]:
        return str(row + 1)
    A, T, K = f["SHAP"]
    if row < K * A:
        return "agent " + place(row, K, A)
    if row < K * (A + T):
        return "task " + place(row - K * A, K, T)
    if row < K * (A + T) + A * T:
        return "pair " + place(row - K * (A + T), A, T)
    return f"extra {row - K * (A + T) - A * T + 1}"


def column_label(f: Fields, column: int) -> str:
    if not f["SHAP"]:
        return str(column + 1)
    A, T, K = f["SHAP"]
    return place(column, K, A, T) if column < K * A * T else f"extra {column - K * A * T + 1}"


def cost_table(arrays: list[list[Any]], T: int) -> Iterator[list[tuple[int, float]]]:
    """For each line, the tasks and the costs of its listed cells."""
    for lengths, tasks, costs in zip(arrays[::3], arrays[1::3], arrays[2::3]):
        if not lengths:
            lengths = [T] * (len(costs) // T)
            tasks = list(range(T)) * len(lengths)
        cells = zip(tasks, costs)
        yield from (list(islice(cells, length)) for length in lengths)


def rap_lines(f: Fields, sign: int) -> Iterator[Line]:
    A, T, K = f["SHAP"]
    repeats, idle, decimals, _, _, R, _ = f["RULE"]
    yield from [("max-repeats", repeats), ("allow-idle", NO_YES[idle]), ("decimals", decimals)]
    for index, capacity in enumerate(zip(f["TMIN"], f["TMAX"])):
        if capacity != (0, 1):
            yield "capacity", place(index, K, T), *capacity
    yield from (("history", place(pair, A, T)) for pair in f["HIST"])
    yield from (("pin", place(cell, K, A, T)) for cell in f["PINS"])
    table = list(cost_table(f["COST"], T))
    for k, i in product(range(K), range(A)):
        for j, cost in table[k % R * A + i]:
            if cost != inf:
                yield "cost", k + 1, i + 1, j + 1, sign * cost


def rule_lines(f: Fields) -> Iterator[Line]:
    texts = iter(bytes(f["UTXT"]).decode().split("\0"))
    lengths, members, values = iter(f["SLEN"]), iter(f["SMEM"]), iter(f["UDEF"])
    for selection, sets in enumerate(f["SSET"], 1):
        yield "selection", selection, sets
        for number in range(1, sets + 1):
            for member in islice(members, next(lengths)):
                yield "member", selection, number, member + 1
            if name := next(texts):
                yield "set-name", selection, number, name
    for number, penalty in enumerate(f["UPEN"], 1):
        kind, agents, tasks, rounds, then, least, most, soft, line = islice(values, 9)
        limits = least, inf if most == 2**31 - 1 else most, penalty if soft else inf
        selections = agents + 1, tasks + 1, rounds + 1, then
        yield "rule", number, RULE_KINDS[kind], *selections, *limits, line
        yield from [("rule-file", number, next(texts)), ("rule-words", number, next(texts))]
    weights = iter(f["WVAL"])
    for number, (selector, decimals) in enumerate(zip(f["WDEF"][::2], f["WDEF"][1::2]), 1):
        yield "weighting", number, ("agent", "task", "round")[selector], decimals
        for member, units in enumerate(islice(weights, f["SHAP"][selector]), 1):
            yield "weighs", number, member, units
    yield from (("rule-weighting", *pair) for pair in enumerate(f["UWGT"], 1) if pair[1])


def lp_lines(f: Fields, sign: int, rows: list[str], columns: list[str]) -> Iterator[Line]:
    yield "constant", sign * f["OFFS"][0]
    entries = zip(f["AROW"], f["AVAL"])
    for c, column in enumerate(columns):
        yield "cost", column, sign * f["CVAL"][c]
        yield "bounds", column, -f["CLOW"][c], f["CUPP"][c]
        yield from (("entry", rows[r], column, a) for r, a in islice(entries, f["CLEN"][c]))
    yield from (("range", row, -f["RLOW"][r], f["RUPP"][r]) for r, row in enumerate(rows))


def plan_lines(f: Fields, sign: int, rows: list[str], columns: list[str]) -> Iterator[Line]:
    _, _, strategy, cycle, elastic, status, _, _, basis, part, parts, objections = f["PLAN"]
    *scales, objective, bound = f["NUMS"]
    yield "fingerprint", f"{f['FROM'][0] & MASK:016x}"
    yield from [("strategy", strategy or "auto"), ("cycle", cycle), ("status", STATUSES[status])]
    yield from [("elastic", NO_YES[elastic]), ("basis", NO_YES[basis])]
    yield from zip(("accuracy", "typical-cost", "cost-spread", "weight"), scales)
    yield from (setting for setting in zip(("precision", "widening"), f["PREC"]) if setting[1])
    yield from zip(("extra-rows", "extra-columns"), f["XTRA"])
    if not isnan(objective):
        yield "objective", sign * objective
    if bound != -inf:
        yield "bound", sign * bound
    if parts:
        yield from [("part", part), ("parts", parts), ("objections", objections)]
    for r, row in enumerate(rows):
        yield "row", row, sign * f["YVAL"][r], *([BASIS[f["RBAS"][r]]] if basis else [])
    for c, column in enumerate(columns):
        yield "column", column, f["XVAL"][c], *([BASIS[f["CBAS"][c]]] if basis else [])
    yield from (("ray", column, x) for column, x in zip(columns, f["XRAY"]))
    yield from (("row-tail", row, sign * y) for row, y in zip(rows, f["YTAI"]) if y)
    yield from (("column-tail", column, x) for column, x in zip(columns, f["XTAI"]) if x)
    for what, labels, names in ("row", rows, f["XRNM"]), ("column", columns, f["XCNM"]):
        yield from ((f"{what}-name", *named) for named in zip(labels[::-1], names[::-1]))


def varint(data: Iterator[int]) -> int:
    byte = next(data)
    return byte if byte < 128 else byte - 128 + (varint(data) << 7)


def signed(code: int) -> int:
    return -(code + 1) // 2 if code % 2 else code // 2


def real(data: Iterator[int]) -> float:
    code = varint(data)
    if code % 2 == 0:
        return signed(code // 2) / 2
    return struct.unpack(">d", bytes(islice(data, (code + 1) // 2)).ljust(8, b"\0"))[0]


def entries(data: Iterator[int], has_values: bool) -> Iterator[str]:
    at = 0
    for _ in range(varint(data)):
        at += signed(varint(data))
        yield f"{at}:{text(real(data))}" if has_values else str(at)


def step_words(data: Iterator[int]) -> Line:
    body = iter(bytes(islice(data, varint(data))))
    kind = STEP_KINDS[varint(body)]
    words: list[object] = [kind, varint(body), *([varint(body)] if kind == "branch" else [])]
    lists = []
    if kind not in ("branch", "close"):
        lists += "rows", *entries(body, kind in ("bound", "ray", "cut"))
    if kind in ("branch", "cut", "enumerate"):
        words += varint(body), real(body)
        lists += "columns", *entries(body, True)
    require(next(body, None) is None, "a step is longer than its parts")
    return *words, *lists


def proof_lines(f: Fields, sign: int) -> Iterator[Line]:
    _, status, has_schedule, _, _, lemmas, *seeks = f["PROF"]
    objective, bound, gap, digits, scale, *values = f["PNUM"]
    yield "fingerprint", f"{f['FROM'][0] & MASK:016x}"
    yield from [("status", STATUSES[status]), ("schedule", NO_YES[has_schedule])]
    yield from (s for s in [("objective", sign * objective), ("gap", gap)] if isfinite(s[1]))
    if bound != -inf:
        yield "bound", sign * bound
    if (digits, scale) != (0, 0):
        yield from [("aim-digits", digits), ("aim-scale", scale)]
    for aim, is_sought, value in zip(AIMS, seeks, values):
        if is_sought:
            yield "aim", aim, *([value] if isfinite(value) else [])
    yield from (("placement", column_label(f, cell)) for cell in f["BEST"])
    yield from (("earlier", column_label(f, cell)) for cell in f["NEAR"])
    integers, reals, data = iter(f["LDEF"]), iter(f["LNUM"]), iter(f["STEP"])
    for lemma in range(1, lemmas + 1):
        counts_changes, penalties, steps = islice(integers, 3)
        yield "lemma", lemma, ("cost", "changes")[counts_changes], *islice(reals, 4)
        limits = zip(AIMS, list(islice(reals, 3)))
        yield from (("limit", lemma, aim, most) for aim, most in limits if most != inf)
        pairs = [(next(reals), next(reals)) for _ in range(4)]
        yield from (("penalty", lemma, *pair) for pair in pairs[:penalties])
        yield from (("step", lemma, *step_words(data)) for _ in range(steps))


def lines(kind: int, f: Fields) -> Iterator[Line]:
    family, maximize = (0, f["PROF"][0]) if f["PROF"] else f["PLAN" if kind else "INST"][:2]
    sign = -1 if maximize else 1
    yield "kind", KINDS[kind]
    yield "family", ("rap", "lp")[family]
    yield "sense", ("minimize", "maximize")[maximize]
    yield from zip(("agents", "tasks", "rounds"), f["SHAP"])
    m, n, _ = f["LPSZ"] or (0, 0, 0)
    rows = [row_label(f, row) for row in f["RIDS"] or range(m)]
    columns = [column_label(f, column) for column in f["CIDS"] or range(n)]
    for tag, what in NAMES.items():
        labels = {"RNAM": rows, "CNAM": columns}.get(tag, range(1, len(f[tag]) + 1))
        yield from ((f"{what}-name", label, name) for label, name in zip(labels, f[tag]))
    if f["RULE"]:
        yield from rap_lines(f, sign)
        yield from rule_lines(f)
    if f["PLAN"]:
        yield from plan_lines(f, sign, rows, columns)
    if f["PROF"]:
        yield from proof_lines(f, sign)
    if f["LPSZ"]:
        yield from lp_lines(f, sign, rows, columns)


def text(word: object) -> str:
    """A real is printed in its shortest form, and zero without a sign."""
    return repr(word + 0.0).removesuffix(".0") if isinstance(word, float) else str(word)


if __name__ == "__main__":
    for line in lines(*read(sys.argv[1])):
        sys.stdout.buffer.write(" ".join(map(text, line)).encode() + b"\n")
