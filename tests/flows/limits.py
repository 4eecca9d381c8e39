"""Default settings against the closed forms of a very thin and of a nearly continuous gas."""

from __future__ import annotations

import numpy as np

import theory
from cases import COLD, FREE_PATH, channel, shock, wall
from report import Figure, Report
from runs import distance, solve


def error(found: float, exact: float, limit: float = float("inf"),
          least: float = -float("inf")) -> Figure:
    return Figure(abs(found / exact - 1), limit, least)


def free_molecular() -> Report:
    """At Kn = 1e6 collisions change a flux by about ln(Kn) / (Kn accommodation), under 1e-4.

    What is left is the quadrature of the walls' Maxwellians, which should be no worse.
    """
    report = Report()
    for ratio, speed, left_share, right_share in ((4, 300, 1, 1), (2, 500, 0.8, 0.3),
                                                  (10, 1000, 0.2, 0.6)):
        left, right = wall(COLD, 0, left_share), wall(ratio * COLD, speed, right_share)
        run = solve(channel("VSS", 1e6, left, right), {"output.x": [0]})
        found = {"uy": run.profile["uy"][0], "T": run.profile["T"][0],
                 "pressure": run.wall("pressure"), "shear": run.wall("shear_stress")[0],
                 "heat_flux": run.wall("heat_flux")}
        report.rows[f"ratio {ratio}, {speed} m/s, accommodation {left_share} and {right_share}"] = {
            name: error(found[name], exact, 2e-4)
            for name, exact in theory.free_molecular(left, right).items()}
    return report


def slip_flow() -> Report:
    """Slip and jump are of first order in Kn, and the terms that they leave out of second.

    The jump lengthens the gap by 4.3 Kn, so these should be under (4.3 Kn)^2. To that comes the
    0.4% that the defaults are allowed in a flux, but only on the first-order term. Without
    slip and jump the theory must miss that limit, or the comparison would not test them.
    """
    report = Report("Navier-Stokes with slip and jump")
    hot, speed = 2 * COLD, 300
    for knudsen in (0.001, 0.003, 0.01):
        run = solve(channel("hard spheres", knudsen, wall(), wall(hot, speed)))
        exact, shear, heat = theory.slip_flow(FREE_PATH / knudsen, hot, speed)
        _, stuck_shear, stuck_heat = theory.slip_flow(FREE_PATH / knudsen, hot, speed, slip=False)
        limit = (4.3 * knudsen)**2 + 0.004 * 4.3 * knudsen
        report.rows[f"Kn {knudsen}"] = {
            "shear": error(run.wall("shear_stress")[0], shear, limit),
            "heat flux": error(run.wall("heat_flux"), heat, limit),
            "limit": str(Figure(limit)),
            "shear, with no slip": error(run.wall("shear_stress")[0], stuck_shear, least=limit),
            "heat flux, with no jump": error(run.wall("heat_flux"), stuck_heat, least=limit)}
    points = theory.sampled(exact, np.linspace(exact["x"][0], exact["x"][-1], 21))
    report.draw(f"Kn {knudsen}", run.profile, points, "rho", "uy", "T")
    return report


def weak_shock() -> Report:
    """Over the jump, Navier-Stokes is off by a term of first order in Mach - 1.

    Theory gives its order, not its size: the limit of a tenth of Mach - 1 is there to hold it to
    that order. At Mach 1.01 an error of half a per cent in the thickness would break it.
    """
    report = Report("Navier-Stokes")
    for mach in (1.2, 1.05, 1.01):
        x = np.linspace(-4, 4, 41) * FREE_PATH / (mach - 1)
        exact = theory.sampled(theory.navier_stokes_shock(mach), x)
        found = solve(shock("hard spheres", mach), {"output.x": x}).profile
        report.rows[f"Mach {mach}"] = {
            column: Figure(distance(found, exact, column) * exact[column].max()
                           / np.ptp(exact[column]), (mach - 1) / 10) for column in ("rho", "T")}
        report.draw(f"Mach {mach}", found, exact, "rho")
    return report
