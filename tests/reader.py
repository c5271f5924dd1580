#!/usr/bin/env python3
"""usage: reader.py FILE

Reads any of the four kinds by formats/SPEC.md alone, and prints the lines of rapdump's text in some
order. It is the proof that the specification is complete.
"""
import gzip
import itertools
import math
import struct
import sys
import zlib

WORD = 2**64 - 1


def mix(h, t):
    z = (h + (t + 1) * 0x9E3779B97F4A7C15) & WORD
    z = ((z ^ z >> 30) * 0xBF58476D1CE4E5B9) & WORD
    z = ((z ^ z >> 27) * 0x94D049BB133111EB) & WORD
    return z ^ z >> 31


def fold(fingerprint, chunk):
    tag = int.from_bytes(chunk[:4], "little")
    return mix(mix(fingerprint, tag), zlib.crc32(chunk) + (len(chunk) << 32))


def chunks_of(path):
    with gzip.open(path) as file:
        while head := file.read(8):
            yield head + file.read(int.from_bytes(head[4:], "little"))


def read_container(path):
    """The payloads of the required chunks, by tag."""
    payloads, fingerprint = {}, 0
    for chunk in chunks_of(path):
        tag = chunk[:4].decode()
        if tag == "ENDF":
            assert chunk[8:] == struct.pack("<Q", fingerprint), "wrong fingerprint"
            return payloads
        if not tag[0].islower():
            fingerprint = fold(fingerprint, chunk)
            payloads.setdefault(tag, []).append(chunk[8:])
    sys.exit("no end marker")


def arrays_of(payload):
    while payload:
        count, encoding, decimals, width, base = struct.unpack_from("<IBBHq", payload)
        end = 16 + (count * width + 7) // 8
        data, payload, ones = payload[16:end], payload[end:], 2**width - 1
        codes = [int.from_bytes(data[i * width // 8:][:9], "little") >> i * width % 8 & ones
                 for i in range(count)]
        if encoding == 2:
            codes = list(itertools.accumulate(codes))
        values = [math.inf if encoding == 1 and code == ones
                  else ((base + code + 2**63) & WORD) - 2**63 for code in codes]
        if encoding == 3:
            values = list(struct.unpack(f"<{count}d", data))
        yield [float(value) / 10**decimals for value in values] if decimals else values


def say(*words):
    print(*(int(w) if isinstance(w, float) and w.is_integer() else w for w in words))


class File:
    def __init__(self, path):
        self.payloads = read_container(path)
        self.kind, version = struct.unpack("<II", self.payloads["RAPF"][0])
        assert version == 1, "a later version"
        self.family, self.maximize = self.field("PLAN" if self.kind else "INST")[:2]
        self.sign = -1 if self.maximize else 1
        self.agents, self.tasks, self.rounds = self.field("SHAP") or (0, 0, 0)

    def field(self, tag):
        return [v for payload in self.payloads.get(tag, []) for v in next(arrays_of(payload))]

    def say_names(self, record, tag, ids):
        names = b"".join(self.payloads.get(tag, [])).decode().split("\0")[:-1]
        for number, name in zip(ids, names):
            say(record, number + 1, name)

    def per_task(self, number):
        return number // self.tasks + 1, number % self.tasks + 1

    def per_agent(self, line):
        return line // self.agents + 1, line % self.agents + 1

    def column(self, number):
        if self.family:
            return (number + 1,)
        return *self.per_agent(number // self.tasks), number % self.tasks + 1

    def row(self, number):
        lines, task_rows = self.rounds * self.agents, self.rounds * self.tasks
        if self.family:
            return (number + 1,)
        if number < lines:
            return "agent", *self.per_agent(number)
        if number < lines + task_rows:
            return "task", *self.per_task(number - lines)
        return "pair", *self.per_task(number - lines - task_rows)

    def cost_lines(self):
        for payload in self.payloads["COST"]:
            lengths, tasks, costs = arrays_of(payload)
            cells = zip(tasks or itertools.cycle(range(self.tasks)), costs)
            for length in lengths or [self.tasks] * (len(costs) // self.tasks):
                yield list(itertools.islice(cells, length))

    def say_rap(self):
        repeats, idle, decimals = self.field("RULE")[:3]
        say("max-repeats", repeats)
        say("allow-idle", ["no", "yes"][idle])
        say("decimals", decimals)
        for at, capacity in enumerate(zip(self.field("TMIN"), self.field("TMAX"))):
            if capacity != (0, 1):
                say("capacity", *self.per_task(at), *capacity)
        for pair in self.field("HIST"):
            say("history", *self.per_task(pair))
        for cell in self.field("PINS"):
            say("pin", *self.column(cell))
        table = list(self.cost_lines())
        for line in range(self.rounds * self.agents):
            for task, cost in table[line % len(table)]:
                if cost != math.inf:
                    say("cost", *self.per_agent(line), task + 1, self.sign * cost)

    def say_lp(self, rows, columns):
        say("constant", self.sign * self.field("OFFS")[0])
        for row, lower, upper in zip(rows, self.field("RLOW"), self.field("RUPP")):
            say("range", *self.row(row), -lower, upper)
        entries = zip(self.field("AROW"), self.field("AVAL"))
        for column, cost, lower, upper, length in zip(
                columns, *map(self.field, ["CVAL", "CLOW", "CUPP", "CLEN"])):
            say("cost", *self.column(column), self.sign * cost)
            say("bounds", *self.column(column), -lower, upper)
            for row, value in itertools.islice(entries, length):
                say("entry", *self.row(rows[row]), *self.column(column), value)

    def say_plan(self):
        _, _, strategy, cycle, elastic, status, _, _, basis, *part = self.field("PLAN")
        *scales, objective, bound = self.field("NUMS")
        say("fingerprint", f"{self.field('FROM')[0] & WORD:016x}")
        say("strategy", strategy or "auto")
        say("cycle", cycle)
        say("elastic", ["no", "yes"][elastic])
        say("status", "limit optimal infeasible unbounded feasible invalid".split()[status])
        say("basis", ["no", "yes"][basis])
        for setting in zip(["accuracy", "typical-cost", "cost-spread", "weight"], scales):
            say(*setting)
        for setting in zip(["part", "parts", "objections"], part if any(part) else []):
            say(*setting)
        for key, value in ("objective", objective), ("bound", bound):
            if math.isfinite(value):
                say(key, self.sign * value)

    def say_point(self, rows, columns):
        def basis(tag):
            words = [[["lower", "basic", "upper"][status]] for status in self.field(tag)]
            return words or itertools.repeat([])

        for row, y, status in zip(rows, self.field("YVAL"), basis("RBAS")):
            say("row", *self.row(row), self.sign * y, *status)
        for column, x, status in zip(columns, self.field("XVAL"), basis("CBAS")):
            say("column", *self.column(column), x, *status)
        for column, step in zip(columns, self.field("XRAY")):
            if step:
                say("ray", *self.column(column), step)

    def say_all(self):
        say("kind", ["instance", "column-set", "restricted-lp", "dual"][self.kind])
        say("family", ["rap", "lp"][self.family])
        say("sense", ["minimize", "maximize"][self.maximize])
        for what, tag, size in zip(["agent", "task", "round"], ["ANAM", "TNAM", "KNAM"],
                                   self.field("SHAP")):
            say(what + "s", size)
            self.say_names(what + "-name", tag, range(size))
        rows, columns = self.field("RIDS"), self.field("CIDS")
        if self.kind:
            self.say_plan()
            self.say_point(rows, columns)
        elif self.family:
            rows, columns, _ = map(range, self.field("LPSZ"))
        else:
            self.say_rap()
        if "LPSZ" in self.payloads:
            self.say_lp(rows, columns)
        self.say_names("row-name", "RNAM", rows)
        self.say_names("column-name", "CNAM", columns)


if __name__ == "__main__":
    sys.stdout.reconfigure(encoding="utf-8")
    File(sys.argv[1]).say_all()
