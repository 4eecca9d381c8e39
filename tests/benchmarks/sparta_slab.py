"""SPARTA's decks for the flows in one dimension, and how a user would reduce what they write."""

from __future__ import annotations

import math
from pathlib import Path
from statistics import fmean

from columns import Columns, dot, fit_weights, interpolate
from compared_flows import BOLTZMANN, NUMBER_DENSITY
from sparta import Deck, Rows, Settings, numbers, read_dump, species_of
from user_runs import Case

# The steps between a forced flow's samples: a small part of its memory at any of the time steps.
FLOW_INTERVAL = 20
# A shock wanders, so it is averaged for this many seconds at a time, and lined up.
GLIMPSE = 4e-5
# The seconds between its samples, in which a molecule flies through about half of the peak.
SHOCK_INTERVAL = 4e-6


def channel_variables(case: Case) -> dict[str, float]:
    start, end = case["domain"]["x"]
    variables = {"start": start, "end": end, "filled": end - start}
    for side, wall in case["boundaries"].items():
        variables |= {f"{side}_temperature": wall["temperature"],
                      f"{side}_speed": wall.get("velocity", [0, 0, 0])[1],
                      f"{side}_accommodation": wall.get("accommodation", 1)}
    return variables


def wall_flux(case: Case, tally: str, name: str) -> Deck:
    """Both walls see the same flux, so their mean is taken."""
    def read(folder: Path) -> list[Columns]:
        rows = numbers((folder / "walls.txt").read_text().split("\n", 3)[3])
        # Each block has a heading, and then a row for each side of the box.
        return [{name: [(right[1] - left[1]) / 2]} for left, right in zip(rows[1::5], rows[2::5])]

    return Deck("wall_flux.in", channel_variables(case),
                {"tally.in": f"compute walls boundary gas {tally}\n"}, read)


def heat_flux(case: Case, _: Settings) -> Deck:
    return wall_flux(case, "etot", "qx")


def shear_stress(case: Case, _: Settings) -> Deck:
    return wall_flux(case, "shy", "sigma_xy")


def forced_flow(case: Case, settings: Settings) -> Deck:
    variables, acceleration = channel_variables(case), case["force"]["acceleration"][1]
    # A molecule that leaves a wall gains nothing in the rest of that step.
    missed = NUMBER_DENSITY * case["gas"]["mass"] * acceleration * settings.time_step / 2

    def read(folder: Path) -> list[Columns]:
        return [{"mass_flow": [(fmean(cell[0] for cell in cells) + missed) * variables["filled"]]}
                for cells in read_dump(folder / "cells.txt")]

    return Deck("forced.in", {**variables, "acceleration": acceleration, "interval": FLOW_INTERVAL},
                {}, read)


class Shock:
    """Between two faces, at `start` and `end` from the first jump."""

    def __init__(self, case: Case, start: float, end: float) -> None:
        mach, self.temperature = (float(case["initial"][key]) for key in ("mach", "temperature"))
        mass: float = sum(one["fraction"] * one["mass"] for one in species_of(case))
        self.start, self.end = start, end
        self.compression = 4 * mach**2 / (mach**2 + 3)
        self.heating = (5 * mach**2 - 1) * (mach**2 + 3) / (16 * mach**2)
        self.theta = BOLTZMANN * self.temperature / mass
        self.ahead = mach * math.sqrt(5 / 3 * self.theta)
        self.behind = self.ahead / self.compression
        self.mass_flux = NUMBER_DENSITY * mass * self.ahead

    def progress(self, velocity: float) -> float:
        """From 0 ahead of the shock to 1 behind it."""
        return (self.ahead - velocity) / (self.ahead - self.behind)

    def heat_flux(self, velocity: float, energy: float) -> float:
        """By the conservation laws, from what collisions leave alone. SPARTA samples after them, so
        its own heat flux has relaxed for half a step too long."""
        normal_stress = self.ahead + self.theta / self.ahead - velocity  # over the mass flux
        return self.mass_flux * (self.ahead**2 / 2 + 2.5 * self.theta
                                 - energy - normal_stress * velocity)

    def lined_up(self, glimpses: list[Rows]) -> Rows:
        """The mean of the cells' mass, momentum and energy, each glimpse moved onto the others."""
        cells = range(len(glimpses[0]))
        places = [sum(min(max((0.8 - self.progress(momentum / mass)) / 0.6, 0), 1)
                      for mass, momentum, _ in glimpse) for glimpse in glimpses]
        shifts = [place - fmean(places) for place in places]
        moved = [[[interpolate(min(max(cell + shift, 0), cells[-1]), cells, moment)
                   for cell in cells] for moment in zip(*glimpse)]
                 for glimpse, shift in zip(glimpses, shifts)]
        return [[fmean(one[k][cell] for one in moved) for k in range(3)] for cell in cells]

    def peak_heat_flux(self, glimpses: list[Rows]) -> float:
        """Of a quartic in the velocity, fitted to the middle of the shock."""
        samples = [(self.progress(momentum / mass), self.heat_flux(momentum / mass, energy / mass))
                   for mass, momentum, energy in self.lined_up(glimpses)]
        places, values = zip(*(sample for sample in samples if 0.15 < sample[0] < 0.85))
        return min(dot(fit_weights([[(place - k / 200) ** power for power in range(5)]
                                    for place in places]), values) for k in range(80, 121))

    def deck(self, _: Case, settings: Settings) -> Deck:
        count = round(settings.block * settings.time_step / GLIMPSE)
        glimpse = settings.block // count

        def read(folder: Path) -> list[Columns]:
            glimpses = read_dump(folder / "cells.txt")
            return [{"qx": [self.peak_heat_flux(glimpses[first:first + count])]}
                    for first in range(0, len(glimpses), count)]

        return Deck("shock.in", {
            "start": self.start, "end": self.end,
            "filled": self.compression * self.end - self.start, "glimpse": glimpse,
            "interval": round(SHOCK_INTERVAL / settings.time_step), "velocity": self.ahead,
            "velocity_behind": self.behind, "n_behind": self.compression * NUMBER_DENSITY,
            "temperature_behind": self.heating * self.temperature}, {}, read)
