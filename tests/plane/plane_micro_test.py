"""Pressure boundaries, vapour, real walls and a body force in the plane."""

from __future__ import annotations

import math
import unittest
from typing import Any

import numpy as np

from plane_support import (DENSITY, GAS, GAS_CONSTANT, HELIUM_ARGON, ITERATION_ERROR, MIRROR,
                           PERIODIC, PRESSURE, SIDES, SPEED, TEMPERATURE, Case, PlanarTest, Results,
                           StripTest, changed, mixed, ring, small_case, square, turned, wall)

RING = ("inner", "outer", None, None)
BOLTZMANN = 1.380649e-23


def opening(pressure: float, temperature: float = TEMPERATURE, **keys: Any) -> Case:
    return {"type": "pressure", "pressure": pressure, "temperature": temperature, **keys}


def lampis(normal: float, tangential: float, temperature: Any = TEMPERATURE, **keys: Any) -> Case:
    return wall(temperature, accommodation={"normal": normal, "tangential": tangential}, **keys)


def at_defaults(domain: Case, boundaries: Case, pressure: float) -> Case:
    return {"gas": GAS, "domain": domain, "boundaries": boundaries, "solve": {"self_check": False},
            "initial": {"type": "maxwellian", "pressure": pressure, "temperature": TEMPERATURE}}


def transmission(length: float) -> float:
    """Between plates of unit gap, by the balance of the molecules that strike each strip."""
    x = (np.arange(400) + 0.5) * length / 400
    from_inlet = (1 - x / np.hypot(x, 1)) / 2
    across = length / 400 / (2 * np.hypot(x[:, None] - x, 1)**3)
    struck = np.linalg.solve(np.eye(400) - across, from_inlet)
    return float(math.hypot(length, 1) - length + 2 * length * np.mean(struck * from_inlet[::-1]))


class Openings(PlanarTest):
    THIN = 1e-6 * PRESSURE
    EFFUSION = THIN / math.sqrt(2 * math.pi) / SPEED

    def test_a_free_molecular_channel(self) -> None:
        for length, outlet in ((1, 0), (5, 0.5)):
            result = self.solve(at_defaults(
                {"x": [0, length], "y": [0, 0.5]},
                {"left": opening(self.THIN), "right": opening(outlet * self.THIN), "bottom": MIRROR,
                 "top": wall()}, self.THIN))
            exact = (1 - outlet) * self.EFFUSION * transmission(length) / 2
            self.assert_near(result.totals["right"]["mass_flow"], exact, 3e-3, "mass_flow", exact)

    def test_a_free_molecular_slit(self) -> None:
        thickness = 0.02
        plate = {"name": "plate", "polygon": [[0, 0.5], [thickness, 0.5], [thickness, 4], [0, 4]]}
        result = self.solve(at_defaults(
            {"x": [-2, 2], "y": [0, 2], "bodies": [plate]},
            {"left": opening(self.THIN), "right": opening(0), "bottom": MIRROR, "top": MIRROR,
             "plate": wall()}, self.THIN))
        exact = self.EFFUSION * transmission(thickness) / 2
        self.assert_near(result.totals["right"]["mass_flow"], exact, 3e-3, "mass_flow", exact)

    def test_a_long_channel_holds_its_pressures_and_has_the_slab_s_flow(self) -> None:
        pressure, length, drop = 10 * PRESSURE, 40, 1e-3
        case = at_defaults({"x": [0, length], "y": [0, 0.5]},
                           {"left": opening(pressure * (1 + drop)), "right": opening(pressure),
                            "bottom": MIRROR, "top": wall()}, pressure)
        result = self.solve(changed(case, output={"at": [[0, 0.2], [length, 0.2]]}))
        self.assertLess(result.summary["evaluations"], 40)
        self.assert_near(result.profile["p"], [pressure * (1 + drop), pressure], 2e-3, "p",
                         pressure * drop)
        slab = at_defaults({"x": [0, 1]}, {"left": wall(), "right": wall()}, pressure)
        slab["force"] = {"pressure_gradient": -pressure * drop / length}
        flow = self.solve(slab, out="slab").summary["channel"]["mass_flow"] / 2
        # Each end counts as a fraction of the gap.
        self.assert_near(result.totals["right"]["mass_flow"], flow, 0.02, "mass_flow", flow)

    def test_a_gas_at_rest_between_equal_pressures(self) -> None:
        case = small_case(self.mesh(turned(square, 20), 2, 2),
                          {"left": opening(PRESSURE), "right": opening(PRESSURE), "bottom": wall(),
                           "top": MIRROR}, initial={"density": DENSITY / 2})
        gas = self.solve(mixed(case, HELIUM_ARGON, He=0.2, Ar=0.8)).profile
        for name, value in (("p", PRESSURE), ("T", TEMPERATURE), ("ux", 0), ("uy", 0)):
            self.assert_near(gas[name], value, ITERATION_ERROR, name)

    def test_a_sonic_inlet_is_named(self) -> None:
        case = small_case(self.mesh(square, 3, 1), {
            "left": opening(PRESSURE), "right": opening(0), "bottom": MIRROR, "top": MIRROR})
        self.assertIn("sonic_inlet", self.solve(case).codes)


class Walls(PlanarTest):
    def test_a_saturated_vapour_fills_its_box(self) -> None:
        vapour = {"pressure": 2 * PRESSURE, "coefficient": 0.6}
        sides = {**dict.fromkeys(SIDES, wall()), "left": wall(vapour=vapour, accommodation=0.5)}
        gas = self.solve(small_case(self.mesh(square, 2, 2), sides)).profile
        self.assert_near(gas["p"], 2 * PRESSURE, ITERATION_ERROR, "p")

    def test_a_gas_that_does_not_condense_keeps_its_mass(self) -> None:
        vapour = {"pressure": PRESSURE / 4, "coefficient": {"He": 0, "Ar": 1}}
        case = small_case(self.mesh(square, 2, 2),
                          {**dict.fromkeys(SIDES, wall()), "left": wall(vapour=vapour)})
        result = self.solve(mixed(case, HELIUM_ARGON, He=0.5, Ar=0.5))
        helium, argon = (one["mass"] for one in result.summary["case"]["gas"]["mixture"])
        self.assert_near(result.profile["rho_He"], DENSITY * helium / (helium + argon),
                         ITERATION_ERROR, "rho")
        self.assert_near(result.profile["rho_Ar"], PRESSURE / 4 * argon / (BOLTZMANN * TEMPERATURE),
                         ITERATION_ERROR, "rho")

    def test_an_adiabatic_cylinder_in_a_free_molecular_stream(self) -> None:
        """Each element gives back the energy that it gets, as 2 k T for each molecule."""
        speed = 400
        result = self.solve(small_case(
            self.mesh(ring(0.5, 1), 1, 12, names=RING, curved=True),
            {"inner": wall("adiabatic", accommodation=0.8), "outer": {"type": "inflow"}},
            initial={"density": 1e-6 * DENSITY, "velocity": [speed, 0, 0]},
            velocity={"speeds": 12, "angles": 96}))
        rows, ratio = result.on("inner"), speed / (math.sqrt(2) * SPEED)
        inward = -ratio * rows["x"] / np.hypot(rows["x"], rows["y"])
        bell = np.exp(-inward**2)
        flux = bell + math.sqrt(math.pi) * inward * (1 + np.vectorize(math.erf)(inward))
        exact = TEMPERATURE * (ratio**2 + 2.5 - bell / (2 * flux)) / 2
        self.assert_near(rows["temperature"], exact, 5e-3, "T")
        self.assert_near(1e6 * rows["heat_flux"], 0, ITERATION_ERROR, "heat_flux")
        self.assert_near(result.totals["inner"]["temperature"],
                         np.average(rows["temperature"], weights=rows["length"]), 1e-12, "T")

    def test_adiabatic_walls_take_no_heat_from_a_dense_mixture(self) -> None:
        case = self.cavity(initial={"density": 20 * DENSITY}, boundaries={
            "left": lampis(0.5, 0.8, "adiabatic"),
            "top": wall("adiabatic", velocity=[100, 0, 0], accommodation={"He": 0.4})})
        result = self.solve(mixed(case, HELIUM_ARGON, He=0.5, Ar=0.5))
        self.assertLess(result.summary["evaluations"], 70)
        for side in ("left", "top"):
            self.assert_near(result.on(side)["heat_flux"] / 20, 0, ITERATION_ERROR, "heat_flux")
            self.assertGreater(result.totals[side]["temperature"], 400)

    def test_lampis_walls_keep_a_gas_at_rest(self) -> None:
        mesh = self.mesh(ring(0.5, 1), 1, 7, names=RING, curved=True)
        gas = self.solve(small_case(mesh, {"inner": lampis(0.1, 1.7), "outer": lampis(0.9, 0.2)},
                                    velocity={"centre": [30, 0, 0], "temperature": 340})).profile
        for name, value in (("rho", DENSITY), ("T", TEMPERATURE), ("ux", 0), ("qy", 0)):
            self.assert_near(gas[name], value, 1e-9, name)

    def test_the_limits_of_a_lampis_wall(self) -> None:
        def cavity(left: Case) -> Results:
            return self.solve(self.cavity(boundaries={"left": left},
                                          velocity={"centre": [0, 0, 0], "temperature": 350}))

        self.assert_same_flow(cavity(lampis(1 - 1e-9, 1)), cavity(wall()))
        self.assert_same_flow(cavity(lampis(1e-9, 1e-9)), cavity(MIRROR))


class Forces(PlanarTest):
    def test_the_barometric_law_of_each_species(self) -> None:
        pull = np.array([0.3, -0.9]) * SPEED**2
        case = at_defaults({"x": [0, 1], "y": [0, 1]}, dict.fromkeys(SIDES, wall()), PRESSURE)
        case["force"] = {"acceleration": [*pull, 0]}
        result = self.solve(mixed(case, HELIUM_ARGON, He=0.5, Ar=0.5))
        gas = result.profile
        self.assert_near(gas["T"], TEMPERATURE, 1e-4, "T")
        self.assert_near(np.hypot(gas["ux"], gas["uy"]), 0, 1e-4, "ux")
        for one in result.summary["case"]["gas"]["mixture"]:
            height = (pull[0] * gas["x"] + pull[1] * gas["y"]) * one["mass"] / BOLTZMANN
            level = np.log(gas[f"rho_{one['id']}"]) - height / TEMPERATURE
            self.assert_near(level, level.mean(), 1e-4, "log(rho)", 1)
        self.assertLess(max(result.summary["conservation"].values()), 1e-4)


class Strips(StripTest):
    def test_a_forced_channel(self) -> None:
        force = {"acceleration": np.multiply([0, 0.3, 0.2], GAS_CONSTANT * TEMPERATURE).tolist()}
        self.assert_as_slab(wall(), wall(accommodation=0.8), ["uy", "uz", "sigma_xy", "qx"],
                            force=force)

    def test_the_forced_channels_density_and_temperature_converge_with_the_degree(self) -> None:
        """They vary by under 1%, and need the force on the degrees that the plane leaves out."""
        force = {"acceleration": np.multiply([0, 0.3, 0.2], GAS_CONSTANT * TEMPERATURE).tolist()}
        low, high = (self.strip_and_slab(wall(), wall(accommodation=0.8), GAS,
                                         {"force": force, "collision": {"M0": degree}})
                     for degree in (4, 8))
        for name in ("rho", "T"):
            self.assert_near(high[0][name], high[1][name], 3e-4, name, high[1][name].max())
            self.assertLess(np.abs(high[0][name] - high[1][name]).max(),
                            np.abs(low[0][name] - low[1][name]).max() / 4)

    def test_a_force_across_the_channel_too(self) -> None:
        """The slab's force acts on the degrees above M0 = 4 as well, and the plane's does not."""
        self.ERROR = 0.01
        force = {"acceleration": np.multiply([0.3, 0.3, 0], GAS_CONSTANT * TEMPERATURE).tolist()}
        self.assert_as_slab(wall(), wall(accommodation=0.8), ["rho", "uy"], force=force)

    def test_evaporation_and_condensation(self) -> None:
        self.assert_as_slab(wall(330, vapour={"pressure": 1.5 * PRESSURE, "coefficient": 0.7}),
                            wall(vapour={"pressure": PRESSURE}), ["rho", "ux", "T", "qx"])

    def test_an_adiabatic_wall_that_slides(self) -> None:
        self.assert_as_slab(wall(), wall("adiabatic", velocity=[0, 300, 0], accommodation=0.7),
                            ["rho", "uy", "T", "qx"])

    def test_lampis_walls(self) -> None:
        self.assert_as_slab(lampis(0.4, 0.7), lampis(0.8, 1.3, 400, velocity=[0, 100, 80]),
                            ["rho", "uy", "uz", "T", "sigma_xy", "qx"])


class Refusals(PlanarTest):
    def test_cases_with_no_steady_state(self) -> None:
        adiabatic, drain = wall("adiabatic"), wall(vapour={"pressure": 0})
        pushed = {"acceleration": [1e3, 0, 0]}
        cases: tuple[tuple[tuple[Case, ...], Case, str], ...] = (
                ((PERIODIC, PERIODIC, MIRROR, MIRROR), pushed, "nothing holds the forced gas back"),
                ((PERIODIC, PERIODIC, adiabatic, MIRROR), pushed, "no wall takes the heat"),
                ((PERIODIC, PERIODIC, adiabatic, wall("adiabatic", velocity=[50, 0, 0])), {},
                 "friction heats the gas"),
                ((wall(), drain, MIRROR, MIRROR), {}, "drains into the wall"),
                ((wall(), opening(0), MIRROR, MIRROR), {}, "drains into the vacuum"),
                ((PERIODIC, PERIODIC, wall(), wall()), {"pressure_gradient": 1e-3},
                 "force.pressure_gradient: only a slab"),
                ((PERIODIC, PERIODIC, wall(), wall()), {"temperature_gradient": 1},
                 "force.temperature_gradient: only a slab"))
        for sides, force, reason in cases:
            with self.subTest(reason):
                case = small_case({"x": [0, 1], "y": [0, 1]}, dict(zip(SIDES, sides)), force=force)
                self.refused(self.command(case), reason)


if __name__ == "__main__":
    unittest.main()
