"""Planar flows at the default settings, against DSMC and published solutions."""

from __future__ import annotations

import re
from math import pi, sqrt
from typing import Iterable

import numpy as np

from cases import COLD, DENSITY, FREE_PATH, GASES, MASS, R
from programs import SOURCE
from report import Figure, Report, largest
from runs import Array, Case, Run, attempt, reference, solve

SOUND = sqrt(5 / 3 * R * COLD)
STILL = {"type": "maxwellian", "density": DENSITY, "temperature": COLD}

# By the file's name: the side, and the lid's force and heat, from its header.
CAVITIES = {"cavity_V_kn0.1": (0.092456, -0.0227176, 4.38928),
            "cavity_V_kn1": (0.0092456, -0.00310083, 0.547712)}
# The diameter, the box in diameters, the speed, the wall's temperature, the drag and the heat.
CYLINDERS = {"cylinder_V_M2_kn0.5": (0.0184912, 5, 615.8, COLD, 0.0366234, 6.87843),
             "cylinder_V_M10_kn0.25": (0.0369824, 3, 3079.0, 683.0, 1.46771, 1523.46)}

# A. J. Lofthouse, PhD thesis, University of Michigan (2008), tables 4.1 to 4.4, as transcribed in
# github.com/jovbos2208/GPU_DSMC. By Mach and Kn: n, speed, wall, drag and peak heat flux.
LOFTHOUSE = {(10, 0.25): (1.699e19, 2624, 500, 2.092, 5.926e3),
             (25, 0.25): (1.699e19, 6585, 1500, 13.19, 108.2e3),
             (10, 0.01): (4.247e20, 2624, 500, 40.02, 39.13e3),
             (10, 0.002): (2.124e21, 2624, 500, 187.6, 89.80e3),
             (25, 0.002): (2.124e21, 6585, 1500, 1171.0, 1746e3)}
# B. John, X.-J. Gu and D. R. Emerson, Computers & Fluids (2011) 197-201, as read off the manual of
# github.com/zhulianhua/UGKS: u over the lid's speed, against y / L on the centre line.
JOHN = {0.0653: -0.0586, 0.1873: -0.0934, 0.3093: -0.1196, 0.4314: -0.1373, 0.5534: -0.1317,
        0.6754: -0.0737, 0.7975: 0.0853, 0.9195: 0.3960, 0.9500: 0.5085}
# O. Rogozin, Comput. Math. Math. Phys. 57 (2017) 1201-1224, from github.com/olegrog/latex. By Kn:
# the integrals of T and of u_x over half a period, in the middle and at the wall.
ROGOZIN = {0.01: (0.515192, -0.0979209, 0.497179, 0.167766),
           0.05: (0.505683, -0.0471006, 0.490996, 0.0781919),
           0.09: (0.503553, -0.0240677, 0.489358, 0.0435692)}


def cavity(gas: Case, side: float, speed: float, lid_temperature: float = COLD) -> Case:
    wall = {"type": "wall", "temperature": COLD}
    lid = {"type": "wall", "temperature": lid_temperature, "velocity": [speed, 0, 0]}
    return {"gas": gas, "domain": {"x": [0, side], "y": [0, side]}, "initial": STILL,
            "boundaries": {"left": wall, "right": wall, "bottom": wall, "top": lid}}


def half_body(gas: Case, shape: Case, reach: float, stream: Case, wall: Case) -> Case:
    return {"gas": gas, "initial": stream,
            "domain": {"x": [-reach, reach], "y": [0, reach],
                       "bodies": [{"name": "body", **shape}]},
            "boundaries": {"bottom": {"type": "symmetry"}, "body": {"type": "wall", **wall}}}


def circle(diameter: float) -> Case:
    return {"circle": {"centre": [0, 0], "radius": diameter / 2}}


def beyond_noise(name: str, found: dict[str, Array], limit: float) -> dict[str, Figure | str]:
    """The largest difference less three of the column's largest standard errors, over its peak."""
    truth = reference(f"dsmc/{name}")
    text = (SOURCE / f"data/reference/dsmc/{name}.csv").read_text()
    line = next(line for line in text.splitlines() if "Largest standard error" in line)
    return {column: Figure(largest([np.abs(found[column] - truth[column]).max() - 3 * float(noise),
                                    0]) / np.abs(truth[column]).max(), limit)
            for column, noise in re.findall(r"(\w+) (\S+) \(\d", line)}


def off(value: float, truth: float, limit: float) -> Figure:
    return Figure(abs(value / truth - 1), limit)


def loads_at(run: Run, angles: Array) -> dict[str, Array]:
    """On the half cylinder, each the mean over the five degrees about an angle from the nose."""
    rows = run.surface[run.surface["boundary"] == "body"]
    theta = np.arctan2(rows["y"], -rows["x"])
    return {column: np.mean([np.interp(angles + step, theta, rows[column])
                             for step in np.radians(np.linspace(-2, 2, 5))], axis=0)
            for column in ("pressure", "shear", "heat_flux")}


def planar_cavities() -> Report:
    report = Report()
    for name, (side, force, heat) in CAVITIES.items():
        truth = reference(f"dsmc/{name}")
        run = solve(cavity(GASES["VSS"], side, 300),
                    {"output.at": np.column_stack([truth["x"], truth["y"]]).tolist()})
        lid = run.summary["boundaries"]["top"]
        report.rows[f"`{name}`"] = {**beyond_noise(name, run.profile, 0.01),
                                    "lid's force": off(lid["force"][0], force, 0.005),
                                    "lid's heat": off(lid["heat"], heat, 0.005)}
    return report


def planar_cylinders() -> Report:
    report = Report()
    for name, (diameter, reach, speed, temperature, drag, heat) in CYLINDERS.items():
        run = solve(half_body(GASES["VSS"], circle(diameter), reach * diameter,
                              {**STILL, "velocity": [speed, 0, 0]}, {"temperature": temperature}))
        loads = loads_at(run, reference(f"dsmc/{name}_surface")["theta"])
        body = run.summary["boundaries"]["body"]
        report.rows[f"`{name}`"] = {**beyond_noise(f"{name}_surface", loads, 0.015),
                                    "drag": off(body["force"][0], drag, 0.007),
                                    "heat": off(body["heat"], heat, 0.01)}
    return report


def lofthouse(rows: Iterable[tuple[int, float]] = tuple(LOFTHOUSE)) -> Report:
    diameter = 0.3048
    gas = {"model": "vhs", "mass": MASS, "diameter": 3.595e-10, "omega": 0.734,
           "reference_temperature": 1000}
    report = Report()
    for mach, knudsen in rows:
        density, speed, temperature, drag, flux = LOFTHOUSE[mach, knudsen]
        stream = {"type": "maxwellian", "number_density": density, "temperature": 200,
                  "velocity": [speed, 0, 0]}
        run = attempt(half_body(gas, circle(diameter), 3 * diameter, stream,
                                {"temperature": temperature}), {}, "--make-tables")
        name = f"Mach {mach}, Kn {knudsen}"
        if not run.profile:
            report.rows[name] = {"residual": Figure(run.summary["residual"] or 1, 1e-5, form=".2g")}
            continue
        peak = run.surface["heat_flux"][run.surface["boundary"] == "body"].max()
        report.rows[name] = {
            "drag": off(2 * run.summary["boundaries"]["body"]["force"][0], drag, 0.025),
            "peak heat flux": off(peak, flux, 0.05), "cells": str(run.summary["cells"]),
            "sweeps": str(run.summary["evaluations"]),
            "warnings": ", ".join(sorted({*run.codes()}))}
    return report


def john() -> Report:
    """The markers are good to 0.003 of the lid's speed; the limit is three times that."""
    speed, gas = 50, {"name": "argon"}
    viscosity = solve(cavity(gas, FREE_PATH, speed)).summary["viscosity"]
    side = 16 / 5 * viscosity / (DENSITY * sqrt(2 * pi * R * COLD)) / 0.075
    run = solve(cavity(gas, side, speed), {"output.at": [[side / 2, y * side] for y in JOHN]})
    difference = largest(np.abs(run.profile["ux"] / speed - np.array([*JOHN.values()])))
    return Report(rows={"Kn 0.075": {"ux, over the lid's speed": Figure(difference, 0.01)}})


def rogozin(knudsens: Iterable[float] = tuple(ROGOZIN)) -> Report:
    """A quarter of the period by half the gap, between three mirrors."""
    report = Report()
    nodes, weights = np.polynomial.legendre.leggauss(40)  # type: ignore[no-untyped-call]
    for knudsen in knudsens:
        length = FREE_PATH / knudsen
        x = np.linspace(0, length / 2, 201)
        mirror = {"type": "symmetry"}
        wall = {"type": "wall", "temperature": {
            "x": x.tolist(), "values": (COLD * (1 - np.cos(2 * pi * x / length) / 2)).tolist()}}
        run = solve({"gas": GASES["hard spheres"], "initial": STILL,
                     "domain": {"x": [0, length / 2], "y": [0, length / 2]},
                     "boundaries": {"left": mirror, "right": mirror, "top": mirror, "bottom": wall},
                     "output": {"at": [[(node + 1) * length / 4, y] for y in (length / 2, 0)
                                       for node in nodes]}})
        temperatures = run.profile["T"].reshape(2, -1) @ weights / 4 / COLD
        flows = (run.profile["ux"].reshape(2, -1) @ weights / 4
                 / (sqrt(pi) / 2 * knudsen * sqrt(2 * R * COLD)))
        truth = ROGOZIN[knudsen]
        report.rows[f"Kn {knudsen}"] = {
            "T, middle": off(temperatures[0], truth[0], 0.002),
            "T, wall": off(temperatures[1], truth[2], 0.002),
            "flow, middle": off(flows[0], truth[1], 0.05),
            "flow, wall": off(flows[1], truth[3], 0.05)}
    return report
