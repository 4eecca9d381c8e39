"""The three figures, with the files to lay over them. The Python package draws them too."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from .draw_planar import draw_planar
from .draw_run import draw_run
from .draw_sweep import draw_sweep
from .field import Field
from .results import Run, read_columns
from .sweeps import Sweep, read_sweep_reference
from .walls import Wall, read_wall_reference


def labels_of(files: list[Path]) -> list[str]:
    stems = [path.stem for path in files]
    return stems if len(set(stems)) == len(stems) else [str(path) for path in files]


def run_figure(figure: Figure, title: str, run: Run, compare: list[Path]) -> None:
    references = [read_columns(path, run.abscissa, "t" in run.frames, run.species)
                  for path in compare]
    draw_run(figure, title, run, list(zip(labels_of(compare), references)))


def planar_figure(figure: Figure, title: str, summary: dict[str, Any], field: Field,
                  walls: list[Wall], compare: list[Path]) -> None:
    loads = [read_wall_reference(path, walls, summary) for path in compare]
    draw_planar(figure, title, summary, field, walls, list(zip(labels_of(compare), loads)))


def sweep_figure(figure: Figure, title: str, sweep: Sweep, compare: list[Path]) -> None:
    references = [read_sweep_reference(path, sweep) for path in compare]
    draw_sweep(figure, title, sweep, list(zip(labels_of(compare), references)))
