"""What burnett-plot draws, and how it ends."""

import json
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from burnett_plot.cli import draw
from programs import BUILD, ProgramTest

PLOT = BUILD / "bin" / "burnett-plot"
HEADER = "x,rho,ux,uy,uz,T,p,sigma_xx,sigma_xy,sigma_xz,qx,qy,qz\n"
SWEEP = """domain.knudsen,status,evaluations,residual,left_heat_flux,right_heat_flux
10,converged,20,1e-9,-380,-381
1,failed,3,,,
0.1,converged,30,1e-9,-150,-151
"""


def row(x: float, temperature: float, uy: float = 0) -> str:
    return f"{x},1e-5,1e-9,{uy},0,{temperature},0.6,0.01,0,0,-150,0,0\n"


def panel(figure: Any, title: str) -> Any:
    return next(axes for axes in figure.axes if axes.get_title("left").startswith(title))


def curves(axes: Any) -> list[list[list[float]]]:
    return [line.get_xydata().tolist() for line in axes.lines]


class FiguresTest(ProgramTest):
    def fourier_run(self, name: str = "run", status: str = "converged") -> Path:
        self.write(f"{name}/summary.json", json.dumps({"status": status}))
        return self.write(f"{name}/profile.csv", HEADER + row(1, 400) + row(0, 300)).parent

    def test_a_profile_is_drawn_from_left_to_right_with_the_reference_over_it(self) -> None:
        figure, _ = draw(self.fourier_run(), [self.write("dsmc.csv", "T;x\n350,5;0,5\n")])
        self.assertEqual(curves(panel(figure, "Temperature")),
                         [[[0, 300], [1, 400]], [[0.5, 350.5]]])
        self.assertEqual(len(figure.axes), 4)  # the velocity, which is noise, gets no panel

    def test_the_error_in_a_constant_flux_is_not_blown_up(self) -> None:
        self.write("run/profile.csv", HEADER + row(0, 300) + row(1, 400).replace("-150", "-150.01"))
        low, high = panel(draw(self.folder / "run", [])[0], "Heat flux").get_ylim()
        self.assertGreater(high - low, 10)
        self.assertTrue(low < -150.01 and -150 < high)

    def test_a_steady_shock_is_drawn_without_the_uniform_gas_far_from_it(self) -> None:
        rows = [row(x, 300).replace(",0.01,", f",{int(abs(x) <= 10)},") for x in range(-99, 99)]
        self.write("run/profile.csv", HEADER + "".join(rows))
        self.write("run/summary.json", '{"shock": {}}')
        figure, _ = draw(self.folder / "run", [self.write("dsmc.csv", "x,T\n30,300\n")])
        low, high = figure.axes[0].get_xlim()
        self.assertTrue(-20 < low < -10 and 30 < high < 40)

    def test_a_sliding_flow_shows_its_velocity(self) -> None:
        self.write("run/profile.csv", HEADER + row(0, 300, -1) + row(1, 300, 1))
        figure, _ = draw(self.folder / "run", [])
        self.assertEqual(curves(panel(figure, "Velocity, $u_y$")), [[[0, -1], [1, 1]]])

    def test_a_history_has_a_curve_for_each_time_and_the_final_state(self) -> None:
        run = self.fourier_run()
        self.write("run/history.csv", f"t,{HEADER}0,{row(0, 1)}0,{row(1, 2)}"
                   f"1e-4,{row(0, 3)}1e-4,{row(1, 4)}")
        self.write("run/summary.json", '{"case": {"solve": {"end_time": 2e-4}}}')
        self.write("run/distribution.csv", "x,vx,f\n0,-1,2\n0,1,3\n")
        figure, kind = draw(run, [])
        self.assertEqual(kind, "history")
        self.assertEqual(curves(panel(figure, "Temperature")),
                         [[[0, 1], [1, 2]], [[0, 3], [1, 4]], [[0, 300], [1, 400]]])
        self.assertEqual([text.get_text() for text in figure.legends[0].get_texts()],
                         ["$t$ = 0 µs", "$t$ = 100 µs", "$t$ = 200 µs"])
        self.assertEqual(curves(panel(figure, "Distribution")), [[[-1, 2], [1, 3]]])

    def test_a_homogeneous_gas_is_drawn_against_time(self) -> None:
        self.write("run/history.csv", f"t,{HEADER}0,{row(0, 300)}2,{row(0, 310)}")
        figure, _ = draw(self.folder / "run", [])
        self.assertEqual(curves(panel(figure, "Temperature")), [[[0, 300], [2, 310]]])

    def test_a_sweep_leaves_a_gap_at_a_failed_run(self) -> None:
        sweep = self.write("sweep/sweep.csv", SWEEP).parent
        figure, _ = draw(sweep, [self.write("sone.csv", "Knudsen,heat_flux\n2,-300\n")])
        left, right, _, reference = curves(panel(figure, "Heat flux"))
        self.assertEqual(str(right), "[[0.1, -151.0], [1.0, nan], [10.0, -381.0]]")
        self.assertEqual(str(left), "[[0.1, -150.0], [1.0, nan], [10.0, -380.0]]")
        self.assertEqual(reference, [[2, -300]])
        self.assertEqual(figure.axes[0].get_xscale(), "log")

    def test_users_text_stays_text(self) -> None:
        title, label, value = r"$\frac{a$ & <b>", r"_$x^$ 100%", r"$\nope$"
        self.call(PLOT, self.fourier_run(title), "-o", "run.svg",
                  "--compare", self.write(label + ".csv", "x,T\n0,300\n"))
        self.write("sweep/sweep.csv", SWEEP.replace("10,", value + ",", 1))
        self.call(PLOT, "sweep", "-o", "sweep.svg")
        texts = {text for name in ("run.svg", "sweep.svg")
                 for text in ElementTree.parse(self.folder / name).getroot().itertext()}
        self.assertLessEqual({title, label, value}, texts)

    def test_the_default_figure_is_in_the_folder(self) -> None:
        self.fourier_run()
        self.assertEqual(self.call(PLOT, "run").stdout, "run/profile.png\n")
        self.assertEqual((self.folder / "run/profile.png").read_bytes()[:4], b"\x89PNG")

    def test_exit_statuses(self) -> None:
        self.fourier_run()
        self.fourier_run("broken", status="not_converged")
        self.write("file", "")
        for arguments, status, message in [
            (["nowhere"], 2, "nowhere: is not a folder"),
            (["."], 2, "has no profile.csv"),
            (["run", "--compare", "none.csv"], 2, "none.csv: cannot be read"),
            (["run", "-o", "run/profile.csv"], 2, "must end in .png"),
            (["run", "-o", "file/figure.png"], 1, "cannot be written"),
            (["broken"], 3, "not_converged"),
        ]:
            with self.subTest(arguments):
                self.assertIn(message, self.call(PLOT, *arguments, status=status).stderr)
        self.assertEqual(list(self.folder.rglob("*.png")), [])


if __name__ == "__main__":
    unittest.main()
