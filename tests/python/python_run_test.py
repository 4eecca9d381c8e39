"""The package gives the program's numbers, in results that behave as Python's users expect."""

import csv
import gc
import json
import os
import pickle
import shutil
import types
import unittest
import warnings
from fractions import Fraction
from pathlib import Path
from typing import Any
from unittest import mock

import burnett
import matplotlib
import numpy as np
from burnett_plot.cli import draw
from programs import BUILD, SOURCE
from python_support import GAP, MIXTURE, RELAXATION, SHOCK, PackageTest, changed


def drawing(figure: Any) -> list[Any]:
    return [(axes.get_title("left"), [line.get_xydata().tolist() for line in axes.lines])
            for axes in figure.axes]


class RunTest(PackageTest):
    def test_results_and_figures_are_those_of_the_programs(self) -> None:
        for case in SHOCK, GAP, MIXTURE, RELAXATION, changed(RELAXATION, output={}):
            with self.subTest(case):
                result, folder = burnett.run(case), self.program("run", case)
                self.assert_as_in(result, folder)
                self.assert_as_in(burnett.load(folder), folder)
                self.assertEqual(drawing(result.plot()), drawing(draw(folder, [])[0]))

    def test_files_are_written_only_on_request(self) -> None:
        burnett.run(RELAXATION)
        burnett.sweep(GAP, "domain.knudsen", [1])
        self.assertEqual(os.listdir(), [])
        self.assert_as_in(burnett.run(RELAXATION, Path("a/b")), self.folder / "a/b")

    def test_numpy_values_stand_for_plain_ones(self) -> None:
        plain = changed(GAP, boundaries__left__velocity=[0, 8, 0], output__x=[0, 1 / 2048])
        other = changed(GAP, boundaries__left__velocity=np.array([0, 8, 0], np.uint8),
                        output__x=(np.float16(0), np.array(1 / 2048, np.longdouble)),
                        collision__M0=np.int32(4), domain__knudsen=Fraction(1, 2),
                        initial__pressure=np.float32(10), solve__self_check=np.False_,
                        gas=None)
        other["gas"] = types.MappingProxyType({"name": np.str_("argon")})
        self.assert_same_columns(burnett.run(other).profile, burnett.run(plain).profile)

    def test_paths_start_at_the_working_folder_or_at_the_case_file(self) -> None:
        place = Path(os.fsdecode(b"caf\xe9"))
        shutil.copytree(SOURCE / "tests/io/samples", place)
        case = json.loads((place / "bump.json").read_text())
        case["gas"], case["initial"]["file"] = {"name": "argon"}, place / "bump.csv"
        (place / "bump.json").write_text(json.dumps(changed(case, initial__file="bump.csv")))
        self.assertEqual(burnett.check(case)["profile_hash"],
                         burnett.check(place / "bump.json")["profile_hash"])

    def test_a_result_owns_its_memory_and_can_be_pickled(self) -> None:
        result = burnett.run(RELAXATION)
        copy = pickle.loads(pickle.dumps(result))
        T = result.history["T"]
        self.assertTrue(T.flags.owndata and T.flags.writeable and T.dtype == np.float64)
        self.assertEqual(copy.summary, result.summary)
        del result
        gc.collect()
        burnett.run(GAP)
        np.testing.assert_array_equal(T, copy.history["T"])

    def test_a_result_prints_briefly_and_shows_its_figure(self) -> None:
        result = burnett.run(GAP)
        self.assertIn(f"heat_flux {result.summary['walls']['left']['heat_flux']:.5g}", str(result))
        self.assertLess(len(repr(result).splitlines()), 8)
        with matplotlib.rc_context({"font.size": 17}):
            before = dict(matplotlib.rcParams.items())
            self.assertTrue(result._repr_png_().startswith(b"\x89PNG"))
            self.assertEqual(dict(matplotlib.rcParams.items()), before)
        own = matplotlib.figure.Figure()
        self.assertIs(result.plot(self.write("dsmc.csv", "x;T\n0;310,5\n"), figure=own), own)
        self.assertIn([[0, 310.5]], [line for _, lines in drawing(own) for line in lines])

    def test_each_doubt_is_a_warning_at_the_callers_line(self) -> None:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            result = burnett.run(changed(SHOCK, collision__M0=4, initial__mach=4))
        self.assertTrue(caught)
        self.assertEqual({(each.category, each.filename) for each in caught},
                         {(burnett.AccuracyWarning, __file__)})
        doubts = [pickle.loads(pickle.dumps(each.message)) for each in caught]
        self.assertEqual([{"code": one.code, "key": one.key, "text": str(one)} for one in doubts],
                         result.summary["diagnostics"])

    def test_no_solution_is_an_error_with_the_summary(self) -> None:
        with self.assertRaisesRegex(burnett.SolveError, "solve.max_steps") as caught:
            burnett.run(changed(GAP, solve__max_steps=2), "out")
        error = pickle.loads(pickle.dumps(caught.exception))
        self.assertEqual(error.summary["status"], "not_converged")
        self.assertRaises(burnett.SolveError, burnett.load, "out")

    def test_a_run_resumes_and_estimates_its_error(self) -> None:
        with self.assertRaises(burnett.SolveError):
            burnett.run(changed(RELAXATION, solve__max_steps=1), "out")
        self.assert_same_columns(burnett.run(RELAXATION, "out", resume=True).history,
                                 burnett.run(RELAXATION).history)
        with self.assertRaisesRegex(burnett.InputError, "collision.M0"):
            burnett.run(changed(RELAXATION, collision__M0=5), "out", resume=True)
        self.assert_as_in(burnett.run(GAP, estimate_error=True),
                          self.program("run", GAP, "--estimate-error"))


class SweepTest(PackageTest):
    def test_a_sweep_is_the_programs(self) -> None:
        results = burnett.sweep(GAP, "domain.knudsen", np.arange(1, 7) / 4, "out")
        folder = self.program("sweep", GAP, "--vary", "domain.knudsen=0.25,0.5,0.75,1,1.25,1.5")
        self.assertIsInstance(results, list)
        self.assertEqual(len(results), 6)
        for number, result in enumerate(pickle.loads(pickle.dumps(results)), 1):
            self.assert_as_in(result, folder / f"point_{number:03}")
        self.assertEqual(Path("out/sweep.csv").read_text(), (folder / "sweep.csv").read_text())
        self.assertEqual(list(results.figures["left_heat_flux"]),
                         [result.summary["walls"]["left"]["heat_flux"] for result in results])
        self.assertEqual(drawing(results.plot()), drawing(draw(folder, [])[0]))

    def test_values_may_be_text_or_vectors(self) -> None:
        argon, neon = burnett.sweep(GAP, "gas.name", (name for name in ["argon", "neon"]))
        self.assertAlmostEqual(argon.profile["rho"][0] / neon.profile["rho"][0], 2, delta=0.03)
        still, moving = burnett.sweep(GAP, "boundaries.left.velocity", np.outer([0, 50], [0, 0, 1]))
        self.assertEqual(still.profile["uz"][0], 0)
        self.assertGreater(moving.profile["uz"][0], 25)

    def test_a_refused_value_stops_all_and_a_failed_point_loses_no_other(self) -> None:
        with self.assertRaisesRegex(burnett.InputError, "domain.knudsen"):
            burnett.sweep(GAP, "domain.knudsen", [1, -1], "out")
        self.assertEqual(os.listdir(), [])
        with self.assertRaisesRegex(burnett.SolveError, "1 of 2.*max_steps=2") as caught:
            burnett.sweep(GAP, "solve.max_steps", [2, 100])
        self.assertEqual([bool(result) for result in caught.exception.results], [False, True])


class TransportTest(PackageTest):
    def test_the_coefficients_are_the_programs(self) -> None:
        self.write("case.json", json.dumps(MIXTURE))
        text = self.call(BUILD / "bin/burnett", "transport", "case.json", "--temperature",
                         "300,600").stdout
        columns = burnett.transport(MIXTURE, np.array([300, 600]))
        self.assert_same_columns(columns, {name: list(map(float, cells)) for name, *cells
                                           in zip(*csv.reader(text.splitlines()))})
        self.assertEqual(burnett.transport("case.json", 600)["diffusion"], columns["diffusion"][1])
        self.assertEqual(burnett.transport(GAP)["T"], 315)

    def test_wrong_temperatures_are_named_and_doubtful_ones_are_warned_of(self) -> None:
        wrong: list[Any] = [[], [-1], [np.nan], "300", [[300]], [None]]
        for temperatures in wrong:
            self.assertRaisesRegex(burnett.InputError, "temperatures", burnett.transport, GAP,
                                   temperatures)
        self.assertWarns(burnett.AccuracyWarning, burnett.transport, GAP, [5000])


class TablesTest(PackageTest):
    def test_tables_are_made_on_request_and_never_stale(self) -> None:
        case = changed(RELAXATION, gas={"model": "ipl", "eta": 7, "mass": 6.63e-26,
                                        "viscosity": 2e-5, "reference_temperature": 300})
        with mock.patch.dict(os.environ, XDG_DATA_HOME=str(self.folder)):
            with self.assertRaisesRegex(burnett.InputError, "(?s)make_tables=True.*coefgen"):
                burnett.run(case)
            made = Path(burnett.run(case, make_tables=True).summary["table"]["file"])
            self.assertTrue(made.is_relative_to(self.folder))
            self.assertEqual(burnett.run(case).summary["table"]["file"], str(made))
            made.rename("moved.btab")
            self.assertRaises(burnett.InputError, burnett.run, case)
            self.assertEqual(burnett.run(case, table="moved.btab").summary["status"], "finished")

    def test_the_version_is_one(self) -> None:
        self.assertEqual(self.call(BUILD / "bin/burnett", "--version").stdout.split()[1],
                         burnett.__version__)
        self.assertIn(f'\nversion = "{burnett.__version__}"\n',
                      (SOURCE / "pyproject.toml").read_text())


if __name__ == "__main__":
    unittest.main()
