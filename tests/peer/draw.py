"""Draws a small rotation with mixed rules, and writes it as the CSV files that a planner would."""

import csv
import random
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product
from math import inf
from pathlib import Path

Cell = tuple[int, int, int]  # round, agent, task
Sets = list[set[int]]
KINDS = """count count count load load open apart together before block block next run changes wait
    different balance""".split()
FREE = -1  # in a set of tasks, a round without one
WEIGHTS = "0 1 1 2 0.1 0.2 0.3 1.5 7.25".split()
# Tasks and rounds.
SIZES = (2, 4), (3, 1), (3, 2), (3, 3), (4, 2), (4, 3), (4, 3), (5, 2), (3, 4), (2, 5), (4, 4)
# Beside a larger one, glpsol's tolerances would hide a difference of one in the costs.
PENALTIES = 0, 0.001, 0.25, 1, 1, 2.5, 2.5, 7, 40, 1000, 2**16, 10**5, 10**6
HEADER = "rule agent task round min max penalty then weight".split()


@dataclass
class Axis:
    """The agents, the tasks or the rounds, with one column of groups."""

    noun: str
    names: list[str]
    column: str
    group_of: list[str]  # "" for none
    weights: list[str]  # under the heading that `weight_column` gives

    @property
    def weight_column(self) -> str:
        return f"{self.column} hours"

    def __len__(self) -> int:
        return len(self.names)

    def groups(self) -> dict[str, set[int]]:
        return {g: {m for m, h in enumerate(self.group_of) if h == g} for g in self.group_of if g}


@dataclass
class Rule:
    kind: str
    line: int
    words: dict[str, object] = field(default_factory=dict)
    sets: dict[str, Sets] = field(default_factory=dict)
    min: Fraction | int = 0
    max: Fraction | float = inf
    penalty: float | None = None
    weights: tuple[int, list[Fraction]] | None = None  # the place in a cell, and its members'

    def weight(self, cell: Cell) -> Fraction | int:
        return self.weights[1][cell[self.weights[0]]] if self.weights else 1

    def united(self, column: str) -> set[int]:
        return set().union(*self.sets[column])


@dataclass
class Rotation:
    agents: Axis
    tasks: Axis
    rounds: Axis
    cost: dict[Cell, float]  # a cell without one is forbidden
    places: dict[tuple[int, int], tuple[int, int]]  # by round and task
    history: list[tuple[int, int]]  # agent and task
    pins: list[Cell]
    max_repeats: int
    allow_idle: bool
    maximize: bool
    rules: list[Rule]


def draw_axis(r: random.Random, noun: str, size: int, column: str, groups: list[str]) -> Axis:
    stem = {"agent": "Léa", "task": "Ward", "round": "Term"}[noun]
    group_of = [groups[0]] + r.choices([*groups, *groups, ""], k=size - 1)
    names = [f"{stem} {at + 1}" for at in range(size)]
    return Axis(noun, names, column, group_of, r.choices(WEIGHTS, k=size))


def draw_selector(r: random.Random, axis: Axis, forms: str, free: set[int]) -> tuple[str, Sets]:
    """Forms: all, each, one name, a list, a group, each member, each group of the column, runs,
    a range, not a list, none, none or a name. `free` is what `not` adds to the other members."""
    everyone, form = range(len(axis)), r.choice(forms)
    group, members = r.choice(sorted(axis.groups().items()))
    one, other = r.choice(everyone), r.choice(everyone)
    length, (low, high) = r.randint(1, len(axis)), sorted([one, other])
    runs = [set(range(m, m + length)) for m in range(len(axis) - length + 1)]
    text, sets = {
        "a": ("", [set(everyone)]),
        "e": ("each", [{m} for m in everyone]),
        "1": (axis.names[one], [{one}]),
        "2": (f"{axis.names[one]} + {axis.names[other]}", [{one, other}]),
        "+": (f"{axis.names[one]} + {group}", [members | {one}]),
        "g": (group, [members]),
        "m": (f"each {group}", [{m} for m in members]),
        "c": (f"each {axis.column}", list(axis.groups().values())),
        "r": (f"{length} in a row", runs),
        "t": (f"{axis.names[low]} to {axis.names[high]}", [set(range(low, high + 1))]),
        "n": (f"not {axis.names[one]} + {axis.names[other]}", [{*everyone, *free} - {one, other}]),
        "0": ("none", [{FREE}]),
        "f": (f"none + {axis.names[one]}", [{FREE, one}]),
    }[form]
    return r.choice([text, text, text.lower(), text.upper()]), sets


def draw_limits(r: random.Random, rule: Rule, share: float) -> None:
    """A count's limits lie about its share of all placements, so that many can be met."""
    if rule.kind == "count":
        rule.min = r.choice([0, 0, int(share), int(share) + 1])
        rule.max = r.choice([inf, max(rule.min, int(share) + r.randint(0, 1))])
    elif rule.kind == "load":
        rule.min, rule.max = r.choice([(0, 0), (0, 0), (0, 1), (0, 1), (1, 2), (2, 2), (0, inf)])
    elif rule.kind in ("changes", "wait", "different", "balance"):
        rule.min = 0 if rule.kind == "balance" else r.choice([0, 0, 0, 1, 2])
        rule.max = r.choice([inf, rule.min, rule.min + 1, rule.min + 2])
    elif rule.kind in ("open", "block", "run"):
        rule.min = r.choice([0, 1, 2, 2, 2, 3])
        rule.max = r.choice([inf, rule.min, rule.min + 1])
    if rule.kind not in ("load", "block") and r.random() < 0.5:
        rule.penalty = r.choice(PENALTIES)
    if rule.weights:
        rule.min, rule.max = rule.min * Fraction(3, 10), rule.max * r.choice([1, Fraction(21, 8)])
    least, most = (f"{float(limit):g}" for limit in (rule.min, rule.max))
    rule.words |= {"min": least if rule.min else "", "max": "" if rule.max == inf else most}
    rule.words["penalty"] = "" if rule.penalty is None else rule.penalty


def draw_rule(r: random.Random, line: int, agents: Axis, tasks: Axis, rounds: Axis) -> Rule:
    rule = Rule(r.choice(KINDS), line)
    in_company = rule.kind in ("apart", "together")
    task_forms = {"load": "a", "wait": "a", "before": "1112gmce+a", "changes": "eccm"}
    task_forms |= {"next": "112gcen0fa", "run": "112gcen0fa", "different": "aeecc2"}
    agent_forms = "eeccm" if rule.kind == "balance" else "aaaee12+gmcn"
    columns = {
        "agent": (agents, "222+gcca" if in_company else agent_forms),
        "task": (tasks, task_forms.get(rule.kind, "aae112+gmcn")),
        "round": (rounds, "aaaaaae12gmcrrtn"),
    }
    if rule.kind in ("before", "next"):
        columns["then"] = (tasks, "1111112gm" if rule.kind == "before" else "2+gnnn0f")
    for column, (axis, forms) in columns.items():
        free = {FREE} if axis is tasks and rule.kind in ("next", "run") else set()
        rule.words[column], rule.sets[column] = draw_selector(r, axis, forms, free)
    if rule.kind in ("count", "balance") and r.random() < 0.4:
        place, axis = r.choice(list(enumerate([rounds, agents, tasks])))
        rule.weights = place, [Fraction(weight) for weight in axis.weights]
        rule.words["weight"] = axis.weight_column
    size = {column: len(sets[0]) for column, sets in rule.sets.items()}
    draw_limits(r, rule, size["agent"] * size["round"] * size["task"] / len(tasks))
    return rule


def draw(seed: int) -> Rotation:
    r = random.Random(seed)
    T, K = r.choice(SIZES)
    A = r.randint(2, r.choice([5, 7, 12]))
    agents = draw_axis(r, "agent", A, "Team", ["Red", "Blue", "Gold"])
    tasks = draw_axis(r, "task", T, "Kind", ["Medical", "Surgical"])
    rounds = draw_axis(r, "round", K, "Half", ["Early", "Late"])
    lines = range(2, 2 + r.choice([1, 1, 2, 2, 3, 4]))
    rules = [draw_rule(r, line, agents, tasks, rounds) for line in lines]
    # Several tasks at once would be ambiguous, or give an agent too many timetables to list.
    if T * K > 12 or any(rule.kind == "changes" for rule in rules):
        rules = [rule for rule in rules if rule.kind != "load" or rule.max <= 1]
        for at, rule in enumerate(rules):
            rule.line = 2 + at

    unit, lowest = r.choice([1, 1, 1, 0.25, 100]), r.choice([0, 1, 1, -5])
    forbidden = r.choice([0, 0, 0.1])
    cells = list(product(range(K), range(A), range(T)))
    cost = {cell: unit * r.randint(lowest, 9) for cell in cells}
    if r.random() < 0.3:
        cost = {(k, a, t): cost[0, a, t] for k, a, t in cells}
    cost = {c: cost[c] for c in cells if c[2] == 0 or c[:2] == (0, 0) or r.random() >= forbidden}
    allow_idle = r.random() < 0.2
    room = -(-A // T) + r.choice([-1, 0] if allow_idle else [0, 1, 1, 2, 2, A])
    places = {}
    for k, t in product(range(K), range(T)):
        most = max(0, room + r.choice([0, 0, 0, 1]))
        places[k, t] = (min(most, int(r.random() < 0.1)), most)
    history = [(r.randrange(A), r.randrange(T)) for _ in range(r.choice([0, 0, 1, 3]))]
    pins = r.sample(sorted(cost), r.choice([0, 0, 0, 1, 2]))
    max_repeats = -(-K // T) + r.choice([0, 0, 1] if K < T else [0, 1, 1, 2])
    flags = max_repeats, allow_idle, r.random() < 0.25
    return Rotation(agents, tasks, rounds, cost, places, history, pins, *flags, rules)


def write_table(path: Path, header: list[str], rows: list[list[object]]) -> str:
    with open(path, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([header, *rows])
    return path.name


def named(p: Rotation, cell: Cell) -> list[object]:
    return [p.rounds.names[cell[0]], p.agents.names[cell[1]], p.tasks.names[cell[2]]]


def write_plan(p: Rotation, path: Path, cells: list[Cell]) -> str:
    return write_table(path, ["round", "agent", "task"], [named(p, cell) for cell in cells])


def write(p: Rotation, folder: Path) -> list[str]:
    """Returns rapimport's arguments."""
    places = [[p.tasks.names[t], p.rounds.names[k], *limits] for (k, t), limits in p.places.items()]
    header = ["task", "round", "min", "max"]
    flags = ["--capacity", write_table(folder / "places.csv", header, places)]
    flags += ["--max-repeats", str(p.max_repeats)]
    flags += ["--allow-idle"] * p.allow_idle + ["--maximize"] * p.maximize
    for axis in p.agents, p.tasks, p.rounds:
        entries = zip(axis.names, axis.group_of, axis.weights)
        rows: list[list[object]] = [list(row) for row in entries]
        path = folder / f"{axis.noun}s.csv"
        flags += ["--groups", write_table(path, [axis.noun, axis.column, axis.weight_column], rows)]
    if p.history:
        rows = [named(p, (0, *pair))[1:] for pair in p.history]
        flags += ["--history", write_table(folder / "past.csv", ["agent", "task"], rows)]
    if p.pins:
        flags += ["--pin", write_plan(p, folder / "pins.csv", p.pins)]
    if p.rules:
        rows = [[r.kind, *(r.words.get(column, "") for column in HEADER[1:])] for r in p.rules]
        flags += ["--rules", write_table(folder / "rules.csv", HEADER, rows)]
    rows = [[*named(p, cell), cost] for cell, cost in p.cost.items()]
    return [*flags, write_table(folder / "wishes.csv", ["round", "agent", "task", "cost"], rows)]
