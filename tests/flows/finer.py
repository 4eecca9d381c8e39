"""Far finer solutions, to judge others by, and the tables of degree 40 that they need."""

from __future__ import annotations

import os
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Callable, Iterable, TypeVar

import numpy as np

from programs import BUILD
from runs import Case, Profile, Run, distance, solve

A = TypeVar("A")
B = TypeVar("B")

FINEST = 40
TABLE_FLAGS = {"hard spheres": ["--hard-sphere"], "eta = 10": ["--eta", "10"],
               "eta = 5": ["--eta", "5"], "argon": ["--omega", "0.81", "--alpha", "1.4"],
               "VHS": ["--omega", repr(13 / 18)]}
MAKING = threading.Lock()


def finest_table(gas: str) -> Path:
    """It is kept in the build folder for as long as coefgen stays the same."""
    coefgen, table = BUILD / "bin/coefgen", BUILD / f"finest-tables/{gas}.btab"
    with MAKING:
        if not table.exists() or table.stat().st_mtime < coefgen.stat().st_mtime:
            table.parent.mkdir(exist_ok=True)
            subprocess.run([coefgen, "generate", *TABLE_FLAGS[gas], "--M0", str(FINEST),
                            "--uncompressed", "-o", table], check=True, capture_output=True)
    return table


def far_finer(gas: str, case: Case, default: Run) -> Profile:
    """Finer than `default` in every respect: at degree 40 where the cost allows.

    With sideways motion or time steps, one run that is fine in all respects would take up to an
    hour. Then the gain from the degree is found on a third of the cells, and added.
    """
    resolved = default.summary["case"]
    own, cells = resolved["collision"]["M0"], resolved["domain"]["cells"]
    size = "nodes" if "nodes" in resolved["velocity"] else "M"
    velocity, most = resolved["velocity"][size], 100 if size == "nodes" else 200

    def at(degree: int, velocity: int, cells: int) -> Run:
        changes = {"collision.M0": degree, f"velocity.{size}": min(velocity, most),
                   "domain.cells": cells}
        return solve(case, changes, "--table", finest_table(gas), "--threads", "1")

    transient = "end_time" in resolved["solve"]
    direct = not transient and default.summary["symmetry"] == "axial"
    degree = FINEST if direct else own + 8 if transient else min(own + 12, 32)
    if degree <= own:
        raise RuntimeError(f"{case}: degree {degree} is no finer than the run that it should judge")
    if direct:
        return at(degree, max(velocity * 3 // 2, degree + 8), cells * 3 // 2).profile
    fine = at(own, velocity * 3 // 2, cells * 3 // 2).profile
    low, high = (at(M0, max(velocity, degree + 2), max(cells // 3, min(cells, 12))).profile
                 for M0 in (own, degree))
    return {column: fine[column] + (high[column] - low[column]) for column in fine}


def errors(run: Run, truth: Profile) -> dict[str, float]:
    """In each column that is not zero, by symmetry or because no mass crosses a wall."""
    pressure = truth["p"].max()
    speed = np.sqrt(pressure / truth["rho"].max())
    natural = {"u": speed, "s": pressure, "q": pressure * speed}
    still = "walls" in run.summary and "end_time" not in run.summary["case"]["solve"]
    return {column: distance(run.profile, truth, column) for column in truth
            if column != "x" and not (still and column.startswith("ux"))
            and not np.abs(truth[column]).max() < 1e-9 * natural.get(column[0], 0)}


def side_by_side(job: Callable[[A], B], items: Iterable[A]) -> list[B]:
    with ThreadPoolExecutor(int(os.environ.get("OMP_NUM_THREADS") or os.cpu_count() or 1)) as pool:
        return list(pool.map(job, items))
