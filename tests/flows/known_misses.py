"""The figures that are known to be outside their limits, and the verdict on a study."""

from __future__ import annotations

import unittest
from typing import Callable

from report import Report

# By study, row and column: the size, rounded away from the limit.
KNOWN_MISSES = {
    # The small normal stress of a thin gas between walls needs a higher degree than the shipped
    # tables have.
    ("defaults", "argon, Kn 3, ratio 4", "sigma_xx"): 0.012,
    ("defaults", "argon, Kn 30, ratio 4", "sigma_xx"): 0.04,
    ("defaults", "eta = 10, Kn 3, ratio 4", "sigma_xx"): 0.017,
    ("defaults", "eta = 5, Kn 3, ratio 10", "sigma_xx"): 0.031,
    # So does its heat flux between sliding walls.
    ("sliding_defaults", "argon, Kn 10, ratio 1, 1000 m/s", "qx"): 0.012,
    ("sliding_defaults", "argon, Kn 10, ratio 1, 2000 m/s", "qx"): 0.02,
    # The estimate takes that stress to converge as slowly in any gas, which errs on the safe side.
    ("estimates_at_defaults", "argon, Kn 0.3, ratio 4", "sigma_xx"): 4.5,
    # The lower degrees hardly differ in this heat flux. Some of the distance is DSMC's noise.
    ("estimates_at_defaults", "`fourier_A_r10_kn2.5`, against DSMC", "qx"): 0.3,
    # A higher degree and a finer mesh leave it much the same.
    ("rogozin", "Kn 0.01", "T, middle"): 0.0024,
    # The shock is thickened, and the run says so.
    ("lofthouse", "Mach 10, Kn 0.002", "peak heat flux"): 0.055,
    # Degree 24 leaves them the same to 0.1%, so the difference is not that of the resolution.
    ("shock_thickness", "Mach 2", "free path over thickness"): 0.226,
    ("shock_thickness", "Mach 3.8", "free path over thickness"): 0.292,
    # A quarter of the flows are truly over 2% off in some column.
    ("whole_range", "all", "warned"): 0.38,
}


def faults(study: str, report: Report) -> list[str]:
    """Each miss that is new, has grown or is gone, and each row that could not have missed."""
    known = {(row, column): size for (name, row, column), size in KNOWN_MISSES.items()
             if name == study}
    misses = report.misses()
    found = [] if report.rows else ["nothing was compared"]
    found += [f"{row}: no figure has a limit" for row in report.rows_without_limit()]
    for (row, column), figure in misses.items():
        size = known.get((row, column))
        what = f"{row}: {column} is {figure.value:.3g}"
        if size is None:
            found.append(f"{what}, outside [{figure.least:.3g}, {figure.most:.3g}]")
        elif not min(size, figure.least) <= figure.value <= max(size, figure.most):
            found.append(f"{what}, past its known size of {size}")
    return found + [f"{row}: {column} no longer misses; take it out of KNOWN_MISSES"
                    for row, column in known if (row, column) not in misses]


class StudyTest(unittest.TestCase):
    def holds(self, study: Callable[..., Report], *arguments: object, **options: object) -> None:
        report = study(*arguments, **options)
        self.assertEqual(faults(study.__name__, report), [], "\n" + report.markdown())
