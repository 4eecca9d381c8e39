"""Reads the folder of a run, and the files to compare it with, into columns by name."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

from .csv_file import CsvFile, read_csv, read_text
from .errors import BadInput, NoSolution
from .quantities import (PROFILE, QUANTITIES, SYNONYMS, name_and_unit, plain, same_unit,
                         species_columns, species_in)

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
    def species(self) -> list[str]:
        return species_in(self.frames)

    @property
    def abscissa(self) -> str:
        """A history of one place is drawn against time."""
        return "t" if "t" in self.frames and len(set(self.frames["x"])) == 1 else "x"

    @property
    def has_curves_by_time(self) -> bool:
        return "t" in self.frames and self.abscissa == "x"


def named_columns(file: CsvFile, names: list[str | None], units: dict[str, str]) -> Columns:
    """The numbers of those columns of the file that have a name in `names`."""
    found: dict[str, int] = {}
    for column, name in enumerate(names):
        if name is None:
            continue
        if name in found:
            raise BadInput(f"{file.path}: columns {found[name] + 1} and {column + 1} are both "
                           f"'{name}'; rename or remove one")
        heading = file.header[column]
        unit = "" if plain(heading) == plain(name) else name_and_unit(heading)[1]
        if units[name] and unit and not same_unit(unit, units[name]):
            raise BadInput(f"{file.path}: column '{heading}' must be in {units[name]}")
        found[name] = column
    return dict(zip(found, file.numbers(found.values())))


def species_column(heading: str, columns: Sequence[str]) -> str | None:
    """An id is users' text: it may end in brackets, or differ from another only in letter case."""
    for spelling in heading, name_and_unit(heading)[0]:
        if spelling in columns:
            return spelling
        alike = [column for column in columns if plain(column) == plain(spelling)]
        if len(alike) == 1:
            return alike[0]
    return None


def column_names(header: list[str], timed: bool, species: Sequence[str]) -> list[str | None]:
    """The quantity that each heading stands for.

    Letter case tells time from temperature, but people change it. So a first column is the time if
    another is also called t or T, or if it is a small t in a file that may have times.
    """
    columns = list(species_columns(species))
    of_species = [species_column(heading, columns) for heading in header]
    headings = [name_and_unit("" if name else heading) for heading, name in zip(header, of_species)]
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
    return [own or name for own, name in zip(of_species, names)]


def read_columns(path: Path, abscissa: str, timed: bool = False,
                 species: Sequence[str] | None = None) -> Columns:
    """A file with the column `abscissa` and at least one quantity to draw against it.

    The species are by default those that the file has.
    """
    ordinates = {"f"} if abscissa == "vx" else set(PROFILE)

    def of_species(header: list[str]) -> Sequence[str]:
        return species_in(header) if species is None else species

    def recognise(header: list[str]) -> int:
        names = set(column_names(header, timed, of_species(header))) - {None}
        drawn = names & {*ordinates, *species_columns(of_species(header))}
        return len(names) if abscissa in names and drawn else 0

    file = read_csv(path, recognise, f"'{abscissa}' and one of {', '.join(sorted(ordinates))}")
    quantities = {name: name for name in [*ordinates, abscissa, "x", "t"]}
    quantities.update(species_columns(of_species(file.header)))
    names = [name if name in quantities else None
             for name in column_names(file.header, timed, of_species(file.header))]
    columns = named_columns(file, names,
                            {column: QUANTITIES[name].unit for column, name in quantities.items()})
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


def ends_later(history: Columns, summary: dict[str, Any]) -> bool:
    """Whether the final profile comes after the last of the history."""
    end = lookup(summary, "case", "solve", "end_time")
    return (summary.get("status", "finished") in SOLVED and isinstance(end, (int, float))
            and end > history["t"][-1])


def with_last_frame(history: Columns, profile: Columns, summary: dict[str, Any]) -> Columns:
    last = {**profile, "t": [summary["case"]["solve"]["end_time"]] * len(profile["x"])}
    return {name: values + last[name] for name, values in history.items()}


def read_run(folder: Path) -> Run:
    summary = read_drawable_summary(folder)
    status = summary.get("status", "finished")
    profile, history, distribution = (
        folder / f"{name}.csv" for name in ("profile", "history", "distribution"))

    required = ["x", "rho", "T"]
    if history.exists():
        frames = read_own(history, "x", ["t", *required])
        if ends_later(frames, summary):
            last = read_own(profile, "x", [name for name in frames if name != "t"])
            frames = with_last_frame(frames, last, summary)
    elif profile.exists():
        frames = read_own(profile, "x", required)
    else:
        raise BadInput(f"{folder}: has no profile.csv, history.csv or sweep.csv; give a folder "
                       "that burnett wrote")
    if status in SOLVED and distribution.exists():
        return Run(frames, read_own(distribution, "vx", ["x", "vx", "f"]), summary)
    return Run(frames, None, summary)
