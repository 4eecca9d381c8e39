"""Mixtures and potentials that give only the gas and the flow."""

import unittest

import real_gases
from known_misses import StudyTest


class RealGases(StudyTest):
    def test_mixture_dsmc(self) -> None:
        self.holds(real_gases.mixture_dsmc)

    def test_kosuge(self) -> None:
        self.holds(real_gases.kosuge)

    def test_jaiswal(self) -> None:
        self.holds(real_gases.jaiswal)

    def test_sharipov(self) -> None:
        self.holds(real_gases.sharipov)

    def test_alsmeyer(self) -> None:
        self.holds(real_gases.alsmeyer)

    def test_shock_thickness(self) -> None:
        self.holds(real_gases.shock_thickness, (2, 3.8))

    def test_helium_and_xenon(self) -> None:
        """Those that the shipped tables can judge."""
        self.holds(real_gases.unequal_masses, ["Mach 3, 50% xenon", "Kn 0.3, ratio 2, 1e-6 xenon"])


if __name__ == "__main__":
    unittest.main()
