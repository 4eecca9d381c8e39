"""Burnett against SPARTA, at equal error in the heat flux."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import sparta
from timing import BIN, print_table, run

DEGREES = range(4, 41, 2)
SHIPPED_DEGREE = 24


def heat_flux(summary: dict[str, Any]) -> float:
    shock = summary.get("shock")
    return float(shock["peak_qx"] if shock else summary["walls"]["left"]["heat_flux"])


def make_table(folder: Path, degree: int) -> Path:
    table = folder / f"{degree}.btab"
    if not table.exists():
        subprocess.run([BIN / "coefgen", "generate", "--omega", repr(sparta.OMEGA), "--M0",
                        str(degree), "-o", table], check=True, capture_output=True)
    return table


def converged_heat_flux(case: Path, table: Path) -> float:
    """On twice the default cells, extrapolated from M0 = 24, 32 and 40 as a power of M0."""
    cells = 2 * run(case, table=table, budget=0).summary["case"]["domain"]["cells"]
    low, middle, high = (
        heat_flux(run(case, {"collision.M0": degree, "domain.cells": cells}, 0, table, 0).summary)
        for degree in (24, 32, 40))

    def drop(a: int, b: int, order: float) -> float:
        return float(a**-order - b**-order)

    order = min((1 + k / 10 for k in range(50)), key=lambda p: abs(
        drop(32, 40, p) / drop(24, 32, p) - (high - middle) / (middle - low)))
    return high + (high - middle) * float(40**-order) / drop(32, 40, order)


def compare(program: Path, flow: sparta.Flow, folder: Path) -> list[list[str]]:
    case = folder / f"{flow.name}.json"
    case.write_text(json.dumps(flow.case()))
    largest = make_table(folder, max(DEGREES))
    exact = converged_heat_flux(case, largest)
    errors = {degree: abs(heat_flux(run(case, {"collision.M0": degree}, 0, largest, 0).summary)
                          / exact - 1) for degree in DEGREES}
    cost = sparta.measure(program, flow)

    rows = []
    for target in (0.01, 0.001):
        # The error must stay below the target from there on: a lucky crossing does not count.
        enough = [degree for degree in DEGREES
                  if all(errors[higher] <= target for higher in DEGREES if higher >= degree)]
        row = [flow.name, f"{target:.1%}", f"{cost.seconds(target):.3g}"]
        if not enough:
            rows.append([*row, "not reached", f"{errors[max(DEGREES)]:.2%}", "", ""])
            continue
        table = make_table(folder, max(enough[0], SHIPPED_DEGREE))
        seconds = run(case, {"collision.M0": enough[0]}, table=table).seconds
        rows.append([*row, str(enough[0]), f"{errors[enough[0]]:.2%}", f"{seconds:.2g}",
                     f"{cost.seconds(target) / seconds:,.0f}"])
    return rows


def report(program: Path) -> None:
    with tempfile.TemporaryDirectory() as name:
        os.environ["BURNETT_CACHE"] = str(Path(name) / "cache")
        rows = [row for flow in sparta.FLOWS for row in compare(program, flow, Path(name))]
    print_table("Against SPARTA", ["Flow", "Error asked", "SPARTA, s", "M0", "Burnett's error",
                                   "Burnett, s", "Ratio"], rows)
