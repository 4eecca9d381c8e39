"""Reads the table of a sweep, and the files to compare it with."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable

from .csv_file import NUMBER, read_csv
from .errors import BadInput, NoSolution
from .quantities import SWEEP, TOTALS, key_unit, name_and_unit, plain
from .results import SOLVED, Columns, boundary_types, named_columns, read_summary


@dataclass
class Sweep:
    key: str
    values: list[str]  # as the user typed them
    solved: list[bool]
    figures: Columns

    @property
    def numeric(self) -> bool:
        return all(NUMBER.fullmatch(value) and "," not in value for value in self.values)


def sweep_quantities(columns: Iterable[str]) -> dict[str, str]:
    """The quantity of each column that has one. A planar boundary may be called "channel" too."""
    columns = list(columns)
    names = SWEEP if "channel_heat_flow" in columns else [
        name for name in SWEEP if not name.startswith("channel")]
    found = {column: [name for name in names if plain(column).endswith(plain(name))]
             for column in columns}
    return {column: matches[0] for column, matches in found.items() if matches}


def sweep_units(columns: Iterable[str]) -> dict[str, str]:
    return {column: SWEEP[name].unit for column, name in sweep_quantities(columns).items()}


def idle_totals(summaries: Iterable[dict[str, Any]]) -> set[str]:
    """The columns of a planar sweep that show nothing, such as the mass flow through a wall."""
    idle: set[str] = set()
    telling: set[str] = set()
    for summary in summaries:
        for name, kind in boundary_types(summary).items():
            for total in TOTALS:
                tells = kind != "symmetry" and (kind == "wall") != (total == "mass_flow")
                # A name that a spreadsheet would take for a formula has a ' in front.
                (telling if tells else idle).update({f"{name}_{total}", f"'{name}_{total}"})
    return idle - telling


def drawn_figures(columns: list[str], summaries: Iterable[dict[str, Any]]) -> set[str]:
    """`summaries` are those of the points, and are read only if the sweep is planar."""
    quantities = sweep_quantities(columns)
    planar = any(name in TOTALS for name in quantities.values())
    return {"evaluations", *quantities} - (idle_totals(summaries) if planar else set())


def read_sweep(path: Path) -> Sweep:
    file = read_csv(path, lambda header: "status" in header[1:], "the varied key and 'status'")
    solved = [status in SOLVED for status in file.text(file.header.index("status", 1))]
    if not any(solved):
        raise NoSolution(f"{path}: no run of the sweep has a solution, so there is nothing to draw")
    units = {"evaluations": "", **sweep_units(file.header[1:])}
    drawn = drawn_figures(file.header[1:],
                          map(read_summary, path.parent.glob("point_*/summary.json")))
    names = [None, *(name if name in drawn else None for name in file.header[1:])]
    return Sweep(file.header[0], file.text(0), solved, named_columns(file, names, units))


def read_sweep_reference(path: Path, sweep: Sweep) -> Columns:
    """The key and the columns may go by the ends of their names: 'mach', 'heat_flux'."""
    if not sweep.numeric:
        raise BadInput(f"{path}: cannot be laid over a sweep whose values are not numbers")
    own = sweep_quantities(sweep.figures)
    units = {**{name: SWEEP[name].unit for name in own.values()}, **sweep_units(sweep.figures)}
    known = {plain(name): name for name in units}
    known.update({plain(name.removeprefix("channel")): name for name in own.values()})
    known.update({plain(sweep.key): sweep.key, plain(sweep.key.split(".")[-1]): sweep.key})
    units[sweep.key] = key_unit(sweep.key)

    def names(header: list[str]) -> list[str | None]:
        return [known.get(plain(name_and_unit(heading)[0])) for heading in header]

    def recognise(header: list[str]) -> int:
        found = set(names(header)) - {None}
        return len(found) if sweep.key in found and len(found) > 1 else 0

    file = read_csv(path, recognise, f"'{sweep.key}' and one of the sweep's columns")
    return named_columns(file, names(file.header), units)
