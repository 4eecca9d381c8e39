"""The paper's flows, and what must hold at any resolution. Each limit has its reason beside it."""

import unittest

import invariance
import paper
from known_misses import StudyTest


class PaperFlows(StudyTest):
    def test_time_steps(self) -> None:
        self.holds(paper.time_steps)

    def test_channels(self) -> None:
        self.holds(paper.channels, "steady")

    def test_shocks(self) -> None:
        self.holds(paper.shocks)

    def test_two_shocks(self) -> None:
        self.holds(paper.two_shocks)

    def test_shock_at_wall(self) -> None:
        self.holds(paper.shock_at_wall)

    def test_shipped_shock_at_wall(self) -> None:
        self.holds(paper.shipped_shock_at_wall)

    def test_strong_shock_at_wall(self) -> None:
        self.holds(paper.strong_shock_at_wall)


class Invariance(StudyTest):
    def test_balance(self) -> None:
        self.holds(invariance.balance)

    def test_closed_box(self) -> None:
        self.holds(invariance.closed_box)

    def test_turned_walls(self) -> None:
        self.holds(invariance.turned_walls)

    def test_steady_and_march(self) -> None:
        self.holds(invariance.steady_and_march)


if __name__ == "__main__":
    unittest.main()
