"""What DSMC costs on this machine: SPARTA's seconds for a given noise in the heat flux.

Measured here: SPARTA's particle steps a second on each case, while it samples, and a heat flux that
shows that it solved the right flow. Scaled: the particle steps that a given noise takes. They come
from one long run of each case with the same settings (SPARTA of 24 Sep 2025; 40 block averages),
are good to about a quarter, and grow as the inverse square of the noise.

All of this favours SPARTA. The best of several timings counts; its start-up, the steps that it
needs to settle, and the bias of these lean settings (0.3% at Kn = 0.1) do not.

    python3 sparta.py PATH/TO/spa_serial
"""

from __future__ import annotations

import csv
import math
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean
from typing import Any

HERE = Path(__file__).resolve().parent
REFERENCES = HERE.parents[1] / "data" / "reference" / "dsmc"

# The VHS gas with the viscosity of the paper's, in SI units.
MASS, DIAMETER, OMEGA, TEMPERATURE, DENSITY = 6.63e-26, 4.17e-10, 13 / 18, 273.15, 9.282e-6
GAS_CONSTANT = 1.380649e-23 / MASS
MEAN_FREE_PATH = MASS / (math.sqrt(2) * math.pi * DENSITY * DIAMETER**2)
HOT_WALL = 4 * TEMPERATURE
MACH = 6.5

TIMED_RUNS = 5
# Some times the noise and bias of a run this short, and far less than a wrong gas or wall gives.
SANE = 0.04

Samples = list[tuple[float, float]]  # two quantities, for each cell of each block


@dataclass(frozen=True)
class Flow:
    name: str  # of its profile in data/reference/dsmc
    knudsen: float | None  # None: the shock
    cells: int
    particles: int
    time_step: float
    work: float  # particle steps for one standard error of 0.1%

    def case(self) -> dict[str, Any]:
        """The same flow as a case for burnett, with the fixed tail and no self-check."""
        common = {"gas": {"model": "vhs", "omega": OMEGA, "mass": MASS, "diameter": DIAMETER},
                  "collision": {"tail": "collision_frequency"}, "solve": {"self_check": False}}
        if self.knudsen is None:
            return {**common, "initial": {"type": "steady_shock", "mach": MACH,
                                          "density": DENSITY, "temperature": TEMPERATURE}}
        half = MEAN_FREE_PATH / self.knudsen / 2
        return {**common, "domain": {"x": [-half, half]},
                "boundaries": {"left": {"type": "wall", "temperature": TEMPERATURE},
                               "right": {"type": "wall", "temperature": HOT_WALL}},
                "initial": {"type": "maxwellian", "density": DENSITY,
                            "temperature": (TEMPERATURE + HOT_WALL) / 2}}

    def reference_heat_flux(self) -> float:
        """From a long, fine DSMC run: the mean across the gap, or the shock's peak."""
        lines = (REFERENCES / f"{self.name}.csv").read_text().splitlines()
        values = [float(row["qx"]) for row in csv.DictReader(x for x in lines if x[0] != "#")]
        return min(values) if self.knudsen is None else fmean(values)


FLOWS = [
    Flow("fourier_A_r4_kn0.1", 0.1, 50, 4000, 7.29e-7, 2.0e9),
    Flow("fourier_A_r4_kn0.5", 0.5, 50, 4000, 7.29e-7, 4.4e8),
    Flow("fourier_A_r4_kn2.5", 2.5, 50, 4000, 1.46e-7, 5.7e8),
    Flow("shock_A_M6.5", None, 736, 29000, 3.12e-7, 4.4e9),
]


@dataclass(frozen=True)
class Cost:
    flow: Flow
    particle_steps_per_second: float
    heat_flux: float

    def seconds(self, noise: float) -> float:
        """For one standard error of `noise`, such as 0.01 or 0.001."""
        return self.flow.work * (1e-3 / noise) ** 2 / self.particle_steps_per_second


def run_sparta(program: Path, script: str, variables: dict[str, float]) -> tuple[float, Samples]:
    """The best rate of the timed runs, and the block averages."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copytree(HERE / "dsmc", folder, dirs_exist_ok=True)
        (folder / "gas.species").write_text(f"A {MASS * 6.02214076e26} {MASS} 0 0 0 0 0 1 0\n")
        (folder / "gas.vss").write_text(f"A {DIAMETER} {OMEGA} {TEMPERATURE} 1\n")
        options = [word for key, value in variables.items() for word in ("-var", key, repr(value))]
        result = subprocess.run([program.resolve(), "-in", script, "-log", "none", *options],
                                cwd=folder, capture_output=True, text=True)
        if result.returncode != 0:
            raise RuntimeError(f"{program} failed:\n{result.stdout[-1000:]}{result.stderr}")
        dump = (folder / "blocks.txt").read_text()

    runs = re.findall(r"Loop time of (\S+) on 1 procs for (\d+) steps with (\d+) particles",
                      result.stdout)
    rate = max(int(steps) * int(particles) / float(time) for time, steps, particles in runs[1:])
    blocks = re.findall(r"ITEM: CELLS.*\n([^I]*)", dump)[1:]  # the first is from before sampling
    rows = (line.split() for block in blocks for line in block.splitlines())
    return rate, [(float(first), float(second)) for first, second in rows]


def gas_variables(flow: Flow, start: float, end: float, mass_per_area: float) -> dict[str, float]:
    return {"start": start, "end": end, "cells": flow.cells, "dt": flow.time_step,
            "n": DENSITY / MASS, "weight": mass_per_area * 1000 / MASS / flow.particles,
            "runs": TIMED_RUNS}


def measure_channel(program: Path, flow: Flow, knudsen: float) -> Cost:
    gap = MEAN_FREE_PATH / knudsen
    rate, samples = run_sparta(program, "channel.in", {
        **gas_variables(flow, 0, gap, DENSITY * gap), "cold": TEMPERATURE, "hot": HOT_WALL,
        "temperature": (TEMPERATURE + HOT_WALL) / 2, "velocity": 0,
        "settling": 2000, "steps": 2000, "block": 1000})
    # SPARTA samples after the collisions, when the heat flux has relaxed for half a step too long.
    pressure = fmean(pressure for _, pressure in samples)
    viscosity = (DENSITY * MEAN_FREE_PATH * math.sqrt(2 * math.pi * GAS_CONSTANT * TEMPERATURE)
                 * 7.5 / ((5 - 2 * OMEGA) * (7 - 2 * OMEGA))
                 * (pressure / (DENSITY * GAS_CONSTANT * TEMPERATURE)) ** OMEGA)
    correction = 1 + flow.time_step * pressure / (3 * viscosity)
    return Cost(flow, rate, correction * fmean(heat for heat, _ in samples))


def measure_shock(program: Path, flow: Flow) -> Cost:
    compression = 4 * MACH**2 / (MACH**2 + 3)
    heating = (5 * MACH**2 - 1) * (MACH**2 + 3) / (16 * MACH**2)
    theta = GAS_CONSTANT * TEMPERATURE
    ahead = MACH * math.sqrt(5 / 3 * theta)
    behind = ahead / compression
    start, end = -30 * MEAN_FREE_PATH, 16 * MEAN_FREE_PATH
    rate, samples = run_sparta(program, "shock.in", {
        **gas_variables(flow, start, end, DENSITY * (compression * end - start)),
        "temperature": TEMPERATURE, "velocity": ahead, "n_behind": compression * DENSITY / MASS,
        "temperature_behind": heating * TEMPERATURE, "velocity_behind": behind,
        "settling": 1000, "steps": 400, "block": 200})

    # The shock wanders, so the samples are lined up by their velocity: the peak is about midway.
    # The conservation laws give the heat flux from u and T, which collisions do not change.
    def heat_flux(u: float, temperature: float) -> float:
        normal_stress = ahead + theta / ahead - u  # like all else here, over the mass flux
        carried = u * u / 2 + 1.5 * GAS_CONSTANT * temperature + normal_stress * u
        return DENSITY * ahead * (ahead**2 / 2 + 2.5 * theta - carried)

    return Cost(flow, rate, fmean(heat_flux(u, temperature) for u, temperature in samples
                                  if 0.48 < (u - behind) / (ahead - behind) < 0.6))


def measure(program: Path, flow: Flow) -> Cost:
    """Runs SPARTA for a few seconds. Raises RuntimeError if it fails or its result is wrong."""
    cost = (measure_shock(program, flow) if flow.knudsen is None
            else measure_channel(program, flow, flow.knudsen))
    expected = flow.reference_heat_flux()
    if not abs(cost.heat_flux / expected - 1) < SANE:
        raise RuntimeError(f"{flow.name}: SPARTA's heat flux is {cost.heat_flux:.5g} W/m^2, "
                           f"but should be near {expected:.5g}")
    return cost


def main(program: Path) -> None:
    print("| Case | Million particle steps a second | Heat flux over the reference's "
          "| Seconds for 1% | Seconds for 0.1% |\n|---|---|---|---|---|")
    for flow in FLOWS:
        cost = measure(program, flow)
        print(f"| {flow.name} | {cost.particle_steps_per_second / 1e6:.1f} "
              f"| {cost.heat_flux / flow.reference_heat_flux():.3f} "
              f"| {cost.seconds(1e-2):.2g} | {cost.seconds(1e-3):.0f} |")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
