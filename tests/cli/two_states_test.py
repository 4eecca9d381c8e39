"""A steady shock that is given by its two states."""

from __future__ import annotations

import json
import re
import unittest
from pathlib import Path
from typing import Any

from support import BurnettTest, sets

# By its constants, since by its name it would warn of its viscosity behind the shock.
ARGON = {"model": "vss", "mass": 6.63e-26, "diameter": 4.11e-10, "omega": 0.81, "alpha": 1.4}
# Mach 3 in it.
AHEAD = {"density": 1e-4, "temperature": 300, "velocity": [968.035165398429, 0, 0]}
BEHIND = {"density": 3e-4, "temperature": 1100, "velocity": [322.678388466143, 0, 0]}


def reversed_flow(state: Any) -> Any:
    return {**state, "velocity": [-state["velocity"][0], 0, 0]}


class TwoStates(BurnettTest):
    def case(self, left: Any, right: Any) -> Path:
        return self.write("case.json", json.dumps({
            "gas": ARGON, "collision": {"M0": 8}, "solve": {"self_check": False},
            "initial": {"type": "piecewise", "breaks": [0.5], "states": [left, right]},
            "output": {"x": [0.497, 0.5, 0.503]}}))

    def test_it_stands_at_the_break_whichever_way_the_gas_flows(self) -> None:
        self.burnett("run", self.case(AHEAD, BEHIND), "-o", "out")
        self.assertEqual(self.codes(), [])
        self.assertAlmostEqual(self.column("rho")[1], 2e-4, delta=1e-6)
        self.burnett("run", self.case(reversed_flow(BEHIND), reversed_flow(AHEAD)), "-o", "back")
        for name, sign in (("rho", 1), ("T", 1), ("ux", -1), ("qx", -1)):
            forth, back = self.column(name), self.column(name, "back/profile.csv")
            peak = max(abs(value) for value in forth)
            for one, other in zip(forth, reversed(back)):
                self.assertAlmostEqual(one, sign * other, delta=1e-5 * peak)

    def test_a_state_that_is_a_little_off_is_replaced_and_says_so(self) -> None:
        self.burnett("run", self.case(AHEAD, BEHIND), "-o", "exact")
        self.burnett("run", self.case(AHEAD, {**BEHIND, "temperature": 1111}), "-o", "out")
        self.assertEqual(self.codes(), ["shock_misfit"])
        self.assertIn("1100 K", self.summary()["warnings"][0])
        for figure, value in self.summary("exact")["shock"].items():
            self.assertAlmostEqual(self.summary()["shock"][figure] / value, 1, delta=1e-4)

    def test_one_far_off_is_refused_with_the_right_state_and_each_remedy_works(self) -> None:
        case = self.case(AHEAD, {**BEHIND, "temperature": 1199})
        self.refused(["run", case], "initial.states", "right one is 9% from the Rankine-Hugoniot",
                     "Mach 3", "solve.end_time", "domain.x")
        self.burnett("check", case, *sets("solve.end_time=1e-5"))
        self.burnett("check", case, *sets("domain.x=[0.4,0.6]"))
        named = re.search(r"of (\S+) kg/m\^3 and (\S+) K at (\S+) m/s",
                          self.burnett("check", case, status=2).stderr)
        assert named
        density, temperature, speed = map(float, named.groups())
        mended = {"density": density, "temperature": temperature, "velocity": [speed, 0, 0]}
        self.assertEqual(self.check(self.case(AHEAD, mended))["diagnostics"], [])

    def test_the_refusal_names_a_boundary_that_gives_the_state(self) -> None:
        wrong = reversed_flow({**BEHIND, "type": "inflow", "density": 2.7e-4})
        self.refused(["run", self.case(reversed_flow(BEHIND), reversed_flow(AHEAD)),
                      *sets("boundaries.left=" + json.dumps(wrong))],
                     "boundaries.left: these states", "10% from")


if __name__ == "__main__":
    unittest.main()
