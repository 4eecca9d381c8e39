"""The cheaper planar comparisons."""

import unittest

import planar
import planar_micro
import planar_scan
from known_misses import StudyTest
from programs import needs_plane


@needs_plane
class Planar(StudyTest):
    def test_cavities(self) -> None:
        self.holds(planar.planar_cavities)

    def test_cylinders(self) -> None:
        self.holds(planar.planar_cylinders)

    def test_john(self) -> None:
        self.holds(planar.john)

    def test_rogozin(self) -> None:
        self.holds(planar.rogozin)

    def test_strips(self) -> None:
        self.holds(planar_micro.planar_strips)

    def test_creep_channel(self) -> None:
        self.holds(planar_micro.creep_channel)

    def test_slice_of_the_second_scan(self) -> None:
        self.holds(planar_micro.planar_micro_scan, [4, 5, 12, 18])

    def test_narrow_strips(self) -> None:
        self.holds(planar_scan.narrow_strips)

    def test_slice_of_the_scan(self) -> None:
        self.holds(planar_scan.planar_scan, [0, 7, 8, 15, 16])


if __name__ == "__main__":
    unittest.main()
