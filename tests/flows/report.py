"""What a comparison yields: figures with their limits, and curves. Tests check the first."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Iterable, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from runs import Profile, distance


def largest(values: Iterable[float]) -> float:
    """Unlike max(), it keeps a NaN."""
    return float(np.max(list(values)))


class Figure(NamedTuple):
    value: float
    most: float = float("inf")
    least: float = -float("inf")
    form: str = "%"  # a percentage, or a format specification
    remark: str = ""  # with one, the figure is shown in parentheses

    def has_limit(self) -> bool:
        return math.isfinite(self.most) or math.isfinite(self.least)

    def holds(self) -> bool:
        return self.least <= self.value <= self.most  # false for NaN

    def __str__(self) -> str:
        if self.remark:
            return f"({self._replace(remark='')}; {self.remark})"
        if self.form != "%":
            return format(self.value, self.form)
        if self.value == 0:
            return "0"
        return "< 0.0001%" if self.value < 1e-6 else f"{float(f'{100 * self.value:.2g}'):g}%"


class Panel(NamedTuple):
    """Burnett's curve as a line, and what it is compared with as points."""
    title: str
    column: str
    line: tuple[ArrayLike, ArrayLike]
    points: tuple[ArrayLike, ArrayLike]
    abscissa: str = "x (m)"


@dataclass
class Report:
    source: str = ""  # of the points in the panels
    rows: dict[str, dict[str, Figure | str]] = field(default_factory=dict)
    panels: list[Panel] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def compare(self, name: str, profile: Profile, truth: Profile, columns: Iterable[str],
                limit: float = float("inf")) -> None:
        self.rows.setdefault(name, {}).update(
            {column: Figure(distance(profile, truth, column), limit) for column in columns})

    def draw(self, name: str, profile: Profile, truth: Profile, *columns: str) -> None:
        self.panels += [Panel(name, column, (profile["x"], profile[column]),
                              (truth["x"], truth[column])) for column in columns]

    def misses(self) -> dict[tuple[str, str], Figure]:
        return {(name, column): cell for name, row in self.rows.items()
                for column, cell in row.items() if isinstance(cell, Figure) and not cell.holds()}

    def rows_without_limit(self) -> list[str]:
        return [name for name, row in self.rows.items()
                if not any(isinstance(cell, Figure) and cell.has_limit() for cell in row.values())]

    def markdown(self) -> str:
        """The table, with each miss in bold, and the notes as a list."""
        def text(cell: Figure | str) -> str:
            return f"**{cell}**" if isinstance(cell, Figure) and not cell.holds() else str(cell)

        columns = list(dict.fromkeys(column for row in self.rows.values() for column in row))
        lines = [["", *columns], ["---"] * (len(columns) + 1)]
        lines += [[name, *(text(row.get(column, "")) for column in columns)]
                  for name, row in self.rows.items()]
        table = "".join(f"| {' | '.join(line)} |\n" for line in lines)
        return table + ("\n" if self.notes else "") + "".join(f"- {note}\n" for note in self.notes)
