"""The flows on which Burnett meets SPARTA, and the quantity that each is judged by."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any

from columns import Columns, interpolate, read_columns
from converged import Plane, Quantity, Slab
from timing import SOURCE
from user_runs import Case, Result

BOLTZMANN = 1.380649e-23
MASS, DIAMETER, TEMPERATURE, NUMBER_DENSITY = 6.63e-26, 4.17e-10, 273.15, 1.4e20
FREE_PATH = 1 / (math.sqrt(2) * math.pi * NUMBER_DENSITY * DIAMETER**2)
RADIUS = 2 * FREE_PATH
ARC = math.radians(5)  # a load on the cylinder is a mean over this angle


@dataclass(frozen=True)
class Flow:
    case: Case  # only the gas, the flow and where to look
    asked: tuple[str, ...]  # the keys of solve.accuracy
    quantity: Quantity
    converged: Slab | Plane
    reference: str  # a long run of DSMC, in data/reference/dsmc
    faster: Case | None = None  # the sections in which that run differs

    @property
    def planar(self) -> bool:
        return isinstance(self.converged, Plane)


def reference_columns(name: str) -> Columns:
    return read_columns(SOURCE / "data" / "reference" / "dsmc" / f"{name}.csv")


def vss(omega: float, alpha: float, mass: float = MASS, diameter: float = DIAMETER) -> Case:
    return {"model": "vss", "omega": omega, "alpha": alpha, "mass": mass, "diameter": diameter}


def state(temperature: float = TEMPERATURE, **more: Any) -> Case:
    return {"type": "maxwellian", "number_density": NUMBER_DENSITY, "temperature": temperature,
            **more}


def wall(temperature: float = TEMPERATURE, **more: Any) -> Case:
    return {"type": "wall", "temperature": temperature, **more}


def channel(gas: Case, knudsen: float, left: Case, right: Case) -> Case:
    half = FREE_PATH / knudsen / 2
    return {"gas": gas, "domain": {"x": [-half, half]},
            "boundaries": {"left": left, "right": right},
            "initial": state((left["temperature"] + right["temperature"]) / 2)}


def wall_heat_flux(result: Result) -> Columns:
    return {"qx": [result.summary["walls"]["left"]["heat_flux"]]}


def wall_shear_stress(result: Result) -> Columns:
    return {"sigma_xy": [result.summary["walls"]["left"]["shear_stress"][0]]}


def mass_flow(result: Result) -> Columns:
    return {"mass_flow": [result.summary["channel"]["mass_flow"]]}


def peak_heat_flux(result: Result) -> Columns:
    return {"qx": [result.summary["shock"]["peak_qx"]]}


FIELDS = ("rho", "ux", "uy", "T", "sigma_xy", "qx", "qy")
LOADS = ("pressure", "shear", "heat_flux")


def fields(result: Result) -> Columns:
    return {name: result.profile[name] for name in FIELDS}


def surface_loads(result: Result) -> Columns:
    """On each arc of the cylinder, from its nose."""
    surface = read_columns(result.folder / "surface.csv", "cylinder")
    angles = [math.atan2(y, -x) for x, y in zip(surface["x"], surface["y"])]
    return {name: [fmean(interpolate((arc + (k + 0.5) / 10) * ARC, angles, surface[name])
                         for k in range(10)) for arc in range(round(math.pi / ARC))]
            for name in LOADS}


# The first has the viscosity of the paper's gas.
VHS, VSS, HARD_SPHERES = vss(13 / 18, 1), vss(0.81, 1.4), vss(0.5, 1)
HELIUM_ARGON = {"mixture": [{"id": "He", **vss(0.66, 1.26, 6.65e-27, 2.3e-10)},
                            {"id": "Ar", **vss(0.81, 1.4, 6.63e-26, 4.11e-10)}]}


def fourier(knudsen: float) -> Flow:
    return Flow(channel(VHS, knudsen, wall(), wall(4 * TEMPERATURE)), ("qx",), wall_heat_flux,
                Slab((24, 32, 40)), f"fourier_A_r4_kn{knudsen}")


SHOCK = Flow({"gas": VHS, "initial": state(type="steady_shock", mach=6.5)}, ("qx",),
             peak_heat_flux, Slab((24, 32, 40)), "shock_A_M6.5")

MIXTURE_SHOCK = replace(SHOCK, converged=Slab((16, 20, 24)), reference="shock_HeAr_M3", case={
    "gas": HELIUM_ARGON,
    "initial": state(type="steady_shock", mach=3, fractions={"He": 0.5, "Ar": 0.5})})

COUETTE = Flow(channel(VSS, 0.5, wall(velocity=[0, -300, 0]),
                       wall(400, velocity=[0, 300, 0], accommodation=0.8)),
               ("sigma_xy",), wall_shear_stress, Slab((16, 20, 24)), "couette_V")

# The middle of the channel moves at Mach 0.1, and at Mach 0.6 in the reference.
POISEUILLE = Flow({**channel(HARD_SPHERES, 0.1, wall(), wall()),
                   "force": {"acceleration": [0, 35_000, 0]}}, ("uy",), mass_flow,
                  Slab((12, 16, 20)), "poiseuille_H_kn0.1",
                  {"force": {"acceleration": [0, 240_000, 0]}})

# Its fields count at 19 points on each of the two middle lines.
CAVITY = Flow({"gas": VSS, "domain": {"x": [0, FREE_PATH], "y": [0, FREE_PATH]},
               "boundaries": {"left": wall(), "right": wall(), "bottom": wall(),
                              "top": wall(velocity=[300, 0, 0])},
               "initial": state(),
               "output": {"at": [*([FREE_PATH / 2, FREE_PATH * k / 20] for k in range(1, 20)),
                                 *([FREE_PATH * k / 20, FREE_PATH / 2] for k in range(1, 20))]}},
              FIELDS, fields, Plane((6, 10, 256), (12, 16, 256)), "cavity_V_kn1")

CYLINDER = Flow({"gas": VSS,
                 "domain": {"x": [-6 * RADIUS, 6 * RADIUS], "y": [0, 6 * RADIUS], "bodies": [
                     {"name": "cylinder", "circle": {"centre": [0, 0], "radius": RADIUS}}]},
                 "boundaries": {"bottom": {"type": "symmetry"}, "cylinder": wall(683)},
                 "initial": state(velocity=[3079, 0, 0])},
                LOADS, surface_loads, Plane((10, 20, 48), (12, 28, 64)),
                "cylinder_V_M10_kn0.25_surface")
