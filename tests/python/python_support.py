"""Cases for the tests of the package, and its comparison with the program."""

from __future__ import annotations

import copy
import csv
import json
import os
import sys
import time
import warnings
from pathlib import Path
from typing import Any

import burnett
import numpy as np
from burnett._waiting import running
from programs import BUILD, ProgramTest

Case = dict[str, Any]
PATIENCE = 300  # seconds; it only keeps a test that fails from hanging

SHOCK: Case = {
    "gas": {"name": "argon"}, "collision": {"M0": 6}, "output": {"distribution": [0]},
    "initial": {"type": "steady_shock", "mach": 2, "density": 1e-4, "temperature": 300}}
GAP: Case = {
    "gas": {"name": "argon"}, "collision": {"M0": 4}, "domain": {"knudsen": 0.5},
    "boundaries": {"left": {"type": "wall", "temperature": 300},
                   "right": {"type": "wall", "temperature": 330}},
    "initial": {"type": "maxwellian", "pressure": 10, "temperature": 315},
    "solve": {"self_check": False}}
RELAXATION: Case = {
    "gas": {"name": "argon"}, "collision": {"M0": 4},
    "initial": {"type": "sum", "parts": [
        {"pressure": 1, "temperature": 300, "velocity": [50, 0, 0]},
        {"pressure": 1, "temperature": 300, "velocity": [-50, 0, 0]}]},
    "solve": {"end_time": 1e-5, "self_check": False}, "output": {"times": [0, 4e-6]}}
CAVITY: Case = {
    "gas": {"name": "argon"}, "collision": {"M0": 4}, "domain": {"x": [0, 0.02], "y": [0, 0.02]},
    "boundaries": {**{side: {"type": "wall", "temperature": 300}
                      for side in ("left", "right", "bottom")},
                   "top": {"type": "wall", "temperature": 300, "velocity": [50, 0, 0]}},
    "initial": {"type": "maxwellian", "pressure": 0.5, "temperature": 300},
    "solve": {"self_check": False}}


def changed(case: Case, **changes: Any) -> Case:
    """A copy, in which a change such as solve__max_steps=3 sets solve.max_steps."""
    case = copy.deepcopy(case)
    for key, value in changes.items():
        *sections, last = key.split("__")
        parent = case
        for section in sections:
            parent = parent.setdefault(section, {})
        parent[last] = value
    return case


MIXTURE = changed(GAP, initial__fractions={"He": 0.4, "Ar": 0.6}, gas={
    "mixture": [{"id": "He", "name": "helium"}, {"id": "Ar", "name": "argon"}]})
# It would take hours.
ENDLESS = changed(GAP, solve__end_time=1e3, solve__max_steps=10**9, domain__cells=40)


class PackageTest(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        warnings.simplefilter("ignore", burnett.AccuracyWarning)

    def program(self, command: str, case: Case, *flags: str) -> Path:
        """Runs `burnett COMMAND`, and returns the folder of its results."""
        self.write("program.json", json.dumps(case))
        self.call(BUILD / "bin/burnett", command, "program.json", *flags)
        return self.folder / "program"

    def script(self, text: str) -> list[str]:
        """The command that runs this text in a new Python, with the cases above."""
        self.write("script.py", f"import sys; sys.path.append({str(Path(__file__).parent)!r})\n"
                                f"import burnett\nfrom python_support import *\n{text}")
        return [sys.executable, "-B", "script.py"]

    def wait_for_the_solver_to_stop(self) -> None:
        deadline = time.monotonic() + PATIENCE
        while running:
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)

    def assert_same_columns(self, columns: dict[str, Any], other: dict[str, Any]) -> None:
        self.assertEqual(list(columns), list(other))
        for name, values in columns.items():
            np.testing.assert_array_equal(values, other[name], err_msg=name)

    def assert_as_in(self, result: burnett.Result, folder: Path) -> None:
        """To the bit."""
        for name in "profile", "history", "distribution", "surface":
            file = folder / f"{name}.csv"
            rows = list(csv.reader(file.read_text().splitlines())) if file.exists() else []
            self.assert_same_columns(getattr(result, name), {
                heading: [cell if heading == "boundary" else float(cell) for cell in cells]
                for heading, *cells in zip(*rows)})
        summary = json.loads((folder / "summary.json").read_text())
        self.assertEqual(result.summary["table"]["hash"], summary["table"]["hash"])
        free = {"seconds": None, "table": None, "tables": None}
        self.assertEqual({**result.summary, **free}, {**summary, **free})
