"""Forces, long channels and real walls: the quick studies, and what a user may rely on."""

import unittest

import numpy as np

import micro_flows
import micro_scan
from cases import COLD, FREE_PATH, R, channel, wall
from known_misses import StudyTest
from micro_flows import PRESSURE, driven, flow_of, lampis, mixed, vapour
from runs import Case, attempt, distance, solve

QUICK: Case = {"collision.M0": 6, "solve.self_check": False}
SLOPE = 1e-3 * 0.5 / FREE_PATH  # of ln p or ln T, in a gap of Kn = 0.5


class Studies(StudyTest):
    def test_poiseuille(self) -> None:
        self.holds(micro_flows.poiseuille, [0.1, 10])

    def test_slip_coefficients(self) -> None:
        self.holds(micro_flows.slip_coefficients)

    def test_onsager(self) -> None:
        self.holds(micro_flows.onsager)

    def test_barometric(self) -> None:
        self.holds(micro_flows.barometric)

    def test_wall_limits(self) -> None:
        self.holds(micro_flows.wall_limits)

    def test_start_up(self) -> None:
        self.holds(micro_flows.start_up)

    def test_dsmc(self) -> None:
        self.holds(micro_flows.micro_dsmc)

    def test_slice_of_the_scan(self) -> None:
        self.holds(micro_scan.micro_scan, 10)


class Behaviour(unittest.TestCase):
    def test_responses_add_up_and_leave_the_rest_alone(self) -> None:
        case = channel("eta = 10", 0.5, wall(), lampis(0.5, 0.8))
        push, warm = {"pressure_gradient": SLOPE * PRESSURE}, {"temperature_gradient": SLOPE * COLD}
        one, other, both = (solve(driven(case, **force), QUICK)
                            for force in (push, warm, {**push, **warm}))
        self.assertAlmostEqual((flow_of(one) + flow_of(other)) / flow_of(both), 1, delta=1e-7)
        self.assertLess(np.abs(both.profile["T"] / COLD - 1).max(), 1e-12)
        walls = one.summary["walls"]
        drag = walls["right"]["shear_stress"][0] - walls["left"]["shear_stress"][0]
        self.assertAlmostEqual(drag / (-SLOPE * PRESSURE * 2 * FREE_PATH), 1, delta=1e-4)

    def test_a_gradient_beside_a_sliding_wall(self) -> None:
        case = channel("VSS", 0.5, wall(), wall())
        force = {"force.pressure_gradient": SLOPE * PRESSURE}
        slide: Case = {**QUICK, "boundaries.right.velocity": [0, 0.5, 0.2],
                       "collision.tail": "collision_frequency"}
        added = flow_of(solve(case, {**slide, **force})) - flow_of(
            solve(case, {**slide, "force.pressure_gradient": 1e-20}))
        self.assertAlmostEqual(added / flow_of(solve(case, {**QUICK, **force})), 1, delta=1e-4)

    def test_the_shipped_cases_solve_without_a_warning(self) -> None:
        for name in ("long_channel", "thermal_creep", "forced_channel", "centrifuge",
                     "lampis_walls", "adiabatic_couette", "evaporation"):
            self.assertEqual(solve(name).codes(), [], name)

    def test_a_steep_gradient_is_refused(self) -> None:
        case = channel("VSS", 0.5, wall(), wall())
        for key, size in ("pressure_gradient", PRESSURE), ("temperature_gradient", COLD):
            with self.assertRaisesRegex(RuntimeError, f"force.{key}: too steep to be linear"):
                attempt(driven(case, **{key: 1000 * SLOPE * size}))
            run = solve(driven(case, **{key: 150 * SLOPE * size}), QUICK)
            self.assertEqual(run.codes(), ["steep_gradient"])

    def test_a_strong_force_in_a_thin_gas_converges_and_warns(self) -> None:
        run = solve(driven(channel("hard spheres", 10, wall(), wall()),
                           acceleration=[0, 3 * R * COLD / FREE_PATH, 0]))
        self.assertIn("strong_force", run.codes())
        self.assertLess(run.summary["evaluations"], 150)

    def test_a_species_that_nothing_feeds_drains_away(self) -> None:
        case = mixed(channel("VSS", 0.2, vapour(PRESSURE), {"type": "vacuum"}), neon=0.3, argon=0.7)
        run = solve(case, {**QUICK, "boundaries.left.vapour.fractions": {"neon": 0, "argon": 1}})
        alone = solve(channel("argon", 0.2, vapour(PRESSURE), {"type": "vacuum"}),
                      {**QUICK, "domain": run.summary["case"]["domain"]})
        self.assertFalse(run.profile["rho_neon"].any())
        self.assertAlmostEqual(run.wall("mass_flux") / alone.wall("mass_flux"), 1, delta=1e-6)

    def test_a_force_turns_with_the_axes_and_steady_is_what_march_finds(self) -> None:
        case, size = channel("VSS", 0.5, wall(), wall("adiabatic")), 0.2 * R * COLD / FREE_PATH
        mesh: Case = {**QUICK, "collision.M0": 4, "domain.cells": 4, "domain.spacing": "uniform",
                      "velocity.nodes": 8, "velocity.centre": [0, 0, 0],
                      "velocity.temperature": 300}
        along = solve(driven(case, acceleration=[size, size, 0]), mesh)
        turned = solve(driven(case, acceleration=[size, 0.6 * size, -0.8 * size]), mesh)
        marched = solve(driven(case, acceleration=[size, size, 0]),
                        {**mesh, "solve.method": "march", "solve.tolerance": 1e-8})
        self.assertLess(np.abs(turned.profile["uz"] / along.profile["uy"] + 0.8).max(), 1e-6)
        for column in "rho", "uy", "T", "sigma_xy", "qx":
            self.assertLess(distance(marched.profile, along.profile, column), 1e-5, column)

    def test_a_free_gas_falls_as_a_whole(self) -> None:
        case = driven(mixed({}, helium=0.5, argon=0.5), acceleration=[1e6, -2e6, 3e6])
        run = solve(case, {**QUICK, "solve.end_time": 5e-5})
        for column, value in {"ux": 50, "uy_helium": -100, "uz_argon": 150, "T": COLD}.items():
            self.assertAlmostEqual(run.profile[column][0] / value, 1, delta=1e-6, msg=column)

    def test_a_gas_that_does_not_condense_keeps_its_amount(self) -> None:
        def surface(pressure: float) -> dict[str, object]:
            return vapour(pressure, COLD, {"neon": 0, "argon": 1})

        case = mixed(channel("VSS", 0.2, surface(PRESSURE), surface(PRESSURE / 2)),
                     neon=0.3, argon=0.7)
        run = solve(case, {**QUICK, "output.points": 400})
        self.assertAlmostEqual(run.profile["rho_neon"].mean() * R * COLD / PRESSURE,
                               0.3 * 20.18 / 39.93, delta=1e-3)
        carried = run.profile["rho_argon"] * run.profile["ux_argon"]
        self.assertLess(np.abs(carried / run.wall("mass_flux") - 1).max(), 1e-2)
        self.assertGreater(run.profile["rho_neon"][-1], 1.1 * run.profile["rho_neon"][0])


if __name__ == "__main__":
    unittest.main()
