"""Planar cases, which the package hands to burnett-plane."""

import json
import os
import pickle
import shutil
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import burnett
import numpy as np
from burnett_plot.cli import draw
from programs import SOURCE, needs_plane
from python_support import CAVITY, PackageTest, changed


class Enough(Exception):
    pass


class PlanarTest(PackageTest):
    def setUp(self) -> None:
        super().setUp()
        os.mkdir("scratch")
        self.addCleanup(setattr, tempfile, "tempdir", tempfile.tempdir)
        tempfile.tempdir = str(self.folder / "scratch")

    def tearDown(self) -> None:
        self.assertEqual(os.listdir("scratch"), [])

    @needs_plane
    def test_a_cavity_is_the_programs_with_its_field_as_arrays(self) -> None:
        result = pickle.loads(pickle.dumps(burnett.run(CAVITY)))
        self.assertEqual(os.listdir(), ["scratch"])
        folder = self.program("run", CAVITY)
        self.assert_as_in(result, folder)

        field = result.field
        x, y = field["x"][field["triangles"]].T, field["y"][field["triangles"]].T
        areas = ((x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0])) / 2
        self.assertAlmostEqual(areas.sum() / 0.02**2, 1, delta=1e-12)
        gas_constant = 1.380649e-23 / result.summary["case"]["gas"]["mass"]
        mean = np.average(field["rho"][field["triangles"]].mean(axis=1), weights=areas)
        # The density varies by a few percent, and is taken as linear on each triangle.
        self.assertAlmostEqual(mean * gas_constant * 300 / 0.5, 1, delta=1e-3)
        self.assertEqual(field["velocity"].shape, (len(field["x"]), 3))
        self.assertEqual(field["y"][field["velocity"][:, 0].argmax()], 0.02)

        for ours, theirs in zip(result.plot().axes, draw(folder, [])[0].axes):
            self.assertEqual(ours.get_title("left"), theirs.get_title("left"))
            for image, other in zip(ours.images, theirs.images):
                np.testing.assert_array_equal(image.get_array(), other.get_array())
            self.assertEqual(len(ours.lines), len(theirs.lines))
        self.assertIn("boundaries.top: force", repr(result))

    @needs_plane
    def test_a_sweep(self) -> None:
        slow, fast = results = burnett.sweep(CAVITY, "boundaries.top.velocity[0]", [10, 20], "out")
        self.assert_as_in(fast, self.folder / "out/point_002")
        drag = results.figures["top_force_x"]
        self.assertEqual(drag[0], slow.summary["boundaries"]["top"]["force"][0])
        self.assertAlmostEqual(drag[1] / drag[0], 2, delta=0.01)  # linear, to Mach squared
        self.assertTrue(results.plot().axes)

    @needs_plane
    def test_paths_start_at_the_working_folder_even_under_mpirun(self) -> None:
        shutil.copy(SOURCE / "data/cases/knudsen_pump.msh", ".")
        case = json.loads((SOURCE / "data/cases/knudsen_pump.json").read_text())
        with mock.patch.dict(os.environ, OMPI_COMM_WORLD_SIZE="4", PMIX_RANK="3"):
            self.assertEqual(burnett.check(case)["case"]["domain"]["mesh"],
                             str(self.folder / "knudsen_pump.msh"))

    @needs_plane
    def test_errors(self) -> None:
        with self.assertRaisesRegex(burnett.InputError, "^the case: boundaries.top.temperature"):
            burnett.run(changed(CAVITY, boundaries__top__temperature=-1))
        with self.assertRaisesRegex(burnett.SolveError, "^not_converged"):
            burnett.run(changed(CAVITY, solve__max_steps=2))

    @needs_plane
    def test_progress_is_heard_and_an_interruption_ends_the_program(self) -> None:
        def listen(progress: burnett.Progress) -> None:
            if progress.steps:
                raise Enough

        with self.assertRaises(Enough):
            burnett.run(changed(CAVITY, domain__refinement=2, collision__M0=8), progress=listen)
        self.wait_for_the_solver_to_stop()
        self.assertRaises(ChildProcessError, os.waitpid, -1, os.WNOHANG)

    def test_without_the_program_the_error_says_what_to_install(self) -> None:
        with mock.patch("burnett._planar.PROGRAMS", Path("none")), \
                mock.patch.dict(os.environ, PATH="none"):
            self.assertRaisesRegex(OSError, "apt-get install petsc-dev", burnett.run, CAVITY)


if __name__ == "__main__":
    unittest.main()
