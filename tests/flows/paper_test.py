"""The paper's flows, and what must hold at any resolution. Each limit has its reason beside it."""

import unittest

import invariance
import paper
from report import ReportTest
from runs import solve


class PaperFlows(ReportTest):
    def test_time_steps(self) -> None:
        self.holds(paper.time_steps())

    def test_channels(self) -> None:
        self.holds(paper.channels("steady"))

    def test_shocks(self) -> None:
        self.holds(paper.shocks())

    def test_two_shocks(self) -> None:
        self.holds(paper.two_shocks())

    def test_shock_at_wall(self) -> None:
        self.holds(paper.shock_at_wall())

    def test_strong_shock_at_wall_runs_to_its_end(self) -> None:
        summary = solve("shock_wall_ma6.5").summary
        self.assertEqual(summary["status"], "finished")
        self.assertEqual(summary["time"], summary["case"]["solve"]["end_time"])


class Invariance(ReportTest):
    def test_balance(self) -> None:
        self.holds(invariance.balance())

    def test_closed_box(self) -> None:
        self.holds(invariance.closed_box())

    def test_turned_walls(self) -> None:
        self.holds(invariance.turned_walls())

    def test_steady_and_march(self) -> None:
        self.holds(invariance.steady_and_march())


if __name__ == "__main__":
    unittest.main()
