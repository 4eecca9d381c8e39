"""Forces, long channels and real walls with default settings, against other methods and theory."""

from __future__ import annotations

from math import exp, pi, sqrt
from typing import Any, Sequence

import numpy as np

from cases import COLD, DENSITY, FREE_PATH, MASS, R, channel, gap, wall
from published import beyond_noise
from report import Figure, Report, largest
from runs import Case, Run, solve

PRESSURE, SPEED = DENSITY * R * COLD, sqrt(2 * R * COLD)
BOLTZMANN = R * MASS

# Hard spheres between diffuse walls, by the linearised Boltzmann equation. Both sets are as
# transcribed by O. Rogozin, in github.com/olegrog/latex at f73c767b518c; we have not opened the
# originals.
#
# T. Ohwada, Y. Sone and K. Aoki, Phys. Fluids A 1 (1989) 2042-2049: by k = sqrt(pi) Kn / 2, the
# mean velocity over sqrt(2 R T), per relative drop of the pressure along one gap.
OHWADA = {0.1: 1.1930, 0.4: 0.7801, 1: 0.7574, 4: 0.8749, 10: 1.0159, 20: 1.1479}
# S. Takata and M. Hattori's data set of 2015 (Kyoto University repository, 2433/199811).
TAKATA = {"shear slip": 1.25395, "thermal creep": 0.64642, "temperature jump": 2.40014}


def lampis(normal: float, tangential: float, temperature: Any = COLD, speed: float = 0) -> Case:
    return {**wall(temperature, speed),
            "accommodation": {"normal": normal, "tangential": tangential}}


def vapour(pressure: float, temperature: float = COLD, coefficient: Any = 1) -> Case:
    return {**wall(temperature), "vapour": {"pressure": pressure, "coefficient": coefficient}}


def driven(case: Case, **force: Any) -> Case:
    return {**case, "force": force}


def mixed(case: Case, **fractions: float) -> Case:
    """The same flow of a mixture of named gases."""
    return {**case, "gas": {"mixture": [{"id": name, "name": name} for name in fractions]},
            "initial": {"type": "maxwellian", "pressure": PRESSURE, "temperature": COLD,
                        "fractions": fractions}}


def ab_initio(case: Case, name: str = "argon") -> Case:
    return {**case, "gas": {"name": name, "model": "ab_initio"}}


def spheres(k: float, left: Case = wall(), right: Case = wall()) -> tuple[Case, float]:
    """A channel of hard spheres, and its gap."""
    knudsen = 2 * k / sqrt(pi)
    return channel("hard spheres", knudsen, left, right), FREE_PATH / knudsen


def flow_of(run: Run, what: str = "mass") -> float:
    return float(run.summary["channel"][f"{what}_flow"])


def poiseuille(rarefactions: Sequence[float] = tuple(OHWADA)) -> Report:
    """The force is weak enough to be linear. The faint gradient gives a signal of 1e-8."""
    report, rates = Report(), []
    for k in rarefactions:
        case, width = spheres(k)

        def rate(drop: float, by_force: bool = False) -> float:
            run = solve(driven(case, acceleration=[0, drop * R * COLD / width, 0]) if by_force
                        else driven(case, pressure_gradient=-drop * PRESSURE / width))
            report.notes += [f"k = {k}, by a {'force' if by_force else 'gradient'}, warns: `{code}`"
                             for code in run.codes()]
            return flow_of(run) / (DENSITY * width * SPEED * drop)

        rates.append(rate(1e-2))
        report.rows[f"k = {k}"] = {
            "Ohwada": str(OHWADA[k]), "Burnett": f"{rates[-1]:.4f}",
            "by a gradient": Figure(abs(rates[-1] / OHWADA[k] - 1), 0.005),
            "by a force": Figure(abs(rate(1e-3, True) / OHWADA[k] - 1), 0.005),
            "a gradient of 1e-8, against 0.01": Figure(abs(rate(1e-8) / rates[-1] - 1), 1e-7,
                                                       form=".0e")}
    return report


def slip_coefficients() -> Report:
    """From the middle of a gap of 50 free paths, outside the walls' layers."""
    k, small = 0.02, 1e-4
    middle = {"output.x": [-2 * FREE_PATH, 0, 2 * FREE_PATH]}

    def jump(left: Case, right: Case, column: str, difference: float) -> float:
        case, width = spheres(k, left, right)
        values = solve(case, middle).profile[column]
        return float(difference / ((values[2] - values[0]) / (4 * FREE_PATH) * width) - 1) / (2 * k)

    case, width = spheres(k)
    creep = solve(driven(case, temperature_gradient=small * COLD / width), middle).profile["uy"][1]
    found = {"shear slip": jump(wall(), wall(COLD, small * SPEED), "uy", small * SPEED),
             "thermal creep": creep / (SPEED * small * k),
             "temperature jump": jump(wall(COLD * (1 - small / 2)), wall(COLD * (1 + small / 2)),
                                      "T", small * COLD)}
    report = Report()
    for name, value in TAKATA.items():
        report.rows[name] = {"Takata": str(value), "Burnett": f"{found[name]:.5f}",
                             "difference": Figure(abs(found[name] / value - 1), 0.005)}
    return report


# Of the four Gauss points of a cell, on [-1, 1].
OUTER_NODE = sqrt(3 / 7 + 2 / 7 * sqrt(6 / 5))
GAUSS_WEIGHTS = [(18 + sign * sqrt(30)) / 36 for sign in (-1, 1, 1, -1)]

ONSAGER = {
    **{f"hard spheres, Kn {knudsen}": channel("hard spheres", knudsen, wall(), wall())
       for knudsen in (0.01, 1, 30)},
    "argon, Kn 0.5, Cercignani-Lampis and Maxwell's wall":
        channel("argon", 0.5, lampis(0.4, 0.7), wall(COLD, 0, 0.6)),
    "eta = 10, Kn 3, half a channel": channel("eta = 10", 3, wall(), {"type": "symmetry"}),
    "ab initio argon, Kn 1": ab_initio(channel("argon", 1, wall(), wall())),
    "helium and argon, Kn 0.3": mixed(channel("argon", 0.3, wall(), wall()), helium=0.4, argon=0.6)}


def onsager(names: Sequence[str] = tuple(ONSAGER)) -> Report:
    """The heat flow by grad ln p against the flow of volume, times p, by grad ln T.

    In a mixture that volume is the molecules', and the heat is less the enthalpy that they carry.
    """
    def flows(case: Case, **force: float) -> tuple[float, float]:
        run = solve(driven(case, **force))
        profile, ids = run.profile, [one["id"] for one in case["gas"].get("mixture", [])]
        pressure = profile["p"].mean()
        volume = flow_of(run) / profile["rho"].mean()
        cells = profile["x"].reshape(-1, 4)
        widths = np.outer((cells[:, -1] - cells[:, 0]) / (2 * OUTER_NODE), GAUSS_WEIGHTS).ravel()
        drift = sum(case["initial"]["fractions"][one]
                    * float(widths @ (profile[f"uy_{one}"] - profile["uy"])) for one in ids)
        return pressure * (volume + drift), flow_of(run, "heat") - 2.5 * pressure * drift

    report, slope = Report(), 1e-4
    for name in names:
        case = ONSAGER[name]
        pressure = solve(case, {"collision.M0": 4}).profile["p"].mean()
        heat = flows(case, pressure_gradient=slope * pressure)[1]
        creep = flows(case, temperature_gradient=slope * COLD)[0]
        report.rows[name] = {"difference": Figure(abs(heat / creep - 1), 1e-4, form=".0e")}
    return report


def barometric() -> Report:
    """Each species has its own scale height. The gap is that many of the heaviest one's."""
    report = Report()
    flows = {"argon, Kn 0.01": (channel("VSS", 1, wall(), wall()), 0.01, 2.0),
             "argon, Kn 10": (channel("VSS", 1, wall(), wall()), 10, 1.0),
             "argon, Kn 0.3, under a mirror": (channel("VSS", 1, lampis(0.5, 0.8),
                                                       {"type": "symmetry"}), 0.3, 5.0),
             "helium and argon, Kn 0.1": (mixed(channel("VSS", 1, wall(), wall()), helium=0.5,
                                                argon=0.5), 0.1, 3.0)}
    for name, (case, knudsen, heights) in flows.items():
        width = FREE_PATH / knudsen
        gravity = heights * R * COLD / width
        run = solve(driven(case, acceleration=[-gravity, 0, 0]), gap(width))
        profile, gas = run.profile, run.summary["case"]["gas"]
        errors = []
        for species in gas.get("mixture", [gas]):
            rho = profile[f"rho_{species['id']}" if "id" in species else "rho"]
            law = np.exp(-species["mass"] * gravity * profile["x"] / (BOLTZMANN * COLD))
            errors.append(np.ptp(np.log(rho / law)))
        report.rows[name] = {
            "scale heights": f"{heights:g}", "density": Figure(largest(errors), 1e-3, form=".0e"),
            "T": Figure(np.abs(profile["T"] / COLD - 1).max(), 1e-4, form=".0e"),
            "warnings": Figure(len(run.codes()), 0, form="d")}
    return report


def wall_limits() -> Report:
    """Closed forms of free-molecular flow, at Kn = 10,000, and balances at any Kn."""
    report, thin = Report(), 1e4

    def add(name: str, found: float, truth: float, limit: float) -> None:
        report.rows[name] = {"difference": Figure(abs(found / truth - 1), limit, form=".0e"),
                             "limit": f"{limit:.0e}"}

    run = solve(channel("argon", thin, wall(), wall("adiabatic", 500)))
    add("an adiabatic wall that slides: its temperature",
        run.summary["walls"]["right"]["temperature"], COLD + 500**2 / (4 * R), 1e-3)
    run = solve(channel("argon", 0.1, wall(), lampis(0.7, 0.9, "adiabatic", 500)))
    add("the same at Kn = 0.1: the other wall takes all the work",
        run.wall("heat_flux"), 500 * run.wall("shear_stress")[0], 1e-6)
    run = solve(channel("VSS", thin, lampis(0.3, 0.6), lampis(0.3, 0.6, COLD, 1)))
    add("Cercignani-Lampis walls that slide: the stress", run.wall("shear_stress")[0],
        -0.6 / (2 - 0.6) * PRESSURE / (sqrt(pi) * SPEED), 1e-3)
    run = solve(channel("VSS", thin, vapour(PRESSURE, 300, 0.7), vapour(PRESSURE / 4, 250, 0.4)))
    emitted = [share * PRESSURE / sqrt(2 * pi * R * temperature)
               for share, temperature in ((1, 300), (1 / 4, 250))]
    add("two vapours: Hertz and Knudsen's mass flux", run.wall("mass_flux"),
        (emitted[0] - emitted[1]) / (1 / 0.7 + 1 / 0.4 - 1), 1e-3)
    run = solve(channel("VSS", 0.05, vapour(3 * PRESSURE, 320, 0.5), wall(320)))
    add("a vapour over a dry wall: its pressure", run.profile["p"].mean(), 3 * PRESSURE, 1e-6)
    return report


def start_up() -> Report:
    """A force on a gas at rest. In the middle of a dense gap, Navier and Stokes's series holds."""
    case = channel("VSS", 0.01, wall(), wall())
    width, push, report = FREE_PATH / 0.01, 10.0, Report()
    steady = solve(driven(case, acceleration=[0, push, 0]), {"output.x": [0]})
    diffusivity = steady.summary["viscosity"] / DENSITY
    # The gap that has the same peak speed with no slip.
    wider = sqrt(8 * diffusivity * steady.profile["uy"][0] / push)
    time = 0.02 * width**2 / diffusivity
    run = solve(driven(case, acceleration=[0, push, 0]),
                {"output.x": [0], "solve.end_time": time, "collision.M0": 4, "domain.cells": 16})
    decay = (pi / wider)**2 * diffusivity * time
    series = sum((-1)**n * 4 / (pi * (2 * n + 1))**3 * (1 - exp(-(2 * n + 1)**2 * decay))
                 for n in range(200))
    speed = series * push * wider**2 / diffusivity
    report.rows["Kn 0.01"] = {
        "uy": Figure(abs(run.profile["uy"][0] / speed - 1), 0.005),
        "imbalance": Figure(largest(run.summary["conservation"].values()), 1e-12, form=".0e")}
    return report


MICRO_DSMC: dict[str, tuple[Case, Case, float]] = {
    "poiseuille_H_kn0.1": (driven(channel("hard spheres", 1, wall(), wall()),
                                  acceleration=[0, 240000, 0]), gap(0.092456), 0.01),
    "lampis_V_r2_kn0.5": (channel("VSS", 1, lampis(0.8, 0.6, COLD, -200),
                                  lampis(0.8, 0.6, 2 * COLD, 200)), gap(0.0184912), 0.01),
    "evaporation_H_kn0.1": (channel("hard spheres", 1, vapour(PRESSURE), {"type": "vacuum"}),
                            gap(0.092456), 0.01)}


def micro_dsmc() -> Report:
    return beyond_noise(MICRO_DSMC,
                        {"poiseuille_H_kn0.1": ("uy", "T"), "lampis_V_r2_kn0.5": ("T",)})
