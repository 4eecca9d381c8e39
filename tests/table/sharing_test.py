"""A table's life between the two programs: made, found, cached and refused."""

from __future__ import annotations

import csv
import json
import math
import os
import shlex
import shutil
import subprocess
import unittest
from pathlib import Path
from typing import Any

from programs import BUILD, SOURCE, ProgramTest

BURNETT = BUILD / "bin/burnett"
FIXTURES = SOURCE / "tests/table/fixtures"
STATE = {"density": 1e-5, "temperature": 300}


class Sharing(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.env = {**os.environ, "BURNETT_TABLE_PATH": "", "XDG_DATA_HOME": str(self.folder),
                    "BURNETT_CACHE": str(self.folder / "cache")}
        self.write_case(eta=10)

    def write_case(self, eta: float) -> None:
        """A short relaxation of two streams."""
        self.omega = 1 / 2 + 2 / (eta - 1)
        parts = [dict(STATE, velocity=[speed, 0, 0]) for speed in (-50, 50)]
        self.write("case.json", json.dumps({
            "gas": {"model": "ipl", "eta": eta, "mass": 6.63e-26, "diameter": 4.17e-10},
            "collision": {"M0": 4},
            "initial": {"type": "sum", "parts": parts},
            "solve": {"method": "transient", "end_time": 1e-5}}))

    def run_case(self, *flags: str | Path, status: int = 0) -> str:
        return self.call(BURNETT, "run", "case.json", *flags, status=status, env=self.env).stderr

    def summary(self, name: str = "case") -> Any:
        return json.loads((self.folder / name / "summary.json").read_text())

    def assert_relaxed(self, name: str = "case") -> None:
        """The streams' stress decays at the rate p / mu. The first approximation is good to 2%."""
        with (self.folder / name / "profile.csv").open() as file:
            row, = csv.DictReader(file)
        summary = self.summary(name)
        mu = summary["viscosity_first_approximation"] * (float(row["T"]) / 273.15) ** self.omega
        start = 2 / 3 * float(row["rho"]) * 50**2
        rate = math.log(start / float(row["sigma_xx"])) / 1e-5
        self.assertAlmostEqual(rate * mu / float(row["p"]), 1, delta=0.02)

    def test_the_command_in_the_error_makes_the_missing_table(self) -> None:
        self.write_case(eta=22 / 3)
        program, *flags = shlex.split(self.run_case(status=2).splitlines()[-1])
        self.call(BUILD / "bin" / program, *flags, env=self.env)
        self.run_case()
        table = self.summary()["table"]
        self.assertTrue(table["mapped"])
        self.assertEqual(Path(table["file"]).parent, self.folder / "burnett/tables")
        self.assert_relaxed()

    def test_a_moved_program_finds_the_tables_beside_it(self) -> None:
        for source, folder in (BURNETT, "bin"), (FIXTURES / "format1.btab", "share/burnett/tables"):
            (self.folder / folder).mkdir(parents=True)
            shutil.copy(source, self.folder / folder)
        self.call(self.folder / "bin/burnett", "run", "case.json", env=self.env)
        self.assertEqual(self.summary()["table"]["hash"], "e0d4a4dafce9527f04e41a7b54bd7721")

    def test_the_degree_of_the_table_changes_no_bit_of_a_result(self) -> None:
        self.run_case("-o", "large")
        self.run_case("-o", "small", "--table", FIXTURES / "format1.btab")
        self.assertEqual([self.summary(name)["table"]["M0"] for name in ("large", "small")],
                         [24, 4])
        self.assert_relaxed("small")
        self.assertEqual((self.folder / "large/profile.csv").read_text(),
                         (self.folder / "small/profile.csv").read_text())

    def test_thirty_two_first_uses_at_once_leave_one_entry(self) -> None:
        runs = [subprocess.Popen([BURNETT, "run", "case.json", "--quiet", "-o", str(index)],
                                 cwd=self.folder, env=self.env) for index in range(32)]
        self.assertEqual([run.wait() for run in runs], [0] * 32)
        table = {"hash": self.summary("0")["table"]["hash"], "mapped": True}
        for index in range(32):
            self.assertLessEqual(table.items(), self.summary(str(index))["table"].items())
            self.assert_relaxed(str(index))
        self.assertEqual(os.listdir(self.folder / "cache"), [f"{table['hash']}.btab"])

    def test_a_foreign_file_and_an_unusable_cache_cost_a_warning_each(self) -> None:
        self.write("burnett/tables/notes.txt", "not a table")
        self.write("cache", "a file in the way")
        errors = self.run_case()
        self.assertFalse(self.summary()["table"]["mapped"])
        self.assert_relaxed()
        for word in "notes.txt", "BURNETT_CACHE":
            self.assertIn(word, errors)
            self.assertIn(word, " ".join(self.summary()["warnings"]))

    def test_a_damaged_table_gets_status_2(self) -> None:
        for name in "format1.btab", "format1_image.btab":
            self.run_case("--table", FIXTURES / name)
            good = (FIXTURES / name).read_bytes()
            for at in range(0, len(good), 97):
                for damaged in good[:at], good[:at] + bytes([good[at] ^ 4]) + good[at + 1:]:
                    (self.folder / "bad.btab").write_bytes(damaged)
                    self.assertIn("bad.btab", self.run_case("--table", "bad.btab", status=2))


if __name__ == "__main__":
    unittest.main()
