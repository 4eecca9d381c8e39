"""The loads along the walls of a planar run, and the files to compare them with."""

from __future__ import annotations

import csv
import io
import math
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Container

import numpy as np

from .csv_file import CsvFile, read_csv, read_text
from .errors import BadInput
from .field import Array, cross
from .quantities import LOADS, name_and_unit, plain
from .results import Columns, boundary_types, lookup, named_columns

SURFACE_HEADER = ["boundary", "x", "y", "length", *LOADS]
UNITS = {"x": "m", "y": "m", "theta": "rad", **{name: LOADS[name].unit for name in LOADS}}


@dataclass
class Circle:
    centre: Array
    radius: float
    upstream: Array  # the direction from the centre to the stagnation point

    def angles(self, places: Array) -> Array:
        """Clockwise, which is the way that the shear counts on a body."""
        rays = places - self.centre
        return np.arctan2(cross(rays, self.upstream), rays @ self.upstream)

    def places(self, angles: Array) -> Array:
        x, y = self.upstream
        return self.centre + self.radius * (np.outer(np.cos(angles), [x, y])
                                            + np.outer(np.sin(angles), [y, -x]))


@dataclass
class Wall:
    name: str
    places: Array  # in order, with the gas on the left
    lengths: Array
    loads: dict[str, Array]
    upstream: Array

    @cached_property
    def _steps(self) -> Array:
        return np.linalg.norm(np.diff(self.places, axis=0), axis=1)

    @cached_property
    def gaps(self) -> Array:
        """After each point but the last: whether the wall goes on somewhere else."""
        return self._steps > self.lengths[:-1] + self.lengths[1:]

    @cached_property
    def distances(self) -> Array:
        steps = np.where(self.gaps, (self.lengths[:-1] + self.lengths[1:]) / 2, self._steps)
        return np.concatenate([[self.lengths[0] / 2], steps]).cumsum()

    @cached_property
    def circle(self) -> Circle | None:
        """The circle that the wall lies on, if the gas is outside it."""
        middle, length = self.places.mean(axis=0), self.lengths.sum()
        rays = (self.places - middle) / length
        fit, _, rank, _ = np.linalg.lstsq(np.column_stack([2 * rays, np.ones(len(rays))]),
                                          (rays**2).sum(axis=1), rcond=1e-6)
        rays = rays - fit[:2]
        radii = np.linalg.norm(rays, axis=1)
        clockwise = cross(rays[:-1], rays[1:])[~self.gaps].sum() < 0
        if rank < 3 or not clockwise or radii.min() > 2 or np.ptp(radii) > 5e-3 * radii.min():
            return None
        return Circle(middle + length * fit[:2], length * radii.mean(), self.upstream)

    def locate(self, place: Array) -> tuple[float, float]:
        """How far a place is from the wall, or infinity if it is not on it; and how far along."""
        near = int(np.linalg.norm(self.places - place, axis=1).argmin())
        ray = place - self.places[near]
        before = near - (near > 0 and not self.gaps[near - 1])
        after = near + (near < len(self.gaps) and not self.gaps[near])
        chord = self.places[after] - self.places[before]
        ahead = float(ray @ chord) / (math.hypot(*chord) or 1)
        aside = math.sqrt(max(ray @ ray - ahead**2, 0))
        on_wall = abs(ahead) <= self.lengths[near] and aside <= 0.01 * self.lengths.sum()
        return aside if on_wall else math.inf, self.distances[near] + ahead


@dataclass
class WallReference:
    places: Array
    distances: list[float]  # along the wall that each is on
    loads: Columns


def upstream_of(summary: dict[str, Any]) -> Array:
    """Against the initial velocity, or else towards -x."""
    try:
        ux, uy, _ = map(float, lookup(summary, "case", "initial", "velocity"))
    except (TypeError, ValueError, OverflowError):
        ux = uy = 0
    speed = math.hypot(ux, uy)
    return np.array([-ux / speed, -uy / speed] if 0 < speed < math.inf else [-1.0, 0.0])


def read_walls(path: Path, summary: dict[str, Any]) -> list[Wall]:
    """Not by read_csv, to which a name that starts with # would be a comment."""
    tables: dict[str, list[list[float]]] = {}
    rows = csv.reader(io.StringIO(read_text(path), newline=""))
    try:
        header: list[str] = next(rows, [])
        if header[:len(SURFACE_HEADER)] != SURFACE_HEADER:
            raise ValueError(f"the header must start with {','.join(SURFACE_HEADER)}")
        for row in filter(None, rows):
            if len(row) != len(header):
                raise ValueError(f"it has {len(row)} cells, but the header has {len(header)}")
            numbers = [float(cell) for cell in row[1:len(SURFACE_HEADER)]]
            if not all(abs(number) < 1e100 for number in numbers) or numbers[2] < 1e-100:
                raise ValueError("it has an impossible number")
            tables.setdefault(row[0], []).append(numbers)
        if not tables:
            raise ValueError("there are no rows")
    except (csv.Error, ValueError) as error:
        raise BadInput(f"{path}: is not as burnett wrote it: line {max(rows.line_num, 1)}: "
                       f"{str(error)[:100]}") from error

    types = boundary_types(summary)
    return walls_of({boundary_name(cell, types): table for cell, table in tables.items()}, summary)


def boundary_name(cell: str, names: Container[str]) -> str:
    """In a file, =A1 is written '=A1, lest a spreadsheet take it for a formula."""
    return cell[1:] if cell not in names and cell[1:] in names else cell


def walls_of(tables: dict[str, list[list[float]]], summary: dict[str, Any]) -> list[Wall]:
    """From the rows of each boundary, with the numbers of SURFACE_HEADER."""
    types = boundary_types(summary)
    walls = []
    for name, table in tables.items():
        if types.get(name, "wall") == "wall":
            columns = np.array(table).T
            walls.append(Wall(name, columns[:2].T, columns[2], dict(zip(LOADS, columns[3:])),
                              upstream_of(summary)))
    return walls


def load_names(header: list[str]) -> list[str | None]:
    known = {plain(name): name for name in UNITS}
    return [known.get(plain(name_and_unit(heading)[0])) for heading in header]


def recognise_loads(header: list[str]) -> int:
    names = set(load_names(header)) - {None}
    return len(names) if names & set(LOADS) and ({"x", "y"} <= names or "theta" in names) else 0


def places_by_angle(path: Path, columns: Columns, walls: list[Wall]) -> Array:
    """Angles on the upper half of a circle serve a run of the lower half too, as their image."""
    circles = [(wall, wall.circle) for wall in walls if wall.circle]
    if len(circles) != 1:
        raise BadInput(f"{path}: 'theta' needs a run with one circular body, and this one has "
                       f"{len(circles)}; give the columns 'x' and 'y' in its place")
    (wall, circle), = circles
    theta = np.array(columns["theta"])
    if np.any(np.abs(theta) > 2.001 * math.pi):
        raise BadInput(f"{path}: column 'theta' must be in radians")
    if circle.angles(wall.places).max() < 0 and np.all(np.abs(theta - 1.57) < 1.58):
        theta = -theta
        if "shear" in columns:
            columns["shear"] = [-value for value in columns["shear"]]
    return circle.places(theta)


def named_boundaries(file: CsvFile) -> list[str]:
    headings = [plain(heading) for heading in file.header]
    return file.text(headings.index("boundary")) if "boundary" in headings \
        else [""] * len(file.rows)


def read_wall_reference(path: Path, walls: list[Wall], summary: dict[str, Any]) -> WallReference:
    """The rows that lie on a wall. `boundary` tells apart boundaries that meet or coincide."""
    if not walls:
        raise BadInput(f"{path}: a planar run is compared by the loads on its walls, and this "
                       "one has no wall")
    file = read_csv(path, recognise_loads,
                    f"'x' and 'y', or 'theta', and one of {', '.join(LOADS)}. A planar run is "
                    "compared by the loads on its walls; for its field at given places, set "
                    "output.at and read profile.csv")
    columns = named_columns(file, load_names(file.header), UNITS)
    places = np.column_stack([columns["x"], columns["y"]]) if {"x", "y"} <= set(columns) \
        else places_by_angle(path, columns, walls)
    by_name: dict[str, list[Wall]] = {name.lower(): [] for name in boundary_types(summary)}
    by_name.update({wall.name.lower(): [wall] for wall in walls})
    distances = {}
    for row, (place, name) in enumerate(zip(places, named_boundaries(file))):
        if np.isnan(place).any():
            raise BadInput(f"{path}: line {file.rows[row][0]}: has no position")
        candidates = by_name.get(name.lower(), by_name.get(name.lower().removeprefix("'"), walls))
        away, along = min((wall.locate(place) for wall in candidates), default=(math.inf, 0))
        if away < math.inf:
            distances[row] = along
    if not distances:
        raise BadInput(f"{path}: none of its rows lies on a wall of this run; positions are in m")
    return WallReference(places[list(distances)], list(distances.values()),
                         {name: [columns[name][row] for row in distances]
                          for name in LOADS if name in columns})
