"""Where the fixtures of release 0.1.0 (commit 6e71c78) are, and how a run is held to them."""

from __future__ import annotations

import csv
import json
from pathlib import Path
from typing import Any, Iterator

import numpy as np

from programs import BUILD, SOURCE, ProgramTest

RELEASE = SOURCE / "tests/released/0.1.0"
BURNETT = BUILD / "bin/burnett"
SMALL_TABLE = SOURCE / "tests/table/fixtures/format1.btab"
TOLERANCE = 1e-10

Results = dict[str, list[float]]  # by names such as "profile.rho" and "walls.left.pressure"


def read_json(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"))


def leaves(value: Any, *keys: str) -> Iterator[tuple[str, Any]]:
    """Each value that is not an object, with the keys that lead to it."""
    if isinstance(value, dict):
        for key, member in value.items():
            yield from leaves(member, *keys, key)
    else:
        yield ".".join(keys), value


def read_results(folder: Path) -> Results:
    results = {}
    for path in sorted(folder.glob("*.csv")):
        header, *rows = csv.reader(path.read_text().splitlines())
        for name, column in zip(header, zip(*rows)):
            results[f"{path.stem}.{name}"] = [float(cell) for cell in column]
    summary = read_json(folder / "summary.json")
    for name, value in leaves({key: summary.get(key, {}) for key in ("walls", "shock")}):
        results[name] = value if isinstance(value, list) else [value]
    return results


def scale(name: str, results: Results) -> float:
    """A column's peak; or the natural scale, for a flux or a velocity that all but vanishes."""
    pressure = max(results["profile.p"])
    speed = (pressure / max(results["profile.rho"])) ** 0.5
    sizes = {("ux", "uy", "uz"): speed, ("sigma", "shear"): pressure,
             ("qx", "qy", "qz", "heat"): pressure * speed}
    column = name.split(".")[-1]
    natural = next((size for starts, size in sizes.items() if column.startswith(starts)), 0.0)
    peak = max(abs(value) for value in results[name])
    return float(peak if peak > 1e-4 * natural else natural)


class ReleaseTest(ProgramTest):
    def assert_as_released(self, folder: Path, fixture: Any) -> None:
        """The run in the folder has the fixture's status, settings and results."""
        summary = read_json(folder / "summary.json")
        self.assertEqual(summary["status"], fixture["status"])
        settings = dict(leaves(summary["case"]))
        for key, value in leaves(fixture["case"]):
            self.assertEqual(settings.get(key), value, key)

        found, released = read_results(folder), fixture["results"]
        self.assertIn("profile.rho", released)
        for name, column in released.items():
            self.assertEqual(len(found.get(name, [])), len(column), name)
            difference = np.abs(np.subtract(found[name], column)).max()  # keeps a NaN
            self.assertLessEqual(difference, TOLERANCE * scale(name, released), name)
