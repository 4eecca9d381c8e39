"""Hands results to the code of burnett-plot. Only this module needs matplotlib."""

from __future__ import annotations

import contextlib
import io
import json
import os
from pathlib import Path
from typing import Iterator

import matplotlib
import numpy as np
from burnett_plot import figures, results, sweeps
from burnett_plot.canvas import without_glyph_warnings
from burnett_plot.errors import BadInput
from burnett_plot.field import Field
from burnett_plot.walls import SURFACE_HEADER, walls_of
from matplotlib.figure import Figure

from ._arguments import path_bytes
from ._errors import InputError
from ._result import Columns, Files, Result, Sweep


class NotebookFigure(Figure):  # type: ignore[misc]
    """A notebook shows a plain figure only once pyplot has been used."""

    def _repr_png_(self) -> bytes:
        return png_of(self)


def png_of(figure: Figure) -> bytes:
    image = io.BytesIO()
    with without_glyph_warnings():
        figure.savefig(image, format="png", dpi=100)
    return image.getvalue()


@contextlib.contextmanager
def drawing_on(given: Figure | None) -> Iterator[Figure]:
    """Leaves the user's style as it was. Ticks take theirs when they are first drawn."""
    figure = NotebookFigure() if given is None else given
    try:
        with matplotlib.rc_context(), without_glyph_warnings():
            yield figure
            figure.draw_without_rendering()
    except BadInput as error:
        raise InputError(f"compare: {error}") from None


def paths_of(compare: Files) -> list[Path]:
    files = compare if isinstance(compare, (list, tuple)) else [compare]
    return [Path(os.fsdecode(path_bytes("compare", file))) for file in files]


def lists_of(columns: Columns) -> results.Columns:
    return {name: values.tolist() for name, values in columns.items()}


def plot_result(result: Result, compare: Files, title: str, given: Figure | None) -> Figure:
    with drawing_on(given) as figure:
        if result.field:
            arrays = dict(result.field)
            field = Field(np.column_stack([arrays.pop("x"), arrays.pop("y")]),
                          arrays.pop("triangles"), arrays)
            rows: dict[str, list[list[float]]] = {}
            for name, *numbers in zip(*(result.surface.get(name, []) for name in SURFACE_HEADER)):
                rows.setdefault(str(name), []).append(numbers)
            figures.planar_figure(figure, title, result.summary, field,
                                  walls_of(rows, result.summary), paths_of(compare))
        else:
            frames = lists_of(result.history or result.profile)
            if result.history and results.ends_later(frames, result.summary):
                frames = results.with_last_frame(frames, lists_of(result.profile), result.summary)
            run = results.Run(frames, lists_of(result.distribution) or None, result.summary)
            figures.run_figure(figure, title, run, paths_of(compare))
    return figure


def plot_sweep(sweep: Sweep, compare: Files, title: str, given: Figure | None) -> Figure:
    if len(sweep) != len(sweep.values) or not sweep:
        raise InputError("a sweep can be drawn only with a result for each of its values")
    values = [value if isinstance(value, str) else json.dumps(value) for value in sweep.values]
    drawn = sweeps.drawn_figures(list(sweep.figures), (result.summary for result in sweep))
    columns = lists_of({name: sweep.figures[name] for name in sweep.figures if name in drawn})
    table = sweeps.Sweep(sweep.key, values, [True] * len(values), columns)
    with drawing_on(given) as figure:
        figures.sweep_figure(figure, title, table, paths_of(compare))
    return figure
