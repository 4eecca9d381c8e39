"""Reads a result folder, and the files to compare it with, into columns by name."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .csv_file import NUMBER, CsvFile, read_csv, read_text
from .errors import BadInput, NoSolution
from .quantities import (PROFILE, QUANTITIES, SWEEP, SYNONYMS, TOTALS, key_unit, name_and_unit,
                         plain, same_unit, sweep_quantity)

Columns = dict[str, list[float]]
SOLVED = ("converged", "finished")


def peak(values: list[float]) -> float:
    return max((abs(value) for value in values if not math.isnan(value)), default=0)


@dataclass
class Run:
    frames: Columns  # with a column t if it is a history
    distribution: Columns | None
    summary: dict[str, Any]

    @property
    def abscissa(self) -> str:
        """A history of one place is drawn against time."""
        return "t" if "t" in self.frames and len(set(self.frames["x"])) == 1 else "x"


@dataclass
class Sweep:
    key: str
    values: list[str]  # as the user typed them
    solved: list[bool]
    figures: Columns

    @property
    def numeric(self) -> bool:
        return all(NUMBER.fullmatch(value) and "," not in value for value in self.values)


def named_columns(file: CsvFile, names: list[str | None], units: dict[str, str]) -> Columns:
    """The numbers of those columns of the file that have a name in `names`."""
    found: dict[str, int] = {}
    for column, name in enumerate(names):
        if name is None:
            continue
        if name in found:
            raise BadInput(f"{file.path}: columns {found[name] + 1} and {column + 1} are both "
                           f"'{name}'; rename or remove one")
        unit = name_and_unit(file.header[column])[1]
        if units[name] and unit and not same_unit(unit, units[name]):
            raise BadInput(f"{file.path}: column '{file.header[column]}' must be in {units[name]}")
        found[name] = column
    return dict(zip(found, file.numbers(found.values())))


def column_names(header: list[str], timed: bool) -> list[str | None]:
    """The quantity that each heading stands for.

    Letter case tells time from temperature, but people change it. So a first column is the time if
    another is also called t or T, or if it is a small t in a file that may have times.
    """
    headings = [name_and_unit(heading) for heading in header]
    known = {**{plain(name): name for name in QUANTITIES}, **SYNONYMS}
    names = [known.get(plain(name)) for name, _ in headings]
    tees = [column for column, (name, _) in enumerate(headings) if plain(name) == "t"]
    spellings = {headings[column][0] for column in tees}
    spelled_out = any(plain(name) == "temperature" for name, _ in headings)
    for column in tees:
        name, unit = headings[column]
        if unit:
            is_time = unit.lower().endswith("s")
        elif len(spellings) > 1:
            is_time = name == "t"
        elif name == "t" and spelled_out:
            is_time = True
        else:
            is_time = column == 0 and (len(tees) > 1 or (timed and name == "t"))
        names[column] = "t" if is_time else "T"
    return names


def read_columns(path: Path, abscissa: str, timed: bool = False) -> Columns:
    """A file with the column `abscissa` and at least one quantity to draw against it."""
    ordinates = {"f"} if abscissa == "vx" else set(PROFILE)

    def recognise(header: list[str]) -> int:
        names = set(column_names(header, timed)) - {None}
        return len(names) if abscissa in names and names & ordinates else 0

    file = read_csv(path, recognise, f"'{abscissa}' and one of {', '.join(sorted(ordinates))}")
    names = [name if name in ordinates | {abscissa, "x", "t"} else None
             for name in column_names(file.header, timed)]
    columns = named_columns(file, names, {name: QUANTITIES[name].unit for name in QUANTITIES})
    for (line, _), value in zip(file.rows, columns[abscissa]):
        if math.isnan(value):
            raise BadInput(f"{path}: line {line}: has no value of '{abscissa}'")
    return columns


def read_own(path: Path, abscissa: str, required: list[str]) -> Columns:
    columns = read_columns(path, abscissa, timed="t" in required)
    for name in required:
        if name not in columns or any(map(math.isnan, columns[name])):
            raise BadInput(f"{path}: is not as burnett wrote it: '{name}' is missing")
    return columns


def read_summary(path: Path) -> dict[str, Any]:
    if not path.exists():
        return {}
    try:
        summary = json.loads(read_text(path))
    except (ValueError, RecursionError) as error:
        raise BadInput(f"{path}: is damaged: {error}") from error
    if not isinstance(summary, dict):
        raise BadInput(f"{path}: is not the summary of a run")
    return summary


def lookup(tree: Any, *keys: str) -> Any:
    """tree[key][key]..., or None."""
    for key in keys:
        tree = tree.get(key) if isinstance(tree, dict) else None
    return tree


def boundary_types(summary: dict[str, Any]) -> dict[str, Any]:
    boundaries = lookup(summary, "case", "boundaries")
    return {name: lookup(boundaries, name, "type") for name in boundaries} \
        if isinstance(boundaries, dict) else {}


def read_drawable_summary(folder: Path) -> dict[str, Any]:
    summary = read_summary(folder / "summary.json")
    status = summary.get("status", "finished")
    if status not in SOLVED and not (status == "interrupted" and (folder / "history.csv").exists()):
        raise NoSolution(f"{folder}: the run's status is '{status}', so there is nothing to draw")
    return summary


def read_run(folder: Path) -> Run:
    summary = read_drawable_summary(folder)
    status = summary.get("status", "finished")
    profile, history, distribution = (
        folder / f"{name}.csv" for name in ("profile", "history", "distribution"))

    required = ["x", "rho", "T"]
    if history.exists():
        frames = read_own(history, "x", ["t", *required])
        end = lookup(summary, "case", "solve", "end_time")
        if status in SOLVED and isinstance(end, (int, float)) and end > frames["t"][-1]:
            last = read_own(profile, "x", [name for name in frames if name != "t"])
            last["t"] = [end] * len(last["x"])
            frames = {name: values + last[name] for name, values in frames.items()}
    elif profile.exists():
        frames = read_own(profile, "x", required)
    else:
        raise BadInput(f"{folder}: has no profile.csv, history.csv or sweep.csv; give a folder "
                       "that burnett wrote")
    if status in SOLVED and distribution.exists():
        return Run(frames, read_own(distribution, "vx", ["x", "vx", "f"]), summary)
    return Run(frames, None, summary)


def sweep_units(columns: list[str]) -> dict[str, str]:
    return {column: SWEEP[name].unit for column in columns if (name := sweep_quantity(column))}


def idle_totals(folder: Path) -> set[str]:
    """The columns of a planar sweep that show nothing, such as the mass flow through a wall."""
    idle: set[str] = set()
    telling: set[str] = set()
    for path in folder.glob("point_*/summary.json"):
        for name, kind in boundary_types(read_summary(path)).items():
            for total in TOTALS:
                tells = kind != "symmetry" and (kind == "wall") != (total == "mass_flow")
                # A name that a spreadsheet would take for a formula has a ' in front.
                (telling if tells else idle).update({f"{name}_{total}", f"'{name}_{total}"})
    return idle - telling


def read_sweep(path: Path) -> Sweep:
    file = read_csv(path, lambda header: "status" in header[1:], "the varied key and 'status'")
    solved = [status in SOLVED for status in file.text(file.header.index("status", 1))]
    if not any(solved):
        raise NoSolution(f"{path}: no run of the sweep has a solution, so there is nothing to draw")
    units = {"evaluations": "", **sweep_units(file.header[1:])}
    planar = any(sweep_quantity(name) in TOTALS for name in units)
    drawn = set(units) - (idle_totals(path.parent) if planar else set())
    names = [None, *(name if name in drawn else None for name in file.header[1:])]
    return Sweep(file.header[0], file.text(0), solved, named_columns(file, names, units))


def read_sweep_reference(path: Path, sweep: Sweep) -> Columns:
    """The key and the columns may go by the ends of their names: 'mach', 'heat_flux'."""
    if not sweep.numeric:
        raise BadInput(f"{path}: cannot be laid over a sweep whose values are not numbers")
    units = {**sweep_units([*SWEEP, *sweep.figures]), sweep.key: key_unit(sweep.key)}
    known = {plain(name): name for name in units}
    known[plain(sweep.key.split(".")[-1])] = sweep.key
    drawn = {sweep_quantity(column) for column in sweep.figures}

    def names(header: list[str]) -> list[str | None]:
        found = [known.get(plain(name_and_unit(heading)[0])) for heading in header]
        return [name if name and (name == sweep.key or sweep_quantity(name) in drawn) else None
                for name in found]

    def recognise(header: list[str]) -> int:
        found = set(names(header)) - {None}
        return len(found) if sweep.key in found and len(found) > 1 else 0

    file = read_csv(path, recognise, f"'{sweep.key}' and one of the sweep's columns")
    return named_columns(file, names(file.header), units)
