"""What a run and a sweep give back: plain dicts and arrays, which own their memory."""

from __future__ import annotations

import csv
import dataclasses
import io
import math
from typing import TYPE_CHECKING, Any, Iterable, Sequence, Union

import numpy as np
from numpy.typing import NDArray

from ._arguments import PathLike

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Columns = dict[str, NDArray[Any]]
Files = Union[PathLike, Sequence[PathLike]]
MOST_LINES = 6  # of each kind, in what is printed


@dataclasses.dataclass(repr=False, eq=False)
class Result:
    """A solved case, in SI units. Each dict of columns is empty where the run has no such file."""

    summary: dict[str, Any]  # summary.json
    profile: Columns  # profile.csv
    history: Columns = dataclasses.field(default_factory=dict)  # history.csv
    distribution: Columns = dataclasses.field(default_factory=dict)  # distribution.csv
    surface: Columns = dataclasses.field(default_factory=dict)  # surface.csv
    field: Columns = dataclasses.field(default_factory=dict)  # field.vtu, with x, y and triangles

    def plot(self, compare: Files = (), title: str = "", figure: Figure | None = None) -> Figure:
        """The figure of burnett-plot, with the CSV files of `compare` laid over it.

        It is drawn on `figure` if one is given, such as `pyplot.figure()` for a window.
        """
        from ._figures import plot_result
        return plot_result(self, compare, title, figure)

    def _repr_png_(self) -> bytes:
        from ._figures import png_of
        return png_of(self.plot())

    def __repr__(self) -> str:
        summary = self.summary
        if summary["status"] == "finished":
            outcome = f"finished at t = {summary['time']:g} s after {summary['steps']} steps"
        else:
            outcome = f"converged in {summary['evaluations']} evaluations"
        lines = [f"burnett.Result: {outcome}, {summary['seconds']:.3g} s"]
        if summary.get("knudsen"):
            lines[0] += f", Kn = {summary['knudsen']:.3g}"
        for name in "profile", "history", "distribution", "surface", "field":
            if columns := getattr(self, name):
                lines.append(f"{name}: {len(columns['x'])} rows of {', '.join(columns)}")
        lines += shortened(list(figure_lines(summary)))
        lines += shortened([f"warning: {text}" for text in summary["warnings"]])
        return "\n  ".join(lines)


def figure_lines(summary: dict[str, Any]) -> Iterable[str]:
    groups = {name: summary[name] for name in ("shock", "channel") if summary.get(name)}
    for kind in "walls", "boundaries":
        groups.update({f"{kind}.{name}": each for name, each in summary.get(kind, {}).items()})
    for group, figures in groups.items():
        yield f"{group}: {named_numbers(figures)}"


def named_numbers(figures: dict[str, Any]) -> str:
    return ", ".join(f"{name} {number_text(value)}" for name, value in figures.items())


def number_text(value: Any) -> str:
    if isinstance(value, dict):
        return f"({named_numbers(value)})"
    if isinstance(value, list):
        return f"[{', '.join(map(number_text, value))}]"
    return f"{value:.5g}" if isinstance(value, float) else str(value)


def shortened(lines: list[str]) -> list[str]:
    if len(lines) <= MOST_LINES:
        return lines
    return [*lines[:MOST_LINES - 1], f"and {len(lines) - MOST_LINES + 1} more"]


class Sweep(list[Result]):
    """The results of a sweep, in the order of `values`.

    `figures` has the numbers of sweep.csv by column, such as "left_heat_flux".
    """

    def __init__(self, results: Iterable[Result], key: str, values: list[Any],
                 figures: Columns) -> None:
        super().__init__(results)
        self.key, self.values, self.figures = key, values, figures

    def plot(self, compare: Files = (), title: str = "", figure: Figure | None = None) -> Figure:
        """The figure of burnett-plot: the main figures against the key. See `Result.plot`."""
        from ._figures import plot_sweep
        return plot_sweep(self, compare, title, figure)

    def _repr_png_(self) -> bytes:
        from ._figures import png_of
        return png_of(self.plot())

    def __repr__(self) -> str:
        return (f"burnett.Sweep: {len(self)} results over {self.key}\n"
                f"  figures: {', '.join(self.figures)}")


def sweep_figures(table: str) -> Columns:
    """From the text of sweep.csv, whose first two columns are the value and the status."""
    header, *rows = csv.reader(io.StringIO(table, newline=""))
    return {name: np.array([float(row[column] or math.nan) for row in rows])
            for column, name in enumerate(header) if column > 1}
