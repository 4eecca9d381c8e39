"""Mixtures, potentials, forces and the other boundaries in the plane, at the default settings."""

from __future__ import annotations

import random
from statistics import median
from typing import Callable, Iterable

import numpy as np

from cases import COLD, DENSITY, FREE_PATH, GASES, R, wall
from planar import SOUND, STILL, cavity, circle, half_body
from published import stated_noise
from real_gases import HALVES, HELIUM_ARGON
from report import Figure, Report, largest
from runs import Case, attempt, distance, reference, solve

PRESSURE = DENSITY * R * COLD
MIRROR, PERIODIC = {"type": "symmetry"}, {"type": "periodic"}


def lampis(normal: float, tangential: float, temperature: float, speed: float) -> Case:
    return {**wall(temperature, speed),
            "accommodation": {"normal": normal, "tangential": tangential}}


def strip(gas: Case, gap: float, left: Case, right: Case, **sections: Case) -> Case:
    return {"gas": gas, "domain": {"x": [-gap / 2, gap / 2], "y": [0, gap]}, "initial": STILL,
            "boundaries": {"left": left, "right": right, "bottom": PERIODIC, "top": PERIODIC},
            **sections}


STRIPS = {
    "fourier_HeAr_r2": strip(HELIUM_ARGON, 0.08, wall(), wall(2 * COLD),
                             initial={"type": "maxwellian", **HALVES}),
    "poiseuille_H_kn0.1": strip(GASES["hard spheres"], 0.092456, wall(), wall(),
                                force={"acceleration": [0, 240000, 0]}),
    "lampis_V_r2_kn0.5": strip(GASES["VSS"], 0.0184912, lampis(0.8, 0.6, COLD, -200),
                               lampis(0.8, 0.6, 2 * COLD, 200)),
    "evaporation_H_kn0.1": strip(GASES["hard spheres"], 0.092456,
                                 {**wall(), "vapour": {"pressure": PRESSURE}}, {"type": "vacuum"})}


def planar_strips() -> Report:
    """The largest difference beyond three of the column's largest standard errors."""
    report = Report()
    for name, case in STRIPS.items():
        truth = reference(f"dsmc/{name}")
        run = solve(case, {"output.at": [[x, 0.001] for x in truth["x"]]}, "--make-tables")
        report.rows[f"`{name}`"] = {
            column: Figure(largest([distance(run.profile, truth, column) - 3 * noise, 0]), 0.01)
            for column, noise in stated_noise(name).items() if column in run.profile}
    return report


# S. Jaiswal's DSMC, from section 4.12 of github.com/jaisw7/PhDResearchData at d9ea860 (CC0). By x
# in micrometres, on the axis: rho, ux and T. His own Boltzmann solver is 0.6%, 6% and 0.4 K away.
CREEP = {1.131: (0.15667, -4.2837, 591.88), 3.392: (0.18241, -9.2652, 511.58),
         4.749: (0.21415, -7.773, 433.13), 6.106: (0.25798, -6.4432, 356.32)}


def creep_channel() -> Report:
    """The sides of a vessel are a box's `top`, so a sliver of a lid parts the two."""
    def vessel(temperature: float, density: float) -> Case:
        return {"type": "inflow", "temperature": temperature, "density": density}

    def box(name: str, x0: float, y0: float, x1: float) -> Case:
        corners = [[x0, y0], [x1, y0], [x1, 3], [x0, 3]]
        return {"name": name, "polygon": (1e-6 * np.array(corners)).tolist()}

    hot, cold, sliver = vessel(600, 0.153989), vessel(300, 0.307977), 0.002
    run = solve({
        "gas": {"model": "vhs", "mass": 4.65e-26, "diameter": 4.17e-10, "omega": 0.74,
                "reference_temperature": 273},
        "domain": {"x": [0, 9e-6], "y": [0, 2e-6],
                   "bodies": [box("block", 2, 0.5, 7), box("lid", 7 + 5 * sliver, 2 - sliver, 10)]},
        "boundaries": {"left": hot, "top": hot, "right": cold, "lid": cold, "bottom": MIRROR,
                       "block": {"type": "wall",
                                 "temperature": {"x": [2e-6, 7e-6], "values": [600, 300]}}},
        "initial": {**cold, "type": "maxwellian"},
        "output": {"at": [[1e-6 * x, 0] for x in CREEP]}}, {}, "--make-tables")
    truth = dict(zip(("rho", "ux", "T"), np.array([*CREEP.values()]).T))
    return Report(rows={"on the axis": {
        column: Figure(distance(run.profile, truth, column), limit)
        for column, limit in (("rho", 0.006), ("ux", 0.06), ("T", 0.002))}})


def any_wall(draw: random.Random, temperature: float | str) -> Case:
    return {"type": "wall", "temperature": temperature, "accommodation": draw.choice(
        [1, 0.7, {"normal": draw.uniform(0.2, 1), "tangential": draw.uniform(0.5, 1.2)}])}


def driven_cavity(draw: random.Random, size: float, sound: float) -> Case:
    case = cavity({}, size, draw.uniform(0.05, 1) * sound, draw.uniform(1, 2.5) * COLD)
    case["boundaries"].update(left=any_wall(draw, "adiabatic"), bottom=any_wall(draw, COLD))
    return case


def cylinder(draw: random.Random, size: float, sound: float) -> Case:
    mach = 10 ** draw.uniform(-0.3, 1)
    surface = any_wall(draw, "adiabatic" if draw.random() < 0.4 else COLD * (1 + mach**2 / 30))
    return half_body({}, circle(size), 2.5 * size, {**STILL, "velocity": [mach * sound, 0, 0]},
                     surface)


def short_channel(draw: random.Random, size: float, sound: float) -> Case:
    def opening(share: float) -> Case:
        return {"type": "pressure", "pressure": share * PRESSURE, "temperature": COLD}

    end = draw.uniform(0.1, 3) * size
    plate = [[0, size / 2], [end, size / 2], [end, 3 * size], [0, 3 * size]]
    return {"initial": STILL,
            "domain": {"x": [-2 * size, end + 2 * size], "y": [0, 2 * size],
                       "bodies": [{"name": "plate", "polygon": plate}]},
            "boundaries": {"left": opening(1), "right": opening(draw.choice([0, 0.1, 0.5, 0.99])),
                           "bottom": MIRROR, "top": MIRROR, "plate": any_wall(draw, COLD)}}


def heat_pipe(draw: random.Random, size: float, sound: float) -> Case:
    case = cavity({}, size, 0)
    ratio = draw.uniform(1.05, 4)
    case["boundaries"].update(left={**wall(COLD * ratio**0.1), "vapour": {"pressure": PRESSURE}},
                              right={**wall(), "vapour": {"pressure": PRESSURE / ratio}})
    return case


def forced_row(draw: random.Random, size: float, sound: float) -> Case:
    push = draw.uniform(0.05, 1) * sound**2 / size * min(3 * FREE_PATH / size, 0.3)
    case = half_body({}, circle(size), size, STILL, any_wall(draw, COLD))
    case["boundaries"].update(left=PERIODIC, right=PERIODIC, top=MIRROR)
    return {**case, "force": {"acceleration": [push, 0, 0]}}


FAMILIES: list[Callable[[random.Random, float, float], Case]] = [
    driven_cavity, cylinder, short_channel, heat_pipe, forced_row]
MASSES = {"helium": 4.0, "argon": 39.9, "xenon": 131.3}
COUNT = 20


def flow(seed: int) -> tuple[str, float, Case]:
    """Each family meets each part of the range of Knudsen numbers, and each gas."""
    draw = random.Random(seed)
    part, family = seed // len(FAMILIES) % 4, FAMILIES[seed % len(FAMILIES)]
    knudsen = 0.01 * 1000 ** ((part + draw.random() ** 2) / 4)
    heavy = (None, "xenon", None, "argon")[(seed + seed // COUNT) % 4]
    share = draw.uniform(0.2, 0.8) if heavy else 1
    mass = share * MASSES[heavy or "argon"] + (1 - share) * MASSES["helium"]
    case = family(draw, FREE_PATH / knudsen, SOUND * (MASSES["argon"] / mass)**0.5)
    case["initial"] = {**case["initial"], "density": DENSITY * mass / MASSES["argon"]}
    case["gas"] = {"name": "argon", **({"model": "ab_initio"} if draw.random() < 0.5 else {})}
    if heavy:
        case["gas"] = {"mixture": [{"id": name, "name": name} for name in ("helium", heavy)]}
        case["initial"]["fractions"] = {"helium": 1 - share, heavy: share}
    return family.__name__.replace("_", " "), knudsen, case


def planar_micro_scan(seeds: Iterable[int] = range(COUNT)) -> Report:
    report = Report()
    found: dict[str, list[tuple[int, bool]]] = {}
    for seed in seeds:
        family, knudsen, case = flow(seed)
        run = attempt(case)
        if not run.profile:
            report.notes.append(f"{family} {seed}, Kn {knudsen:.2g}: {run.summary['message']}")
        found.setdefault(family, []).append((run.summary["evaluations"], bool(run.profile)))
    for family, runs in found.items():
        sweeps, converged = zip(*runs)
        report.rows[family] = {
            "flows": str(len(runs)), "not converged": Figure(converged.count(False), 0, form="d"),
            "median sweeps": f"{median(sweeps):.0f}", "most": Figure(max(sweeps), 100, form="d")}
    return report
