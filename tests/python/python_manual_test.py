"""Runs the examples of docs/python.md, as a reader would, and checks what they find."""

import math
import re
import unittest
import warnings
from pathlib import Path
from typing import Any

import burnett
from programs import PLANE_BUILT, SOURCE
from python_support import PackageTest


class PythonManualTest(PackageTest):
    def test_the_examples(self) -> None:
        page = (SOURCE / "docs/python.md").read_text(encoding="utf-8")
        found: dict[str, Any] = {"print": repr}
        warnings.simplefilter("error", burnett.AccuracyWarning)
        for block in re.findall(r"^```python\n(.*?)^```$", page, re.M | re.S):
            if PLANE_BUILT or "cavity" not in block:
                exec(block, found)
        self.assertTrue(Path("shock.png").exists() and Path("sweep.png").exists())

        for shock, mach in zip([found["result"], *found["shocks"]], [3.8, 2, 3, 4]):
            rho = shock.profile["rho"]  # the domain ends within a thousandth of the jump
            self.assertAlmostEqual(rho[-1] / rho[0] * (1 + 3 / mach**2) / 4, 1, delta=3e-3)

        # Sherman's interpolation between free flight and Fourier's law holds to a few percent.
        k, mass = 1.380649e-23, found["result"].summary["case"]["gas"]["mass"]
        for pressure, flux in zip(found["results"].values, found["fluxes"]):
            arrivals = pressure / 325 * math.sqrt(2 / (math.pi * k * mass)) / (300**-.5 + 350**-.5)
            free = 2 * k * 50 * arrivals
            fourier = 0.0189 * 50 / 0.002  # with argon's conductivity at 325 K
            self.assertAlmostEqual(-flux * (1 / free + 1 / fourier), 1, delta=0.08)

        self.assertAlmostEqual(found["heat_flux"](found["fitted"]), 90, delta=0.05)
        self.assertIn(f"the hot one, {found['fitted']:.2f}:", page)

        # The viscosity of each gas goes with a power of the temperature from 0.66 to 0.81.
        self.assertTrue(2**0.66 < found["viscosity"][1] / found["viscosity"][0] < 2**0.81)

        # Stress relaxes at the rate 1, in this unit of time.
        self.assertAlmostEqual(found["q"][1, found["stress"]] / found["f"][1, found["stress"]], -1,
                               delta=1e-3)
        if PLANE_BUILT:
            force = found["cavity"].summary["boundaries"]["top"]["force"]
            self.assertAlmostEqual(found["drag"] / force[0], -1, delta=1e-12)


if __name__ == "__main__":
    unittest.main()
