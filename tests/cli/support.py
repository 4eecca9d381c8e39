"""What the tests of the burnett program share."""

from __future__ import annotations

import csv
import json
import math
import subprocess
from pathlib import Path
from typing import Any, Mapping

from programs import BUILD, PLANE_BUILT, SOURCE, ProgramTest

BURNETT = BUILD / "bin/burnett"
CASES = SOURCE / "data/cases"
SAMPLES = SOURCE / "tests/io/samples"
TABLES = BUILD / "share" / "burnett" / "tables"
ALL_CASES = [case for case in sorted([*CASES.glob("*.json"), *SAMPLES.glob("*.json")])
             if PLANE_BUILT
             or {"y", "mesh"}.isdisjoint(json.loads(case.read_bytes()).get("domain", {}))]
assert len(ALL_CASES) > 10, "the loops over the cases would test nothing"


def sets(*overrides: str) -> list[str]:
    return [word for override in overrides for word in ("--set", override)]


# A steady flow and a transient one, each of some milliseconds.
STEADY: list[str | Path] = [CASES / "argon_fourier.json", *sets("collision.M0=4", "domain.cells=4")]
TRANSIENT: list[str | Path] = [SAMPLES / "shock_tube.json"]


class BurnettTest(ProgramTest):
    def burnett(self, *words: str | Path, status: int = 0,
                env: Mapping[str, str] | None = None) -> subprocess.CompletedProcess[str]:
        return self.call(BURNETT, *words, status=status, env=env)

    def refused(self, words: list[str | Path], *parts: str, status: int = 2) -> None:
        """The command fails with each part in its message, and changes nothing."""
        before = self.files()
        result = self.burnett(*words, status=status)
        for part in parts:
            self.assertIn(part, result.stderr)
        self.assertEqual(result.stdout, "")
        self.assertEqual(self.files(), before)

    def files(self, folder: str = ".", pattern: str = "*") -> dict[str, bytes]:
        root = self.folder / folder
        return {str(path.relative_to(root)): path.read_bytes()
                for path in root.rglob(pattern) if path.is_file()}

    def summary(self, folder: str = "out") -> Any:
        return json.loads((self.folder / folder / "summary.json").read_text(encoding="utf-8"))

    def rows(self, name: str) -> list[dict[str, str]]:
        with open(self.folder / name, encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    def column(self, name: str, file: str = "out/profile.csv") -> list[float]:
        values = [float(row[name]) for row in self.rows(file)]
        self.assertTrue(values and all(map(math.isfinite, values)), name)
        return values

    def codes(self, folder: str = "out") -> list[str]:
        return [one["code"] for one in self.summary(folder)["diagnostics"]]

    def check(self, *words: str | Path) -> Any:
        return json.loads(self.burnett("check", *words).stdout)
