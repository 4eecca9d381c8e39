"""What a planar run says of its own error, against far finer runs."""

from __future__ import annotations

import unittest

import numpy as np

from plane_support import (DENSITY, MASS, MIRROR, Case, PlanarTest, Results, changed, small_case,
                           square, wall)
from programs import SOURCE

PLACES = [0.1, 0.3, 0.45, 0.7, 0.9]


class ErrorTest(PlanarTest):
    def channel(self, **sections: Case) -> Case:
        """A slab flow on two cells, so that the slab program can give its exact answer."""
        case = small_case({**self.mesh(square, 2, 1), "degree": 1},
                          {"left": wall(), "right": wall(600), "bottom": MIRROR, "top": MIRROR},
                          velocity={"speeds": 6, "angles": 12},
                          output={"at": [[x, 0.4] for x in PLACES]})
        return changed(case, **sections)

    def errors(self, result: Results) -> dict[str, float]:
        case = small_case({"x": [0, 1], "cells": 16}, {"left": wall(), "right": wall(600)},
                          collision={"M0": 14}, output={"x": PLACES})
        exact = self.solve({**case, "velocity": {"nodes": 24}}, out="slab").profile
        return {name: np.abs(result.profile[name] - exact[name]).max() / np.abs(exact[name]).max()
                for name in ("rho", "T", "qx")}

    def keys_of(self, result: Results, code: str) -> list[str]:
        return [one["key"] for one in result.summary["diagnostics"] if one["code"] == code]


class Estimates(ErrorTest):
    def test_the_estimate_is_near_the_error_and_changes_no_result(self) -> None:
        result = self.solve(self.channel(), "--estimate-error")
        for name, error in self.errors(result).items():
            ratio = result.summary["error_estimate"][name] / error
            self.assertTrue(1 / 3 < ratio < 3, (name, ratio))  # as the manual promises
        self.assert_same_flow(result, self.solve(self.channel(), out="plain"), 0)

    def test_a_finished_run_gains_an_estimate_on_other_ranks(self) -> None:
        alone = self.solve(self.channel(), "--estimate-error", out="alone").summary
        self.assertNotIn("error_estimate", self.solve(self.channel()).summary)
        later = self.solve(self.channel(), "--estimate-error", "--resume", ranks=2).summary
        for name in ("T", "qx", "heat"):
            # The runs that it compares with stop at a residual of 1e-4.
            self.assert_near(later["error_estimate"][name], alone["error_estimate"][name], 1e-4,
                             name, 1)

    def test_a_gas_at_rest_has_no_error(self) -> None:
        case = self.channel(boundaries={"right": wall()}, solve={"self_check": True})
        result = self.solve(case, "--estimate-error")
        self.assertEqual(result.codes, [])
        # The change that counts as round-off, over the least disturbance that serves as a scale.
        self.assertLess(max(result.summary["error_estimate"].values()), 1e-11 / 1e-7)

    def test_a_gas_that_is_everywhere_far_thinner_than_its_stream(self) -> None:
        """The stream points away from the domain, and only its tail gets in."""
        result = self.solve(self.channel(boundaries={"left": {"type": "inflow"}},
                                         initial={"velocity": [-800, 0, 0]},
                                         velocity={"speeds": 12, "angles": 32}), "--estimate-error")
        self.assertLess(result.profile["rho"].max(), 1e-3 * DENSITY)
        self.assertTrue(0 < result.summary["error_estimate"]["T"] < 1)


class Accuracy(ErrorTest):
    def asking(self, accuracy: float | Case) -> Case:
        case = self.channel(solve={"accuracy": accuracy})
        del case["solve"]["self_check"]
        return case

    def test_it_is_met_and_then_resumes_as_finished(self) -> None:
        asked = {"T": 2.5e-3, "qx": 1e-2}
        coarse = self.errors(self.solve(self.channel()))
        result = self.solve(self.asking(asked))
        self.assertEqual(result.codes, [])
        errors = self.errors(result)
        for name, accuracy in asked.items():
            self.assertGreater(coarse[name], 2 * accuracy, name)
            self.assertLessEqual(result.summary["error_estimate"][name], accuracy, name)
            self.assertLess(errors[name], 2 * accuracy, name)  # the estimate is no bound
        again = self.call(*self.command(self.asking(asked), "--resume"))
        self.assertIn("converged already", again.stdout)

    def test_coarser_runs_tell_the_error(self) -> None:
        """Every setting has a coarser value here, so no finer run is made."""
        case = changed(self.asking({"T": 0.1, "qx": 0.1}), domain={"degree": 2},
                       collision={"M0": 6}, velocity={"speeds": 12, "angles": 32})
        result = self.solve(case)
        self.assertEqual(result.summary["case"]["collision"]["M0"], 6)
        for name, error in self.errors(result).items():
            self.assertGreater(result.summary["error_estimate"][name], error / 3, name)

    def test_it_says_when_it_falls_short(self) -> None:
        gas = {"model": "ipl", "eta": 10, "mass": MASS, "diameter": 4.17e-10}
        table = SOURCE / "tests/table/fixtures/format1.btab"  # to M0 = 4
        result = self.solve({**self.asking({"T": 1e-6}), "gas": gas}, "--table", str(table))
        self.assertEqual(result.summary["status"], "converged")
        self.assertEqual(result.codes, ["accuracy_not_met"])
        self.assertIn("collision.M0 is 4", result.summary["diagnostics"][0]["text"])
        self.assertGreater(result.summary["error_estimate"]["T"], 1e-6)


class Warnings(ErrorTest):
    def test_the_self_check_names_what_is_too_coarse(self) -> None:
        def blamed(**sections: Case) -> list[str]:
            case = changed(self.channel(**sections), solve={"self_check": True})
            return self.keys_of(self.solve(case), "likely_error")

        fine = {"degree": 2, "refinement": 2}
        self.assertEqual(blamed(domain=fine, collision={"M0": 10},
                                velocity={"speeds": 16, "angles": 48}), [])
        self.assertEqual(len(set(blamed(domain=fine)) - {"domain.refinement"}), 1)
        self.assertIn("domain.refinement", blamed(initial={"density": 10 * DENSITY}))

    def test_an_expansion_that_is_too_cold(self) -> None:
        result = self.solve(self.channel(velocity={"temperature": 200, "speeds": 12}))
        self.assertEqual(self.keys_of(result, "hot_gas"), ["velocity.temperature"])

    def test_a_shadow_on_cells_that_are_too_large(self) -> None:
        vacuum = {"type": "vacuum"}
        result = self.solve(small_case(
            {**self.mesh(square, 3, 3), "degree": 1},
            {"left": {"type": "inflow"}, "right": vacuum, "bottom": vacuum, "top": vacuum},
            initial={"density": DENSITY / 100, "velocity": [1200, 1200, 0]},
            velocity={"speeds": 16, "angles": 32}))
        self.assertEqual(self.keys_of(result, "undershoot"), ["domain.refinement"])
        self.assertEqual(result.profile["rho"].min(), 0)


if __name__ == "__main__":
    unittest.main()
