"""A grid of panels in one style, with one title and one legend."""

from __future__ import annotations

import contextlib
import math
import os
import re
import warnings
from typing import Any, Iterator, Sequence

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from .quantities import Quantity

# Okabe and Ito's colours, which the colour-blind can tell apart.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"]
MARKERS = "osD^v<>"
PREFIXES = {-9: "n", -6: "µ", -3: "m"}

STYLE = {
    "font.size": 10, "axes.titlesize": 10.5, "axes.titlelocation": "left",
    "axes.spines.top": False, "axes.spines.right": False, "axes.edgecolor": "0.35",
    "axes.grid": True, "grid.color": "0.92", "axes.axisbelow": True, "axes.xmargin": 0.02,
    "xtick.color": "0.25", "ytick.color": "0.25", "xtick.labelsize": 9, "ytick.labelsize": 9,
    "lines.linewidth": 1.8, "legend.frameon": False, "legend.fontsize": 9.5,
    "savefig.dpi": 130, "svg.fonttype": "none", "svg.hashsalt": "burnett",
}


def literal(text: str) -> str:
    """Users' text, made safe for a label: no formulas, control characters or raw bytes."""
    if re.search("[\udc80-\udcff]", text):
        text = os.fsencode(text).decode("latin-1")
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    return (text if len(text) <= 70 else text[:69] + "…").replace("$", r"\$")


@contextlib.contextmanager
def without_glyph_warnings() -> Iterator[None]:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def scaled_unit(unit: str, largest: float) -> tuple[float, str]:
    """The multiple of a unit in which `largest` is a short number, and its name."""
    if not 1e-200 < largest < math.inf:
        return 1, unit
    exponent = math.floor(math.log10(largest))
    if unit in ("m", "s") and 3 * (exponent // 3) in PREFIXES and exponent < -1:
        return 10.0 ** (3 * (exponent // 3)), PREFIXES[3 * (exponent // 3)] + unit
    if -2 <= exponent <= 4:
        return 1, unit
    return 10.0 ** exponent, f"$10^{{{exponent}}}$ {unit}".strip()


def with_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def scale_ticks(axis: Any, quantity: Quantity) -> str:
    """Writes the ticks in a handy multiple of the unit; returns the label that goes with them."""
    low, high = axis.get_view_interval()
    factor, unit = scaled_unit(quantity.unit, max(abs(low), abs(high)))

    def tick(value: float, _: int) -> str:
        value = 0 if abs(value) < 1e-9 * (high - low) else value / factor
        return f"{value:.12g}".replace("-", "\N{MINUS SIGN}")

    axis.set_major_formatter(FuncFormatter(tick))
    return with_unit(quantity.label, unit)


def line_style(number: int) -> dict[str, str]:
    """For one of many boundaries or species."""
    turn, colour = divmod(number, len(COLOURS))
    return {"color": COLOURS[colour], "linestyle": ["-", "--", "-.", ":"][turn % 4]}


class Canvas:
    def __init__(self, figure: Figure, title: str, subtitle: str, panel_count: int) -> None:
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(STYLE)
        columns = self.columns_for(panel_count)
        rows = math.ceil(panel_count / columns)
        self._width = max(3.7 * columns, 6.5)
        self._height = 2.8 * rows + 0.75
        self.figure = figure
        figure.clear()
        figure.set(size_inches=(self._width, self._height), layout_engine="constrained",
                   facecolor="white")
        self.panels = [self.figure.add_subplot(rows, columns, n + 1) for n in range(panel_count)]
        self._legend: dict[str, Any] = {}
        self._title, self._subtitle = title, subtitle

    @staticmethod
    def columns_for(panel_count: int) -> int:
        return {1: 1, 2: 2, 4: 2, 7: 4, 8: 4}.get(panel_count, 3)

    def arrange(self, grid: list[list[int]], widths: list[float], heights: list[float]) -> None:
        """Gives an empty canvas the panels numbered in `grid`, with their sizes in inches."""
        self._width, self._height = sum(widths), sum(heights) + 0.75
        self.figure.set_size_inches(self._width, self._height)
        panels = self.figure.subplot_mosaic(grid, width_ratios=widths, height_ratios=heights)
        self.panels = [panels[number] for number in sorted(panels)]

    def curve(self, panel: Any, x: Sequence[float], y: Sequence[float], label: str | None,
              **style: Any) -> None:
        if len(x) <= 12:
            style.setdefault("marker", "o")
        line, = panel.plot(x, y, markersize=4, **style)
        if label:
            self._legend.setdefault(label, line)

    def points(self, panel: Any, x: Sequence[float], y: Sequence[float], label: str, number: int,
               colour: str) -> None:
        """A reference, as open marks. Many points get small ones, not to hide the curve."""
        marks, = panel.plot(x, y, linestyle="none", marker=MARKERS[number % len(MARKERS)],
                            markersize=4.5 if len(x) <= 80 else 2.5, markerfacecolor="none",
                            markeredgewidth=0.9, color=colour)
        self._legend.setdefault(label, marks)

    @staticmethod
    def label(panel: Any, x: Quantity, y: Quantity) -> None:
        """Names the axes, once all is drawn."""
        low, high = panel.get_ylim()
        if high - low < y.flat * abs(high):
            panel.set_ylim(low - 0.05 * abs(high), high + 0.05 * abs(high))
        panel.set_title(scale_ticks(panel.yaxis, y))
        numeric = panel.get_xscale() == "linear" and not panel.xaxis.have_units()
        panel.set_xlabel(scale_ticks(panel.xaxis, x) if numeric else with_unit(x.label, x.unit))

    def finish(self) -> None:
        """Adds the title and, under the panels, the legend."""
        labels = list(self._legend) if len(self._legend) > 1 else []
        widest = 0.6 + 0.085 * max(map(len, labels), default=0)
        columns = max(1, min(len(labels), int(self._width / widest)))
        foot = 0.08 + 0.24 * math.ceil(len(labels) / columns)
        height = self._height + foot
        self.figure.set_figheight(height)
        self.figure.get_layout_engine().set(
            rect=(0, foot / height, 1, 1 - (foot + 0.65) / height), w_pad=0.1, h_pad=0.06)
        left = 0.12 / self._width
        self.figure.text(left, 1 - 0.28 / height, self._title, size=13, weight="bold")
        self.figure.text(left, 1 - 0.5 / height, self._subtitle, color="0.35")
        if labels:
            # A label that starts with an underscore would be dropped, so the texts are set after.
            legend = self.figure.legend(list(self._legend.values()), [" "] * len(labels),
                                        loc="lower center", ncol=columns)
            for text, label in zip(legend.get_texts(), labels):
                text.set_text(label)
