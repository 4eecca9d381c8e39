"""How many evaluations the steady method needs at its defaults, over its whole stated range."""

from __future__ import annotations

import itertools
import math
import random
import statistics
from typing import Any, Iterator

import numpy as np

from cases import COLD, GASES, channel, fourier, shock, wall
from finer import side_by_side
from report import Figure, Report, largest
from runs import Case, Profile, attempt

MOST_EVALUATIONS = 150
SHIPPED = [gas for gas in GASES if gas not in ("VHS", "VSS")]

Point = tuple[str, str, Case]  # its family, its name and its case


def shock_point(gas: str, mach: float) -> Point:
    return "shocks", f"{gas}, Mach {mach:.4g}", shock(gas, mach)


def channel_point(gas: str, knudsen: float, ratio: float, speed: float, left: float,
                  right: float) -> Point:
    return ("sliding walls" if speed else "walls at rest",
            f"{gas}, Kn {knudsen:.3g}, ratio {ratio:.3g}, {speed:.0f} m/s, accommodation "
            f"{left:.2g} and {right:.2g}",
            channel(gas, knudsen, wall(COLD, 0, left), wall(ratio * COLD, speed, right)))


def corners() -> list[Point]:
    """Every corner of the range, with the gases in turn; the shocks' for each gas."""
    points = [shock_point(gas, mach) for gas in SHIPPED for mach in (1.2, 25)]
    extremes = itertools.product((0, 2000), (0.1, 1), (0.1, 1), (1, 30), (0.001, 100))
    gases = itertools.cycle([*SHIPPED, "argon"])  # an odd number, so that each meets both ends
    return points + [channel_point(next(gases), knudsen, ratio, speed, left, right)
                     for speed, left, right, ratio, knudsen in extremes if speed or ratio > 1]


def random_points(seed: int) -> Iterator[Point]:
    draw = random.Random(seed)

    def logarithmic(low: float, high: float) -> float:
        return math.exp(draw.uniform(math.log(low), math.log(high)))

    while True:
        yield shock_point(draw.choice(SHIPPED), logarithmic(1.2, 25))
        for sliding in (0, 1, 0):
            yield channel_point(draw.choice(SHIPPED), logarithmic(0.001, 100), logarithmic(1, 30),
                                sliding * draw.uniform(0, 2000),
                                *(draw.choice([1, draw.uniform(0.1, 1)]) for _ in range(2)))


def flux_variation(profile: Profile) -> float:
    """In a steady flow the fluxes of momentum and energy are the same everywhere.

    Each one's range is measured against the largest of its terms.
    """
    rho, ux, uy, p = (profile[column] for column in ("rho", "ux", "uy", "p"))
    momentum = [rho * ux**2, p, profile["sigma_xx"]]
    energy = [ux * (2.5 * p + rho * (ux**2 + uy**2) / 2), profile["sigma_xx"] * ux,
              profile["sigma_xy"] * uy, profile["qx"]]
    return largest(np.ptp(np.sum(terms, axis=0)) / np.abs(terms).max()
                   for terms in (momentum, energy))


def codes(summary: Any) -> list[str]:
    return [warning["code"] for warning in summary["diagnostics"]]


def other_warnings(summary: Any) -> list[str]:
    """`likely_error` is about the resolution, which the study `whole_range` judges.

    `vss_viscosity` is about the gas.
    """
    return [code for code in codes(summary) if code not in ("likely_error", "vss_viscosity")]


def scan(count: int = 200, seed: int = 1, with_corners: bool = True) -> Report:
    return judge_scan([*(corners() if with_corners else []),
                       *itertools.islice(random_points(seed), count)])


def judge_scan(points: list[Point]) -> Report:
    """A force changes the fluxes along the gap, so those flows have no flux variation."""
    runs = side_by_side(lambda point: attempt(point[2], {}, "--threads", "1"), points)

    report = Report()
    for family in dict.fromkeys(kind for kind, _, _ in points):
        found = [(name, run.summary) for (kind, name, _), run in zip(points, runs)
                 if kind == family]
        variations = [flux_variation(run.profile) if run.profile else math.nan
                      for (kind, _, case), run in zip(points, runs)
                      if kind == family and "force" not in case]
        counts = [summary["evaluations"] for _, summary in found]
        report.rows[family] = {
            "cases": str(len(found)),
            "median": f"{statistics.median(counts):g}",
            "worst": Figure(max(counts), MOST_EVALUATIONS, form="d"),
            "not converged": Figure(sum(s["status"] != "converged" for _, s in found), 0, form="d"),
            "with `likely_error`": str(sum("likely_error" in codes(s) for _, s in found)),
            "with another warning": Figure(sum(bool(other_warnings(s)) for _, s in found), 0,
                                           form="d"),
            "flux variation": Figure(largest(variations), 0.01) if variations else "",
            "the worst case": found[counts.index(max(counts))][0]}
        report.notes += [
            ", ".join([f"{name}: {s['status']}", f"{s['evaluations']} evaluations",
                       *(f"`{code}`" for code in other_warnings(s))]) for name, s in found
            if s["status"] != "converged" or other_warnings(s)
            or s["evaluations"] > MOST_EVALUATIONS]
    return report


def cold_expansion() -> Report:
    """At 0.35 of the hot wall's temperature the expansion diverges, and the run must say so."""
    report = Report()
    for knudsen in (0.1, 2.5):
        row = report.rows[f"Kn {knudsen}"] = {}
        for basis in ("burnett", "half_range"):
            summary = attempt(fourier("eta = 10", knudsen, 4),
                              {"collision.M0": 10, "velocity.basis": basis,
                               "velocity.temperature": 0.35 * 4 * COLD}).summary
            mentions = ("velocity.temperature" in summary["message"]) + sum(
                warning["key"] == "velocity.temperature" for warning in summary["diagnostics"])
            row[f"`{basis}`: status"] = f"`{summary['status']}`"
            row[f"`{basis}`: messages that name the key"] = Figure(mentions, least=1, form="d")
    return report
