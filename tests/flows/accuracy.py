"""The error of the default settings, and of the error estimate, against far finer solutions."""

from __future__ import annotations

import functools
from typing import Any, Sequence

import numpy as np

from cases import (COLD, COUETTE_COLUMNS, FOURIER_COLUMNS, FREE_PATH, SHOCK_COLUMNS, channel,
                   fourier, shock, wall)
from finer import far_finer
from published import DSMC
from report import Figure, Report
from runs import Case, Profile, distance, reference, solve

Flow = tuple[Any, ...]  # the arguments of flow()


def flow(gas: str, *numbers: float) -> tuple[str, Case, tuple[str, ...]]:
    """A shock by its Mach number, or Fourier flow by Kn and the wall ratio."""
    if len(numbers) == 2:
        return (f"{gas}, Kn {numbers[0]}, ratio {numbers[1]}",
                {**fourier(gas, *numbers), "output": {"points": 20}}, FOURIER_COLUMNS)
    x = np.linspace(-12, 8, 41) * FREE_PATH
    return (f"{gas}, Mach {numbers[0]}",
            {**shock(gas, numbers[0]), "output": {"x": list(x)}}, SHOCK_COLUMNS)


@functools.cache
def finest(gas: str, *numbers: float) -> Profile:
    case = flow(gas, *numbers)[1]
    return far_finer(gas, case, solve(case))


DEFAULT_FLOWS: list[Flow] = [
    ("argon", 1.2), ("argon", 3), ("argon", 10), ("hard spheres", 10), ("eta = 10", 10),
    ("eta = 5", 6), ("argon", 0.01, 4), ("argon", 0.3, 4), ("argon", 3, 4), ("argon", 30, 4),
    ("hard spheres", 1, 4), ("eta = 10", 0.3, 4), ("eta = 10", 3, 4), ("eta = 5", 1, 4),
    ("argon", 0.1, 10), ("argon", 3, 10), ("eta = 10", 3, 10), ("eta = 5", 3, 10)]
ESTIMATED_FLOWS: list[Flow] = [
    ("argon", 10), ("eta = 10", 10), ("argon", 0.3, 4), ("argon", 3, 4), ("eta = 10", 3, 4),
    ("argon", 3, 10), ("eta = 5", 3, 10)]
# Argon, by Kn, the wall ratio and the sliding speed.
SLIDING_FLOWS: list[Flow] = [(0.02, 1, 2000), (1, 1, 500), (1, 1, 2000), (10, 1, 1000),
                             (10, 1, 2000), (1, 4, 1000)]
COARSE_SETTINGS: dict[Flow, list[Case]] = {
    ("argon", 0.3, 2): [{"collision.M0": 4}, {"collision.M0": 6},
                        {"collision.M0": 10, "velocity.M": 10},
                        {"collision.M0": 12, "domain.degree": 0, "domain.cells": 10}],
    ("argon", 3): [{"collision.M0": 4}, {"collision.M0": 6},
                   {"collision.M0": 12, "domain.cells": 4},
                   {"collision.M0": 12, "domain.degree": 1, "domain.cells": 12}]}


def defaults() -> Report:
    report = Report()
    for point in DEFAULT_FLOWS:
        name, case, columns = flow(*point)
        report.compare(name, solve(case).profile, finest(*point), columns,
                       0.03 if point[2:] == (10,) else 0.01)
    return report


def sliding_defaults(flows: Sequence[Flow] = SLIDING_FLOWS) -> Report:
    """Sideways motion has many times the unknowns, so the truth here is of degree 32 at most."""
    report = Report()
    for knudsen, ratio, speed in flows:
        case = {**channel("argon", knudsen, wall(), wall(ratio * COLD, speed)),
                "output": {"points": 20}}
        run = solve(case)
        truth = far_finer("argon", case, run)
        name = f"argon, Kn {knudsen}, ratio {ratio}, {speed} m/s"
        report.compare(name, run.profile, truth, COUETTE_COLUMNS, 0.01)
        report.notes += [f"{name} warns: `{code}`" for code in run.codes()]
    return report


def add_ratios(report: Report, name: str, case: Case, changes: Case, truth: Profile,
               columns: tuple[str, ...], noise: float) -> None:
    """The estimated error over the true one, where that is above the noise of `truth`."""
    run = solve(case, changes, "--estimate-error")
    errors = {column: distance(run.profile, truth, column) for column in columns}
    worst = max(errors, key=lambda column: errors[column])
    report.rows[name] = {
        "largest error": f"{Figure(errors[worst])} in {worst}",
        "limited by": f"`{run.summary['error_parts'][worst]['limited_by']}`",
        **{column: Figure(run.summary["error_estimate"][column] / error, 3, 1 / 3, ".2f")
           for column, error in errors.items() if not error <= noise}}  # keeps a NaN


def estimates_when_coarse() -> Report:
    """One source of error at a time, against the defaults, which are good to 0.3% here."""
    report = Report()
    for point, coarse in COARSE_SETTINGS.items():
        name, case, columns = flow(*point)
        truth = solve(case).profile
        for changes in coarse:
            settings = ", ".join(f"{key.split('.')[1]} {value}" for key, value in changes.items())
            add_ratios(report, f"{name}: {settings}", case, changes, truth, columns, 0.005)
    return report


def estimates_at_defaults() -> Report:
    """Against degree 40, whose own error makes the true one seem smaller than it is."""
    report = Report()
    for point in ESTIMATED_FLOWS:
        name, case, columns = flow(*point)
        add_ratios(report, name, case, {}, finest(*point), columns, 0.0005)
    # A truth that shares no error with the estimate.
    name = "fourier_A_r10_kn2.5"
    (case, changes, _), truth = DSMC[name], reference(f"dsmc/{name}")
    add_ratios(report, f"`{name}`, against DSMC", case, {**changes, "output.x": truth["x"]}, truth,
               ("rho", "T", "qx"), 0.005)
    return report
