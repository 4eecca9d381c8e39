#!/usr/bin/env python3
"""The tables of docs/performance.md. Run it on a quiet machine, after scripts/test."""

from __future__ import annotations

import argparse
import os
from operator import attrgetter
from pathlib import Path
from statistics import geometric_mean
from typing import Any, Callable

import against_dsmc
import against_release
import planar_growth
from sparta_settings import ROWS
from timing import BIN, CASES, measure, print_table, run

# What is compared takes turns this many times, and the best of each counts.
ROUNDS = 3

# The steps and seconds (on ten threads) of the paper's two tables.
PAPER = {
    "shock_ma6.5": (2605, 96.31),
    "shock_ma9.0": (2690, 99.99),
    "fourier_r4_kn0.1": (8754, 164.68),
    "fourier_r4_kn0.5": (13230, 251.13),
    "fourier_r4_kn2.5": (31899, 1360.74),
    "fourier_r10_kn0.5": (15403, 4367.15),
    "fourier_r10_kn2.5": (35888, 13266),
}

# The paper's settings for its shock at a wall.
PAPER_WALL: dict[str, Any] = {
    "collision.tail": "spectral_radius", "velocity": {"basis": "burnett", "M": 40},
    "domain": {"x": [-0.2773679256, 0.2773679256], "cells": 600, "scheme": "muscl",
               "spacing": "uniform"}}


def kernels() -> None:
    rounds = [measure("kernels") for _ in range(ROUNDS)]
    results = [max(same, key=lambda result: float(result["share"] * result["peak"]))
               for same in zip(*rounds)]
    targets = list(dict.fromkeys(result["target"] for result in reversed(results)))
    peaks = {target: max(r["peak"] for r in results if r["target"] == target) for target in targets}
    widest = [result for result in results if result["target"] == targets[0]]
    rows = [[f"contraction, symmetry {first['symmetry']}, M0 = {first['M0']}",
             *(f"{r['share']:.0%}" for r in reversed(results)
               if (r["symmetry"], r["M0"]) == (first["symmetry"], first["M0"]))]
            for first in widest]

    whole = run(CASES / "two_shocks.json", {
        "collision.M0": 20, "velocity.M": 30, "solve.end_time": 7e-5, "output.times": None},
        budget=8)
    operations = next(r["operations"] for r in widest if (r["symmetry"], r["M0"]) == ("axial", 20))
    operations *= whole.summary["evaluations"] * whole.summary["case"]["domain"]["cells"]
    rows.append(["a whole run of two shocks, M0 = 20, M = 30",
                 f"{operations / whole.seconds / peaks[targets[0]]:.0%}", *[""] * len(targets[1:])])
    print_table("Share of one core's peak",
                ["", *(f"{target}, {peaks[target] / 1e9:.0f} Gflop/s" for target in targets)], rows)


def paper() -> None:
    rows, ratios = [], []
    for name, (steps, seconds) in PAPER.items():
        case = CASES / f"{name}.json"
        ours, step = run(case), measure("step", case)
        steady = run(case, {"solve.method": "steady", "domain.scheme": "dg"}, budget=0.3)
        ratios.append(step["literal"] / step["product"])
        rows.append([name, f"{steps:,}", f"{seconds:,.0f}", f"{ours.summary['steps']:,}",
                     f"{ours.seconds:.2f}", f"{steady.seconds:.3f}", f"{ratios[-1]:,.0f}"])
    rows.append(["geometric mean", *[""] * 5, f"{geometric_mean(ratios):,.0f}"])
    print_table("The paper's steady cases",
                ["Case", "Paper: steps", "Paper: s", "Steps", "Seconds", "By `steady`, s",
                 "A step: literal over Burnett"], rows)


def defaults() -> None:
    hot = {"boundaries.right.temperature": 3000}
    flows: list[tuple[str, str, dict[str, Any]]] = [
        ("argon_shock", "", {}), ("argon_shock", "at Mach 25", {"initial.mach": 25}),
        ("argon_fourier", "", {}), ("argon_fourier", "with a wall at 3,000 K", hot),
        ("argon_fourier", "for its first 20 µs", {"solve.end_time": 2e-5}),
        ("argon_couette", "", {}), ("argon_couette", "with a wall at 3,000 K", hot)]
    rows = []
    for name, change, settings in flows:
        checked, alone = (run(CASES / f"{name}.json", {**settings, "solve.self_check": check},
                              budget=0.5) for check in (True, False))
        rows.append([f"`{name}` {change}".strip(), str(checked.summary["case"]["collision"]["M0"]),
                     f"{checked.cpu_seconds:.2g}", f"{alone.cpu_seconds:.2g}",
                     f"{checked.peak_bytes / 2**20:.0f}"])
    print_table("Default runs", ["Case", "M0", "CPU s", "Without the self-check",
                                 "Peak resident MiB"], rows)


def gases() -> None:
    """At equal settings and, for the steady method, with no self-check."""
    halves = {"gas": {"mixture": [{"id": "He", "name": "helium"}, {"id": "Ar", "name": "argon"}]},
              "initial.fractions": {"He": 0.5, "Ar": 0.5}}
    kinds: list[dict[str, Any]] = [{}, halves, {"gas.model": "ab_initio"}]
    flows: list[tuple[str, dict[str, Any]]] = [
        ("argon_shock", {"collision.M0": 12, "velocity.M": 24, "domain.cells": 22}),
        ("argon_fourier", {"collision.M0": 16, "velocity.nodes": 18, "domain.cells": 12}),
        ("argon_fourier", {"collision.M0": 24, "velocity.nodes": 26, "domain.cells": 12}),
        ("argon_couette", {"collision.M0": 12, "velocity.nodes": 16, "domain.cells": 12})]
    rows = []
    for name, settings in flows:
        rounds = [[run(CASES / f"{name}.json", {**settings, **kind}, budget=0.3) for kind in kinds]
                  for _ in range(ROUNDS)]
        one, two, potential = (min(same, key=attrgetter("cpu_seconds")) for same in zip(*rounds))
        ratio = two.cpu_seconds / one.cpu_seconds
        rows.append([f"`{name}`, M0 = {settings['collision.M0']}", f"{one.cpu_seconds:.2g}",
                     f"{ratio:.1f}",
                     f"{ratio * one.summary['evaluations'] / two.summary['evaluations']:.1f}",
                     f"{potential.cpu_seconds / one.cpu_seconds:.1f}"])
    print_table("Mixtures and potentials",
                ["Case", "VSS argon, CPU s", "Helium and argon over that", "For each evaluation",
                 "Ab initio over VSS"], rows)


def threads() -> None:
    rows = []
    for name, settings in (("shock_wall_ma3.8", PAPER_WALL), ("fourier_r4_kn0.1", None)):
        rounds = [[run(CASES / f"{name}.json", settings, count, budget=0.5) for count in (1, 2)]
                  for _ in range(ROUNDS)]
        one, two = (min(same, key=attrgetter("seconds")) for same in zip(*rounds))
        rows.append([name, f"{one.seconds:.3g}", f"{one.seconds / two.seconds:.2f}",
                     f"{two.peak_bytes / 2**20:.0f}"])
    print_table("Threads and memory",
                ["Case", "One thread, s", "Speed-up on two", "Peak resident MiB"], rows)


def scaling() -> None:
    rows = []
    for cells, degree in ((60, 20), (600, 20), (6000, 20), (600, 40), (600, 80), (600, 160)):
        steps = 180_000 // cells
        result = run(CASES / "shock_ma6.5.json",
                     {"domain.cells": cells, "velocity.M": degree, "solve.max_steps": steps},
                     budget=2)
        rows.append([f"{cells:,}", str(degree),
                     f"{1e6 * result.summary['seconds'] / steps / cells:.2f}",
                     f"{result.peak_bytes / 2**20:.0f}"])
    print_table("Growth with the resolution",
                ["Cells", "M", "Microseconds a step and cell", "Peak resident MiB"], rows)


def main() -> None:
    parts: dict[str, Callable[[], None]] = {part.__name__: part for part in (
        defaults, gases, kernels, paper, threads, scaling,
        planar_growth.planar_sweep, planar_growth.planar_cells, planar_growth.planar_ranks,
        planar_growth.planar_traffic)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sparta", type=Path, metavar="PROGRAM",
                        help="SPARTA's serial program, for the table 'sparta'")
    parser.add_argument("--rows", nargs="+", choices=list(ROWS), metavar="FLOW",
                        help=f"of the table 'sparta': any of {', '.join(ROWS)}")
    parser.add_argument("--release", type=Path, metavar="FOLDER",
                        help="the build folder of an earlier commit, for the table 'release'")
    parser.add_argument("--only", nargs="+", choices=[*parts, "sparta", "planar_sparta", "release"],
                        help="the tables to measure; planar_sparta is the planar rows of sparta")
    arguments = parser.parse_args()
    if "planar_sparta" in (arguments.only or []):
        arguments.only.remove("planar_sparta")
        if "sparta" not in arguments.only:
            arguments.only.append("sparta")
            arguments.rows = [name for name, row in ROWS.items() if row.flow.planar]

    planar = (BIN / "burnett-plane").exists()
    if arguments.sparta:
        if not (arguments.sparta.is_file() and os.access(arguments.sparta, os.X_OK)):
            parser.error(f"{arguments.sparta} is not a program")
        rows = arguments.rows or [name for name, row in ROWS.items()
                                  if planar or not row.flow.planar]
        parts["sparta"] = lambda: against_dsmc.report(arguments.sparta.resolve(), rows)
    elif arguments.rows:
        parser.error("--rows needs --sparta")
    if arguments.release:
        if not (arguments.release / "bin" / "burnett").is_file():
            parser.error(f"{arguments.release} has no bin/burnett")
        parts["release"] = lambda: against_release.report(arguments.release.resolve() / "bin")

    names = arguments.only or [name for name in parts if planar or not name.startswith("planar")]
    for name in names:
        if name not in parts:
            parser.error(f"the table '{name}' needs --{name}")
    for name in names:
        parts[name]()


if __name__ == "__main__":
    main()
