"""solve.accuracy and solve.self_check, against far finer runs."""

from __future__ import annotations

import json
import re
import unittest
from pathlib import Path

from programs import SOURCE
from support import CASES, BurnettTest, sets

SMALL_TABLE = SOURCE / "tests/table/fixtures/format1.btab"  # eta = 10, to M0 = 4
GAS = {"model": "ipl", "eta": 10, "mass": 6.63e-26, "diameter": 4.17e-10}
CHANNEL = {
    "gas": GAS,
    "domain": {"knudsen": 0.2},
    "boundaries": {"left": {"type": "wall", "temperature": 300},
                   "right": {"type": "wall", "temperature": 600}},
    "initial": {"type": "maxwellian", "pressure": 10, "temperature": 300},
    "output": {"points": 10}}
COARSE = ["collision.M0=4", "velocity.nodes=6", "domain.cells=2", "domain.degree=1"]
FINE = ["collision.M0=24", "velocity.nodes=40", "domain.cells=24"]


class ErrorTest(BurnettTest):
    def setUp(self) -> None:
        super().setUp()
        self.case = self.write("case.json", json.dumps(CHANNEL))

    def solve(self, *overrides: str, folder: str = "out", table: Path | None = None) -> str:
        flags: list[str | Path] = ["--table", table] if table else []
        return self.burnett("run", self.case, *sets(*overrides), "-o", folder, *flags).stderr

    def error(self, name: str) -> float:
        """Of the run in out, by the one in fine."""
        found, right = self.column(name), self.column(name, "fine/profile.csv")
        self.assertEqual(len(found), len(right))
        return max(abs(a - b) for a, b in zip(found, right)) / max(abs(b) for b in right)


class Accuracy(ErrorTest):
    def assert_met(self, accuracy: float, *columns: str) -> None:
        self.assertEqual(self.codes(), [])
        for name in columns:
            self.assertLessEqual(self.summary()["error_estimate"][name], accuracy, name)
            self.assertLess(self.error(name), 2 * accuracy, name)

    def test_every_column_of_a_shock(self) -> None:
        self.case = CASES / "argon_shock.json"
        shock = ["initial.mach=2", "output={\"points\": 40}"]
        self.solve(*shock, "collision.M0=20", "velocity.M=48", "domain.cells=48", folder="fine")
        coarse = [*shock, "collision.M0=4", "velocity.M=8", "domain.cells=8"]
        self.solve(*coarse)
        self.assertGreater(self.error("qx"), 0.02)
        for accuracy in (0.01, 0.001):
            self.solve(*coarse, f"solve.accuracy={accuracy}")
            self.assert_met(accuracy, "rho", "ux", "T", "p", "sigma_xx", "qx")

    def test_by_column(self) -> None:
        self.solve(*FINE, folder="fine")
        self.solve(*COARSE)
        self.assertGreater(self.error("qx"), 0.006)
        self.solve(*COARSE, 'solve.accuracy={"qx": 0.003}')
        self.assert_met(0.003, "qx")
        self.assertGreater(self.summary()["error_estimate"]["sigma_xx"], 0.003, "not asked for")
        self.assertEqual(self.summary()["case"]["solve"]["accuracy"], {"qx": 0.003})

    def test_an_easy_column_stops_below_the_default_and_a_hard_one_does_not(self) -> None:
        self.solve(*FINE, folder="fine")
        self.solve()
        default = self.summary()["case"]["collision"]["M0"]
        self.solve('solve.accuracy={"qx": 0.01}')
        self.assert_met(0.01, "qx")
        self.assertLess(self.summary()["case"]["collision"]["M0"], default)
        self.assertLess(self.summary()["residual"], 1e-8)
        self.solve('solve.accuracy={"sigma_xx": 0.003}')
        self.assertGreaterEqual(self.summary()["case"]["collision"]["M0"], default)
        self.assertLess(self.summary()["residual"], 1e-8)

    def test_a_frugal_start_that_warns_gives_way_to_the_defaults(self) -> None:
        self.case = CASES / "argon_shock.json"
        short = ["initial.mach=1.5", "domain.x=[-0.005, 0.005]"]
        self.solve(*short, folder="fine")
        self.solve(*short, "solve.accuracy=0.02")
        self.assertIn("short_domain", self.codes())
        reached, default = self.summary()["case"], self.summary("fine")["case"]
        for part, key in (("collision", "M0"), ("velocity", "M"), ("domain", "cells")):
            self.assertGreaterEqual(reached[part][key], default[part][key])

    def test_a_thin_gas_does_not_claim_what_it_lacks(self) -> None:
        """At degree 24 this heat flux is 0.2% from its limit, though 16 gives nearly the same."""
        thin = ["domain.knudsen=2.5", "boundaries.right.temperature=1200",
                'solve.accuracy={"qx": 0.001}']
        for degree in ("null", "24"):
            self.solve(*thin, f"collision.M0={degree}")
            self.assertIn("accuracy_not_met", self.codes())

    def test_the_time_step_of_a_homogeneous_gas(self) -> None:
        self.case = SOURCE / "tests/io/samples/relaxation.json"
        self.solve("solve.end_time=5e-5", "solve.cfl=0.02", "collision.M0=16", folder="fine")
        coarse = ["solve.end_time=5e-5", "solve.cfl=2"]
        self.solve(*coarse)
        self.assertGreater(self.error("qx"), 2e-4)
        self.solve(*coarse, 'solve.accuracy={"qx": 1e-4}')
        self.assert_met(1e-4, "qx")
        self.assertLess(self.summary()["case"]["solve"]["cfl"], 2)

    def test_the_resolved_case_is_the_one_that_was_reached(self) -> None:
        self.solve(*COARSE, 'solve.accuracy={"qx": 0.003}', folder="fine")
        reached = self.summary("fine")["case"]
        del reached["solve"]["accuracy"]
        self.case = self.write("reached.json", json.dumps(reached))
        self.solve()
        self.assertLess(self.error("qx"), 1e-6)

    def test_falling_short_says_what_was_reached_and_what_stopped_it(self) -> None:
        said = self.solve(*COARSE, 'solve.accuracy={"qx": 1e-4}', table=SMALL_TABLE)
        self.assertIn("accuracy_not_met", self.codes())
        reached = self.summary()["error_estimate"]["qx"]
        self.assertGreater(reached, 1e-4)
        for part in (f"{reached:.2g} in qx", "collision.M0 is 4", "coefgen generate --eta 10"):
            self.assertIn(part, said)

    def test_bad_values_are_refused(self) -> None:
        for value, *parts in (("0", "must be from"), ("-0.01", "must be from"),
                              ("1", "must be from"), ("1e-9", "must be from"),
                              ('"0.01"', "without quotes"), ("1%", "a number"),
                              ("true", "a number"), ("[0.01]", "a number"),
                              ("{}", "must name a column"), ('{"x": 0.01}', "unknown key"),
                              ('{"qx": 0}', "accuracy.qx"), ('{"sigma": 0.01}', "sigma_xx")):
            with self.subTest(value):
                self.refused(["run", self.case, *sets(f"solve.accuracy={value}")],
                             "solve.accuracy", *parts)


class SelfCheck(ErrorTest):
    def test_each_column_that_is_off_is_named_with_the_setting_to_refine(self) -> None:
        in_time = ["solve.end_time=3e-6", "collision.M0=10", "velocity.nodes=14"]
        flows: list[tuple[str, list[str], list[str], list[str]]] = [
            ("collision.M0", [], ["collision.M0=5"], FINE),
            ("domain.cells", in_time, ["domain.cells=4", "domain.degree=1"], [])]
        for key, flow, coarse, fine in flows:
            with self.subTest(key):
                self.solve(*flow, *fine, "solve.self_check=false", folder="fine")
                self.solve(*flow, *coarse, "solve.self_check=true")
                doubts = [one for one in self.summary()["diagnostics"]
                          if one["code"] == "likely_error"]
                self.assertIn(key, [one["key"] for one in doubts])
                named = re.findall(r"(\w+) by about", " ".join(one["text"] for one in doubts))
                off = {name for name in ("rho", "T", "p", "sigma_xx", "qx")
                       if self.error(name) > 0.02}
                self.assertIn("sigma_xx", off)
                self.assertLessEqual(off, set(named))
                self.assertNotIn("uy", named)

    def test_a_coarse_mesh_is_named_at_the_default_degree_and_nodes(self) -> None:
        said = self.solve("domain.cells=4", "domain.degree=1")
        self.solve(*FINE, folder="fine")
        self.assertGreater(self.error("sigma_xx"), 0.02)
        self.assertRegex(said, r"domain\.cells: .* sigma_xx by")

    def test_it_changes_no_result_and_can_be_turned_off(self) -> None:
        self.solve("collision.M0=6", folder="fine")
        self.solve("collision.M0=6", "solve.self_check=false")
        self.assertEqual(self.codes(), [])
        self.assertLess(self.error("sigma_xx"), 1e-5)

    def test_a_resolution_that_is_spelt_out_is_checked_only_on_request(self) -> None:
        self.solve(*COARSE)
        self.assertNotIn("likely_error", self.codes())
        self.solve(*COARSE, "solve.self_check=true")
        self.assertIn("likely_error", self.codes())

    def test_it_is_true_or_false(self) -> None:
        for value in ("1", "yes"):
            self.refused(["run", self.case, *sets(f"solve.self_check={value}")],
                         "solve.self_check", "true or false")


if __name__ == "__main__":
    unittest.main()
