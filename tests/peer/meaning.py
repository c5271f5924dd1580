"""What docs/rules.md says of a plan, which is a set of cells. Nothing here knows the programs."""

from collections.abc import Iterator
from itertools import groupby, product

from draw import FREE, Cell, Rotation, Rule

Plan = set[Cell]
SEQUENCE_KINDS = "next", "run", "changes", "wait"
OWN_KINDS = "before", "block", *SEQUENCE_KINDS  # those that concern one agent at a time
COMPANY_KINDS = "open", "apart", "together"


def rules_for(p: Rotation, kind: str, a: int) -> list[Rule]:
    return [rule for rule in p.rules if rule.kind == kind and a in rule.united("agent")]


def load_rule(p: Rotation, k: int, a: int) -> Rule:
    """The last that selects the agent and the round. Line 0 stands for no rule."""
    rules = [r for r in rules_for(p, "load", a) if k in r.united("round")]
    return rules[-1] if rules else Rule("load", 0, min=1, max=1)


def is_short_of_places(p: Rotation, k: int) -> bool:
    places = sum(p.places[k, t][1] for t in range(len(p.tasks)))
    return p.allow_idle and places < sum(load_rule(p, k, a).min for a in range(len(p.agents)))


def load_of(p: Rotation, k: int, a: int) -> tuple[int, float]:
    rule = load_rule(p, k, a)
    return 0 if is_short_of_places(p, k) else rule.min, rule.max


def places_of(p: Rotation, k: int, t: int) -> tuple[int, int]:
    least, most = p.places[k, t]
    return most if is_short_of_places(p, k) else least, most


def counted(rule: Rule) -> Iterator[Plan]:
    """The selections of a count."""
    for sets in product(rule.sets["round"], rule.sets["agent"], rule.sets["task"]):
        yield set(product(*sets))


def companies(rule: Rule) -> Iterator[list[Plan]]:
    """For each round and set of agents, their cells on each task."""
    for k, agents in product(rule.united("round"), rule.sets["agent"]):
        yield [{(k, a, t) for a in agents} for t in rule.united("task")]


def company_misses(rule: Rule, present: int, size: int) -> int:
    """When so many of a set's agents share a task in a round."""
    if rule.kind == "open":
        return present and max(rule.min - present, present - rule.max, 0)
    return max(present - 1, 0) if rule.kind == "apart" else int(0 < present < size)


def compared(rule: Rule) -> Iterator[list[Plan]]:
    """For each set of rounds and of tasks of a `balance`, the cells of each set of agents."""
    for rounds, tasks in product(rule.sets["round"], rule.sets["task"]):
        yield [set(product(rounds, agents, tasks)) for agents in rule.sets["agent"]]


def combinations_of(rule: Rule) -> Iterator[list[Plan]]:
    """For each set of agents of a `different`, the cells of each combination."""
    for agents in rule.sets["agent"]:
        yield [set(product(k, agents, t)) for k, t in product(rule.sets["round"], rule.sets["task"])]


def distance(rule: Rule, amount: float) -> float:
    return max(rule.min - amount, amount - rule.max, 0)


def is_on(taken: set[int], tasks: set[int]) -> bool:
    return taken <= tasks if FREE in tasks else bool(taken & tasks)


def sequence_misses(rule: Rule, year: list[set[int]]) -> float:
    """The year holds one agent's tasks in each round."""
    if rule.kind == "next":
        pairs = [year[k : k + 2] for k in rule.united("round") if k + 1 < len(year)]
        strays = [now for now, later in pairs if not is_on(later, rule.united("then"))]
        return sum(is_on(now, tasks) for now in strays for tasks in rule.sets["task"])
    total = 0.0
    for word in ([year[k] for k in sorted(rounds)] for rounds in rule.sets["round"]):
        for tasks in rule.sets["task"] if rule.kind == "run" else []:
            runs = [(on, len(list(run))) for on, run in groupby(is_on(t, tasks) for t in word)]
            total += sum(max(n - rule.max, 0) for on, n in runs if on)
            total += sum(max(rule.min - n, 0) for on, n in runs[1:-1] if on)
        if rule.kind == "changes":
            visited = [tasks for taken in word for tasks in rule.sets["task"] if taken & tasks]
            total += distance(rule, sum(a != b for a, b in zip(visited, visited[1:])))
        if rule.kind == "wait":
            waits = sum(not taken and any(word[k:]) for k, taken in enumerate(word))
            total += distance(rule, waits)
    return total


def misses(p: Rotation, rule: Rule, plan: Plan, agent: int | None = None) -> float:
    """With an agent, the plan is that one's timetable alone."""
    if rule.kind == "count":
        return sum(distance(rule, sum(map(rule.weight, plan & cells))) for cells in counted(rule))
    if rule.kind == "balance":
        sums = [[sum(map(rule.weight, plan & cells)) for cells in sets] for sets in compared(rule)]
        return sum(distance(rule, max(held) - min(held)) for held in sums)
    if rule.kind == "different":
        held = [sum(bool(plan & cells) for cells in sets) for sets in combinations_of(rule)]
        return sum(distance(rule, n) for n in held)
    if rule.kind in SEQUENCE_KINDS:
        agents, rounds = (a for a in rule.united("agent") if agent in (a, None)), range(len(p.rounds))
        years = ([{c[2] for c in plan if c[:2] == (k, a)} for k in rounds] for a in agents)
        return sum(sequence_misses(rule, year) for year in years)
    if rule.kind in COMPANY_KINDS:
        found = [[company_misses(rule, len(plan & c), len(c)) for c in on] for on in companies(rule)]
        return sum(map(any if rule.kind == "together" else sum, found))
    total = 0
    for k, a, t in (cell for cell in plan if cell[1] in rule.united("agent")):
        if rule.kind == "before" and t in rule.united("then") and k in rule.united("round"):
            done = {u for j, b, u in plan if b == a and j < k} | {u for b, u in p.history if b == a}
            total += sum(not done & first for first in rule.sets["task"])
        if rule.kind == "block" and t in rule.united("task"):
            for rounds in rule.sets["round"]:
                stay = [j for j in rounds if (j, a, t) in plan]
                if stay and not rule.min <= len(stay) == max(stay) - min(stay) + 1 <= rule.max:
                    total += 1
    return total


def keeps(p: Rotation, rule: Rule, plan: Plan, agent: int | None = None) -> bool:
    return rule.penalty == 0 or misses(p, rule, plan, agent) == 0


def keeps_repeats(p: Rotation, plan: Plan) -> bool:
    def goes_on(k: int, a: int, t: int) -> bool:
        blocks = (r for r in rules_for(p, "block", a) if t in r.united("task"))
        joined = ({k - 1, k} <= rounds for r in blocks for rounds in r.sets["round"])
        return (k - 1, a, t) in plan and any(joined)

    starts = [cell[1:] for cell in plan if not goes_on(*cell)]
    return all(starts.count(pair) + p.history.count(pair) <= p.max_repeats for pair in starts)


def broken_lines(p: Rotation, plan: Plan) -> set[int]:
    """The lines of the rules that it breaks, soft ones too, and 0 if it breaks anything else."""
    lines = {rule.line for rule in p.rules if not keeps(p, rule, plan)}
    for k, a in product(range(len(p.rounds)), range(len(p.agents))):
        least, most = load_of(p, k, a)
        if not least <= sum(cell[:2] == (k, a) for cell in plan) <= most:
            lines.add(load_rule(p, k, a).line)
    for k, t in p.places:
        least, most = places_of(p, k, t)
        if not least <= sum(cell[::2] == (k, t) for cell in plan) <= most:
            lines.add(0)
    if not (set(p.pins) <= plan <= set(p.cost) and keeps_repeats(p, plan)):
        lines.add(0)
    return lines


def is_valid(p: Rotation, plan: Plan) -> bool:
    return broken_lines(p, plan) <= {rule.line for rule in p.rules if rule.penalty}


def objective(p: Rotation, plan: Plan) -> float:
    penalties = sum(rule.penalty * misses(p, rule, plan) for rule in p.rules if rule.penalty)
    return sum(p.cost[cell] for cell in plan) + (-penalties if p.maximize else penalties)
