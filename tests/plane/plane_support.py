"""What the tests of planar flows share: small meshes, small cases, and reading the results."""

from __future__ import annotations

import copy
import csv
import json
import math
import os
import subprocess
from pathlib import Path
from typing import Any, Callable, Sequence

import numpy as np

from programs import BUILD, ProgramTest

BURNETT = BUILD / "bin/burnett"
SIDES = ("left", "right", "bottom", "top")
Case = dict[str, Any]
Point = tuple[float, float]
Shape = Callable[[float, float], Point]

# Argon whose mean free path is near 0.3 m, in domains of about a metre.
MASS, DENSITY, TEMPERATURE = 6.63e-26, 3e-7, 300.0
GAS: Case = {"model": "vss", "mass": MASS, "diameter": 4.11e-10, "omega": 0.81, "alpha": 1.4}
GAS_CONSTANT = 1.380649e-23 / MASS
SPEED = math.sqrt(GAS_CONSTANT * TEMPERATURE)
PRESSURE = DENSITY * SPEED**2
UNITS = {"rho": DENSITY, "T": TEMPERATURE, "mass_flux": DENSITY * SPEED,
         **dict.fromkeys(("ux", "uy", "uz"), SPEED),
         **dict.fromkeys(("p", "sigma_xx", "sigma_xy", "sigma_yy", "pressure", "shear"), PRESSURE),
         **dict.fromkeys(("qx", "qy", "heat_flux"), PRESSURE * SPEED)}

TOLERANCE = 1e-7
# The residual measures a step of the iteration, and the error is the sum of all those to come.
ITERATION_ERROR = 20 * TOLERANCE
MIRROR = {"type": "symmetry"}
PERIODIC = {"type": "periodic"}
HELIUM_ARGON = {"mixture": [{"id": "He", "name": "helium"}, {"id": "Ar", "name": "argon"}]}


def wall(temperature: Any = TEMPERATURE, **keys: Any) -> Case:
    return {"type": "wall", "temperature": temperature, **keys}


def changed(case: Case, **sections: Case) -> Case:
    result = copy.deepcopy(case)
    for name, keys in sections.items():
        result.setdefault(name, {}).update(keys)
    return result


def mixed(case: Case, gas: Case, /, **fractions: float) -> Case:
    """With another gas, which has no fractions unless it is a mixture."""
    return {**changed(case, initial={"fractions": fractions} if fractions else {}), "gas": gas}


def small_case(domain: Case, boundaries: Case, **sections: Case) -> Case:
    return changed({
        "gas": GAS, "domain": domain, "boundaries": boundaries,
        "initial": {"type": "maxwellian", "density": DENSITY, "temperature": TEMPERATURE},
        "collision": {"M0": 4}, "velocity": {"speeds": 8, "angles": 16},
        "solve": {"tolerance": TOLERANCE, "self_check": False}}, **sections)


def square(s: float, t: float) -> Point:
    return s, t


def turned(shape: Shape, degrees: float) -> Shape:
    def place(s: float, t: float) -> Point:
        z = complex(*shape(s, t)) * np.exp(1j * math.radians(degrees))
        return float(z.real), float(z.imag)
    return place


def ring(inner: float, outer: float) -> Shape:
    """Its `left` is the inner circle, and its `right` the outer."""
    def place(s: float, t: float) -> Point:
        radius = inner + s * (outer - inner)
        return radius * math.cos(2 * math.pi * t), radius * math.sin(2 * math.pi * t)
    return place


def mesh_text(shape: Shape, columns: int, rows: int, *, names: Sequence[str | None] = SIDES,
              cut_every: int = 0, clockwise: bool = False, curved: bool = False) -> str:
    """A Gmsh file of the unit square's image. Nodes that fall together are merged, and a side
    without a name is taken to be such a seam. Every so many cells are cut into triangles."""
    numbers: dict[Point, int] = {}
    places: list[Point] = []

    def node(place: Point) -> int:
        key = (round(place[0], 11), round(place[1], 11))
        if key not in numbers:
            places.append(place)
            numbers[key] = len(places)
        return numbers[key]

    def at(i: float, j: float) -> int:
        return node(shape(i / columns, j / rows))

    def middle(*nodes: int) -> int:
        x, y = np.mean([places[k - 1] for k in nodes], axis=0).tolist()
        return node((x, y))

    along: list[Callable[[float], int]] = [
        lambda k: at(0, k), lambda k: at(columns, k), lambda k: at(k, 0), lambda k: at(k, rows)]
    labels = list(dict.fromkeys(name for name in names if name is not None))
    elements = []  # type, physical group and nodes
    bulges = {}
    for name, on_side, count in zip(names, along, (rows, rows, columns, columns)):
        for k in range(count if name is not None else 0):
            nodes = [on_side(k), on_side(k + 1)]
            if curved:
                bulges[frozenset(nodes)] = on_side(k + 0.5)
                nodes.append(on_side(k + 0.5))
            elements.append((8 if curved else 1, labels.index(str(name)) + 1, nodes))
    for i, j in np.ndindex(columns, rows):
        whole = list(dict.fromkeys([at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]))
        cut = cut_every and (i + j) % cut_every == 0 and len(whole) == 4
        for corners in [whole[:3], [*whole[2:], whole[0]]] if cut else [whole]:
            nodes = corners[::-1] if clockwise else list(corners)
            if curved:
                nodes += [bulges.get(frozenset(ends)) or middle(*ends)
                          for ends in zip(nodes, nodes[1:] + nodes[:1])]
                nodes += [middle(*corners)] if len(corners) == 4 else []
            elements.append(({3: 2, 4: 3, 6: 9, 9: 10}[len(nodes)], 99, nodes))

    def section(title: str, lines: list[str]) -> str:
        return "\n".join([f"${title}", str(len(lines)), *lines, f"$End{title}\n"])

    return ("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
            + section("PhysicalNames", [f'1 {k} "{name}"' for k, name in enumerate(labels, 1)])
            + section("Nodes", [f"{k} {x!r} {y!r} 0" for k, (x, y) in enumerate(places, 1)])
            + section("Elements", [f"{k} {kind} 2 {group} {group} {' '.join(map(str, nodes))}"
                                   for k, (kind, group, nodes) in enumerate(elements, 1)]))


def sets(*overrides: str) -> list[str]:
    return [word for override in overrides for word in ("--set", override)]


def on_ranks(count: int) -> list[str]:
    return ["mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none",
            "--mca", "mpi_yield_when_idle", "1", "-n", str(count)] if count > 1 else []


class Results:
    def __init__(self, folder: Path) -> None:
        self.summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
        self.totals = self.summary.get("boundaries")
        self.codes = [one["code"] for one in self.summary["diagnostics"]]
        self.profile = self.table(folder / "profile.csv")
        self.surface = self.table(folder / "surface.csv")

    @staticmethod
    def table(file: Path) -> dict[str, Any]:
        if not file.exists():
            return {}
        with open(file, encoding="utf-8", newline="") as text:
            header, *rows = csv.reader(text)
        return {name: np.array(column, dtype=str if name == "boundary" else float)
                for name, column in zip(header, zip(*rows))}

    def on(self, boundary: str) -> dict[str, Any]:
        chosen = self.surface["boundary"] == boundary
        return {name: column[chosen] for name, column in self.surface.items()}


class PlanarTest(ProgramTest):
    def mesh(self, shape: Shape, columns: int, rows: int, **options: Any) -> Case:
        self.write("gas.msh", mesh_text(shape, columns, rows, **options))
        return {"mesh": "gas.msh"}

    def cavity(self, **sections: Case) -> Case:
        """With every kind of unknown: moments, what walls emit, and what they reflect."""
        case = small_case(self.mesh(square, 3, 3, cut_every=2),
                          {"left": wall(accommodation=0.7), "right": wall(400),
                           "bottom": MIRROR, "top": wall(velocity=[100, 0, 0])})
        return changed(case, **sections)

    def command(self, case: Case, *words: str, verb: str = "run", out: str = "out",
                ranks: int = 1, threads: int = 1) -> list[str]:
        self.write("case.json", json.dumps(case))
        options = [] if verb == "check" else ["-o", out, "--threads", str(threads)]
        return [*on_ranks(ranks), os.fspath(BURNETT), verb, "case.json", *options, *words]

    def solve(self, case: Case, *words: str, out: str = "out", status: int = 0,
              **options: Any) -> Results:
        self.call(*self.command(case, *words, out=out, **options), status=status)
        return Results(self.folder / out)

    def files(self, folder: str = "out") -> dict[str, bytes]:
        root = self.folder / folder
        return {str(path.relative_to(root)): path.read_bytes()
                for path in root.rglob("*") if path.is_file()}

    def refused(self, command: list[str], *parts: str,
                status: int = 2) -> subprocess.CompletedProcess[str]:
        """The command fails with each part in its message, and leaves the results alone."""
        before = self.files()
        result = self.call(*command, status=status)
        for part in parts:
            self.assertIn(part, result.stderr)
        self.assertEqual(self.files(), before)
        return result

    def assert_near(self, actual: Any, expected: Any, tolerance: float, name: str,
                    unit: float | None = None) -> None:
        """The tolerance counts in `unit`, or else in the gas's own unit of that column."""
        error = np.max(np.abs(np.subtract(actual, expected))) / (unit or UNITS[name])
        self.assertLessEqual(error, tolerance, name)

    def assert_same_flow(self, one: Results, other: Results,
                         tolerance: float = ITERATION_ERROR) -> None:
        for table, expected in ((one.profile, other.profile), (one.surface, other.surface)):
            self.assertTrue(table)
            for name in UNITS.keys() & table.keys():
                self.assert_near(table[name], expected[name], tolerance, name)


class StripTest(PlanarTest):
    """Both programs get the same collision operator, so only the nodes and the cells differ."""

    PLACES = [0.1, 0.3, 0.5, 0.7, 0.9]
    # Of the peak. Those nodes and cells are this good, and finer ones do better.
    ERROR = 3e-3

    def strip_and_slab(self, left: Case, right: Case, gas: Case, more: Case,
                       **fractions: float) -> tuple[Any, Any]:
        """Their profiles. `more` has further sections of the case."""
        expansion = {"centre": [0, 0, 0], "temperature": 350}
        slab = small_case({"x": [0, 1], "cells": 12}, {"left": left, "right": right},
                          output={"x": self.PLACES}, **more)
        slab = {**mixed(slab, gas, **fractions), "velocity": {"nodes": 16, **expansion}}
        expected = self.solve(slab, out="slab").profile
        strip = changed(slab, boundaries={"bottom": PERIODIC, "top": PERIODIC})
        found = self.solve({**strip, "domain": {"x": [0, 1], "y": [0, 1]},
                            "output": {"at": [[x, 0.2] for x in self.PLACES]},
                            "velocity": {"speeds": 10, "angles": 32, **expansion}}).profile
        return found, expected

    def assert_as_slab(self, left: Case, right: Case, names: Sequence[str], gas: Case = GAS,
                       force: Case | None = None, **fractions: float) -> None:
        found, expected = self.strip_and_slab(left, right, gas, {"force": force or {}}, **fractions)
        for name in names:
            varies = name.split("_")[0] in ("rho", "T")
            unit = np.ptp(expected[name]) if varies else np.max(np.abs(expected[name]))
            self.assert_near(found[name], expected[name], self.ERROR, name, unit)
