"""Burnett's converged solution of a flow: the truth that both programs' errors are taken from."""

from __future__ import annotations

from typing import Callable, NamedTuple, Sequence

from columns import Columns, difference, dot, error_of
from user_runs import Case, Result, User

Quantity = Callable[[Result], Columns]


class Truth(NamedTuple):
    columns: Columns
    doubt: float  # the size of the last correction, over the column's peak


def limit(degrees: Sequence[int], solutions: Sequence[list[float]]) -> list[float]:
    """From three degrees, as a power of M0 from the first to the sixth; else the last solution."""
    (a, b, c), (low, middle, high) = degrees, solutions
    early, late = difference(middle, low), difference(high, middle)
    if not 0 < dot(late, early) < dot(early, early):
        return high
    ratio = dot(late, early) / dot(early, early)
    _, order = min((abs((b**-p - c**-p) / (a**-p - b**-p) - ratio), p)
                   for p in (1 + k / 10 for k in range(51)))
    rest = c**-order / (b**-order - c**-order)
    return [value + rest * step for value, step in zip(high, late)]


class Slab(NamedTuple):
    """On twice the default cells and far more velocities, extrapolated from three degrees."""
    degrees: tuple[int, int, int]

    def solve(self, user: User, case: Case, quantity: Quantity) -> Truth:
        default, highest = user.check(case), self.degrees[-1]
        fine = {**case,
                "velocity": ({"nodes": highest + 16} if "nodes" in default["velocity"]
                             else {"M": 2 * highest + 16}),
                "domain": {**case.get("domain", {}), "cells": 2 * default["domain"]["cells"]}}
        # The highest degree comes first, so that its table serves the others.
        high, middle, low = (
            quantity(user.solve({**fine, "collision": {"M0": degree}}, "--make-tables"))
            for degree in reversed(self.degrees))
        columns = {name: limit(self.degrees, [low[name], middle[name], high[name]])
                   for name in high}
        return Truth(columns, max(error_of(high, columns), error_of(middle, high)))


class Plane(NamedTuple):
    """A run that is fine in all respects takes minutes. So the gain from halved cells is found at
    the `lower` M0, speeds and angles, and added to a run at the `higher`."""
    lower: tuple[int, int, int]
    higher: tuple[int, int, int]

    def solve(self, user: User, case: Case, quantity: Quantity) -> Truth:
        def at(degree: int, speeds: int, angles: int, refinement: int) -> Columns:
            return quantity(user.solve({
                **case, "collision": {"M0": degree},
                "velocity": {"speeds": speeds, "angles": angles},
                "domain": {**case["domain"], "degree": 2, "refinement": refinement},
                "solve": {"self_check": False, "tolerance": 1e-5}}))

        coarse, halved, high = at(*self.lower, 0), at(*self.lower, 1), at(*self.higher, 0)
        columns = {name: difference(high[name], difference(coarse[name], halved[name]))
                   for name in high}
        return Truth(columns, max(error_of(high, columns), error_of(halved, columns)))
