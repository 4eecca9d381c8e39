"""Draws a run: its profile or its history, and the velocity distribution if it has one."""

from __future__ import annotations

import math
from typing import Any, Iterable

import matplotlib
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.figure import Figure

from .canvas import COLOURS, Canvas, line_style, literal, scale_ticks, scaled_unit
from .quantities import PROFILE, QUANTITIES, Quantity, species_columns, species_in
from .results import Columns, Run, lookup, peak

MOST_IN_LEGEND = 10


def telling_columns(frames: Columns) -> set[str]:
    """The columns that show something: the others are zero, but for the error of the scheme."""
    rho, temperature = max(frames["rho"]), max(frames["T"])
    pressure = max(frames.get("p", [0]))
    if not (rho > 0 and temperature > 0 and pressure > 0):
        return set(frames)
    speed = math.sqrt(pressure / rho)
    scales = {"u": speed, "s": pressure, "q": pressure * speed}
    sizes = {name: peak(values) / scales[name[0]]
             for name, values in frames.items() if name[0] in scales}  # a species' columns too
    disturbance = max(1 - min(frames["rho"]) / rho, 1 - min(frames["T"]) / temperature,
                      *sizes.values())
    return {"rho", "T"} | {name for name, size in sizes.items()
                           if size > max(1e-3 * disturbance, 1e-11)}


def panel_columns(run: Run, references: list[tuple[str, Columns]]) -> list[str]:
    """Species share the mixture's panels, but not in a history, where colour tells the time."""
    of_species = species_columns(run.species)
    order = [*PROFILE, *of_species] if run.has_curves_by_time else list(PROFILE)

    def panels(columns: Iterable[str]) -> set[str]:
        return {name if name in order else of_species.get(name, name) for name in columns}

    states = {column for column, name in of_species.items() if name in ("rho", "T")}
    names = panels(telling_columns(run.frames) | states) | {"sigma_xx", "qx"}
    for _, reference in references:
        if not names & panels(reference) & set(order):
            names |= panels(reference)
    names &= set(run.frames) & set(order)
    count = len(names) + (run.distribution is not None)
    if count % Canvas.columns_for(count):  # the pressure fills a gap in the grid
        names.add("p")
    return [name for name in order if name in names and name in run.frames]


def quantity_of(column: str) -> Quantity:
    if column in PROFILE:
        return PROFILE[column]
    name, _, species = column.partition("_")
    return PROFILE[name]._replace(label=f"{PROFILE[name].label}, of {literal(species)}")


def with_pressure(reference: Columns, frames: Columns) -> Columns:
    """A reference with density and temperature has a pressure too, if there is one gas constant."""
    if "p" not in frames or not {"rho", "T"} <= set(reference) or species_in(frames):
        return reference
    constant = frames["p"][0] / (frames["rho"][0] * frames["T"][0] or math.nan)
    return {"p": [constant * rho * T for rho, T in zip(reference["rho"], reference["T"])],
            **reference}


def grouped(columns: Columns, by: str) -> dict[float, Columns]:
    groups: dict[float, Columns] = {}
    for row, value in enumerate(columns[by]):
        group = groups.setdefault(value, {name: [] for name in columns})
        for name, values in columns.items():
            group[name].append(values[row])
    return groups


def ordered(columns: Columns, x: str, y: str) -> tuple[list[float], list[float]]:
    """Output positions come in the user's order; a curve needs them from left to right."""
    rows = sorted(zip(columns[x], columns[y]), key=lambda row: row[0])
    return [row[0] for row in rows], [row[1] for row in rows]


def labelled_values(name: str, values: list[float]) -> list[str]:
    factor, unit = scaled_unit(QUANTITIES[name].unit, peak(values))
    labels = []
    for digits in range(3, 18):
        labels = [f"${name}$ = {value / factor:.{digits}g} {unit}".replace(" -", " −")
                  for value in values]
        if len(set(labels)) == len(labels):
            break
    return labels


def shades(colour_map: str) -> Any:
    """The map without its pale end."""
    return ListedColormap([matplotlib.colormaps[colour_map](0.85 * n / 255) for n in range(256)])


def draw_history(canvas: Canvas, names: list[str], frames: Columns) -> None:
    """As in the paper: a curve for each time, the initial state in black."""
    groups = grouped(frames, "t")
    times = list(groups)
    few = len(times) <= MOST_IN_LEGEND
    shade_values = [float(rank) for rank in range(len(times))] if few else times
    colours = ScalarMappable(Normalize(0, max(shade_values)), shades("plasma"))
    for time, shade, label in zip(times, shade_values, labelled_values("t", times)):
        for name, panel in zip(names, canvas.panels):
            canvas.curve(panel, *ordered(groups[time], "x", name), label if few else None,
                         color="black" if time == 0 else colours.to_rgba(shade), linewidth=1.4)
    if not few:
        bar = canvas.figure.colorbar(colours, ax=canvas.panels, aspect=40, pad=0.01)
        bar.set_label(scale_ticks(bar.ax.yaxis, QUANTITIES["t"]))


def draw_distribution(canvas: Canvas, distribution: Columns) -> None:
    panel = canvas.panels[-1]
    groups = grouped(distribution, "x")
    for number, group in enumerate(groups.values()):
        canvas.curve(panel, *ordered(group, "vx", "f"), None, linewidth=1.4,
                     color=shades("viridis")(number / max(len(groups) - 1, 1)))
    if 1 < len(groups) <= MOST_IN_LEGEND:
        panel.legend(panel.lines, labelled_values("x", list(groups)), fontsize=8, handlelength=1)
    canvas.label(panel, QUANTITIES["vx"], QUANTITIES["f"])


def shock_layer(frames: Columns, references: list[Columns]) -> tuple[float, float]:
    """The stretch of x that is worth drawing: far from a steady shock, the gas is uniform."""
    x, stress = frames["x"], frames.get("sigma_xx", [])
    threshold = 2e-3 * peak(stress)
    inside = [place for place, value in zip(x, stress) if abs(value) >= threshold] or x
    margin = 0.15 * (max(inside) - min(inside))
    ends = [max(min(inside) - margin, min(x)), min(max(inside) + margin, max(x)),
            *(place for reference in references for place in reference["x"])]
    return min(ends) - margin / 10, max(ends) + margin / 10


def describe(summary: dict[str, Any]) -> str:
    """The few numbers that say which flow this is and how it was solved."""
    settings = [("Mach {:.4g}", ("case", "initial", "mach")) if "shock" in summary
                else ("Kn = {:.3g}", ("knudsen",)),
                ("$M_0$ = {}", ("case", "collision", "M0")),
                ("$M$ = {}", ("case", "velocity", "M")),
                ("{} nodes a side", ("case", "velocity", "nodes")),
                ("{} speeds", ("case", "velocity", "speeds")),
                ("{} angles", ("case", "velocity", "angles")),
                ("{} cells", ("cells",) if "cells" in summary else ("case", "domain", "cells"))]
    parts = [form.format(value) for form, keys in settings
             if isinstance(value := lookup(summary, *keys), (int, float))]
    if summary.get("status") == "interrupted":
        parts.append("interrupted")
    if isinstance(summary.get("warnings"), list) and summary["warnings"]:
        parts.append("with warnings: see summary.json")
    return ",  ".join(parts)


def draw_species(canvas: Canvas, panel: Any, name: str, run: Run,
                 references: list[tuple[str, Columns]]) -> None:
    """A species has one colour, in the result and in the references."""
    for index, species in enumerate(run.species):
        column, style = f"{name}_{species}", line_style(index)
        if column not in run.frames:
            continue
        label = literal(species) + "\N{NO-BREAK SPACE}"  # apart from a file of that name
        canvas.curve(panel, *ordered(run.frames, run.abscissa, column), label, linewidth=1.4,
                     color=style["color"], linestyle=style["linestyle"])
        for number, (file, reference) in enumerate(references):
            if column in reference:
                canvas.points(panel, reference[run.abscissa], reference[column], literal(file),
                              number, style["color"])


def draw_run(figure: Figure, title: str, run: Run, references: list[tuple[str, Columns]]) -> None:
    names = panel_columns(run, references)
    canvas = Canvas(figure, literal(title), describe(run.summary),
                    len(names) + (run.distribution is not None))
    references = [(label, with_pressure(columns, run.frames)) for label, columns in references]
    x, history = run.abscissa, run.has_curves_by_time
    steady_shock = "shock" in run.summary and "t" not in run.frames
    layer = shock_layer(run.frames, [each for _, each in references]) if steady_shock else None
    own_label, own_colour = ("Mixture", "0.15") if run.species else ("Burnett", COLOURS[0])
    colours = ["0.3", COLOURS[2], COLOURS[5]] if history or run.species else COLOURS[1:]
    if history:
        draw_history(canvas, names, run.frames)
    for name, panel in zip(names, canvas.panels):
        if not history:
            canvas.curve(panel, *ordered(run.frames, x, name), own_label, color=own_colour)
        for number, (label, reference) in enumerate(references):
            if name in reference:
                canvas.points(panel, reference[x], reference[name], literal(label), number,
                              colours[number % len(colours)])
        if not history:
            draw_species(canvas, panel, name, run, references)
        if layer and layer[0] < layer[1]:
            panel.set_xlim(layer)
        canvas.label(panel, QUANTITIES[x], quantity_of(name))
    if run.distribution is not None:
        draw_distribution(canvas, run.distribution)
    canvas.finish()
