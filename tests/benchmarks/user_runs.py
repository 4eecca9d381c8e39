"""Burnett as a user runs it: a case in a file, results in a folder, and one thread."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import tempfile
from functools import cached_property
from pathlib import Path
from typing import Any, Sequence

from columns import Columns, read_columns
from timing import BIN, Times, time_process

Case = dict[str, Any]


class Result:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.summary: dict[str, Any] = json.loads((folder / "summary.json").read_text())

    @cached_property
    def profile(self) -> Columns:
        return read_columns(self.folder / "profile.csv")

    @property
    def degree(self) -> int:
        return int(self.summary["case"]["collision"]["M0"])

    @property
    def accuracy_not_met(self) -> bool:
        return any(one["code"] == "accuracy_not_met" for one in self.summary["diagnostics"])


class User:
    """One who starts with the shipped tables and no others, in a new folder under `parent`."""

    def __init__(self, parent: Path, programs: Path = BIN) -> None:
        self.home = Path(tempfile.mkdtemp(dir=parent))
        self.program = programs / "burnett"
        self.environment = {**os.environ, "XDG_DATA_HOME": str(self.home),
                            "BURNETT_CACHE": str(self.home / "cache")}
        self.environment.pop("BURNETT_TABLE_PATH", None)

    def write(self, case: Case) -> Path:
        file = Path(tempfile.mkdtemp(dir=self.home)) / "case.json"
        file.write_text(json.dumps(case))
        return file

    def check(self, case: Case) -> Case:
        """The case with its defaults filled in."""
        report = subprocess.run([self.program, "check", self.write(case), "--make-tables"],
                                env=self.environment, check=True, capture_output=True)
        return dict(json.loads(report.stdout)["case"])

    def _run(self, file: Path, *flags: str) -> Times:
        return time_process([self.program, "run", file, "-o", file.parent / "results",
                             "--threads", "1", *flags], file.parent / "log", self.environment)

    def solve(self, case: Case, *flags: str) -> Result:
        file = self.write(case)
        self._run(file, *flags)
        return Result(file.parent / "results")

    def time(self, case: Case) -> Times:
        file = self.write(case)
        times = self._run(file)
        shutil.rmtree(file.parent)
        return times

    def made_tables(self, result: Result) -> list[int]:
        """The degree of each table of this run that is not shipped."""
        return [table["M0"] for table in result.summary["tables"]
                if self.home.resolve() in Path(table["file"]).resolve().parents]


def time_in_turns(users: Sequence[User], case: Case, budget: float) -> list[list[Times]]:
    """For each user, the times of as many runs as start within `budget` seconds."""
    rounds: list[list[Times]] = []
    spent = 0.0
    while spent < budget:
        rounds.append([user.time(case) for user in users])
        spent += sum(times.seconds for times in rounds[-1])
    return [list(same) for same in zip(*rounds)]
