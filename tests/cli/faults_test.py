"""Ordinary inputs that release 0.1.0 got wrong, or refused without naming the cause."""

from __future__ import annotations

import shutil
import unittest
from pathlib import Path

from programs import SOURCE
from support import BurnettTest, sets

FAULTS = SOURCE / "tests/cli/faults"
# For a test of the result itself, which the check would only make longer.
UNCHECKED = "solve.self_check=false"


class FaultTest(BurnettTest):
    def solve(self, name: str, *overrides: str) -> None:
        self.burnett("run", FAULTS / f"{name}.json", *sets(*overrides), "-o", "out")

    def assert_column(self, name: str, expected: list[float] | float, share: float) -> None:
        """To within a share of the peak."""
        found = self.column(name)
        values: list[float] = expected if isinstance(expected, list) else [expected] * len(found)
        self.assertEqual(len(found), len(values))
        peak = max(abs(value) for value in values)
        for value, right in zip(found, values):
            self.assertAlmostEqual(value, right, delta=share * peak, msg=name)


class WrongWithoutAWord(FaultTest):
    def test_a_ripple_does_not_come_back(self) -> None:
        """Without collisions it falls as exp(-k^2 R T t^2 / 2), here exp(-123)."""
        self.solve("ripple_returns", UNCHECKED)
        self.assert_column("rho", [1e-11, 1e-11], 1e-3)

    def test_the_nodes_follow_a_shaking_wall(self) -> None:
        """The mean over vx > 0 of the wall's velocity at t - x / vx."""
        self.solve("shaking_wall", UNCHECKED, "domain.cells=8")
        self.assert_column("uy", [5.00, -0.771, -0.811], 0.005)

    def test_the_heat_flux_into_a_vacuum(self) -> None:
        """From M0 = 40, with which an independent DSMC run agrees to 1%."""
        for overrides in ((), ('boundaries.right={"type":"vacuum"}',)):
            self.solve("vacuum_outlet", *overrides)
            self.assert_column("qx", [78.5, 65.0, 59.4], 0.005)
            self.assertEqual(self.codes(), ["vss_viscosity"])  # the jet is cold

    def test_a_dense_gas_is_named(self) -> None:
        self.solve("dense_gas")
        self.assertEqual(self.codes(), ["dense_gas"])
        self.assertRegex(self.summary()["warnings"][0], r"n d\^3.* 0\.8")
        self.solve("dense_gas", "initial.pressure=1e5")
        self.assertNotIn("dense_gas", self.codes())

    def test_faulty_lines_of_helium_are_named_and_give_helium_once_mended(self) -> None:
        shutil.copytree(FAULTS, self.folder, dirs_exist_ok=True)
        for case, file, wrong, right, parts in (
                ("mass_against_weight", "helium.species", "6.65e-26", "6.65e-27",
                 ["line 3", "4.003 amu", "6.65e-26 kg"]),
                ("split_number", "helium.vss", "273 .15", "273.15", ["line 2", "has 5"])):
            with self.subTest(case):
                self.refused(["run", f"{case}.json"], file, *parts)
                self.write(file, (FAULTS / file).read_text().replace(wrong, right))
                self.assertAlmostEqual(self.check(f"{case}.json")["viscosity"], 1.88e-5, delta=1e-7)


class NoResult(FaultTest):
    def test_a_shock_from_its_two_states(self) -> None:
        self.solve("shock_from_two_states")
        found = self.summary()["shock"]
        self.assertEqual(self.codes(), ["vss_viscosity"])  # at 1,100 K
        self.solve("shock_from_two_states",
                   'initial={"type":"steady_shock","mach":3,"pressure":10,"temperature":300}')
        for figure, value in self.summary()["shock"].items():
            self.assertAlmostEqual(found[figure] / value, 1, delta=1e-3, msg=figure)

    def test_a_metre_of_argon_obeys_fourier_and_newton(self) -> None:
        self.solve("metre_of_argon")
        self.assert_column("qx", -0.0179, 0.005)
        self.assertEqual(self.codes(), [])
        sliding = ["boundaries.right.temperature=300", "boundaries.right.velocity=[0,1,0]"]
        # The stress is 2e-10 of the pressure, so each mesh meets round-off in its own way.
        for mesh in ((), (UNCHECKED, "domain.cells=30"), (UNCHECKED, "domain.cells=50")):
            self.solve("metre_of_argon", *sliding, *mesh)
            self.assert_column("sigma_xy", -2.29e-5, 0.005)
            self.assertLessEqual(set(self.codes()), {"likely_error"})  # of qy, which is smaller yet
            self.assertNotIn("sigma_xy", " ".join(self.summary()["warnings"]))

    def test_a_slow_march_goes_on_and_one_cut_short_points_to_the_steady_method(self) -> None:
        coarse = ["collision.M0=3", "velocity.nodes=4", "domain.degree=1", "domain.spacing=uniform"]
        self.solve("slow_warming", *coarse)
        self.assert_column("T", 400, 1e-5)
        self.solve("slow_warming", *coarse, "solve.tolerance=0.15")
        self.assertEqual(self.codes(), ["unsteady"])
        self.assertIn("solve.method steady", self.summary()["warnings"][0])


class Refusals(FaultTest):
    def test_a_last_time_just_past_the_end_is_the_end(self) -> None:
        self.solve("rounded_time")
        self.assertEqual(self.column("t", "out/history.csv"), [0, 1e-4, 2e-4, 3e-4])
        self.refused(["run", FAULTS / "rounded_time.json", *sets("output.times=[3.01e-4]")],
                     "output.times", "end_time")

    def test_a_specular_wall_needs_no_temperature(self) -> None:
        for overrides in ((), ("boundaries.left.temperature=5000",),
                          ('boundaries.left={"type":"symmetry"}',)):
            self.solve("mirror_wall", *overrides)
            self.assert_column("T", 400, 1e-7)
            self.assertEqual(self.codes(), [])
        self.refused(["run", FAULTS / "mirror_wall.json",
                      *sets("boundaries.left.accommodation=0.1")], "boundaries.left.temperature")

    def test_a_molecule_is_not_taken_for_a_misspelt_atom(self) -> None:
        check: list[str | Path] = ["check", FAULTS / "vacuum_outlet.json"]
        for name in ("N2", "nitrogen", "air", "CO2", "H2", "O2", "hydrogen"):
            with self.subTest(name):
                message = self.burnett(*check, *sets(f"gas.name={name}"), status=2).stderr
                self.assertIn("monatomic", message)
                self.assertNotIn("nearest", message)
        self.refused([*check, *sets("gas.name=argn")], 'the nearest is "argon"')

    def test_an_empty_reservoir_points_to_the_vacuum(self) -> None:
        self.refused(["run", FAULTS / "vacuum_outlet.json", *sets("boundaries.right.pressure=0")],
                     "boundaries.right.pressure", '{"type": "vacuum"}')

    def test_a_gas_that_only_drains_has_no_steady_flow(self) -> None:
        ends = 'boundaries={"left":{"type":"symmetry"},"right":{"type":"vacuum"}}'
        self.refused(["run", FAULTS / "vacuum_outlet.json", *sets(ends)], "solve.end_time")


if __name__ == "__main__":
    unittest.main()
