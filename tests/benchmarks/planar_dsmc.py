"""Planar flows against SPARTA, to 1%.

Measured here: Burnett's whole run, and SPARTA's particle steps a CPU second, without sampling and
with it. Scaled: SPARTA's particle steps. They come from the header of each reference: those of its
start-up, and those of its averaging times the square of its noisiest column's error over 1%.
"""

from __future__ import annotations

import csv
import math
import re
import resource
import subprocess
import sys
import tempfile
from bisect import bisect
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean
from typing import Any

from sparta import DENSITY, DIAMETER, HERE, MASS, REFERENCES, SANE, TEMPERATURE
from timing import CASES, Run, print_table, run

NOISE = 0.01
OMEGA, ALPHA = 0.81, 1.4
RADIUS = 0.0184912

Columns = dict[str, list[float]]


@dataclass(frozen=True)
class Flow:
    title: str
    reference: str
    case: str
    settings: dict[str, Any]
    script: str
    variables: dict[str, float]


def cavity(knudsen: str, side: float, particles: int, time_step: float) -> Flow:
    return Flow(f"cavity's fields, Kn = {knudsen}", f"cavity_V_kn{knudsen}", "cavity",
                {"domain.x": [0, side], "domain.y": [0, side]}, "cavity.in",
                {"side": side, "particles": particles, "dt": time_step, "speed": 300,
                 "settling": 400, "steps": 1200})


FLOWS = [
    Flow("Mach 10 cylinder's surface loads", "cylinder_V_M10_kn0.25_surface", "cylinder_ma10", {},
         "cylinder.in", {"radius": RADIUS, "weight": 1.36e13, "dt": 1.1e-7, "speed": 3079,
                         "wall": 683, "settling": 1000, "steps": 800}),
    cavity("0.1", 0.092456, 150_000, 2e-6),
    cavity("1", 0.0092456, 100_000, 5e-7),
]


def rows_of(text: str) -> list[dict[str, str]]:
    return list(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))


def columns_of(rows: list[dict[str, str]]) -> Columns:
    return {name: [float(row[name]) for row in rows] for name in rows[0] if name != "boundary"}


class Reference:
    """A long run of SPARTA: its result, and what its header says."""

    def __init__(self, name: str) -> None:
        text = (REFERENCES / f"{name}.csv").read_text()
        self.columns = columns_of(rows_of(text))
        self.start_up, self.averaging = map(float, re.findall(r"(\S+) particle steps", text))
        self.force = float(re.findall(r"(\S+) \+- \S+ N/m", text)[0])
        self.noise = {column: float(percent) / 100
                      for column, percent in re.findall(r"(\w+) \S+ \(([\d.]+)%\)", text)}

    def averaging_for(self, noise: float) -> float:
        return self.averaging * (max(self.noise.values()) / noise) ** 2

    def error_of(self, found: Columns) -> float:
        """The largest difference beyond three standard errors, over its column's peak."""
        peaks = {name: max(abs(x) for x in column) for name, column in self.columns.items()}
        return max(0, *(abs(ours - theirs) / peaks[name] - 3 * noise
                        for name, noise in self.noise.items()
                        for ours, theirs in zip(found[name], self.columns[name], strict=True)))


def half_circle(sides: int = 90) -> str:
    """As a surface file of SPARTA's: clockwise, from the nose."""
    angles = [math.pi * k / sides for k in range(sides + 1)]
    points = [f"{k + 1} {-RADIUS * math.cos(angle)} {round(RADIUS * math.sin(angle), 15)}"
              for k, angle in enumerate(angles)]
    lines = [f"{k} {k} {k + 1}" for k in range(1, sides + 1)]
    return "\n".join(["half a circle", "", f"{sides + 1} points", f"{sides} lines", "",
                      "Points", "", *points, "", "Lines", "", *lines, ""])


def run_sparta(program: Path, script: str, variables: dict[str, float]) -> tuple[str, float]:
    """Its log and its CPU seconds."""
    variables = {"n": DENSITY / MASS, "temperature": TEMPERATURE, **variables}
    options = [word for key, value in variables.items() for word in ("-var", key, repr(value))]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "gas.species").write_text(f"A {MASS * 6.02214076e26} {MASS} 0 0 0 0 0 1 0\n")
        (folder / "gas.vss").write_text(f"A {DIAMETER} {OMEGA} {TEMPERATURE} {ALPHA}\n")
        (folder / "body.surf").write_text(half_circle())
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        result = subprocess.run(
            [program.resolve(), "-in", HERE / "dsmc" / script, "-log", "none", *options],
            cwd=folder, capture_output=True, text=True)
        seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    if result.returncode != 0:
        sys.exit(f"{program} failed:\n{result.stdout[-1000:]}{result.stderr}")
    return result.stdout, seconds


def sparta_rates(program: Path, flow: Flow, reference: Reference) -> tuple[float, float]:
    """Particle steps a CPU second, while it starts and while it averages."""
    log, seconds = run_sparta(program, flow.script, flow.variables)
    force = float(re.findall(r"^Force (\S+)", log, re.MULTILINE)[0])
    if not abs(force / reference.force - 1) < SANE:
        sys.exit(f"{flow.reference}: SPARTA's force is {force:.5g} N/m, "
                 f"but should be near {reference.force:.5g}")
    # The last loop is the one that averages. The loops share the CPU time as they do the wall time.
    moves = [int(count) for count in re.findall(r"Particle moves\s*= (\d+)", log)]
    times = [float(time) for time in re.findall(r"Loop time of (\S+)", log)]
    pace = sum(times) / seconds
    return pace * sum(moves[:-1]) / sum(times[:-1]), pace * moves[-1] / times[-1]


def surface_loads(result: Run, angles: list[float]) -> Columns:
    """Like the reference's, each is the mean over the five degrees about an angle from the nose."""
    surface = columns_of([row for row in rows_of(result.tables["surface"])
                          if row["boundary"] == "cylinder"])
    theta = [math.atan2(y, -x) for x, y in zip(surface["x"], surface["y"])]

    def at(angle: float, values: list[float]) -> float:
        k = min(max(bisect(theta, angle), 1), len(theta) - 1)
        share = (angle - theta[k - 1]) / (theta[k] - theta[k - 1])
        return values[k - 1] + share * (values[k] - values[k - 1])

    return {name: [fmean(at(angle + math.radians(step), values) for step in range(-2, 3))
                   for angle in angles] for name, values in surface.items()}


def run_burnett(flow: Flow, reference: Reference) -> tuple[float, float]:
    """The CPU seconds and the error."""
    case, truth = CASES / f"{flow.case}.json", reference.columns
    if "theta" in truth:
        result = run(case, flow.settings, budget=5)
        found = surface_loads(result, truth["theta"])
    else:
        result = run(case, {**flow.settings, "output.at": [*zip(truth["x"], truth["y"])]}, budget=3)
        found = columns_of(rows_of(result.tables["profile"]))
    return result.cpu_seconds, reference.error_of(found)


def report(program: Path) -> None:
    costs, ratios = [], []
    for flow in FLOWS:
        reference = Reference(flow.reference)
        starting, averaging = sparta_rates(program, flow, reference)
        steps = reference.averaging_for(NOISE)
        theirs = reference.start_up / starting + steps / averaging
        ours, error = run_burnett(flow, reference)
        column, noise = max(reference.noise.items(), key=lambda item: item[1])
        costs.append([flow.title, f"`{column}`, {noise:.2%}",
                      f"{reference.start_up / 1e6:,.0f} at {starting / 1e6:.1f}",
                      f"{steps / 1e6:,.0f} at {averaging / 1e6:.1f}"])
        ratios.append([flow.title, f"{theirs:,.0f}", f"{ours:.2f}", f"{error:.2%}",
                       f"{theirs / ours:,.0f}"])
    print_table("Planar flows against SPARTA", [
        "Result", "SPARTA, CPU s (scaled)", "Burnett, CPU s", "Burnett's error", "Ratio"], ratios)
    print_table("SPARTA's millions of particle steps, at millions a second",
                ["Result", "The reference's noisiest column", "Start-up", "Averaging to 1%"], costs)
