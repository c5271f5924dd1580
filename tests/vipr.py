#!/usr/bin/env python3
"""Check a VIPR 1.0 certificate of a minimisation in exact arithmetic: vipr.py FILE...

Written from the format's specification. It prints what each certificate proves, as `infeasible`
or `range LOWER UPPER`, and exits 1 at the first that is wrong. It also insists on fractions in
lowest terms, since viprchk does not reduce them.
"""

import sys
from collections.abc import Iterator
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple

Vector = dict[int, Fraction]
SENSES = {"L": -1, "E": 0, "G": 1}


class Constraint(NamedTuple):
    sense: int
    rhs: Fraction
    terms: Vector
    assumptions: frozenset[int] = frozenset()

    def is_absurd(self) -> bool:
        return not self.terms and not self.holds(Fraction(0))

    def holds(self, value: Fraction) -> bool:
        return value == self.rhs or (value - self.rhs) * self.sense > 0

    def dominates(self, other: "Constraint") -> bool:
        return self.is_absurd() or (
            self.terms == other.terms and self.sense in (0, other.sense) and other.holds(self.rhs)
        )


def require(condition: bool, complaint: str) -> None:
    if not condition:
        raise ValueError(complaint)


def number(word: str) -> Fraction:
    value = Fraction(word)
    require(str(value) == word, f"{word} is not in lowest terms")
    return value


def dot(terms: Vector, x: Vector) -> Fraction:
    return sum((a * x[j] for j, a in terms.items() if j in x), Fraction(0))


class Certificate:
    def __init__(self, words: Iterator[str]):
        self.words = words
        self.constraints: list[Constraint] = []
        self.expect("VER", "1.0", "VAR")
        self.variables = len([next(words) for _ in range(self.count())])
        self.expect("INT")
        self.integers = {self.count() for _ in range(self.count())}
        self.expect("OBJ", "min")
        self.objective = self.vector(self.count(), self.variables)
        self.expect("CON")
        count, _ = self.count(), self.count()
        self.constraints = [self.constraint() for _ in range(count)]

    def expect(self, *expected: str) -> None:
        for word in expected:
            require(next(self.words) == word, f"{word} is missing")

    def count(self) -> int:
        return int(next(self.words))

    def vector(self, count: int, end: int) -> Vector:
        vector = {self.count(): number(next(self.words)) for _ in range(count)}
        require(len(vector) == count and all(0 <= j < end for j in vector), "a wrong index")
        return {j: a for j, a in vector.items() if a}

    def constraint(self) -> Constraint:
        _, sense, rhs, count = (next(self.words) for _ in range(4))
        terms = self.objective if count == "OBJ" else self.vector(int(count), self.variables)
        return Constraint(SENSES[sense], number(rhs), terms)

    def is_integer(self, terms: Vector) -> bool:
        return all(j in self.integers and a.denominator == 1 for j, a in terms.items())

    def solution_cost(self) -> Fraction:
        next(self.words)
        x = self.vector(self.count(), self.variables)
        require(all(a.denominator == 1 for j, a in x.items() if j in self.integers), "a fraction")
        require(all(c.holds(dot(c.terms, x)) for c in self.constraints), "an infeasible solution")
        return dot(self.objective, x)

    def combination(self, rounds: bool) -> Constraint:
        weights = self.vector(self.count(), len(self.constraints))
        used = [(self.constraints[i], weight) for i, weight in weights.items()]
        senses = {c.sense if weight > 0 else -c.sense for c, weight in used} - {0}
        require(len(senses) < 2, "its multipliers have the wrong signs")
        sense, rhs, terms = sum(senses), sum(weight * c.rhs for c, weight in used), {}
        for c, weight in used:
            for j, a in c.terms.items():
                terms[j] = terms.get(j, 0) + weight * a
        terms = {j: a for j, a in terms.items() if a}
        if rounds:
            require(sense != 0 and self.is_integer(terms), "it cannot be rounded")
            rhs = ceil(rhs) if sense > 0 else floor(rhs)
        assumptions = frozenset().union(*(c.assumptions for c, _ in used))
        return Constraint(sense, Fraction(rhs), terms, assumptions)

    def unsplit(self, claim: Constraint) -> frozenset[int]:
        i1, l1, i2, l2 = indices = [self.count() for _ in range(4)]
        require(min(indices) >= 0, "a wrong index")
        first, second = self.constraints[i1], self.constraints[i2]
        low, high = sorted((self.constraints[l1], self.constraints[l2]), key=lambda c: c.sense)
        require(first.dominates(claim) and second.dominates(claim), "a case does not give it")
        require((low.sense, high.sense) == (-1, 1) and low.terms == high.terms, "no two halves")
        require(self.is_integer(low.terms) and low.rhs.denominator == 1, "no integer is split")
        require(low.rhs + 1 == high.rhs, "the halves leave a gap")
        return first.assumptions - {l1} | second.assumptions - {l2}

    def derive(self) -> None:
        claim = self.constraint()
        self.expect("{")
        reason = next(self.words)
        if reason == "asm":
            assumptions = frozenset([len(self.constraints)])
        elif reason == "uns":
            assumptions = self.unsplit(claim)
        else:
            require(reason in ("lin", "rnd"), f"the reason {reason} is unknown")
            derived = self.combination(reason == "rnd")
            require(derived.dominates(claim), "it does not follow")
            assumptions = derived.assumptions
        self.expect("}", "-1")
        self.constraints.append(claim._replace(assumptions=assumptions))

    def check(self) -> str:
        self.expect("RTP")
        limits = [] if next(self.words) == "infeas" else [next(self.words), next(self.words)]
        self.expect("SOL")
        costs = [self.solution_cost() for _ in range(self.count())]
        if limits and limits[1] != "inf":
            require(any(cost <= number(limits[1]) for cost in costs), "no solution is that cheap")
        self.expect("DER")
        for _ in range(self.count()):
            self.derive()
        require(next(self.words, None) is None, "more follows the last derivation")
        if not limits or limits[0] != "-inf":
            last = self.constraints[-1]
            wanted = Constraint(1, number(limits[0]), self.objective) if limits else None
            require(not last.assumptions, "an assumption is left")
            require(last.dominates(wanted) if wanted else last.is_absurd(), "it proves too little")
        return "range " + " ".join(limits) if limits else "infeasible"


if __name__ == "__main__":
    for path in sys.argv[1:]:
        with open(path, encoding="utf-8") as file:
            certificate = Certificate(w for line in file if line[0] != "%" for w in line.split())
            try:
                print(certificate.check())
            except ValueError as error:
                sys.exit(f"{path}: constraint {len(certificate.constraints)}: {error}")
