"""Solving a case with the built program, and measuring how far two profiles are apart."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Mapping

import numpy as np
from numpy.typing import NDArray

from programs import BUILD, SOURCE

Array = NDArray[np.float64]
Case = dict[str, Any]
Profile = dict[str, Array]

TABLE_PATH = f"{BUILD}/share/burnett/tables:{BUILD}/test-tables"


@dataclass
class Run:
    summary: Any
    profile: Profile  # empty without a valid solution
    surface: Any = None  # the rows of a planar flow's surface.csv

    def wall(self, figure: str) -> Any:
        return self.summary["walls"]["left"][figure]

    def codes(self) -> list[str]:
        return [warning["code"] for warning in self.summary["diagnostics"]]


def read_profile(path: Path) -> Profile:
    lines = [line for line in path.read_text().splitlines() if not line.startswith("#")]
    columns = np.loadtxt(lines[1:], delimiter=",", ndmin=2).T
    return dict(zip(lines[0].split(","), columns))


def reference(name: str) -> Profile:
    return read_profile(SOURCE / f"data/reference/{name}.csv")


def attempt(case: Case | str, changes: Mapping[str, Any] = {}, *flags: str | Path) -> Run:
    """Runs a case, or the shipped one of that name, to a solution or to the verdict of none."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        file = SOURCE / f"data/cases/{case}.json" if isinstance(case, str) else folder / "case.json"
        if not isinstance(case, str):
            file.write_text(json.dumps(case))
        command: list[str | Path] = [BUILD / "bin/burnett", "run", file, "-o", folder / "out",
                                     "--quiet", *flags]
        for key, value in changes.items():
            command += ["--set", f"{key}={json.dumps(value, default=list)}"]
        process = subprocess.run(command, capture_output=True, text=True, timeout=3600,
                                 env={**os.environ, "BURNETT_TABLE_PATH": TABLE_PATH,
                                      "XDG_DATA_HOME": str(BUILD / "made-tables")})
        if process.returncode not in (0, 3):
            raise RuntimeError(f"{case} {changes}: status {process.returncode}\n{process.stderr}")
        surface = folder / "out/surface.csv"
        return Run(json.loads((folder / "out/summary.json").read_text()),
                   read_profile(folder / "out/profile.csv") if process.returncode == 0 else {},
                   np.genfromtxt(surface, delimiter=",", names=True, dtype=None, encoding="utf-8")
                   if surface.exists() else None)


def solve(case: Case | str, changes: Mapping[str, Any] = {}, *flags: str | Path) -> Run:
    run = attempt(case, changes, *flags)
    if not run.profile:
        raise RuntimeError(f"{case} {changes}: {run.summary['message']}")
    return run


def differences(profile: Profile, truth: Profile, column: str) -> Array:
    """At each point, over the true column's largest magnitude."""
    result: Array = np.abs(profile[column] - truth[column]) / np.abs(truth[column]).max()
    return result


def distance(profile: Profile, truth: Profile, column: str) -> float:
    return float(differences(profile, truth, column).max())
