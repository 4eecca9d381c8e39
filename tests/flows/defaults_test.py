"""Cases that give only the gas and the flow. Each limit has its reason beside it."""

import unittest

import accuracy
import convergence
import limits
import published
import whole_range
from known_misses import StudyTest


class Accuracy(StudyTest):
    def test_sone(self) -> None:
        self.holds(published.sone)

    def test_ohwada(self) -> None:
        self.holds(published.ohwada)

    def test_dsmc(self) -> None:
        self.holds(published.dsmc)

    def test_free_molecular(self) -> None:
        self.holds(limits.free_molecular)

    def test_slip_flow(self) -> None:
        self.holds(limits.slip_flow)

    def test_weak_shock(self) -> None:
        self.holds(limits.weak_shock)

    def test_against_degree_40(self) -> None:
        self.holds(accuracy.defaults)

    def test_sliding_walls_against_a_higher_degree(self) -> None:
        """These are slow, so only the two that miss."""
        self.holds(accuracy.sliding_defaults, [(10, 1, 1000), (10, 1, 2000)])

    def test_error_estimate_when_coarse(self) -> None:
        self.holds(accuracy.estimates_when_coarse)

    def test_error_estimate_at_defaults(self) -> None:
        self.holds(accuracy.estimates_at_defaults)

    def test_slice_of_the_whole_range(self) -> None:
        """A cheap flow of each family, and those whose errors are hardest for the check to see."""
        self.holds(whole_range.part_of_the_range, [50, 1, 32, 53, 49, 91, 34, 74])

    def test_slice_of_the_asked_accuracies(self) -> None:
        self.holds(whole_range.asked_accuracy, {0.01: [11, 28, 49], 0.001: [13, 26]})

    def test_slice_of_the_asked_columns(self) -> None:
        self.holds(whole_range.asked_column, [0, 11, 13])


class Convergence(StudyTest):
    def test_slice_of_the_scan(self) -> None:
        self.holds(convergence.scan, count=32, with_corners=False)

    def test_cold_expansion_is_flagged(self) -> None:
        self.holds(convergence.cold_expansion)


if __name__ == "__main__":
    unittest.main()
