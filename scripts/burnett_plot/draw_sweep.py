"""Draws a sweep: the loads on boundaries, or a shock's or a channel's figures, against the key."""

from __future__ import annotations

import math

from matplotlib.figure import Figure

from .canvas import COLOURS, Canvas, line_style, literal
from .quantities import SWEEP, TOTALS, Quantity, key_unit
from .results import Columns, peak
from .sweeps import Sweep, sweep_quantities

COST = {"evaluations": Quantity("Evaluations", "")}


def panel_columns(sweep: Sweep) -> dict[str, list[str]]:
    """The columns of each panel. A flux that is only round-off beside the pressure gets none."""
    sizes = {column: peak(values) for column, values in sweep.figures.items()}
    pressure = max((size for column, size in sizes.items() if column.endswith("pressure")),
                   default=0)
    quantities = sweep_quantities(sweep.figures)
    panels = {}
    for name in SWEEP:
        columns = [column for column in sizes if quantities.get(column) == name]
        noise = 1e-10 * pressure if "shear" in name or name == "heat_flux" else 0
        if any(sizes[column] > noise for column in columns):
            panels[name] = columns
    return panels or {name: [name] if name in sweep.figures else [] for name in COST}


def curve_styles(sweep: Sweep) -> dict[str, tuple[str, dict[str, str]]]:
    """The label and the look of each column. A boundary looks the same in every panel."""
    styles = {}
    boundaries: dict[str, int] = {}
    quantities = sweep_quantities(sweep.figures)
    planar = any(name in TOTALS for name in quantities.values())
    for column in sweep.figures:
        if planar and (total := quantities.get(column)):
            name = column.removesuffix(f"_{total}")
            styles[column] = literal(name), line_style(boundaries.setdefault(name, len(boundaries)))
        else:
            side = next((side for side in ("left", "right") if side in column), None)
            styles[column] = f"{side} wall" if side else "Burnett", {
                "color": COLOURS[side == "right"], "linestyle": "--" if side == "right" else "-"}
    return styles


def draw_sweep(figure: Figure, title: str, sweep: Sweep,
               references: list[tuple[str, Columns]]) -> None:
    panels = panel_columns(sweep)
    failed = sweep.solved.count(False)
    canvas = Canvas(figure, literal(title), f"{len(sweep.values)} runs" +
                    (f", {failed} with no solution (dotted)" if failed else ""), len(panels))
    x = [float(value) if sweep.numeric else row for row, value in enumerate(sweep.values)]
    rows = sorted(range(len(x)), key=x.__getitem__)
    styles = curve_styles(sweep)

    for (name, columns), panel in zip(panels.items(), canvas.panels):
        if not sweep.numeric:
            panel.xaxis.update_units(sweep.values)
            panel.set_xticks(x, [literal(value) for value in sweep.values])
            panel.margins(x=0.1)
        elif min(x) > 0 and max(x) >= 30 * min(x):
            panel.set_xscale("log")
        for column in columns:
            label, style = styles[column]
            y = [sweep.figures[column][row] if sweep.solved[row] else math.nan for row in rows]
            canvas.curve(panel, sorted(x), y, label, marker="o", color=style["color"],
                         linestyle=style["linestyle"] if sweep.numeric else "none")
        for row in rows:
            if not sweep.solved[row]:
                panel.axvline(x[row], color="0.5", linestyle=":", linewidth=1)
        for number, (label, reference) in enumerate(references):
            for column, values in reference.items():
                if column != sweep.key and column in (name, *columns):
                    canvas.points(panel, reference[sweep.key], values, literal(label), number + 1,
                                  "0.15")
        canvas.label(panel, Quantity(literal(sweep.key), key_unit(sweep.key)),
                     {**SWEEP, **COST}[name])
    canvas.finish()
