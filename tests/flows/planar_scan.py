"""Seeded planar flows from Kn = 0.01 to 10: all must converge, in few sweeps."""

from __future__ import annotations

import random
from math import cos, radians, sin
from statistics import median
from typing import Callable, Iterable

from cases import COLD, DENSITY, FREE_PATH, GASES
from planar import SOUND, STILL, cavity, circle, half_body
from report import Figure, Report
from runs import Case, attempt, solve

COUNT = 24


def driven_cavity(draw: random.Random, gas: Case, size: float) -> Case:
    case = cavity(gas, size, draw.uniform(0.02, 2) * SOUND, draw.uniform(1, 3) * COLD)
    case["boundaries"]["bottom"] = {**case["boundaries"]["bottom"],
                                    "accommodation": draw.choice([1, 0.8, 0.3])}
    return case


def creep(draw: random.Random, gas: Case, size: float) -> Case:
    """A periodic channel whose floor is heated in a sawtooth."""
    floor = {"x": [0, 1.5 * size, 2 * size], "values": [COLD, draw.uniform(1.01, 2) * COLD, COLD]}
    return {"gas": gas, "initial": STILL, "domain": {"x": [0, 2 * size], "y": [0, size / 2]},
            "boundaries": {"left": {"type": "periodic"}, "right": {"type": "periodic"},
                           "bottom": {"type": "wall", "temperature": floor},
                           "top": {"type": "wall", "temperature": COLD}}}


def in_stream(draw: random.Random, gas: Case, size: float, shape: Case, most_mach: float) -> Case:
    mach = most_mach ** draw.uniform(-0.3, 1)
    wall = {"temperature": COLD * (1 + mach**2 * draw.uniform(0.01, 0.05)),
            "accommodation": draw.choice([1, 1, 0.8])}
    return half_body(gas, shape, 2.5 * size, {**STILL, "velocity": [mach * SOUND, 0, 0]}, wall)


def cylinder(draw: random.Random, gas: Case, size: float) -> Case:
    return in_stream(draw, gas, size, circle(size), 25)


def wedge(draw: random.Random, gas: Case, size: float) -> Case:
    angle = radians(draw.uniform(10, 45))
    x, y = size * cos(angle) / 2, size * sin(angle)
    return in_stream(draw, gas, size, {"polygon": [[-x, 0], [x, y], [x, -y]]}, 10)


def slit(draw: random.Random, gas: Case, size: float) -> Case:
    """From a reservoir, into a thinner gas or a vacuum."""
    share = draw.choice([0, 0.1, 0.5])
    beyond = ({"type": "inflow", "density": share * DENSITY, "temperature": COLD} if share
              else {"type": "vacuum"})
    plate = [[0, size / 4], [size / 4, size / 4], [size / 4, 2 * size], [0, 2 * size]]
    return {"gas": gas, "initial": STILL,
            "domain": {"x": [-size, 1.5 * size], "y": [0, size],
                       "bodies": [{"name": "plate", "polygon": plate}]},
            "boundaries": {"bottom": {"type": "symmetry"}, "top": {"type": "symmetry"},
                           "right": beyond, "plate": {"type": "wall", "temperature": COLD}}}


FAMILIES: list[Callable[[random.Random, Case, float], Case]] = [
    driven_cavity, cylinder, creep, wedge, slit, cylinder]


def flow(seed: int) -> tuple[str, float, Case]:
    """Each family meets each part of the range."""
    draw = random.Random(seed)
    rounds = COUNT // len(FAMILIES)
    knudsen = 0.01 * 1000 ** ((seed // len(FAMILIES) % rounds + draw.random() ** 2) / rounds)
    family = FAMILIES[seed % len(FAMILIES)]
    gas = GASES[draw.choice(["VSS", "VHS", "hard spheres", "eta = 10"])]
    return family.__name__.replace("_", " "), knudsen, family(draw, gas, FREE_PATH / knudsen)


def narrow_strips() -> Report:
    """A slab's flow, in which a ray crosses the box hundreds of times between collisions."""
    report = Report()
    for kind in "periodic", "symmetry":
        case = cavity(GASES["VSS"], FREE_PATH / 10, 0)
        case["boundaries"].update(bottom={"type": kind}, top={"type": kind},
                                  right={"type": "wall", "temperature": 400})
        run = solve(case, {"domain.y": [0, FREE_PATH / 5000]})
        report.rows[kind] = {"sweeps": Figure(run.summary["evaluations"], 100, form="d")}
    return report


def planar_scan(seeds: Iterable[int] = range(COUNT)) -> Report:
    report = Report()
    found: dict[str, list[tuple[int, int, bool]]] = {}
    for seed in seeds:
        family, knudsen, case = flow(seed)
        run = attempt(case)
        if not run.profile:
            report.notes.append(f"{family} {seed}, Kn {knudsen:.2g}: {run.summary['message']}")
        found.setdefault(family, []).append(
            (run.summary["evaluations"], run.summary["other_evaluations"], bool(run.profile)))
    for family, runs in found.items():
        own, others, converged = zip(*runs)
        report.rows[family] = {
            "flows": str(len(runs)), "not converged": Figure(converged.count(False), 0, form="d"),
            "median sweeps": f"{median(own):.0f}", "most": Figure(max(own), 100, form="d"),
            "most of the coarser sweeps before": str(max(others))}
    return report
