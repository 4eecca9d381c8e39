"""SPARTA's decks for the planar flows, and how a user would reduce what they write."""

from __future__ import annotations

import math
from pathlib import Path
from statistics import fmean

from columns import Columns, dot, fit_weights
from compared_flows import ARC, BOLTZMANN, FIELDS, LOADS, RADIUS, TEMPERATURE
from sparta import Deck, Rows, Settings, read_dump
from user_runs import Case

# A value in the cavity is that of a quadratic, fitted to the cells within this share of the side.
# That puts it up to 0.4% of the peak off; a reach of 0.1 would double this.
REACH = 0.075
SIDES_IN_AN_ARC = 3


def fit_about(x: float, y: float, cells: int) -> dict[int, float]:
    """The weight of each cell, for a point of the unit square."""
    offsets = {j * cells + i: ((i + 0.5) / cells - x, (j + 0.5) / cells - y)
               for j in range(cells) for i in range(cells)}
    near = {cell: (a, b) for cell, (a, b) in offsets.items() if max(abs(a), abs(b)) < REACH}
    return dict(zip(near, fit_weights([[1, a, b, a * a, a * b, b * b] for a, b in near.values()])))


def relaxation_rate(gas: Case, density: float, temperature: float) -> float:
    """The pressure over the viscosity, of a VSS gas."""
    mass, omega, alpha = gas["mass"], gas["omega"], gas["alpha"]
    viscosity = (5 * (alpha + 1) * (alpha + 2) * math.sqrt(mass * BOLTZMANN * TEMPERATURE / math.pi)
                 / (4 * alpha * (5 - 2 * omega) * (7 - 2 * omega) * gas["diameter"] ** 2)
                 * (temperature / TEMPERATURE) ** omega)
    return float(density * BOLTZMANN * temperature / mass / viscosity)


def cavity(case: Case, settings: Settings) -> Deck:
    side = case["domain"]["x"][1]
    fits = [fit_about(x / side, y / side, settings.cells) for x, y in case["output"]["at"]]

    def fields(cells: Rows) -> Columns:
        found = {name: [dot(fit.values(), (cells[cell][k] for cell in fit)) for fit in fits]
                 for k, name in enumerate(FIELDS)}
        # SPARTA samples after the collisions, when these have relaxed for half a step too long.
        rates = [relaxation_rate(case["gas"], *state) for state in zip(found["rho"], found["T"])]
        for name, share in (("sigma_xy", 1), ("qx", 2 / 3), ("qy", 2 / 3)):
            found[name] = [value * (1 + share * rate * settings.time_step / 2)
                           for value, rate in zip(found[name], rates)]
        return found

    return Deck("cavity.in", {"side": side, "speed": case["boundaries"]["top"]["velocity"][0]}, {},
                lambda folder: [fields(cells) for cells in read_dump(folder / "cells.txt")])


def half_circle(sides: int) -> str:
    """As a surface file of SPARTA's: clockwise, from the nose."""
    angles = [math.pi * k / sides for k in range(sides + 1)]
    points = [f"{k + 1} {-RADIUS * math.cos(angle)} {round(RADIUS * math.sin(angle), 15)}"
              for k, angle in enumerate(angles)]
    lines = [f"{k} {k} {k + 1}" for k in range(1, sides + 1)]
    return "\n".join(["half a circle", "", f"{sides + 1} points", f"{sides} lines", "",
                      "Points", "", *points, "", "Lines", "", *lines, ""])


def cylinder(case: Case, _: Settings) -> Deck:
    """Its `particles` are those that the stream alone would put in the box."""
    count = SIDES_IN_AN_ARC * round(math.pi / ARC)
    angles = [math.pi * (k + 0.5) / count for k in range(count)]

    def loads(sides: Rows) -> Columns:
        rows = [(pressure, along_x * math.sin(angle) + along_y * math.cos(angle), heat)
                for (_, pressure, along_x, along_y, heat), angle in zip(sorted(sides), angles)]
        return {name: [fmean(values[k:k + SIDES_IN_AN_ARC])
                       for k in range(0, count, SIDES_IN_AN_ARC)]
                for name, values in zip(LOADS, zip(*rows))}

    def read(folder: Path) -> list[Columns]:
        return [loads(sides) for sides in read_dump(folder / "sides.txt")]

    return Deck("cylinder.in", {"radius": RADIUS, "speed": case["initial"]["velocity"][0],
                                "wall": case["boundaries"]["cylinder"]["temperature"]},
                {"body.surf": half_circle(count)}, read)
