"""Named columns of numbers: reading them, comparing them, and fitting to them."""

from __future__ import annotations

import csv
from bisect import bisect
from pathlib import Path
from typing import Iterable, Sequence

Columns = dict[str, list[float]]


def read_columns(file: Path, boundary: str | None = None) -> Columns:
    """Of a CSV file. Of a surface.csv, the rows of one boundary."""
    lines = (line for line in file.read_text().splitlines() if not line.startswith("#"))
    rows = [row for row in csv.DictReader(lines) if row.pop("boundary", None) == boundary]
    return {name: [float(row[name]) for row in rows] for name in rows[0]}


def peak(values: Iterable[float]) -> float:
    return max(abs(value) for value in values)


def difference(first: Sequence[float], second: Sequence[float]) -> list[float]:
    if len(first) != len(second):
        raise ValueError(f"{len(first)} values cannot be compared with {len(second)}")
    return [a - b for a, b in zip(first, second)]


def error_of(found: Columns, truth: Columns) -> float:
    """The largest difference in any column of the truth, over that column's peak."""
    return max(peak(difference(found[name], values)) / peak(values)
               for name, values in truth.items())


def dot(first: Iterable[float], second: Iterable[float]) -> float:
    return sum(a * b for a, b in zip(first, second))


def interpolate(x: float, places: Sequence[float], values: Sequence[float]) -> float:
    """Linear between increasing places, and beyond them."""
    k = min(max(bisect(places, x), 1), len(places) - 1)
    share = (x - places[k - 1]) / (places[k] - places[k - 1])
    return values[k - 1] + share * (values[k] - values[k - 1])


def fit_weights(terms: Sequence[Sequence[float]]) -> list[float]:
    """What each sample adds to the first coefficient of a least-squares fit, given its terms."""
    functions = list(zip(*terms))
    system = [[*(dot(a, b) for b in functions), float(k == 0)] for k, a in enumerate(functions)]
    for k in range(len(system)):
        pivot = [entry / system[k][k] for entry in system[k]]
        system = [[entry - row[k] * p for entry, p in zip(row, pivot)] for row in system]
        system[k] = pivot
    solution = [row[-1] for row in system]
    return [dot(sample, solution) for sample in terms]
