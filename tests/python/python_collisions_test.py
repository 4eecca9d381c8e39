"""The collision operator, against what is known of it in closed form."""

import pickle
import unittest
from typing import Any

import burnett
import numpy as np


def near_equilibrium(shape: tuple[int, ...]) -> Any:
    f = 0.02 * np.random.default_rng(1).standard_normal(shape)
    f[..., 0] = 1
    return f


class CollisionsTest(unittest.TestCase):
    def test_maxwell_molecules_relax_stress_at_1_and_heat_flux_at_two_thirds(self) -> None:
        collisions = burnett.Collisions(burnett.Table.find_ipl(5, 6), 6)
        for mode, rate in ((2, 1, 0), 1), ((2, -2, 0), 1), ((1, 0, 1), 2 / 3):
            f = np.zeros(len(collisions.modes))
            f[0], f[collisions.modes.index(mode)] = 1, 0.01
            self.assertAlmostEqual(collisions(f)[collisions.modes.index(mode)], -0.01 * rate,
                                   delta=1e-14)

    def test_mass_momentum_and_energy_are_conserved(self) -> None:
        collisions = burnett.Collisions("argon", 6, "mirror")
        q = collisions.apply(near_equilibrium((50, len(collisions.modes))))
        kept = list(map(collisions.modes.index, [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 0, 1)]))
        self.assertLess(abs(q[:, kept]).max(), 1e-14)
        self.assertGreater(abs(q).max(), 1e-2)

    def test_a_point_does_not_depend_on_the_batch_or_its_layout(self) -> None:
        collisions = burnett.Collisions("argon", 10)
        f = near_equilibrium((3, 500, 286))  # more than one part
        before = f.copy()
        q = collisions(f)
        np.testing.assert_array_equal(f, before)
        np.testing.assert_array_equal(collisions(f[2, -1].tolist()), q[2, -1])
        np.testing.assert_array_equal(collisions(np.asfortranarray(f[:, ::50])), q[:, ::50])
        np.testing.assert_array_equal(pickle.loads(pickle.dumps(collisions))(f[0, :3]), q[0, :3])
        self.assertEqual(collisions(f[:0]).shape, (0, 500, 286))

    def test_a_table_tells_its_constants(self) -> None:
        table = burnett.Table.open(burnett.Table.find_vss(0.5, 1, 8).file)
        self.assertEqual(table.omega, 0.5)
        self.assertGreaterEqual(table.degree, 8)
        self.assertAlmostEqual(table.viscosity_ratio, 1.016034, delta=1e-6)  # of hard spheres
        self.assertAlmostEqual(table.spectral_radius(2), 1, delta=1e-12)

    def test_wrong_arguments_are_named(self) -> None:
        arguments: list[tuple[Any, str]] = [
            (("air", 4), "gas"), ((None, 4), "gas"), (("argon", 1), "M0"), (("argon", 999), "M0"),
            (("argon", 4.5), "M0"), (("argon", 4, "some"), "harmonics")]
        for given, name in arguments:
            self.assertRaisesRegex(burnett.InputError, name, burnett.Collisions, *given)
        collisions = burnett.Collisions("argon", 2, "axial")
        for f, message in [(np.ones((4, 3)), "4 modes"), (1.0, "4 modes"), ("text", "real"),
                           (np.ones(4, complex), "real"), (np.eye(4), r"f\[1, 0\]"),
                           ([1, 0, np.nan, 0], r"f\[2\]")]:
            self.assertRaisesRegex(burnett.InputError, message, collisions, f)


if __name__ == "__main__":
    unittest.main()
