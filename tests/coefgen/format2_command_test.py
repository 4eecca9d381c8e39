"""coefgen's commands on pairs and potentials, as a user meets them."""

from __future__ import annotations

import csv
import json
import math
import os
import struct
import unittest
from pathlib import Path
from typing import Any

from programs import BUILD, SOURCE, ProgramTest

COEFGEN = BUILD / "bin/coefgen"
FIXTURES = SOURCE / "tests/table/fixtures"
HOT = "--lennard-jones --temperatures 50,60"  # few orbits, so it is quick


def entries_of(path: Path) -> dict[tuple[int, ...], float]:
    rows = csv.reader(line for line in path.read_text().splitlines() if line[0].isdigit())
    return {tuple(map(int, row[:-1])): float(row[-1]) for row in rows}


class Commands(ProgramTest):
    def generate(self, flags: str, name: str = "t.btab") -> Path:
        self.call(COEFGEN, "generate", *flags.split(), "-o", name)
        return self.folder / name

    def info(self, table: Path, *flags: str) -> Any:
        return json.loads(self.call(COEFGEN, "info", table, "--json", *flags).stdout)

    def test_a_pair_may_be_given_by_its_two_species(self) -> None:
        table = self.generate("--omega 0.5,1 --alpha 1,1.5 --masses 2e-26,8e-26 --M0 4")
        same = self.generate("--omega 0.75 --alpha 1.25 --mass-ratio 0.25 --M0 4", "u.btab")
        self.assertEqual(table.read_bytes(), same.read_bytes())
        info = self.info(table)
        self.assertEqual((info["mass_ratio"], info["format_version"]), (4, 2))
        self.assertLess(info["spectral_radius"], info["lighter_spectral_radius"])
        self.assertIn("mass ratio 4", self.call(COEFGEN, "info", table).stdout)
        self.assertNotIn("WRONG", self.call(COEFGEN, "verify", table).stdout)

    def test_export_of_a_pair_has_each_species_own_mode_first(self) -> None:
        table = self.generate("--hard-sphere --mass-ratio 10 --M0 5")
        self.call(COEFGEN, "export", table, "--M0", "4", "-o", "a.csv")
        self.assertTrue((self.folder / "a.csv").read_text().startswith("species,l,n,l1,"))
        values = entries_of(self.folder / "a.csv")
        expected = {(side, *key): value for side, name in enumerate(("heavy_light", "light_heavy"))
                    for key, value in entries_of(
                        SOURCE / f"data/reference/prototype/tensor_pair_{name}_M0_4.csv").items()}
        for key in values | expected:
            self.assertAlmostEqual(values.get(key, 0), expected.get(key, 0), delta=1e-14)
        self.call(COEFGEN, "export", table, "--M0", "4", "--all-m", "-o", "m.csv")
        orders = entries_of(self.folder / "m.csv")
        self.assertAlmostEqual(orders[1, 1, -1, 0, 1, -1, 0, 0, 0, 0], values[1, 1, 0, 1, 0, 0, 0],
                               delta=1e-15)

    def test_the_manuals_loop_reads_a_pair(self) -> None:
        names: dict[str, Any] = {}
        exec((SOURCE / "docs/table-format.md").read_text().split("```python")[2].split("```")[0],
             names)
        keys = list(names["pair_entries"](5))
        table = self.generate("--omega 0.7 --mass-ratio 3 --M0 5 --uncompressed")
        numbers = struct.unpack(f"<{len(keys)}d", table.read_bytes()[-16 - 8 * len(keys):-16])
        self.call(COEFGEN, "export", table, "-o", "a.csv")
        values = entries_of(self.folder / "a.csv")
        own_first = [key[:3] + key[5:] + key[3:5] if key[0] else key for key in keys]
        self.assertEqual(numbers, tuple(values.get(key, 0) for key in own_first))
        self.assertLessEqual(values.keys(), set(own_first))

    def test_a_potential_is_described_and_exported_at_a_temperature(self) -> None:
        table = BUILD / "share/burnett/tables/lennard_jones.btab"
        self.assertNotIn("spectral_radius", self.info(table))
        self.assertIn("0.1 to 10000 well depths", self.call(COEFGEN, "info", table).stdout)
        info = self.info(table, "--temperature", "1")
        self.assertAlmostEqual(info["omega22"] / math.pi, 1.59316896, delta=2e-8)
        self.assertAlmostEqual(info["viscosity_ratio"], info["true_viscosity_ratio"], delta=1e-7)
        self.call(COEFGEN, "export", table, "--M0", "4", "--temperature", "1", "-o", "a.csv")
        self.assertAlmostEqual(entries_of(self.folder / "a.csv")[2, 0, 0, 0, 2, 0], -0.5,
                               delta=1e-14)
        for source, flags, says in ((table, "", "give --temperature"),
                                    (table, "--temperature 1e5", "from 0.1 to 10000"),
                                    (FIXTURES / "format1.btab", "--temperature 1",
                                     "goes with a potential")):
            result = self.call(COEFGEN, "export", source, *flags.split(), "-o", "b.csv", status=2)
            self.assertIn(says, result.stderr)

    def test_the_table_of_a_potential_does_not_depend_on_the_threads(self) -> None:
        one = self.generate(f"{HOT} --M0 5 --threads 1 --dump d").read_bytes()
        self.assertEqual(one, self.generate(f"{HOT} --M0 5 --threads 2").read_bytes())
        self.assertTrue((self.folder / "d/sigma.csv").read_text().startswith("l,E,sigma\n1,"))

    def test_the_fixtures_are_still_right(self) -> None:
        for name in "format2_pair.btab", "format2_potential.btab":
            self.assertNotIn("WRONG", self.call(COEFGEN, "verify", FIXTURES / name).stdout)

    def test_a_doubtful_potential_gets_a_warning_and_is_never_overwritten(self) -> None:
        rows = (FIXTURES / "potential.csv").read_text().splitlines()
        (self.folder / "v.csv").write_text("\n".join(
            row for row in rows if not row[0].isdigit() or float(row.split(",")[1]) < 2000))
        flags = "--potential v.csv --temperatures 5000,6000 --M0 2".split()
        result = self.call(COEFGEN, "generate", *flags,
                           env={**os.environ, "XDG_DATA_HOME": str(self.folder)})
        self.assertIn("warning: the potential in v.csv may be too short", result.stderr)
        self.assertRegex(os.listdir(self.folder / "burnett/tables")[0],
                         r"^potential_[0-9a-f]{16}_T5000_to_6000_M0_2\.btab$")
        result = self.call(COEFGEN, "generate", *flags, "-o", "v.csv", status=2)
        self.assertIn("would overwrite", result.stderr)

    def test_bad_flags_get_status_2_and_write_nothing(self) -> None:
        for flags, says in {
            "--lennard-jones --ab-initio argon": "give one gas model",
            "--ab-initio radon": "must be one of helium, neon",
            "--ab-initio helium-radon": "must be one of",
            "--potential none.csv": "none.csv",
            "--hard-sphere --mass-ratio 0": "must be positive",
            "--hard-sphere --mass-ratio nan": "must be positive",
            "--hard-sphere --mass-ratio 1e6": "at most 100000",
            "--hard-sphere --mass-ratio 2,5": "must be a number",
            "--hard-sphere --masses 4": "two numbers",
            "--hard-sphere --masses 4,40 --mass-ratio 10": "not both",
            "--omega 0.6,0.8": "must be a number",
            "--omega 0.8 --alpha 1,4 --mass-ratio 2": "decimal points",
            "--hard-sphere --mass-ratio 2 --route cartesian": "neither pairs nor potentials",
            "--hard-sphere --temperatures 1,2": "goes with a potential",
            "--lennard-jones --temperatures 2,1": "must rise",
            "--ab-initio argon --temperatures 0,300": "within 0.5 to",
        }.items():
            result = self.call(COEFGEN, "generate", *flags.split(), "--M0", "4", "-o", "t.btab",
                               status=2)
            self.assertIn(says, result.stderr)
        self.assertEqual(os.listdir(self.folder), [])


if __name__ == "__main__":
    unittest.main()
