"""How a planar run's time, memory and messages grow with its cells and its ranks."""

from __future__ import annotations

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Sequence

from timing import BIN, CASES, Run, overrides, print_table, run, run_once

CAVITY, CYLINDER = CASES / "cavity.json", CASES / "cylinder_ma10.json"
MEBIBYTE = 2**20

# The tolerance keeps it going until the accelerator's history is full.
CHEAP: dict[str, Any] = {"collision.M0": 4, "velocity.speeds": 8, "velocity.angles": 16,
                         "domain.degree": 1, "solve.self_check": False, "solve.tolerance": 1e-9}

# What a sweep takes is the difference between runs that are cut short after this many.
FEW, MANY = 4, 14

# Runs a rank, and adds a line with its peak resident KiB to a file.
WATCHER = """
import resource, subprocess, sys
status = subprocess.call(sys.argv[2:], close_fds=False)
with open(sys.argv[1], "a") as file:
    print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=file)
sys.exit(status)
"""


def mpirun(ranks: int, **parameters: object) -> list[str]:
    return ["mpirun", "--allow-run-as-root", "--oversubscribe", "-n", str(ranks),
            *(word for key, value in parameters.items() for word in ("--mca", key, str(value)))]


def foretold_bytes(case: Path, settings: dict[str, Any], launcher: Sequence[str] = ()) -> int:
    command = [*launcher, str(BIN / "burnett"), "check", str(case), *overrides(settings)]
    return int(json.loads(subprocess.check_output(command))["memory_bytes"])


def sweep_seconds(case: Path, settings: dict[str, Any], budget: float) -> float:
    """From the least CPU time of as many pairs of runs as start within `budget` CPU seconds."""
    pairs: list[list[float]] = []
    while sum(few + many for few, many in pairs) < budget:
        pairs.append([run_once(case, {**settings, "solve.max_steps": sweeps}, 1, None).cpu_seconds
                      for sweeps in (FEW, MANY)])
    return (min(many for _, many in pairs) - min(few for few, _ in pairs)) / (MANY - FEW)


def planar_sweep() -> None:
    """measure_sweep.cpp says what counts as an operation."""
    rows = [[one["target"], {3: "triangles", 4: "rectangles"}[one["sides"]], str(one["degree"]),
             str(one["M0"]), str(one["speeds"]), f"{one['operations']:,}",
             f"{1e6 * one['seconds']:.2f}", f"{one['peak'] / 1e9:.0f}", f"{one['share']:.0%}"]
            for one in json.loads(subprocess.check_output([BIN / "measure_sweep"]))]
    print_table("Planar flows: the sweep's share of one core's peak",
                ["Target", "Cells", "Degree", "M0", "Speeds", "Operations a cell and angle",
                 "Microseconds", "Peak, Gflop/s", "Share"], rows)


def planar_cells() -> None:
    rows = []
    for refinement in range(5):
        settings = {**CHEAP, "domain.refinement": refinement}
        whole, sweep = run(CAVITY, settings, budget=0), sweep_seconds(CAVITY, settings, 5)
        cells, foretold = whole.summary["cells"], foretold_bytes(CAVITY, settings)
        rows.append([f"{cells:,}", str(whole.summary["evaluations"]), f"{whole.cpu_seconds:.2f}",
                     f"{1e6 * sweep / cells:.1f}", f"{whole.peak_bytes / MEBIBYTE:,.0f}",
                     f"{foretold / MEBIBYTE:,.0f}", f"{foretold / whole.peak_bytes:.2f}"])
    print_table("Planar flows: growth with the cells",
                ["Cells", "Sweeps", "Whole run, CPU s", "Microseconds a sweep and cell",
                 "Peak resident MiB", "`memory_bytes`, MiB", "Over the peak"], rows)


def run_on(ranks: int, threads: int, settings: dict[str, Any]) -> tuple[Run, list[int]]:
    """The cylinder, and the peak bytes of each rank."""
    with tempfile.NamedTemporaryFile("r") as peaks:
        result = run_once(CYLINDER, settings, threads, None, [
            *(mpirun(ranks) if ranks > 1 else []), sys.executable, "-c", WATCHER, peaks.name])
        return result, sorted((1024 * int(line) for line in peaks), reverse=True)


def planar_ranks() -> None:
    settings, layouts = {"domain.refinement": 1}, ((1, 1), (1, 2), (2, 1))
    rounds = [[run_on(*layout, settings) for layout in layouts] for _ in range(2)]
    best = [min((results[k] for results in rounds), key=lambda one: one[0].seconds)
            for k in range(len(layouts))]
    alone, rows = best[0][0], []
    for (ranks, threads), (result, peaks) in zip(layouts, best):
        drag, first = (one.summary["boundaries"]["cylinder"]["force"][0] for one in (result, alone))
        foretold = foretold_bytes(CYLINDER, settings, mpirun(ranks) if ranks > 1 else [])
        rows.append([str(ranks), str(threads), f"{result.seconds:.2f}",
                     f"{alone.seconds / result.seconds:.2f}", str(result.summary["evaluations"]),
                     f"{abs(drag / first - 1):.0e}" if drag != first else "0",
                     " and ".join(f"{peak / MEBIBYTE:.0f}" for peak in peaks),
                     f"{foretold / MEBIBYTE:.0f}"])
    print_table(f"Planar flows: ranks and threads, on {alone.summary['cells']:,} cells",
                ["Ranks", "Threads", "Wall s", "Speed-up", "Sweeps", "Change in the drag",
                 "Peak resident MiB of each rank", "`memory_bytes`, MiB"], rows)


def traffic(ranks: int, settings: dict[str, Any]) -> tuple[float, float]:
    """The bytes and the messages that the mean rank sends, as Open MPI's monitor counts them."""
    with tempfile.TemporaryDirectory() as folder:
        run_once(CYLINDER, settings, 1, None, mpirun(
            ranks, mpi_yield_when_idle=1, pml_monitoring_enable=1, pml_monitoring_enable_output=3,
            pml_monitoring_filename=Path(folder) / "sent"))
        sent = [pair for file in Path(folder).iterdir() for pair in re.findall(
            r"^[EI]\t\d+\t\d+\t(\d+) bytes\t(\d+) msgs", file.read_text(), re.MULTILINE)]
    if not sent:
        sys.exit("Open MPI's monitor counted no messages")
    return sum(int(size) for size, _ in sent) / ranks, sum(int(count) for _, count in sent) / ranks


def planar_traffic() -> None:
    settings = {"solve.self_check": False}
    rows = []
    for ranks in (2, 4, 8):
        few, many = (traffic(ranks, {**settings, "solve.max_steps": n}) for n in (FEW, MANY))
        size, count = ((late - early) / (MANY - FEW) for early, late in zip(few, many))
        rows.append([str(ranks), f"{size / 1e6:.2f}", f"{count:.0f}"])
    print_table("Planar flows: what a rank sends in a sweep, which takes one core "
                f"{1e3 * sweep_seconds(CYLINDER, settings, 5):.0f} ms",
                ["Ranks", "MB", "Messages"], rows)
