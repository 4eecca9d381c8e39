"""The paper's flows at the paper's settings, against an independent code for the same equations."""

from __future__ import annotations

import numpy as np

from cases import (COLD, COUETTE_COLUMNS, DENSITY, FOURIER_COLUMNS, FREE_PATH, SHOCK_COLUMNS,
                   channel, gap, wall)
from report import Figure, Report, largest
from runs import Case, Profile, Run, attempt, differences, reference, solve
from theory import State, collision, sampled

FOURIER = ("fourier_r4_kn0.1", "fourier_r4_kn0.5", "fourier_r4_kn2.5", "fourier_r10_kn0.5",
           "fourier_r10_kn2.5")

COUETTE = channel("eta = 10", 1, wall(COLD, -200), wall(400, 200, 0.8))
COUETTE_SETTINGS = {**gap(0.018491), "collision.M0": 8, "velocity.M": 16, "domain.cells": 10,
                    "velocity.temperature": 336.575, "domain.spacing": "uniform",
                    "collision.tail": "spectral_radius"}
# The shipped shocks at a wall resolve its layer, which the paper's settings do not.
WALL_SETTINGS = {
    "collision": {"M0": 10, "tail": "spectral_radius"}, "velocity": {"basis": "burnett", "M": 40},
    "domain": {"x": [-0.2773679256, 0.2773679256], "cells": 600, "scheme": "muscl",
               "spacing": "uniform"}}
SETTLED_FLUX = -6300  # W/m², at Mach 3.8


def time_steps() -> Report:
    """The paper prints three digits, so each is met to half a unit of the last."""
    report = Report()
    for name, printed in (("shock_ma6.5", 6.47e-7), ("shock_ma9.0", 4.74e-7),
                          ("fourier_r4_kn0.1", 1.73e-7)):
        step = attempt(name, {"solve.max_steps": 1}).summary["time_step"]
        report.rows[f"`{name}`"] = {
            "paper (s)": f"{printed:.2e}",
            "Burnett (s)": Figure(step, printed + 5e-10, printed - 5e-10, ".3e")}
    return report


def channels(method: str = "march") -> Report:
    """The references have the same mesh and basis, so only the stopping criterion is left."""
    report = Report("prototype")
    for name in FOURIER:
        truth = reference(f"prototype/{name}")
        run = solve(name, {"output.x": truth["x"], "solve.method": method})
        report.compare(f"`{name}`", run.profile, truth, FOURIER_COLUMNS, 0.002)
    truth = reference("prototype/couette_kn0.5")
    run = solve(COUETTE, {**COUETTE_SETTINGS, "output.x": truth["x"]})
    report.compare("Couette, Kn 0.5", run.profile, truth, COUETTE_COLUMNS, 0.002)
    return report


def shocks() -> Report:
    """The references are converged in space; 120 WENO cells should come within 1% of that."""
    report = Report("prototype")
    for mach in (3.8, 6.5, 9.0):
        truth = reference(f"prototype/shock_ma{mach}")
        changes: Case = {"domain.cells": 120, "output.x": truth["x"]}
        if mach == 3.8:  # not shipped: the same case, expanded by the paper's rule
            ahead = State(DENSITY, 0, COLD)
            behind, speed = ahead.shocked(mach, -1)
            changes |= {"initial.mach": mach, "velocity.centre": [behind.ux / 2 - speed, 0, 0],
                        "velocity.temperature": 0.7 * behind.T}
        run = solve(f"shock_ma{max(mach, 6.5)}", changes)
        report.compare(f"Mach {mach:g}", run.profile, truth, SHOCK_COLUMNS, 0.01)
        report.rows[f"Mach {mach:g}"] |= {
            "steps": f"{run.summary['steps']:,}",
            # Only Mach 9 oscillates, and needs the damping.
            "warnings": Figure(len(run.codes()), int(mach == 9), form="d")}
    return report


def plateau_errors(profile: Profile, time: float) -> dict[str, float]:
    """Against Euler's solution, midway between the contact and each transmitted shock."""
    rest = State(DENSITY, 0, COLD)
    (left, left_speed), (right, right_speed) = rest.shocked(3.8, 1), rest.shocked(6.5, -1)
    meeting = 80 * FREE_PATH / (left_speed - right_speed)
    origin = -30 * FREE_PATH + left_speed * meeting
    errors = dict.fromkeys(State._fields, 0.0)
    for exact, speed in collision(left, right):
        found = sampled(profile, np.array([origin + (exact.ux + speed) / 2 * (time - meeting)]))
        for column, value in exact._asdict().items():
            errors[column] = largest([errors[column], abs(found[column][0] / value - 1)])
    return errors


def two_shocks(cells: int = 560) -> Report:
    """In the mean, since a small shift of a steep front would rule the largest difference."""
    report = Report("prototype")
    truth = reference("prototype/two_shocks")
    run = solve("two_shocks", {"domain.cells": cells})
    at_truth = sampled(run.profile, truth["x"])
    report.rows["plateaus against Euler"] = {
        column: Figure(error, 0.005)
        for column, error in plateau_errors(run.profile, run.summary["time"]).items()}
    report.rows["profile against the prototype, mean"] = {
        column: Figure(differences(at_truth, truth, column).mean(), 0.02)
        for column in SHOCK_COLUMNS}
    report.notes += run.summary["warnings"]
    report.draw("Two shocks", run.profile, truth, "rho", "T", "qx")
    return report


def two_shocks_fine() -> Report:
    report = two_shocks(4 * 560)
    report.panels.clear()
    return report


def shock_at_wall() -> Report:
    """The reference calls itself good to a few per cent, which we take as five."""
    report = Report("prototype")
    truth = reference("prototype/shock_wall_ma3.8")
    run = solve("shock_wall_ma3.8", WALL_SETTINGS)
    report.compare("`shock_wall_ma3.8`", sampled(run.profile, truth["x"]), truth, ("rho", "T"),
                   0.05)
    report.rows["`shock_wall_ma3.8`"]["wall heat flux (W/m²)"] = f"{run.wall('heat_flux'):.0f}"
    report.notes += [f"It warns: `{code}`" for code in run.codes()]
    report.draw("Shock at a wall", run.profile, truth, "rho", "ux", "T")
    return report


def strong_shock_at_wall() -> Report:
    """Mach 6.5 has no reference, but the gas that follows the shock in is known exactly.

    The initial shock is not symmetric about its midpoint, which is worth well under a free path of
    the jump, or 0.5% of the final mass. The wall's pressure lies between that of a wall that
    swallows the stream and that of Euler's reflection, which loses no heat.
    """
    run = solve("shock_wall_ma6.5", WALL_SETTINGS)
    case, profile = run.summary["case"], run.profile
    behind = State(DENSITY, 0, COLD).shocked(6.5, -1)[0]
    width = np.ptp(case["domain"]["x"])
    mass = width * (DENSITY + behind.rho) / 2 - behind.rho * behind.ux * case["solve"]["end_time"]
    reflected = collision(behind._replace(ux=-behind.ux), behind)[0][0]
    swallowing = behind.pressure() + behind.rho * behind.ux**2
    return Report(rows={"`shock_wall_ma6.5`": {
        "mass": Figure(abs(profile["rho"].mean() * width / mass - 1), 0.005),
        "entering gas": Figure(largest(abs(profile[column][-1] / value - 1)
                                       for column, value in behind._asdict().items()), 0.001),
        "wall pressure over Euler's": Figure(run.wall("pressure") / reflected.pressure(), 1,
                                             swallowing / reflected.pressure(), ".2f"),
        "wall heat flux (W/m²)": Figure(run.wall("heat_flux"), 0, form=".0f")}})


def settled_flux(run: Run, share: float) -> Figure:
    return Figure(run.wall("heat_flux"), SETTLED_FLUX * (1 - share), SETTLED_FLUX * (1 + share),
                  ".0f")


def shipped_shock_at_wall() -> Report:
    """The manual says that the flux settles to 2%."""
    run = solve("shock_wall_ma3.8")
    return Report(rows={"`shock_wall_ma3.8`": {
        "wall heat flux (W/m²)": settled_flux(run, 0.02),
        "warnings": Figure(len(run.codes()), 0, form="d")}})


def wall_layer() -> Report:
    """Mach 3.8 at other resolutions. Degree 6 has not settled yet, and is allowed 5%."""
    report = Report()
    truth = reference("prototype/shock_wall_ma3.8")
    for degree, cells in ((6, 40), (6, 80), (10, 40), (14, 40)):
        run = solve("shock_wall_ma3.8", {"collision.M0": degree, "velocity.nodes": degree + 2,
                                         "domain.cells": cells})
        name = f"M0 = {degree}, {cells} cells"
        report.compare(name, sampled(run.profile, truth["x"]), truth, ("rho", "T"))
        report.rows[name]["wall heat flux (W/m²)"] = settled_flux(
            run, 0.05 if degree == 6 else 0.02)
    return report
