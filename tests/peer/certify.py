#!/usr/bin/env python3
"""usage: certify.py FIRST_SEED COUNT

Has the programs on the PATH prove seeded rotations, and checks each proof's VIPR certificate with
tests/vipr.py, and with viprchk if that is on the PATH too. A seed that fails keeps its folder.
"""

import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from fractions import Fraction
from itertools import product
from pathlib import Path

from draw import Axis, Rotation, draw, write

CHECKER = Path(__file__).parent.parent / "vipr.py"


def axis(noun: str, size: int) -> Axis:
    names = [f"{noun} {at + 1}" for at in range(size)]
    return Axis(noun, names, f"{noun} group", ["all"] * size, ["1"] * size)


def draw_square(r: random.Random) -> Rotation:
    """Nearly as many rounds as tasks, so that the LP often has a gap."""
    n = r.randint(5, 10)
    rounds = r.randint(n // 2 + 1, n)
    cost = {cell: r.randint(0, 60) for cell in product(range(rounds), range(n), range(n))}
    places = {place: (0, 1) for place in product(range(rounds), range(n))}
    axes = axis("agent", n), axis("task", n), axis("round", rounds)
    return Rotation(*axes, cost, places, [], [], 1, False, r.random() < 0.25, [])


def draw_case(seed: int) -> Rotation:
    """A third keep their rules. The costs may be decimals, any doubles, or hold large penalties."""
    r = random.Random(f"certify {seed}")
    p = draw(seed) if seed % 3 else draw_square(r)
    p.rules = p.rules if seed % 3 == 1 else []
    style = r.choice(["integers", "integers", "decimals", "doubles"])
    penalties = r.choice([[], [], [10**9], [10**12], [10**6, 10**13]])
    share = r.choice([0.2, 0.5, 0.7])
    for cell, cost in p.cost.items():
        cost += sum(penalty for penalty in penalties if r.random() < share) * (-1) ** p.maximize
        fraction = {"decimals": r.randrange(100) / 100, "doubles": r.random()}.get(style, 0)
        p.cost[cell] = round(cost + fraction, 2) if style == "decimals" else cost + fraction
    return p


def run(folder: Path, *words: object, codes: tuple[int, ...] = (0,)) -> str:
    command = [str(word) for word in words]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode in codes, f"{' '.join(command)}: exit {done.returncode}: {done.stderr}"
    return done.stdout + done.stderr


def agrees(exact: str, printed: str, sign: int) -> bool:
    return abs(sign * Fraction(exact) - Fraction(printed)) <= 1e-8 * max(1, abs(float(printed)))


def certify(p: Rotation, folder: Path) -> str:
    run(folder, "rapimport", "-o", "a.rap", *write(p, folder))
    run(folder, "rapschedule", "--time-limit", 20, "--proof", "a.proof", "a.rap", codes=(0, 1))
    verdict = run(folder, "rapcheck", "a.rap", "a.proof", codes=(0, 1))
    keys = dict(re.findall(r"(?m)^([a-z]+) (\S+)$", verdict))
    dump = "rapdump --format vipr --instance a.rap -o a.vipr a.proof".split()
    refusal = run(folder, *dump, codes=(0, 2))
    if refusal:
        assert p.rules and "(enumerate)" in refusal, refusal
        return "refused"
    claim, *limits = run(folder, sys.executable, "-B", CHECKER, "a.vipr").split()
    assert (claim == "infeasible") == (keys["status"] == "infeasible"), verdict
    for exact, key in zip(limits, ("bound", "objective")):
        assert agrees(exact, keys[key], (-1) ** p.maximize), f"{limits} for {verdict}"
    if shutil.which("viprchk"):
        assert "Successfully verified" in run(folder, "viprchk", "a.vipr")
    return keys["status"]


def main(first: str, count: str) -> int:
    outcomes: Counter[str] = Counter()
    for seed in range(int(first), int(first) + int(count)):
        folder = Path(tempfile.mkdtemp(prefix=f"seed-{seed}-"))
        try:
            outcomes[certify(draw_case(seed), folder)] += 1
            shutil.rmtree(folder)
        except AssertionError as error:
            outcomes["failed"] += 1
            print(f"seed {seed}, in {folder}: {error}", flush=True)
    for outcome in "optimal", "feasible", "infeasible", "refused", "failed":
        print(outcome, outcomes[outcome])
    return outcomes["failed"] > 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
