"""Mixtures and potentials with default settings, against other methods and against experiment.

We have opened none of the papers below, only the transcriptions that are named. A few of their
figures stand here.
"""

from __future__ import annotations

from math import pi, sqrt
from typing import Mapping, Sequence

import numpy as np

from cases import COLD, DIAMETER, MASS, wall
from finer import errors
from published import beyond_noise
from report import Figure, Panel, Report, largest
from runs import Array, Case, solve

BOLTZMANN, DALTON = 1.380649e-23, 1.66053906660e-27
Points = Sequence[tuple[float, float]]


def vss(name: str, mass: float, diameter: float, omega: float, alpha: float) -> Case:
    return {"id": name, "model": "vss", "mass": mass, "diameter": diameter, "omega": omega,
            "alpha": alpha}


HELIUM_ARGON = {"mixture": [vss("He", 6.65e-27, 2.3e-10, 0.66, 1.26),
                            vss("Ar", 6.63e-26, 4.11e-10, 0.81, 1.4)]}
HALVES = {"number_density": 1.4e20, "temperature": COLD, "fractions": {"He": 0.5, "Ar": 0.5}}
MIXTURE_DSMC: dict[str, tuple[Case, Case, float]] = {
    "fourier_HeAr_r2": ({"gas": HELIUM_ARGON, "domain": {"x": [-0.04, 0.04]},
                         "boundaries": {"left": wall(), "right": wall(2 * COLD)},
                         "initial": {"type": "maxwellian", **HALVES}}, {}, 0.01),
    "shock_HeAr_M3": ({"gas": HELIUM_ARGON,
                       "initial": {"type": "steady_shock", "mach": 3, **HALVES}}, {}, 0.01)}


def mixture_dsmc() -> Report:
    return beyond_noise(MIXTURE_DSMC, {"shock_HeAr_M3": ("rho_He", "T_He", "T_Ar")})


def named_mixture(fractions: Mapping[str, float], initial: Case, **rest: Case) -> Case:
    names = {"He": "helium", "Ar": "argon", "Xe": "xenon"}
    return {"gas": {"mixture": [{"id": name, "name": names[name]} for name in fractions]}, **rest,
            "initial": {"number_density": 1.4e20, "temperature": COLD, "fractions": fractions,
                        **initial}}


def mixed_shock(fractions: Mapping[str, float], mach: float) -> Case:
    return named_mixture(fractions, {"type": "steady_shock", "mach": mach})


def mixed_channel(fractions: Mapping[str, float], knudsen: float, left: Case, right: Case) -> Case:
    return named_mixture(fractions, {"type": "maxwellian"}, domain={"knudsen": knudsen},
                         boundaries={"left": left, "right": right})


EVEN = {"He": 0.5, "Xe": 0.5}
UNEQUAL_MASSES = {
    "Mach 3, 50% xenon": mixed_shock(EVEN, 3),
    "Mach 3.89, 3% xenon": mixed_shock({"He": 0.97, "Xe": 0.03}, 3.89),
    "Kn 0.3, ratio 2, 1e-6 xenon": mixed_channel({"He": 1 - 1e-6, "Xe": 1e-6}, 0.3, wall(),
                                                 wall(2 * COLD)),
    "Kn 0.1, ratio 4, 50% xenon": mixed_channel(EVEN, 0.1, wall(), wall(4 * COLD)),
    "Kn 0.2, ratio 2, three species": mixed_channel({"He": 0.5, "Ar": 0.3, "Xe": 0.2}, 0.2, wall(),
                                                    wall(2 * COLD)),
    "Kn 0.3, 400 m/s, 50% xenon": mixed_channel(EVEN, 0.3, wall(), wall(COLD, 400))}


def unequal_masses(names: Sequence[str] = tuple(UNEQUAL_MASSES)) -> Report:
    report = Report()
    for name in names:
        run = solve(UNEQUAL_MASSES[name])
        used = run.summary["case"]
        size = "nodes" if "nodes" in used["velocity"] else "M"
        degree = used["collision"]["M0"] + 8
        truth = solve(UNEQUAL_MASSES[name], {
            "collision.M0": degree, "domain.cells": used["domain"]["cells"] * 3 // 2,
            f"velocity.{size}": max(used["velocity"][size] * 3 // 2, degree + 2),
            "output.x": run.profile["x"]}, "--make-tables").profile
        found = errors(run, truth)
        worst = max(found, key=lambda column: found[column])
        report.rows[name] = {"M0": str(degree - 8), "evaluations": str(run.summary["evaluations"]),
                             "largest error": Figure(largest(found.values()), 0.01), "in": worst}
    return report


# S. Kosuge, K. Aoki and S. Takata, Eur. J. Mech. B/Fluids 20 (2001) 87-126, as read off its figures
# by S. Jaiswal, in github.com/jaisw7/PhDResearchData at d9ea860 (CC0). Hard spheres of one
# diameter, B half as heavy as A. By the Mach number and B's fraction: x in upstream free paths,
# from where the number density is midway, and the share of the jump.
KOSUGE: dict[tuple[float, float], Mapping[str, Points]] = {
    (1.5, 0.5): {"n_A": [(-0.418, 0.4041)], "u_A": [(-1.122, 0.5742)], "T_A": [(-0.618, 0.6133)],
                 "n_B": [(-0.422, 0.4797)], "u_B": [(-1.241, 0.5096)], "T_B": [(-0.618, 0.6133)]},
    (3, 0.1): {"n_A": [(-0.024, 0.4893)], "u_A": [(-0.738, 0.4949)], "T_A": [(-1.335, 0.5073)],
               "n_B": [(-0.319, 0.4894)], "u_B": [(-1.003, 0.4659)], "T_B": [(-1.366, 0.5073)]}}


def share_of_jump(values: Array) -> Array:
    share: Array = (values - values[0]) / (values[-1] - values[0])
    return share


def kosuge(shocks: Mapping[tuple[float, float], Mapping[str, Points]] = KOSUGE) -> Report:
    number_density = 1e20
    path = 1 / (sqrt(2) * pi * DIAMETER**2 * number_density)
    gas = {"mixture": [{"id": name, "model": "hard_sphere", "mass": mass, "diameter": DIAMETER}
                       for name, mass in (("A", MASS), ("B", MASS / 2))]}
    report = Report("Kosuge")
    for (mach, light), quantities in shocks.items():
        profile = solve({"gas": gas, "output": {"points": 4000}, "initial": {
            "type": "steady_shock", "mach": mach, "number_density": number_density,
            "temperature": COLD, "fractions": {"A": 1 - light, "B": light}}}).profile
        x = profile["x"] / path
        x -= x[np.argmin(np.abs(share_of_jump(profile["p"] / profile["T"]) - 0.5))]
        row = report.rows[f"Mach {mach}, {light:.0%} light"] = {}
        for name, points in quantities.items():
            quantity, species = name.split("_")
            share = share_of_jump(profile[f"{dict(n='rho', u='ux', T='T')[quantity]}_{species}"])
            curve = 1 - share if quantity == "u" else share
            misses = (abs(float(np.interp(at, x, curve)) - value) for at, value in points)
            row[name] = Figure(largest(misses), 0.02, form=".3f")
    return report


def jaiswal_case(numbers: tuple[float, float], left: Case, right: Case) -> Case:
    total = sum(numbers)
    return {"gas": {"mixture": [{"id": "Ar", "name": "argon"}, {"id": "Kr", "name": "krypton"}]},
            "domain": {"x": [0, 1e-3]}, "boundaries": {"left": left, "right": right},
            "initial": {"type": "maxwellian", "number_density": total, "temperature": 273,
                        "fractions": {"Ar": numbers[0] / total, "Kr": numbers[1] / total}},
            "output": {"points": 200}}


# S. Jaiswal's DSMC of argon and krypton at Kn = 0.5, from sections 4.2 and 4.3 of the same
# repository. The profile's figures are means over the first twentieth of the gap.
def jaiswal() -> Report:
    couette = solve(jaiswal_case((1.68171e21, 7.9944e20), wall(273, -50), wall(273, 50)))
    fourier = solve(jaiswal_case((1.69248e21, 7.88678e20), wall(263), wall(283)))
    hot = solve(jaiswal_case((1.69248e21, 7.88678e20), wall(223), wall(323)))
    report = Report("Jaiswal")

    def add(name: str, theirs: float, ours: float, scale: float) -> None:
        report.rows[name] = {"DSMC": f"{theirs:g}", "Burnett": f"{ours:.5g}",
                             "difference": Figure(abs((ours - theirs) / scale), 0.01)}

    add("Couette: shear stress", -0.932, couette.wall("shear_stress")[0], 0.932)
    for column, value in (("uy_Ar", -26.4425), ("uy_Kr", -26.7984)):
        add(f"Couette: {column}, over the wall's", value, couette.profile[column][:10].mean(), 50)
    add("263 to 283 K: heat flux", -74.606, fourier.wall("heat_flux"), 74.606)
    for column, value in (("T_Ar", 247.728), ("T_Kr", 247.112)):
        add(f"223 to 323 K: {column}, over 100 K", value, hot.profile[column][:10].mean(), 100)
    return report


# F. Sharipov, Physica A 508 (2018) 797-805, as transcribed in github.com/zhulianhua/AbInitio at
# 5c729ee: DSMC of helium with quantum cross sections, between walls that slide either way at
# sqrt(2 k T / m). Its other temperatures are 10 K and less, where classical scattering is far off.
def sharipov() -> Report:
    temperature, viscosity, stress, width = 3000, 105.17144e-6, 0.36495, 0.01
    speed = sqrt(2 * BOLTZMANN * temperature / (4.002602 * DALTON))
    pressure = viscosity * speed / width
    run = solve({"gas": {"name": "helium", "model": "ab_initio"}, "domain": {"x": [0, width]},
                 "boundaries": {"left": wall(temperature, -speed),
                                "right": wall(temperature, speed)},
                 "initial": {"type": "maxwellian", "pressure": pressure,
                             "temperature": temperature}})
    found = -run.wall("shear_stress")[0] / (2 * pressure)
    return Report("Sharipov", {"shear stress over 2 p, at 3,000 K": {
        "Sharipov": str(stress), "Burnett": f"{found:.5f}",
        "difference": Figure(abs(found / stress - 1), 0.005)}})


# H. Alsmeyer, J. Fluid Mech. 74 (1976) 497-513: electron beam measurements in argon at 300 K and
# 50 mTorr, in lengths of 1.098 mm. The density at Mach 2.05 is as read off by the owner of
# github.com/HERMES-AEROSPACE/mgme at 8e15aa5d664b. The error bar at Mach 3.8 is from
# github.com/room89/mc3d at 5fd4515902f3; that at Mach 2 is 4% about the 1 / 4.8 in
# github.com/missle2/JAX-DSMC.
ALSMEYER_PATH = 1.098e-3
ALSMEYER_DENSITY: Points = [(-3.514, 0.0437), (-1.332, 0.2427), (1.089, 0.7122), (3.261, 0.9348)]
ALSMEYER_SLOPES: dict[float, tuple[float, float]] = {2: (0.2, 0.217), 3.8: (0.2668, 0.2796)}


def argon_shock(mach: float) -> Case:
    return {"gas": {"name": "argon", "model": "ab_initio"},
            "initial": {"type": "steady_shock", "mach": mach, "pressure": 0.05 * 133.322,
                        "temperature": 300}}


def alsmeyer(points: Points = ALSMEYER_DENSITY) -> Report:
    x, measured = np.array(points).T
    case = argon_shock(2.05)
    run = solve(case, {"output.x": x * ALSMEYER_PATH})
    upstream = run.summary["case"]["initial"]["density"]
    share = (run.profile["rho"] / upstream - 1) / (4 / (1 + 3 / 2.05**2) - 1)
    return Report("Alsmeyer", {"Mach 2.05": {
        "density, over the jump": Figure(np.abs(share - measured).max(), 0.03, form=".3f")}})


def shock_thickness(machs: Sequence[float] = (1.2, 1.5, 2, 2.5, 3, 3.8, 5, 6.5, 8, 9)) -> Report:
    """The steepest slope of the density, over its jump."""
    report = Report("Alsmeyer")
    slopes = []
    for mach in machs:
        summary = solve(argon_shock(mach)).summary
        slopes.append(summary["shock"]["inverse_thickness"] * ALSMEYER_PATH
                      / summary["mean_free_path"])
        low, high = ALSMEYER_SLOPES.get(mach, (0, 1))
        report.rows[f"Mach {mach}"] = {
            "free path over thickness": Figure(slopes[-1], high, low, ".4f"),
            "measured": f"{low} to {high}" if low else ""}
    bars = np.array([(mach, end) for mach, ends in ALSMEYER_SLOPES.items() for end in ends]).T
    report.panels.append(Panel("ab initio argon", "inverse thickness", (machs, slopes),
                               (bars[0], bars[1]), "Mach number"))
    return report
