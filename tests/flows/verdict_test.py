"""A study that misses, or that cannot miss, fails the tests and scripts/validate."""

from __future__ import annotations

import contextlib
import io
import math
import unittest
from unittest import mock

import validate
from known_misses import KNOWN_MISSES, faults
from report import Figure, Report, largest


def report_of(value: float, limit: float = 0.01) -> Report:
    return Report(rows={"flow": {"T": Figure(value, limit)}})


class Verdict(unittest.TestCase):
    def assert_fault(self, report: Report, text: str) -> None:
        fault, = faults("study", report)
        self.assertIn(text, fault)

    def test_a_new_miss(self) -> None:
        self.assertEqual(faults("study", report_of(0.01)), [])
        self.assert_fault(report_of(0.011), "outside")
        self.assert_fault(report_of(largest([0, math.nan, 0])), "outside")

    def test_a_known_miss(self) -> None:
        with mock.patch.dict(KNOWN_MISSES, {("study", "flow", "T"): 0.02}):
            self.assertEqual(faults("study", report_of(0.02)), [])
            self.assertEqual(len(faults("another", report_of(0.02))), 1)
            self.assert_fault(report_of(0.021), "past its known size")
            self.assert_fault(report_of(math.nan), "past its known size")
            self.assert_fault(report_of(0.01), "no longer misses")

    def test_a_known_miss_below_its_limit(self) -> None:
        def report(value: float) -> Report:
            return Report(rows={"flow": {"T": Figure(value, 3, 0.5)}})

        with mock.patch.dict(KNOWN_MISSES, {("study", "flow", "T"): 0.4}):
            self.assertEqual(faults("study", report(0.4)), [])
            self.assert_fault(report(0.39), "past its known size")
            self.assert_fault(report(3.1), "past its known size")

    def test_every_known_miss_belongs_to_a_study(self) -> None:
        self.assertLessEqual({study for study, _, _ in KNOWN_MISSES},
                             {study.__name__ for study in validate.STUDIES + validate.LONG_STUDIES})

    def test_a_report_that_cannot_miss(self) -> None:
        self.assert_fault(Report(), "nothing was compared")
        self.assert_fault(report_of(1, math.inf), "no figure has a limit")

    def test_the_status_of_validate(self) -> None:
        def first() -> Report:
            return report_of(0.02)

        def last() -> Report:
            return report_of(0)

        with (mock.patch.multiple(validate, STUDIES=[first, last], publish=mock.DEFAULT),
              contextlib.redirect_stdout(io.StringIO())):
            self.assertEqual(validate.main([]), 1)
            self.assertEqual(validate.main(["last"]), 0)


if __name__ == "__main__":
    unittest.main()
