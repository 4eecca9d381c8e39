"""Mixtures and potentials in the plane."""

from __future__ import annotations

import json
import shutil
import unittest
from typing import Any
from xml.etree import ElementTree

import numpy as np

from plane_support import (DENSITY, GAS, HELIUM_ARGON, ITERATION_ERROR, MIRROR, SIDES, TEMPERATURE,
                           Case, PlanarTest, StripTest, changed, mixed, ring, sets, small_case,
                           square, wall)
from programs import SOURCE

HELIUM_XENON = {"mixture": [{"id": "He", "name": "helium"}, {"id": "Xe", "name": "xenon"}]}


class Limits(PlanarTest):
    def test_identical_species_are_the_single_gas(self) -> None:
        """With a hot wall too, where the gas collides in frames of its own."""
        gas = {"mixture": [{"id": name, **GAS} for name in "abc"]}
        for hot in (400, 900):
            case = self.cavity(boundaries={"right": wall(hot)})
            single = self.solve(case, out="single")
            result = self.solve(mixed(case, gas, a=0.7, b=0.3 - 1e-6, c=1e-6), "--make-tables")
            self.assert_same_flow(result, single)
            self.assert_near(result.profile["rho_c"] * 1e6, single.profile["rho"], ITERATION_ERROR,
                             "rho")
            self.assert_near(result.profile["T_b"], single.profile["T"], ITERATION_ERROR, "T")

    def test_a_mixture_at_rest_stays(self) -> None:
        case = small_case(self.mesh(square, 2, 2, cut_every=2),
                          dict.fromkeys(SIDES, wall(accommodation={"He": 0.3, "Xe": 0.9})),
                          velocity={"temperature": 330})
        gas = self.solve(mixed(case, HELIUM_XENON, He=0.6, Xe=0.4)).profile
        for name, value in (("rho", DENSITY), ("T", TEMPERATURE), ("ux", 0), ("qy", 0)):
            self.assert_near(gas[name], value, 1e-9, name)
        for name in ("He", "Xe"):
            self.assert_near(gas[f"T_{name}"], TEMPERATURE, 1e-9, "T")
            self.assert_near(gas[f"uy_{name}"], 0, 1e-9, "uy")

    def test_an_absent_species(self) -> None:
        single = self.solve({**self.cavity(), "gas": {"name": "argon"}}, out="single")
        result = self.solve(mixed(self.cavity(), HELIUM_ARGON, He=0, Ar=1))
        self.assert_same_flow(result, single, 1e-12)
        self.assertFalse(result.profile["rho_He"].any())
        for name in ("ux", "uy", "T"):
            np.testing.assert_array_equal(result.profile[f"{name}_He"], result.profile[name])

    def test_a_trace_does_not_depend_on_how_little_there_is(self) -> None:
        few, fewer = (self.solve(mixed(self.cavity(), HELIUM_ARGON, He=x, Ar=1 - x)).profile
                      for x in (1e-6, 1e-9))
        self.assert_near(1e3 * fewer["rho_He"], few["rho_He"], 1e-5, "rho", few["rho_He"].max())
        self.assert_near(fewer["T_He"], few["T_He"], 1e-5, "T")
        self.assertGreater(np.ptp(few["T_He"] - few["T"]), 5)


class Balances(PlanarTest):
    def test_each_species_keeps_its_mass_in_a_dense_cavity(self) -> None:
        case = small_case({**self.mesh(square, 4, 4), "degree": 1},
                          {"left": wall(), "right": wall(400), "bottom": wall(),
                           "top": wall(velocity=[60, 0, 0])}, initial={"density": 30 * DENSITY})
        result = self.solve(mixed(case, HELIUM_XENON, He=0.5, Xe=0.5))
        self.assertLess(result.summary["evaluations"], 60)
        self.assertLess(max(result.summary["conservation"].values()), ITERATION_ERROR)
        # These cells' points all have the same area.
        masses = [one["mass"] for one in result.summary["case"]["gas"]["mixture"]]
        for name, mass in zip(("He", "Xe"), masses):
            share = 30 * DENSITY * mass / sum(masses)
            self.assert_near(result.profile[f"rho_{name}"].mean(), share, 1e-6, "rho", share)

    def test_a_wake_with_hardly_any_of_the_heavy_species_converges(self) -> None:
        mesh = self.mesh(ring(0.5, 2), 4, 12, names=("inner", "outer", None, None), curved=True)
        case = small_case({**mesh, "degree": 1}, {"inner": wall(400), "outer": {"type": "inflow"}},
                          collision={"M0": 8}, velocity={"speeds": 16, "angles": 40},
                          initial={"density": DENSITY / 2, "velocity": [1500, 0, 0]},
                          solve={"tolerance": 1e-4, "max_steps": 60})
        result = self.solve(mixed(case, HELIUM_XENON, He=0.9, Xe=0.1))
        share = result.profile["rho_Xe"] / result.profile["rho"]
        self.assertLess(share.min(), share.max() / 4)
        self.assertLess(max(result.summary["conservation"].values()), 1e-4)

    def test_two_gases_diffuse_into_each_other(self) -> None:
        def inflow(**fractions: float) -> Case:
            return {"type": "inflow", "pressure": 0.02, "temperature": 300, "fractions": fractions}

        case = small_case(self.mesh(square, 4, 2), {
            "left": inflow(He=1, Ar=0), "right": inflow(He=0, Ar=1), "bottom": MIRROR,
            "top": wall()})
        totals = self.solve(mixed(case, HELIUM_ARGON, He=0, Ar=1)).totals
        for name, sign in (("He", 1), ("Ar", -1)):
            flows = [totals[side]["species_mass_flow"][name] for side in SIDES]
            self.assertGreater(sign * flows[1], 0)
            self.assert_near(flows, [-flows[1], flows[1], 0, 0], 1e-5, "mass_flow", abs(flows[1]))


class Strips(StripTest):
    def test_heat_and_shear_with_walls_by_species(self) -> None:
        self.assert_as_slab(
            wall(accommodation={"He": 0.5}, velocity=[0, -60, 0]), wall(400, velocity=[0, 60, 40]),
            ["rho_He", "rho_Ar", "T_He", "T_Ar", "uy_He", "uz_Ar", "sigma_xy", "qx"], HELIUM_ARGON,
            He=0.5, Ar=0.5)

    def test_a_potential(self) -> None:
        self.assert_as_slab(wall(), wall(400, velocity=[0, 150, 0]), ["rho", "T", "sigma_xy", "qx"],
                            {"name": "argon", "model": "ab_initio"})

    def test_a_potential_in_frames(self) -> None:
        """The slab has no frames, and needs a high degree instead."""
        gas = {"name": "argon", "model": "ab_initio"}
        ends = {"left": wall(100), "right": wall(1000)}
        start: Case = {"type": "maxwellian", "density": 5 * DENSITY, "temperature": 500}
        slab = self.solve({"gas": gas, "initial": start, "boundaries": ends,
                           "collision": {"M0": 24}, "domain": {"x": [0, 1]},
                           "output": {"x": self.PLACES}, "solve": {"self_check": False}},
                          out="slab")
        plane = self.solve({"gas": gas, "initial": start, "domain": {"x": [0, 1], "y": [0, 5]},
                            "boundaries": {**ends, "bottom": MIRROR, "top": MIRROR},
                            "output": {"at": [[x, 1] for x in self.PLACES]},
                            "solve": {"self_check": False}})
        for name in ("T", "qx"):
            expected = slab.profile[name]
            self.assert_near(plane.profile[name], expected, 0.01, name, np.abs(expected).max())


class Files(PlanarTest):
    def case(self, **sections: Case) -> Case:
        return mixed(self.cavity(**sections), HELIUM_ARGON, He=0.3, Ar=0.7)

    def test_ids_stay_text(self) -> None:
        names = ['a,"b"', "<é&>"]
        gas = {"mixture": [{"id": name, "name": own}
                           for name, own in zip(names, ("helium", "argon"))]}
        result = self.solve(mixed(self.cavity(), gas, **dict.fromkeys(names, 0.5)))
        self.assertEqual(list(result.profile)[13:], [
            f"{column}_{name}" for name in names for column in ("rho", "ux", "uy", "uz", "T")])
        self.assert_near(sum(result.profile[f"rho_{name}"] for name in names),
                         result.profile["rho"], 1e-12, "rho")
        document = ElementTree.parse(self.folder / "out/field.vtu")
        arrays = {one.get("Name") for one in document.iter()}
        self.assertLessEqual({f"{field}_{name}" for name in names
                              for field in ("rho", "T", "velocity")}, arrays)

    def test_ranks_threads_and_a_resumed_run(self) -> None:
        case = self.case(boundaries={"left": wall("adiabatic", accommodation=0.7)})
        unbroken = self.solve(case, out="unbroken")
        threaded = self.solve(case, out="threaded", threads=3)
        self.assert_same_flow(threaded, unbroken, 0)
        self.solve(case, *sets("solve.max_steps=5"), status=3, ranks=3)
        self.assert_same_flow(self.solve(case, "--resume", ranks=2), unbroken)
        self.refused(self.command(changed(case, initial={"fractions": {"He": 0.4, "Ar": 0.6}}),
                                  "--resume"), "initial.fractions")

    def test_a_checkpoint_of_format_2_carries_on(self) -> None:
        """The fixture is this case after 8 sweeps. Every later version must resume it."""
        shutil.copytree(SOURCE / "tests/plane/fixtures", self.folder, dirs_exist_ok=True)
        case = json.loads((self.folder / "format2.json").read_text())
        unbroken = self.solve(case, out="unbroken")
        (self.folder / "out").mkdir()
        shutil.copy(self.folder / "format2.ckpt", self.folder / "out/state.ckpt")
        first = self.solve(case, "--resume", *sets("solve.max_steps=9"), status=3).summary
        self.assertEqual((first["evaluations"], first["other_evaluations"]), (9, 0))
        self.assertLess(first["residual"], 0.01)
        self.assert_same_flow(self.solve(case, "--resume"), unbroken)

    def test_the_error_of_a_species_is_estimated_and_met(self) -> None:
        def profile(**sections: Case) -> tuple[Any, Any]:
            case = changed(self.case(output={"at": [[0.3, 0.4], [0.7, 0.6]]}), **sections)
            result = self.solve(case)
            return result.profile["T_He"], result.summary

        found, summary = profile(solve={"accuracy": {"T_He": 0.003}})
        self.assertLess(summary["error_estimate"]["T_He"], 0.003)
        fine, _ = profile(collision={"M0": 8}, velocity={"speeds": 12, "angles": 48},
                          domain={"refinement": 1})
        self.assert_near(found, fine, 0.003, "T", fine.max())


if __name__ == "__main__":
    unittest.main()
