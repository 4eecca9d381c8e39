"""What burnett-plot draws of a planar run or sweep."""

import base64
import csv
import json
import math
import random
import unittest
from pathlib import Path
from typing import Any, Callable, Sequence
from xml.etree import ElementTree

import numpy as np
from burnett_plot.cli import draw
from burnett_plot.errors import BadInput
from burnett_plot.field import Raster, read_field
from burnett_plot.walls import read_walls
from figures_test import PLOT, curves, panel
from matplotlib.colors import LogNorm
from programs import BUILD, SOURCE, ProgramTest, needs_plane

# An L: two squares side by side, and two triangles above the first.
PLACES = [(0, 0), (1, 0), (2, 0), (0, 1), (1, 1), (2, 1), (0, 2), (1, 2)]
CELLS = [[0, 1, 4, 3], [1, 2, 5, 4], [3, 4, 7], [3, 7, 6]]
HEADER = ["boundary", "x", "y", "length", "pressure", "shear", "heat_flux", "mass_flux"]
Rows = list[list[Any]]


def data_array(name: str, kind: str, values: Sequence[Any]) -> str:
    data = np.array(values, dtype=kind.lower()).tobytes()
    text = base64.b64encode(len(data).to_bytes(8, "little") + data).decode()
    return f'<DataArray type="{kind}" Name="{name}" format="binary">{text}</DataArray>'


def vtu(rho: Callable[[float, float], float] = lambda x, y: 1 + x + 2 * y, ux: float = 1,
        cells: list[list[int]] = CELLS) -> str:
    return "<VTKFile>" + "".join([
        data_array("rho", "Float64", [rho(x, y) for x, y in PLACES]),
        data_array("T", "Float64", [300 * (rho(x, y) != 0) for x, y in PLACES]),
        data_array("velocity", "Float64", [(ux, 0, 0)] * len(PLACES)),
        data_array("Points", "Float64", [(x, y, 0) for x, y in PLACES]),
        data_array("connectivity", "Int64", sum(cells, [])),
        data_array("offsets", "Int64", np.cumsum([len(cell) for cell in cells]).tolist()),
    ]) + "</VTKFile>"


def flat(name: str, y: float = 0, xs: Sequence[float] = (0.25, 0.75, 1.25, 1.75)) -> Rows:
    return [[name, x, y, 0.5, 10 + x, 1, -x, 0] for x in xs]


def arc(first: int, last: int) -> Rows:
    """Of a circle about (1, 1), in degrees clockwise from -x, which are also its pressure."""
    return [["body", 1 - 0.5 * math.cos(math.radians(angle)),
             1 + 0.5 * math.sin(math.radians(angle)), 0.5 * math.radians(10), angle, 1, 2, 0]
            for angle in range(first + 5, last, 10)]


class PlanarTest(ProgramTest):
    def run_with(self, rows: Rows, field: str = vtu(), velocity: Sequence[float] = (1, 0, 0),
                 **types: str) -> Path:
        folder = self.write("run/field.vtu", field).parent
        with (folder / "surface.csv").open("w", newline="") as file:
            csv.writer(file).writerows([HEADER, *rows])
        self.write("run/summary.json", json.dumps({"status": "converged", "case": {
            "boundaries": {name: {"type": kind} for name, kind in types.items()},
            "initial": {"velocity": velocity}}}))
        return folder

    def compared(self, run: Path, text: str, title: str = "Pressure") -> Any:
        return curves(panel(draw(run, [self.write("other.csv", text)])[0], title))

    def test_a_linear_field_is_sampled_exactly_and_the_solid_is_blank(self) -> None:
        field = read_field(self.write("field.vtu", vtu()))
        raster = Raster(field, 40)
        x, y = np.meshgrid(raster.x, raster.y)
        pixels = raster.sample(field.rho)
        np.testing.assert_array_equal(pixels.mask, (x > 1) & (y > 1))
        self.assertLess(abs(pixels - (1 + x + 2 * y)).max(), 1e-12)
        self.assertEqual(np.linalg.norm(np.diff(field.outline(), axis=1), axis=2).sum(), 8)

    def test_only_a_wide_range_gets_a_logarithmic_scale(self) -> None:
        for base, logarithmic in (2, False), (100, True):
            figure, kind = draw(self.run_with(flat("a"), vtu(lambda x, y: math.pow(base, x))), [])
            density = panel(figure, "Density")
            self.assertEqual((kind, density.get_aspect()), ("field", 1))
            self.assertEqual(isinstance(density.images[-1].norm, LogNorm), logarithmic)

    def test_a_place_without_gas_has_no_temperature_and_is_not_a_solid(self) -> None:
        figure, _ = draw(self.run_with(flat("a"), vtu(lambda x, y: 2 - x)), [])
        ground, temperature = (image.get_array() for image in panel(figure, "Temperature").images)
        self.assertTrue(temperature.mask[0, -1] and not ground.mask[0, -1] and ground.mask[-1, -1])
        self.assertAlmostEqual(temperature.min(), 300)

    def test_only_a_moving_gas_has_streamlines(self) -> None:
        for ux in 1e-13, 1:
            figure, _ = draw(self.run_with(flat("a"), vtu(ux=ux)), [])
            self.assertEqual(bool(panel(figure, "Speed").patches), ux == 1)

    def test_each_wall_has_a_curve_which_breaks_where_the_wall_does(self) -> None:
        run = self.run_with(flat("a") + flat("inlet", 1) + flat("b", 2, [0.25, 1.75]),
                            inlet="inflow", a="wall")
        a, b = curves(panel(draw(run, [])[0], "Pressure"))
        self.assertEqual(a, [[x, 10 + x] for x in (0.25, 0.75, 1.25, 1.75)])
        self.assertEqual(str(b), "[[0.25, 10.25], [nan, nan], [0.75, 11.75]]")

    def test_a_run_without_walls_has_only_maps(self) -> None:
        run = self.run_with(flat("a"), a="inflow")
        self.assertEqual(len(draw(run, [])[0].axes), 3)
        with self.assertRaisesRegex(BadInput, "has no wall"):
            draw(run, [run / "surface.csv"])

    def test_places_are_laid_along_their_wall_and_others_left_out(self) -> None:
        run = self.run_with(flat("a") + flat("b", 0, [1.75, 1.25, 0.75, 0.25]))  # a thin plate
        *_, points = self.compared(run, "Boundary;X (m);y;Pressure\nA;0,5;0;7\nb;0,5;0;8\nc;1;1;9")
        np.testing.assert_allclose(points, [[0.5, 7], [1.5, 8]])

    def test_angles_count_from_the_stagnation_point(self) -> None:
        run = self.run_with(arc(0, 360), velocity=(0, -5, 0))
        curve, points = self.compared(run, "theta,pressure\n0.5,7\n6,8\n")
        np.testing.assert_allclose(curve[0], [-85, 5])
        self.assertEqual(np.isnan(curve).any(axis=1).sum(), 1)  # from 180 to -180
        np.testing.assert_allclose(points, [[math.degrees(0.5), 7], [math.degrees(6) - 360, 8]])

    def test_angles_serve_the_lower_half_and_a_circle_among_other_walls(self) -> None:
        text = "theta,shear\n1,7\n"
        *_, points = self.compared(self.run_with(arc(-180, 0)), text, "Shear")
        np.testing.assert_allclose(points, [[-math.degrees(1), -7]])
        *_, points = self.compared(self.run_with(flat("a") + arc(0, 180)), text, "Shear")
        np.testing.assert_allclose(points, [[0.5, 7]], rtol=0.01)

    def test_a_comparison_without_a_meaning_is_refused(self) -> None:
        for rows, text, message in [
            (flat("a"), "x,y,rho\n0,0,1\n", "compared by the loads on its walls"),
            (flat("a"), "theta,shear\n0,1\n", "needs a run with one circular body"),
            (flat("a"), "x,y,shear\n500,0,1\n", "none of its rows lies on a wall"),
            (flat("a"), "x,y,shear\n1,,1\n", "line 2: has no position"),
            (arc(0, 180)[::-1], "theta,shear\n0,1\n", "one circular body"),  # the gas is inside
            (arc(0, 180), "theta,shear\n90,1\n", "must be in radians"),
            (arc(0, 180), "theta (deg),shear\n1,1\n", "must be in rad"),
        ]:
            with self.subTest(text), self.assertRaisesRegex(BadInput, message):
                self.compared(self.run_with(rows), text)

    def test_names_stay_text(self) -> None:
        names = [r"$\nope$", "_a, \"b\"", "#1 <c>", "=A1"]
        rows = [row for y, name in enumerate(names) for row in flat(name.replace("=", "'="), y)]
        self.run_with(rows, vtu(), (0, 0, 0), **dict.fromkeys(names, "wall"))
        self.call(PLOT, "run", "-o", "run.svg")
        self.assertLessEqual(set(names), set(ElementTree.parse(self.folder / "run.svg").getroot()
                                             .itertext()))

    def test_damaged_files_get_a_message(self) -> None:
        for name, text in [
            ("field.vtu", ""), ("field.vtu", vtu()[:-200]),
            ("field.vtu", vtu().replace('"T"', '"U"')),
            ("field.vtu", vtu(lambda x, y: math.inf)),
            ("field.vtu", vtu(cells=[[0, 1, 8]])), ("field.vtu", vtu(cells=[[0, 1]])),
            ("surface.csv", ""), ("surface.csv", ",".join(HEADER)),
            ("surface.csv", ",".join(HEADER) + "\na,0,0,1"),
            ("surface.csv", ",".join(HEADER) + "\na,0,0,1,nan,0,0,0"),
        ]:
            run = self.run_with(flat("a"))
            self.write(f"run/{name}", text)
            with self.subTest(text), self.assertRaisesRegex(BadInput, f"{name}: is not as burnett"):
                draw(run, [])
        (run / "field.vtu").unlink()
        self.assertIn("field.vtu: cannot be read", self.call(PLOT, "run", status=2).stderr)

    def test_mutated_files_are_read_or_refused(self) -> None:
        run, rng = self.run_with(flat("a") + arc(0, 90)), random.Random(1)
        readers: dict[str, Callable[[Path], object]] = {
            "field.vtu": lambda path: Raster(read_field(path), 16),
            "surface.csv": lambda path: [wall.circle for wall in read_walls(path, {})]}
        for name, read in readers.items():
            whole, refused = (run / name).read_bytes(), 0
            for _ in range(400):
                at = rng.randrange(len(whole))
                letter = bytes([rng.choice(b'A/9e-,"\n<\0\xff')])
                (run / name).write_bytes(whole[:at] + letter + whole[at + rng.choice([0, 1, 1]):])
                try:
                    read(run / name)
                except BadInput:
                    refused += 1
            self.assertTrue(40 < refused < 400, refused)

    def test_a_sweep_shows_the_loads_of_walls_and_the_flow_through_openings(self) -> None:
        totals = [f"{name}_{total}" for name in ("left", "a_heat", "axis")
                  for total in ("force_x", "force_y", "heat", "mass_flow")]
        self.write("sweep/sweep.csv", f"initial.pressure,status,{','.join(totals)}\n"
                   f"2,converged,{','.join(map(str, range(1, 13)))}\n")
        self.write("sweep/point_001/summary.json", json.dumps({"case": {"boundaries": {
            "left": {"type": "inflow"}, "a_heat": {"type": "wall"},
            "axis": {"type": "symmetry"}}}}))
        figure, _ = draw(self.folder / "sweep", [self.write("a.csv", "pressure,heat\n3,9\n")])
        self.assertEqual([curves(axes) for axes in figure.axes],
                         [[[[2, 5]]], [[[2, 6]]], [[[2, 7]], [[3, 9]]], [[[2, 4]]]])
        self.assertEqual({text.get_text() for text in figure.legends[0].get_texts()},
                         {"left", "a_heat", "a"})

    @needs_plane
    def test_the_solver_s_cylinder_lies_on_dsmc(self) -> None:
        self.call(BUILD / "bin/burnett", "run", SOURCE / "data/cases/cylinder_ma10.json",
                  "--threads", "1", "-o", "run")
        dsmc = SOURCE / "data/reference/dsmc/cylinder_V_M10_kn0.25_surface.csv"
        figure, _ = draw(self.folder / "run", [dsmc, self.folder / "run/surface.csv"])
        for title in "Pressure", "Shear", "Heat flux":
            curve, points, itself = map(np.array, curves(panel(figure, title)))
            self.assertEqual(len(points), 36)
            np.testing.assert_allclose(np.interp(points[:, 0], *curve.T), points[:, 1],
                                       atol=0.03 * points[:, 1].max())
            np.testing.assert_allclose(itself, curve)
        density = panel(figure, "Density").images[-1].get_array()
        self.assertAlmostEqual(density.mask.mean(), math.pi / 8 / 18, delta=1e-3)  # the body
        self.assertAlmostEqual(density[-1, 0] / 9.282e-6, 1, delta=0.01)


if __name__ == "__main__":
    unittest.main()
