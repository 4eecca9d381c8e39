"""Reads the folder of a run back into a result."""

from __future__ import annotations

import csv
import os
from pathlib import Path
from typing import Any

import numpy as np
from burnett_plot.errors import BadInput
from burnett_plot.field import read_field
from burnett_plot.results import boundary_types, read_summary
from burnett_plot.walls import boundary_name

from ._arguments import PathLike, path_bytes
from ._errors import InputError, is_solved, no_solution
from ._result import Columns, Result


def load(folder: PathLike) -> Result:
    """The result in a folder that `burnett run` wrote, or `run` with `output`.

    Raises SolveError if that run had no valid solution.
    """
    place = Path(os.fsdecode(path_bytes("folder", folder)))
    try:
        summary = read_summary(place / "summary.json")
        if "status" not in summary:
            raise InputError(f"{place}: has no summary.json of a run")
        if not is_solved(summary):
            raise no_solution(summary)
        result = Result(summary, read_columns(place / "profile.csv", summary))
        planar = "geometry_hash" in summary
        for name in ["surface"] if planar else ["history", "distribution"]:
            if (file := place / f"{name}.csv").exists():
                setattr(result, name, read_columns(file, summary))
        if planar:
            field = read_field(place / "field.vtu")
            arrays = {"x": field.places[:, 0], "y": field.places[:, 1], **field.arrays,
                      "triangles": field.triangles}
            result.field = {name: values.copy() for name, values in arrays.items()}
    except BadInput as error:
        raise InputError(str(error)) from None
    return result


def read_columns(file: Path, summary: dict[str, Any]) -> Columns:
    """Only as burnett writes them. The one column of text is `boundary`."""
    types = boundary_types(summary)
    try:
        with file.open(encoding="utf-8", newline="") as stream:
            header, *rows = csv.reader(stream)
        if "x" not in header or any(len(row) != len(header) for row in rows):
            raise ValueError("its rows do not fit its header")
        return {name: np.array([boundary_name(row[column], types) if name == "boundary"
                                else float(row[column]) for row in rows])
                for column, name in enumerate(header)}
    except OSError as error:
        raise InputError(f"{file}: cannot be read: {error.strerror}") from None
    except (ValueError, csv.Error) as error:
        raise InputError(f"{file}: is not as burnett wrote it: {error}") from None
