"""The files that a planar run leaves, the other commands, and what is refused."""

from __future__ import annotations

import csv
import json
import os
import shutil
import unittest
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy  # type: ignore[import]
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter  # type: ignore[import]
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader  # type: ignore[import]

from plane_support import (BURNETT, MIRROR, SIDES, Case, PlanarTest, Results, changed, ring, sets,
                           small_case, square, wall)
from programs import SOURCE

SLAB: Case = {**small_case({"x": [0, 1], "cells": 4}, {"left": wall(), "right": wall(400)}),
              "velocity": {}}
PLANAR_FILES = {"field.vtu", "surface.csv"}


class Files(PlanarTest):
    def test_vtk_reads_the_field_and_agrees_with_the_probes(self) -> None:
        at = [[i / 6, j / 6] for i in range(7) for j in range(7)]
        case = changed(self.cavity(output={"at": at}),
                       boundaries={"right": wall(400, velocity=[0, 0, 50])})
        gas = self.solve(case).profile
        reader, sizes = vtkXMLUnstructuredGridReader(), vtkCellSizeFilter()
        reader.SetFileName(os.fspath(self.folder / "out/field.vtu"))
        sizes.SetInputConnection(reader.GetOutputPort())
        sizes.Update()
        grid = sizes.GetOutput()

        areas = vtk_to_numpy(grid.GetCellData().GetArray("Area"))
        self.assertEqual(sorted(set(vtk_to_numpy(grid.GetCellTypesArray()))), [5, 9])
        self.assertGreater(areas.min(), 0)
        self.assert_near(areas.sum(), 1, 1e-13, "area", 1)  # round-off

        self.assertEqual(grid.GetNumberOfPoints(), len(at))
        order = [grid.FindPoint(x, y, 0) for x, y in at]
        for array, width, columns in (
                ("rho", 1, {"rho": 0}), ("T", 1, {"T": 0}), ("p", 1, {"p": 0}),
                ("velocity", 3, {"ux": 0, "uy": 1, "uz": 2}), ("heat_flux", 3, {"qx": 0, "qy": 1}),
                ("stress", 9, {"sigma_xx": 0, "sigma_xy": 1, "sigma_yy": 4})):
            values = vtk_to_numpy(grid.GetPointData().GetArray(array)).reshape(len(at), width)
            for name, component in columns.items():
                # The digits of the CSV file.
                self.assert_near(values[order, component], gas[name], 1e-9, name)

    def test_the_totals_are_the_sums_of_the_rows(self) -> None:
        result = self.solve(self.cavity())
        self.assertEqual(",".join(result.profile),
                         "x,y,rho,ux,uy,uz,T,p,sigma_xx,sigma_xy,sigma_yy,qx,qy")
        self.assertEqual(",".join(result.surface),
                         "boundary,x,y,length,pressure,shear,heat_flux,mass_flux")
        self.assertEqual(len(result.profile["x"]), result.summary["points"])
        for side, normal in zip(SIDES, (-1, 1, -1j, 1j)):
            rows, totals = result.on(side), result.totals[side]
            force = normal * np.dot(rows["pressure"] + 1j * rows["shear"], rows["length"])
            # The digits of the CSV file.
            self.assert_near(complex(*totals["force"]), force, 1e-9, "pressure")
            self.assert_near(totals["heat"], np.dot(rows["heat_flux"], rows["length"]), 1e-9,
                             "heat_flux")
            along = (rows["x"] + 1j * rows["y"]) / (1j * normal)
            self.assertGreater(np.diff(along.real).min(), 0)

    def test_names_stay_text(self) -> None:
        names = ["=1+1", "a,b;'c'", "<x>&{}%s\\n", "壁 é.0"]
        case = small_case(self.mesh(square, 1, 1, names=names),
                          {name: wall(300 + 10 * k) for k, name in enumerate(names)})
        result = self.solve(case)
        self.assertCountEqual(result.totals, names)
        # A spreadsheet would run the first as a formula.
        self.assertCountEqual(set(result.surface["boundary"]), ["'=1+1", *names[1:]])
        self.call(*self.command(case, "--vary", "initial.temperature=300,310", verb="sweep"))
        with open(self.folder / "out/sweep.csv", encoding="utf-8", newline="") as file:
            header, *rows = csv.reader(file)
        self.assertEqual([len(row) for row in rows], [len(header)] * 2)
        self.assertLessEqual({"'=1+1_heat", "a,b;'c'_heat"}, set(header))

    def test_the_name_of_a_body_never_reaches_gmsh(self) -> None:
        name = 'rod"); Error("read'
        body = {"name": name, "circle": {"centre": [0.5, 0], "radius": 0.3}}
        result = self.solve(small_case({"x": [0, 1], "y": [0, 1], "bodies": [body], "degree": 1},
                                       {"bottom": MIRROR, name: wall(400)},
                                       solve={"tolerance": 1e-2}))
        self.assertLess(result.totals[name]["heat"], 0)
        self.assertIn(name, result.surface["boundary"])

    def test_a_slab_run_clears_a_planar_run_but_not_the_users_files(self) -> None:
        self.solve(self.cavity())
        self.assertLessEqual(PLANAR_FILES, self.files().keys())
        self.solve(SLAB)
        self.assertFalse(PLANAR_FILES & self.files().keys())
        for name in PLANAR_FILES:
            self.write(f"out/{name}", "mine")
        self.solve(SLAB)
        self.assertEqual({self.files()[name] for name in PLANAR_FILES}, {b"mine"})

    def test_a_run_that_gives_up_leaves_no_stale_field(self) -> None:
        self.solve(self.cavity())
        result = self.solve(self.cavity(solve={"max_steps": 3}), status=3)
        self.assertEqual(result.summary["status"], "not_converged")
        self.assertFalse({*PLANAR_FILES, "profile.csv"} & self.files().keys())


class Commands(PlanarTest):
    def test_check_prints_a_case_that_runs_the_same(self) -> None:
        case = self.cavity()
        report = json.loads(self.call(*self.command(case, verb="check")).stdout)
        self.assertFalse((self.folder / "out").exists())
        summary = self.solve(case).summary
        for key in ("cells", "points", "knudsen", "case"):
            self.assertEqual(report[key], summary[key], key)
        self.solve(report["case"], out="again")
        self.assertEqual(self.files("again")["profile.csv"], self.files()["profile.csv"])

    def test_a_sweep_equals_its_runs_and_outlives_a_bad_value(self) -> None:
        case, key = self.cavity(), "boundaries.right.temperature"
        self.call(*self.command(case, "--vary", key + "=350,-1,450", verb="sweep"), status=3)
        with open(self.folder / "out/sweep.csv", encoding="utf-8", newline="") as file:
            rows = list(csv.DictReader(file))
        self.assertEqual([row["status"] for row in rows], ["converged", "failed", "converged"])
        alone = self.solve(case, *sets(key + "=450"), out="alone")
        self.assertEqual(float(rows[2]["right_heat"]), alone.totals["right"]["heat"])
        last = max(path for path in (self.folder / "out").iterdir() if path.is_dir())
        self.assert_same_flow(Results(last), alone, 0)

    def test_many_start_at_once_and_share_no_folder_of_mpi(self) -> None:
        case = self.write("many.json", (SOURCE / "data/cases/cavity.json").read_text())
        blocked = self.write("not a folder", "")
        environment = {**os.environ, "OMPI_MCA_orte_tmpdir_base": str(blocked)}
        with ThreadPoolExecutor(6) as pool:
            outputs = pool.map(
                lambda _: self.call(BURNETT, "check", case, env=environment).stdout, range(6))
        self.assertEqual({json.loads(output)["ranks"] for output in outputs}, {1})

    def test_without_the_planar_program(self) -> None:
        command = self.command(self.cavity())
        command[0] = shutil.copy(BURNETT, self.folder)
        result = self.call(*command, status=1, env={**os.environ, "PATH": "/nonexistent"})
        for part in ("burnett-plane", "petsc-dev"):
            self.assertIn(part, result.stderr)


class Refusals(PlanarTest):
    def test_a_probe_in_a_hole_or_outside_the_mesh(self) -> None:
        mesh = self.mesh(ring(0.5, 1), 1, 12, names=("inner", "outer", None, None), curved=True)
        case = small_case(mesh, {"inner": wall(), "outer": wall()})
        for place in ([0, 0], [1.2, 0]):
            self.refused(self.command(changed(case, output={"at": [[0.7, 0], place]})),
                         "output.at[1]", "outside the mesh")
        on_walls = [[r * np.cos(0.1), r * np.sin(0.1)] for r in (0.5, 1)]
        self.assertEqual(len(self.solve(changed(case, output={"at": on_walls})).profile["T"]), 2)

    def test_too_few_nodes(self) -> None:
        for nodes in ({"speeds": 3}, {"angles": 8}):
            case = self.cavity(velocity=nodes, collision={"M0": 8})
            self.refused(self.command(case), "velocity", "M0")

    def test_too_many_cells(self) -> None:
        case = small_case({**self.mesh(square, 4, 4), "refinement": 10},
                          dict.fromkeys(SIDES, wall()))
        self.refused(self.command(case), "domain.refinement", "limit")

    def test_too_little_memory(self) -> None:
        limited = ["sh", "-c", 'ulimit -v 4000000 && exec "$@"', "sh"]
        self.refused([*limited, *self.command(self.cavity(domain={"refinement": 8}))],
                     "of memory", "domain.refinement", status=1)


if __name__ == "__main__":
    unittest.main()
