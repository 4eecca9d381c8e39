"""Draws a planar run: maps of its field, and the loads along its walls."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.colors import ListedColormap, LogNorm, Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Affine2D

from .canvas import COLOURS, Canvas, line_style, literal, scale_ticks, with_unit
from .draw_run import describe
from .field import Array, Field, Raster
from .quantities import LOADS, PROFILE, QUANTITIES, Quantity, species_in
from .walls import Wall, WallReference

PIXELS = 800
LOGARITHMIC_RATIO = 30  # of the largest value to the smallest
WIDEST_RATIO = 1e6
OUTLIERS = 5e-4  # the share of a map that may lie beyond each end of its colours
NO_GAS = "0.85"
INK = ListedColormap(["0.2", "white"])  # of streamlines, on pale and on dark colours
SPEED = Quantity("Speed", "m/s")


def canvas_for(figure: Figure, title: str, subtitle: str, field: Field, with_loads: bool) -> Canvas:
    """Three maps of the gas come first, then three of each species, and then the loads.

    Each three stand in a column if the maps are wide, and else in a row.
    """
    width, height = np.ptp(field.places, axis=0)
    canvas = Canvas(figure, title, subtitle, 0)
    maps = 1 + len(species_of(field))
    threes = np.arange(3 * (maps + with_loads)).reshape(-1, 3)
    if width > 1.4 * height:
        canvas.arrange(threes.T.tolist(), maps * [7.0] + with_loads * [4.4],
                       3 * [np.clip(5.2 * height / width + 0.85, 2.2, 3.6)])
    else:
        canvas.arrange(threes.tolist(), 3 * [4.4],
                       maps * [min(2.9 * height / width + 0.75, 6)] + with_loads * [2.8])
    return canvas


def colour_scale(pixels: Array) -> Any:
    """Logarithmic for a wide range. Neither a corner's peak nor round-off takes all the colours."""
    values = pixels.compressed()
    positive = values[values > 0]
    low, high = np.quantile(positive, [OUTLIERS, 1 - OUTLIERS]) if len(positive) else (1, 1)
    if high > LOGARITHMIC_RATIO * low:
        return LogNorm(max(low, high / WIDEST_RATIO), high, clip=True)
    return Normalize(low, high) if high - low > 1e-7 * high else Normalize(0.95 * low, 1.05 * high)


def draw_map(panel: Any, raster: Raster, values: Array, quantity: Quantity, colours: str,
             scale: Any = None) -> None:
    """Bodies are blank, and places without gas, where the values are NaN, are grey."""
    where = {"extent": raster.extent, "origin": "lower", "interpolation": "nearest"}
    pixels = raster.sample(values)
    scale = scale or colour_scale(pixels)
    if np.isnan(values).any():
        panel.imshow(raster.sample(np.ones(len(values))), cmap="gray", vmin=0,
                     vmax=1 / float(NO_GAS), **where)
    image = panel.imshow(pixels, cmap=colours, norm=scale, **where)
    width, height = np.diff(raster.extent)[::2]
    tall = max(1, 0.2 * width / height)  # a thin channel still gets a bar that can be read
    wide = 0.035 * max(1, height / width)
    slack = 0.02 * (scale.vmax - scale.vmin)
    below = np.any(values < max(scale.vmin - slack, 0.9 * scale.vmin))
    above = np.any(values > scale.vmax + slack)
    bar = panel.figure.colorbar(image, cax=panel.inset_axes([1 + wide, (1 - tall) / 2, wide, tall]),
                                extend=["neither", "min", "max", "both"][below + 2 * above])
    bar.outline.set_visible(False)
    panel.set_title(with_unit(quantity.label, quantity.unit) if isinstance(scale, LogNorm)
                    else scale_ticks(bar.ax.yaxis, quantity))


def draw_streamlines(panel: Any, raster: Raster, velocity: Array) -> None:
    width, height = np.diff(raster.extent)[::2]
    sides = np.array([width, height]) / max(width, height)
    density = np.maximum(1.1 * sides, np.clip(3 * sides, 0.1, 0.6))  # closer across a channel
    # In the map's own lengths, since streamplot doubts the spacing of a grid far from the origin.
    x, y = (np.linspace(0, axis[-1] - axis[0], len(axis)) for axis in (raster.x, raster.y))
    shift = Affine2D().translate(raster.x[0], raster.y[0]) + panel.transData
    ux, uy = raster.sample(velocity[:, 0]), raster.sample(velocity[:, 1])
    speed = raster.sample(np.linalg.norm(velocity, axis=1))
    panel.streamplot(x, y, ux, uy, density=density, linewidth=0.6, arrowsize=0.7, transform=shift,
                     color=speed, norm=panel.images[-1].norm, cmap=INK)


def draw_gas(panels: list[Any], raster: Raster, rho: Array, T: Array, velocity: Array,
             whose: str) -> None:
    def named(quantity: Quantity) -> Quantity:
        return quantity._replace(label=quantity.label + whose)

    gas = np.where(rho > 0, 1, np.nan)
    speed = np.linalg.norm(velocity, axis=1)
    noise = 1e-6 * np.sqrt(abs(T.max()))  # a ten-millionth or so of the speed of sound
    draw_map(panels[0], raster, gas * rho, named(PROFILE["rho"]), "viridis")
    draw_map(panels[1], raster, gas * T, named(PROFILE["T"]), "inferno")
    draw_map(panels[2], raster, gas * speed, named(SPEED), "YlGnBu",
             Normalize(0, speed.max() if speed.max() > noise else 1))
    if np.abs(velocity[:, :2]).max() > max(noise, 1e-6 * speed.max()):
        draw_streamlines(panels[2], raster, gas[:, None] * velocity)


def species_of(field: Field) -> list[str]:
    return [species for species in species_in(field.arrays)
            if np.shape(field.arrays.get(f"velocity_{species}", [])) == field.velocity.shape
            and field.arrays[f"rho_{species}"].ndim == field.arrays[f"T_{species}"].ndim == 1]


def draw_field(panels: list[Any], field: Field) -> None:
    raster = Raster(field, PIXELS)
    draw_gas(panels, raster, field.rho, field.T, field.velocity, "")
    for number, species in enumerate(species_of(field), 1):
        draw_gas(panels[3 * number:], raster, field.arrays[f"rho_{species}"],
                 field.arrays[f"T_{species}"], field.arrays[f"velocity_{species}"],
                 f", of {literal(species)}")

    outline = field.outline()
    for panel in panels:
        panel.add_collection(LineCollection(outline, colors="0.15", linewidths=0.8, clip_on=False,
                                            capstyle="round", zorder=3))
        panel.set(xlim=raster.extent[:2], ylim=raster.extent[2:], aspect="equal")
        panel.grid(False)
        panel.spines[:].set_visible(False)
        for axis, name in (panel.xaxis, "x"), (panel.yaxis, "y"):
            axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], min_n_ticks=1))
            axis.set_label_text(scale_ticks(axis, QUANTITIES[name]))


def draw_loads(canvas: Canvas, walls: list[Wall],
               references: list[tuple[str, WallReference]]) -> None:
    """Against the angle if the only wall is a circle."""
    alone = len(walls) == 1
    circle = walls[0].circle if alone else None
    subject = literal(walls[0].name) if alone else "the wall"
    abscissa = Quantity(f"Angle from the front of {subject}", "degrees") if circle \
        else Quantity(f"Distance along {subject}", "m")
    pressure = max(np.abs(wall.loads["pressure"]).max() for wall in walls)

    for number, wall in enumerate([] if circle else walls):  # where the distances start
        canvas.panels[0].plot(*wall.places[0], marker="o", color=line_style(number)["color"],
                              markeredgecolor="white", clip_on=False, zorder=4, in_layout=False)
    for (name, quantity), panel in zip(LOADS.items(), canvas.panels[-3:]):
        for number, wall in enumerate(walls):
            x = np.degrees(circle.angles(wall.places)) if circle else wall.distances
            breaks = 1 + np.flatnonzero(wall.gaps | (np.diff(x) < 0))
            canvas.curve(panel, np.insert(x, breaks, np.nan).tolist(),
                         np.insert(wall.loads[name], breaks, np.nan).tolist(),
                         "Burnett" if alone else literal(wall.name), **line_style(number))
        for number, (label, reference) in enumerate(references):
            if name in reference.loads:
                x = np.degrees(circle.angles(reference.places)) if circle else reference.distances
                canvas.points(panel, x, reference.loads[name], literal(label), number,
                              COLOURS[1 + number % (len(COLOURS) - 1)] if alone else "0.15")
        if circle:
            panel.xaxis.set_major_locator(MaxNLocator(7, steps=[1, 1.5, 3, 6, 9, 10]))
        if np.abs(panel.get_ylim()).max() < 1e-9 * pressure:  # round-off
            panel.set_ylim(-0.05 * pressure, 0.05 * pressure)
        canvas.label(panel, abscissa, quantity)


def draw_planar(figure: Figure, title: str, summary: dict[str, Any], field: Field,
                walls: list[Wall], references: list[tuple[str, WallReference]]) -> None:
    canvas = canvas_for(figure, literal(title), describe(summary), field, bool(walls))
    draw_field(canvas.panels[:-3] if walls else canvas.panels, field)
    if walls:
        draw_loads(canvas, walls, references)
    canvas.finish()
