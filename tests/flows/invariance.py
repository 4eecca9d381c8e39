"""What holds whatever the resolution: balances, symmetry, and one steady state by either method."""

from __future__ import annotations

from math import cos, sin
from typing import Any

import numpy as np

from cases import (COLD, COUETTE_COLUMNS, DENSITY, FREE_PATH, R, SHOCK_COLUMNS, channel, shock,
                   wall)
from report import Figure, Report, largest
from runs import Case, Profile, distance, solve

SMALL = {"collision.M0": 4, "domain.cells": 6, "domain.spacing": "uniform"}
BASES: dict[str, Case] = {"burnett": {"velocity.M": 9}, "half_range": {"velocity.nodes": 6}}


def balance() -> Report:
    """Round-off adds up over some hundreds of steps, to well under 1e-11."""
    swinging = wall({"mean": 400, "amplitude": 100, "frequency": 3e4},
                    {"mean": 50, "amplitude": 150, "frequency": 2e4}, 0.7)
    ramped = wall({"times": [0, 2e-5], "values": [COLD, 600]})
    ramped["velocity"] = {"times": [1e-5, 3e-5], "values": [[0, 0, 0], [0, -80, 120]]}
    blowing = {"type": "inflow", "density": 2 * DENSITY, "temperature": 350,
               "velocity": [-100, 0, 40]}
    report = Report()
    for scheme in ("dg", "weno5", "muscl"):
        row = report.rows[f"`{scheme}`"] = {}
        for basis, size in BASES.items():
            for name, right in (("two walls", ramped), ("wall and inflow", blowing)):
                run = solve(channel("VSS", 0.3, swinging, right),
                            {**SMALL, **size, "domain.scheme": scheme, "solve.end_time": 5e-5,
                             "domain.cells": 6 if scheme == "dg" else 24})
                worst = largest(abs(run.summary["conservation"][total])
                                for total in ("mass", "momentum", "energy"))
                row[f"{name}, `{basis}`"] = Figure(worst, 1e-11, form=".0e")
    return report


def closed_box() -> Report:
    """The same from the profile alone: specular walls keep mass, sideways momentum and energy.

    A gas that stood still would keep them too. But sound crosses the box more than once, which must
    even out most of the jump in density.
    """
    start = {"rho": np.array([3, 1]) * DENSITY, "T": np.array([400, COLD]),
             "ux": np.array([100.0, 0]), "uy": np.array([200.0, -50])}
    states = [{"density": rho, "temperature": T, "velocity": [ux, uy, 0]}
              for rho, T, ux, uy in zip(*start.values())]
    case = channel("VSS", 1, wall(accommodation=0), wall(accommodation=0))
    case["domain"] = {"x": [-2 * FREE_PATH, 2 * FREE_PATH], "cells": 24}
    case["initial"] = {"type": "piecewise", "breaks": [0], "states": states}
    report = Report()
    for basis, size in BASES.items():
        end = solve(case, {**size, "collision.M0": 4, "domain.scheme": "dg", "domain.degree": 0,
                           "solve.end_time": 2e-4}).profile
        before, after = (np.mean([p["rho"], p["rho"] * p["uy"], p["rho"] * (
            3 * R * p["T"] + p["ux"]**2 + p["uy"]**2)], axis=1) for p in (start, end))
        report.rows[f"`{basis}`"] = {
            name: Figure(abs(change), 1e-11, form=".0e")
            for name, change in zip(("mass", "momentum", "energy"), after / before - 1)}
        report.rows[f"`{basis}`"]["density jump left"] = Figure(
            np.ptp(end["rho"]) / np.ptp(start["rho"]), 0.5)
    return report


def turned_walls() -> Report:
    """Walls that slide along two lines need every unknown, so no symmetry can hide an error."""
    def turn(y: Any, z: Any, angle: float) -> list[Any]:
        return [y * cos(angle) - z * sin(angle), y * sin(angle) + z * cos(angle)]

    def turned_back(across: float, size: Case, angle: float) -> Profile:
        """The solution with the walls turned. A vector's sideways parts are one column of pairs."""
        left, right = wall(), wall(400, 0, 0.8)
        left["velocity"] = [0, *turn(-200, 0, angle)]
        right["velocity"] = [0, *turn(300, across, angle)]
        found = solve(channel("VSS", 0.5, left, right),
                      {**SMALL, **size, "velocity.centre": [0, 0, 0], "velocity.temperature": 450,
                       "solve.end_time": 3e-5}).profile
        for y, z in (("uy", "uz"), ("sigma_xy", "sigma_xz"), ("qy", "qz")):
            found[y] = np.array(turn(found[y], found.pop(z), -angle))
        return found

    report = Report()
    for basis, size in BASES.items():
        row = report.rows[f"`{basis}`"] = {}
        for name, across in (("along one line", 0), ("along two lines", 150)):
            plain, turned = (turned_back(across, size, angle) for angle in (0, 0.7))
            worst = largest(distance(turned, plain, column) for column in plain)
            row[name] = Figure(worst, 1e-11, form=".0e")
    return report


def steady_and_march() -> Report:
    """Both stop at residuals far below 1e-6, so a larger difference means other equations.

    The counts of evaluations show that two methods ran.
    """
    report = Report()
    flows = (("Couette flow", channel("VSS", 0.5, wall(), wall(500, 300, 0.7)), COUETTE_COLUMNS,
              {**SMALL, **BASES["half_range"]}),
             ("Mach 3 shock", shock("VSS", 3), SHOCK_COLUMNS,
              {"collision.M0": 4, "velocity.M": 9, "domain.cells": 16, "domain.spacing": "uniform",
               "output.x": np.linspace(-5, 5, 21) * FREE_PATH}))
    for name, case, columns, changes in flows:
        steady, march = (solve(case, {**changes, "solve.method": method, "solve.tolerance": 1e-10})
                         for method in ("steady", "march"))
        report.rows[name] = {
            "difference": Figure(largest(distance(steady.profile, march.profile, column)
                                         for column in columns), 1e-6, form=".0e"),
            "evaluations, `steady`": f"{steady.summary['evaluations']:,}",
            "evaluations, `march`": Figure(march.summary["evaluations"],
                                           least=10 * steady.summary["evaluations"], form=",")}
    return report
