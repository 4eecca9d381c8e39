"""Default settings against other methods: DSMC, Sone's linear flows and Ohwada's shocks."""

from __future__ import annotations

import re
from math import pi, sqrt
from typing import Mapping

import numpy as np

from cases import COLD, DENSITY, FREE_PATH, R, channel, fourier, gap, shock, wall
from programs import SOURCE
from report import Figure, Report, largest
from runs import Case, distance, reference, solve

# Hard spheres between diffuse walls. Both sets are as transcribed by O. Rogozin, in
# github.com/olegrog/latex at f73c767b518c; we have not opened the originals.
#
# Y. Sone, S. Takata and T. Ohwada, Eur. J. Mech. B/Fluids 9 (1990) 273-288: by k = sqrt(pi) Kn / 2,
# twice the shear stress over p, per difference of the walls' speeds over sqrt(2 R T).
SONE_STRESS = {0.1: 0.203, 0.4: 0.5088, 1: 0.7374, 4: 0.9779, 20: 1.0903}
# Y. Sone, Molecular Gas Dynamics (Birkhauser, 2007): by Kn, twice the heat flux over
# p sqrt(2 R T), per relative difference of the walls' temperatures.
SONE_HEAT = {0.1128: 0.3246, 0.4492: 0.6637, 1.128: 0.8577, 4.492: 1.03, 22.57: 1.104}

# Each flow with the changes that give it its width, and the accuracy that the defaults claim.
DSMC: dict[str, tuple[Case, Case, float]] = {
    "shock_V_M3.8": (shock("VSS", 3.8), {}, 0.005),
    "shock_A_M6.5": (shock("VHS", 6.5), {}, 0.005),
    "fourier_A_r4_kn0.1": (fourier("VHS", 1, 4), gap(0.092456), 0.005),
    "fourier_A_r4_kn0.5": (fourier("VHS", 1, 4), gap(0.018491), 0.005),
    "fourier_A_r4_kn2.5": (fourier("VHS", 1, 4), gap(0.003698), 0.005),
    "fourier_A_r10_kn2.5": (fourier("VHS", 1, 10), gap(0.003698), 0.005),
    "fourier_A_r30_kn0.5": (fourier("VHS", 1, 30), gap(0.0184912), 0.02),
    "couette_V": (channel("VSS", 1, wall(COLD, -300), wall(400, 300, 0.8)), gap(0.018491), 0.005),
    "couette_V_M10_kn0.25": (channel("VSS", 1, wall(COLD, -1539.501), wall(COLD, 1539.501)),
                             gap(0.0369824), 0.02),
    "evaporation_H_kn0.1": (channel("hard spheres", 1, {"type": "inflow"}, {"type": "vacuum"}),
                            gap(0.092456), 0.005),
}
DRAWN = {"shock_A_M6.5": ("rho", "T", "qx"), "fourier_A_r10_kn2.5": ("rho", "T", "sigma_xx"),
         "couette_V": ("uy", "T", "qx")}


def sone() -> Report:
    """The walls differ by a thousandth, so that the nonlinear terms are a millionth."""
    small, pressure, speed = 1e-3, DENSITY * R * COLD, sqrt(2 * R * COLD)

    def stress(k: float) -> float:
        case = channel("hard spheres", 2 * k / sqrt(pi), wall(), wall(COLD, small * speed))
        return float(-2 * solve(case).wall("shear_stress")[0] / (small * pressure))

    def heat(knudsen: float) -> float:
        case = channel("hard spheres", knudsen, wall(COLD * (1 + small / 2)),
                       wall(COLD * (1 - small / 2)))
        return float(2 * solve(case).wall("heat_flux") / (small * pressure * speed))

    report = Report("Sone")
    for name, key, values, compute, limit in (("stress", "k", SONE_STRESS, stress, 0.001),
                                              ("heat flux", "Kn", SONE_HEAT, heat, 0.004)):
        for rarefaction, value in values.items():
            found = compute(rarefaction)
            report.rows[f"{name}, {key} = {rarefaction}"] = {
                "Sone": str(value), "Burnett": f"{found:.5f}",
                "difference": Figure(abs(found / value - 1), limit)}
    return report


def ohwada() -> Report:
    """Both are placed by the density's midpoint. The limit is that of the DSMC shocks."""
    table, report = reference("published/shock_hs_ohwada1993"), Report()
    for mach in (2, 3):
        x, rho = table["x1"] * sqrt(pi) / 2 * FREE_PATH, table[f"rho_M{mach}"]
        middle = (1 + 4 / (1 + 3 / mach**2)) / 2
        near = np.argsort(np.abs(rho - middle))[:4]
        origin = np.polyfit(rho[near] - middle, x[near], 3)[-1]
        run = solve(shock("hard spheres", mach), {"output.x": x - origin})
        report.compare(f"Mach {mach}", run.profile,
                       {"rho": DENSITY * rho, "T": COLD * table[f"T_M{mach}"]}, ("rho", "T"), 0.005)
    return report


def stated_noise(name: str) -> dict[str, float]:
    text = (SOURCE / f"data/reference/dsmc/{name}.csv").read_text()
    line = next(line for line in text.splitlines() if "standard error" in line)
    noises = {column: float(noise) / 100
              for column, noise in re.findall(r"(\w+) (?:\S+ \()?([\d.]+)%", line)}
    if not noises.keys() >= {"rho", "T", "sigma_xx", "qx"}:
        raise ValueError(f"{name}: the header does not state the noise of every column")
    return noises


def beyond_noise(flows: Mapping[str, tuple[Case, Case, float]],
                 drawn: Mapping[str, tuple[str, ...]]) -> Report:
    """The largest difference beyond three of the column's largest standard errors."""
    report = Report("DSMC")
    for name, (case, changes, limit) in flows.items():
        truth = reference(f"dsmc/{name}")
        run = solve(case, {**changes, "output.x": truth["x"]})
        report.rows[f"`{name}`"] = {
            "limit": str(Figure(limit)),
            **{column: Figure(largest([distance(run.profile, truth, column) - 3 * noise, 0]), limit)
               for column, noise in stated_noise(name).items() if column in run.profile}}
        report.notes += [f"`{name}` warns: `{code}`" for code in run.codes()]
        report.draw(name, run.profile, truth, *drawn.get(name, ()))
    return report


def dsmc() -> Report:
    return beyond_noise(DSMC, DRAWN)
