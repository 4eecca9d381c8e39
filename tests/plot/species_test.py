"""The figures of mixtures, and of sweeps of a channel."""

import unittest

import numpy as np
from burnett_plot.cli import draw
from figures_test import HEADER, curves, panel, row
from planar_test import HEADER as SURFACE_HEADER, PLACES, data_array, vtu
from programs import ProgramTest

# Ids are users' text: two that differ only in case, and one with a comma, a formula and brackets.
IDS = ["CO", "Co", "$N,(4S)"]
SPECIES = "".join(f',"{name}_{each}"' for each in IDS for name in ("rho", "ux", "uy", "uz", "T"))


def mixture_row(x: float, ux: float = 0) -> str:
    species = "".join(f",3e-6,{n * ux},0,0,{310 + n + x}" for n in range(3))
    return f"{row(x, 300).strip()}{species}\n"


class SpeciesTest(ProgramTest):
    def test_species_share_the_panels_of_a_profile_with_their_references(self) -> None:
        self.write("run/profile.csv", HEADER.strip() + SPECIES + "\n" + mixture_row(0, 20)
                   + mixture_row(1, 20))
        other = self.write("dsmc.csv", "x;T_Co [K];t $n,(4s);T_Xe\n0,5;1;2;3\n")
        figure, _ = draw(self.folder / "run", [other])
        self.assertEqual(curves(panel(figure, "Temperature")), [
            [[0, 300], [1, 300]], [[0, 310], [1, 311]], [[0, 311], [1, 312]], [[0.5, 1]],
            [[0, 312], [1, 313]], [[0.5, 2]]])
        self.assertEqual(curves(panel(figure, "Velocity"))[-1], [[0, 40], [1, 40]], "diffusion")
        self.assertEqual([text.get_text().strip() for text in figure.legends[0].get_texts()],
                         ["Mixture", "CO", "Co", r"\$N,(4S)", "dsmc"])
        figure.draw_without_rendering()

    def test_in_a_history_each_species_has_panels_of_its_own(self) -> None:
        self.write("run/history.csv", "t," + HEADER.strip() + SPECIES + "\n" + "".join(
            f"{t}," + mixture_row(x) for t in (0, 1) for x in (0, 1)))
        figure, _ = draw(self.folder / "run", [])
        self.assertEqual(curves(panel(figure, "Temperature, $T$, of Co")),
                         2 * [[[0, 311], [1, 312]]])
        self.assertEqual(sum(", of " in axes.get_title("left") for axes in figure.axes), 6)
        figure.draw_without_rendering()

    def test_a_planar_run_has_maps_of_each_species(self) -> None:
        arrays = "".join(data_array(f"{name}_He", "Float64", [value] * len(PLACES)) for name, value
                         in [("rho", 2), ("T", 400), ("velocity", (3, 0, 4))])
        arrays = arrays.replace('"velocity_He"', '"velocity_He" NumberOfComponents="3"')
        self.write("run/field.vtu",
                   vtu().replace("</VTKFile>", f"<PointData>{arrays}</PointData></VTKFile>"))
        self.write("run/surface.csv", ",".join(SURFACE_HEADER) + "\nfloor,1,0,2,10,1,1,0\n")
        figure, _ = draw(self.folder / "run", [])
        for title, value in (r"Density, $\rho$", 2), ("Temperature, $T$", 400), ("Speed", 5):
            pixels = panel(figure, f"{title}, of He").images[-1].get_array()
            np.testing.assert_allclose(pixels.compressed(), value, rtol=1e-12)
        self.assertEqual(curves(panel(figure, "Pressure")), [[[1, 10]]])

    def test_a_sweep_of_a_channel(self) -> None:
        self.write("sweep/sweep.csv", "domain.knudsen,status,channel_mass_flow,channel_heat_flow\n"
                                      "1,converged,3,-5\n2,converged,4,-6\n")
        other = self.write("theory.csv", "knudsen,mass flow\n1.5,3.5\n")
        figure, _ = draw(self.folder / "sweep", [other])
        self.assertEqual(curves(panel(figure, "Mass flow along")), [[[1, 3], [2, 4]], [[1.5, 3.5]]])
        self.assertEqual(curves(panel(figure, "Heat flow along")), [[[1, -5], [2, -6]]])


if __name__ == "__main__":
    unittest.main()
