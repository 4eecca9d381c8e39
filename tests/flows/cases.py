"""The gases and flows of the comparisons. A case gives the physics and leaves all else out."""

from __future__ import annotations

from math import pi, sqrt
from typing import Any

from runs import Case

MASS, DIAMETER, DENSITY, COLD = 6.63e-26, 4.17e-10, 9.282e-6, 273.15
R = 1.380649e-23 / MASS
FREE_PATH = MASS / (sqrt(2) * pi * DENSITY * DIAMETER**2)


def model(name: str, **parameters: float) -> Case:
    return {"model": name, **parameters, "mass": MASS, "diameter": DIAMETER}


GASES = {
    "hard spheres": model("hard_sphere"),
    "VHS": model("vhs", omega=13 / 18),
    "VSS": model("vss", omega=0.81, alpha=1.4),
    "eta = 10": model("ipl", eta=10),
    "eta = 5": model("ipl", eta=5),
    **{name: {"name": name} for name in ("helium", "neon", "argon", "krypton", "xenon")},
}

FOURIER_COLUMNS = ("rho", "T", "sigma_xx", "qx")
SHOCK_COLUMNS = ("rho", "ux", "T", "sigma_xx", "qx")
COUETTE_COLUMNS = ("rho", "uy", "T", "sigma_xx", "sigma_xy", "qx")


def wall(temperature: Any = COLD, speed: Any = 0, accommodation: float = 1) -> Case:
    return {"type": "wall", "temperature": temperature, "velocity": [0, speed, 0],
            "accommodation": accommodation}


def channel(gas: str, knudsen: float, left: Case, right: Case) -> Case:
    return {"gas": GASES[gas], "domain": {"knudsen": knudsen},
            "boundaries": {"left": left, "right": right},
            "initial": {"type": "maxwellian", "density": DENSITY, "temperature": COLD}}


def fourier(gas: str, knudsen: float, ratio: float) -> Case:
    return channel(gas, knudsen, wall(), wall(ratio * COLD))


def shock(gas: str, mach: float) -> Case:
    return {"gas": GASES[gas], "initial": {"type": "steady_shock", "mach": mach,
                                           "density": DENSITY, "temperature": COLD}}


def gap(width: float) -> Case:
    """The changes that give a channel its width in metres."""
    return {"domain.knudsen": None, "domain.x": [-width / 2, width / 2]}
