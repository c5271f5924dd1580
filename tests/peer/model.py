"""The optimum by glpsol, from a formulation unlike ours: each agent picks one whole timetable.

Loads, pins, repeats and the rules about one agent's order need no rows, since a timetable that breaks
them is not listed, and one that misses a soft one costs more. The other rules are rows over the cells, which
are sums of the timetables that hold them.
"""

import subprocess
from collections.abc import Iterator
from itertools import combinations, permutations, product
from math import inf
from pathlib import Path

from draw import Cell, Rotation, Rule
from meaning import COMPANY_KINDS, OWN_KINDS, Plan, companies, company_misses, counted
from meaning import combinations_of, compared, keeps, keeps_repeats, load_of, misses, places_of

Terms = list[tuple[float, str]]


class Undecided(Exception):
    """The peer ran out of time."""


def run_glpsol(model: Path, *flags: str) -> tuple[float, list[float]] | None:
    """The objective and the columns' whole values, or None if the model is infeasible."""
    answer, form = model.with_suffix(".answer"), "--lp" if model.suffix == ".lp" else "--freemps"
    command = ["glpsol", form, model, "--tmlim", "5", "-w", answer, *flags]
    if b"TIME LIMIT" in subprocess.run(command, check=True, capture_output=True).stdout:
        raise Undecided
    lines = [line.split() for line in answer.read_text().splitlines()]
    (summary,) = (words for words in lines if words[0] == "s")
    if summary[4] in "ni":
        return None
    assert summary[4:-1] in (["o"], ["f", "f"]), f"glpsol says {summary}"
    return float(summary[-1]), [float(w[2]) for w in lines if w[0] == "j" and len(w) == 3]


def timetables(p: Rotation, a: int) -> Iterator[Plan]:
    choices, own_rules = [], [r for r in p.rules if r.kind in OWN_KINDS and r.penalty is None]
    for k in range(len(p.rounds)):
        cells, (least, most) = [c for c in p.cost if c[:2] == (k, a)], load_of(p, k, a)
        pins = {c for c in p.pins if c[:2] == (k, a)}
        sizes = [n for n in range(len(cells) + 1) if least <= n <= most]
        choices.append([c for n in sizes for c in combinations(cells, n) if pins <= set(c)])
    for choice in product(*choices):
        plan = set().union(*choice)
        if keeps_repeats(p, plan) and all(keeps(p, r, plan, a) for r in own_rules):
            yield plan


def name(cell: Cell) -> str:
    return "c_%d_%d_%d" % cell


class Model:
    def __init__(self, p: Rotation):
        self.p, self.rows, self.binaries = p, [], []
        self.cost: Terms = [(-c if p.maximize else c, name(cell)) for cell, c in p.cost.items()]
        holders: dict[Cell, Terms] = {cell: [] for cell in p.cost}
        soft_rules = [rule for rule in p.rules if rule.kind in OWN_KINDS and rule.penalty]
        for a in range(len(p.agents)):
            picks = [(self.binary(), plan) for plan in timetables(p, a)]
            self.row([(1, pick) for pick, _ in picks], 1, 1)
            for pick, plan in picks:
                self.cost.append((sum(r.penalty * misses(p, r, plan, a) for r in soft_rules), pick))
                for cell in plan:
                    holders[cell].append((-1, pick))
        for cell, terms in holders.items():
            self.binaries.append(name(cell))
            self.row([(1, name(cell)), *terms], 0, 0)
        for k, t in p.places:
            self.row(self.sum_of({(k, a, t) for a in range(len(p.agents))}), *places_of(p, k, t))
        self.add_rules()

    def binary(self) -> str:
        self.binaries.append(f"b{len(self.binaries)}")
        return self.binaries[-1]

    def sum_of(self, cells: Plan) -> Terms:
        return [(1, name(cell)) for cell in sorted(cells) if cell in self.p.cost]

    def weighed(self, rule: Rule, cells: Plan, sign: int = 1) -> Terms:
        return [(sign * float(rule.weight(c)), name(c)) for c in sorted(cells) if c in self.p.cost]

    def limit(self, rule: Rule, sums: list[Terms], least: float) -> None:
        """A soft rule pays for the sum that is furthest from its limits."""
        miss = [] if rule.penalty is None else [f"miss{len(self.cost)}"]
        self.cost += [(rule.penalty, column) for column in miss]
        for terms in sums:
            self.row(terms + [(1, column) for column in miss], float(least), inf)
            self.row(terms + [(-1, column) for column in miss], -inf, float(rule.max))

    def holds_any(self, cells: Plan) -> str:
        switch = self.binary()
        self.row([(-1, switch), *self.sum_of(cells)], 0, inf)
        self.row([(-len(cells), switch), *self.sum_of(cells)], -inf, 0)
        return switch

    def row(self, terms: Terms, least: float, most: float) -> None:
        sides = [("=", least)] if least == most else [(">=", least), ("<=", most)]
        self.rows += [f"{text(terms)} {sign} {side}" for sign, side in sides if abs(side) < inf]

    def add_rules(self) -> None:
        for rule in self.p.rules:
            for cells in counted(rule) if rule.kind == "count" else []:
                self.limit(rule, [self.weighed(rule, cells)], rule.min)
            for sets in compared(rule) if rule.kind == "balance" else []:
                pairs = permutations(sets, 2)
                gaps = [self.weighed(rule, a) + self.weighed(rule, b, -1) for a, b in pairs]
                self.limit(rule, gaps, -inf)
            for sets in combinations_of(rule) if rule.kind == "different" else []:
                self.limit(rule, [[(1, self.holds_any(cells)) for cells in sets]], rule.min)
            for on_tasks in companies(rule) if rule.kind in COMPANY_KINDS else []:
                self.add_companies(rule, on_tasks)

    def add_companies(self, rule: Rule, on_tasks: list[Plan]) -> None:
        """Each task picks how many of the set it takes, and pays for that number's misses."""
        split = self.binary()
        self.cost.append((rule.penalty or 0, split))
        for cells in on_tasks:
            missed = {n: company_misses(rule, n, len(cells)) for n in range(1, len(cells) + 1)}
            picks = [(n, self.binary()) for n in missed if rule.penalty is not None or not missed[n]]
            self.row([(1, pick) for _, pick in picks], -inf, 1)
            self.row(self.sum_of(cells) + [(-n, pick) for n, pick in picks], 0, 0)
            if rule.kind == "together":
                self.row([(-1, split), *((missed[n], pick) for n, pick in picks)], -inf, 0)
            elif rule.penalty:
                self.cost += [(rule.penalty * missed[n], pick) for n, pick in picks]

    def minimise(self, terms: Terms, folder: Path) -> tuple[float, Plan] | None:
        cells_first = {name(cell): 0.0 for cell in self.p.cost} | {key: c for c, key in terms}
        lines = ["Minimize", text([(c, column) for column, c in cells_first.items()])]
        lines += ["Subject To", *self.rows, "zero + 0 worst + 0 changes = 0"]
        lines += ["Bounds", "-1e5 <= worst <= 1e5", "Binaries", *self.binaries, "End\n"]
        (folder / "peer.lp").write_text("\n".join(lines))
        found = run_glpsol(folder / "peer.lp")
        return found and (found[0], {cell for cell, x in zip(self.p.cost, found[1]) if x > 0.5})

    def aim_first(self, aim: str, near: Plan, folder: Path) -> None:
        """Leaves only the plans that are best by rapschedule's --fair agent, placement or --near."""
        p, sign = self.p, -1 if self.p.maximize else 1
        for a in range(len(p.agents)) if aim == "agent" else []:
            total = [(-sign * c, name(cell)) for cell, c in p.cost.items() if cell[1] == a]
            self.row([(1, "worst"), *total], 0, inf)
        lowest = min(sign * c for c in p.cost.values())
        for cell, c in p.cost.items() if aim == "placement" else []:
            self.row([(1, "worst"), (lowest - sign * c, name(cell))], lowest, inf)
        if aim == "near":
            self.row([(-1, "changes"), *self.sum_of(set(p.cost) - near)], 0, 0)
        found = self.minimise([(1, closing_key(aim))], folder)
        assert found
        self.row([(1, closing_key(aim))], -inf, found[0] + 1e-3)


def closing_key(aim: str) -> str:
    return "changes" if aim == "near" else "worst"


def text(terms: Terms) -> str:
    return "\n".join(f" {value:+} {column}" for value, column in terms) or " 0 zero"
