"""coefgen as a user meets it."""

from __future__ import annotations

import csv
import json
import math
import os
import signal
import struct
import subprocess
import time
import unittest
from pathlib import Path
from typing import Any

from programs import BUILD, SOURCE, ProgramTest

COEFGEN = BUILD / "bin/coefgen"
FIXTURE = SOURCE / "tests/table/fixtures/format1.btab"


def read_values(path: Path) -> tuple[str, dict[tuple[int, ...], float]]:
    """The header, and each row's last column by its other ones."""
    lines = [line for line in path.read_text().splitlines() if not line.startswith("#")]
    return lines[0], {tuple(map(int, row[:-1])): float(row[-1]) for row in csv.reader(lines[1:])}


class Commands(ProgramTest):
    def generate(self, flags: str, name: str = "t.btab") -> Path:
        self.call(COEFGEN, "generate", *flags.split(), "-o", name)
        return self.folder / name

    def generate_on_threads(self, flags: str, threads: int) -> bytes:
        """OpenMP itself reports each thread of a team."""
        env = {**os.environ, "OMP_DISPLAY_AFFINITY": "true", "OMP_AFFINITY_FORMAT": "thread %n;"}
        result = self.call(COEFGEN, "generate", *flags.split(), "--threads", str(threads),
                           "-o", "t.btab", env=env)
        self.assertEqual("thread 1;" in result.stdout + result.stderr, threads > 1)
        return (self.folder / "t.btab").read_bytes()

    def test_one_thread_and_two_give_the_same_bytes(self) -> None:
        for flags in "--eta 10 --M0 16", "--omega 0.81 --alpha 1.4 --M0 8 --route cartesian":
            self.assertEqual(self.generate_on_threads(flags, 1), self.generate_on_threads(flags, 2))

    def test_the_default_place_is_the_users_folder(self) -> None:
        self.call(COEFGEN, "generate", "--omega", "0.7", "--M0", "3",
                  env={**os.environ, "XDG_DATA_HOME": str(self.folder)})
        self.assertEqual(os.listdir(self.folder / "burnett/tables"), ["vhs_omega0.7_M0_3.btab"])

    def test_info_and_verify_say_the_same_of_both_forms(self) -> None:
        reports = []
        for form in "", "--uncompressed":
            table = self.generate(f"--hard-sphere --M0 5 {form}")
            reports.append(json.loads(self.call(COEFGEN, "info", table, "--json").stdout))
            self.assertIn("hard spheres", self.call(COEFGEN, "info", table).stdout)
            self.assertIn(reports[0]["hash"], self.call(COEFGEN, "verify", table).stdout)
        info = reports[0]
        self.assertEqual(info, reports[1])
        self.assertRegex(info["hash"], "^[0-9a-f]{32}$")
        self.assertEqual((info["model"], info["M0"], info["format_version"]), ("hard_sphere", 5, 1))
        # The second Chapman-Enskog approximations are rational.
        self.assertAlmostEqual(info["viscosity_ratio"], 205 / 202, delta=1e-14)
        self.assertAlmostEqual(info["conductivity_ratio"], 45 / 44, delta=1e-14)
        self.assertAlmostEqual(info["spectral_radius"], 2.0436507936508, delta=1e-13)

    def test_info_counts_the_entries_that_symmetry_allows(self) -> None:
        report = self.call(COEFGEN, "info", self.generate("--hard-sphere --M0 10"), "--json")
        self.assertEqual(json.loads(report.stdout)["entries"], 5703)

    def test_export_writes_both_orders(self) -> None:
        self.call(COEFGEN, "export", self.generate("--eta 10 --M0 7"), "--M0", "6", "-o", "a.csv")
        header, values = read_values(self.folder / "a.csv")
        expected_header, expected = read_values(
            SOURCE / "data/reference/prototype/tensor_eta10_M0_6.csv")
        expected |= {key[:2] + key[4:] + key[2:4]: value for key, value in expected.items()}
        self.assertEqual(header, expected_header)
        for key in values | expected:
            self.assertAlmostEqual(values.get(key, 0), expected.get(key, 0), delta=1e-14)

    def test_the_manuals_loop_reads_a_table(self) -> None:
        manual = (SOURCE / "docs/table-format.md").read_text()
        names: dict[str, Any] = {}
        exec(manual.split("```python")[1].split("```")[0], names)
        keys = list(names["entries"](7))
        table = self.generate("--omega 0.7 --M0 7 --uncompressed")
        numbers = struct.unpack(f"<{len(keys)}d", table.read_bytes()[-16 - 8 * len(keys):-16])
        self.call(COEFGEN, "export", table, "-o", "a.csv")
        values = read_values(self.folder / "a.csv")[1]
        self.assertEqual(numbers, tuple(values.get(key, 0) for key in keys))
        swapped = {key[:2] + key[4:] + key[2:4] for key in keys}
        self.assertEqual(set(keys) & values.keys() | swapped & values.keys(), values.keys())
        self.assertGreater(len(values), 1000)

    def test_export_of_all_orders_is_invariant_under_rotation(self) -> None:
        self.call(COEFGEN, "export", FIXTURE, "--all-m", "-o", "a.csv")
        header, values = read_values(self.folder / "a.csv")
        self.assertEqual(header, "l,m,n,l1,m1,n1,l2,m2,n2,A")
        self.assertAlmostEqual(values[2, -2, 0, 0, 0, 0, 2, -2, 0], -0.5, delta=1e-15)

        # An export that left out whole families of modes would be invariant too.
        self.call(COEFGEN, "export", FIXTURE, "-o", "axial.csv")
        axial = read_values(self.folder / "axial.csv")[1]
        self.assertGreater(len(axial), 100)
        for (j, n, j1, n1, j2, n2), value in axial.items():
            self.assertAlmostEqual(values.get((j, 0, n, j1, 0, n1, j2, 0, n2), 0), value,
                                   delta=1e-15)

        def step(j: int, m: int) -> float:
            return float((j * (j + 1) - m * (m + 1)) ** 0.5)

        # The raising operator is a derivation: L Q(f, g) = Q(L f, g) + Q(f, L g).
        for (j, m, n, j1, m1, n1, j2, m2, n2), value in values.items():
            self.assertEqual(value, values[j, m, n, j2, m2, n2, j1, m1, n1])
            raised = (step(j1, m1) * values.get((j, m + 1, n, j1, m1 + 1, n1, j2, m2, n2), 0)
                      + step(j2, m2) * values.get((j, m + 1, n, j1, m1, n1, j2, m2 + 1, n2), 0))
            self.assertAlmostEqual(step(j, m) * value, raised, delta=1e-14)

    def test_dump_holds_the_intermediate_tables(self) -> None:
        dumps = {}
        for route in "circular", "cartesian":
            self.generate(f"--eta 5 --M0 4 --route {route} --dump {route}/new")
            dumps[route] = {path.stem: read_values(path)[1]
                            for path in (self.folder / route / "new").iterdir()}
            self.assertAlmostEqual(dumps[route]["I"][2, ], -0.92530952688544177, delta=1e-15)
        circular, cartesian = dumps["circular"], dumps["cartesian"]
        self.assertEqual(set(circular), {"I", "K", "C", "gamma"})
        self.assertEqual(set(cartesian), {"I", "K", "S", "C", "gamma"})
        self.assertEqual(circular["K"][2, 0, 0], -2)
        self.assertAlmostEqual(circular["C"][2, 0, 0, 0], (2 / 3) ** 0.5, delta=1e-15)
        self.assertEqual(circular["gamma"][2, 0, 0, 0, 0], -2)
        self.assertEqual(cartesian["S"][2, 0, 0, 0, 2, 0], -0.5)
        self.assertAlmostEqual(cartesian["C"][1, 1, 0, 0, 0, 0], 4 * math.pi / 15, delta=1e-15)
        # Stress decays at rate 1, so B_110^(000,110) = gamma / (32 pi^(3/2)) is -1/2.
        self.assertAlmostEqual(cartesian["gamma"][1, 1, 0, 1, 1, 0], -16 * math.pi ** 1.5,
                               delta=1e-13)

    def test_bad_flags_get_status_2_and_write_nothing(self) -> None:
        for flags, says in {
            "--M0 4": "give one gas model",
            "--eta 5 --hard-sphere --M0 4": "give one gas model",
            "--eta 5 --alpha 1.4 --M0 4": "--alpha goes with --omega",
            "--eta 3 --M0 4": "above 3",
            "--eta nan --M0 4": "above 3",
            "--eta 7,5 --M0 4": "--eta must be a number",
            "--omega 81 --M0 4": "--omega must be from 0.5 to 1",
            "--omega 0.8 --alpha 0 --M0 4": "--alpha must be from",
            "--hard-sphere": "--M0",
            "--hard-sphere --M0 -1": "from 2 to 40",
            "--hard-sphere --M0 41": "from 2 to 40",
            "--hard-sphere --M0 2.7": "whole number",
            "--hard-sphere --M0 21 --route cartesian": "up to --M0 20",
            "--hard-sphere --M0 4 --route polar": "circular or cartesian",
            "--hard-sphere --M0 4 --threads 0": "--threads must be from 1",
            "--hard-sphere --M0 4 --fast": "--fast",
        }.items():
            result = self.call(COEFGEN, "generate", *flags.split(), "-o", "t.btab", status=2)
            self.assertIn(says, result.stderr)
        self.call(COEFGEN, status=2)
        self.call(COEFGEN, "export", FIXTURE, "--M0", "5", "-o", "a.csv", status=2)
        self.assertEqual(os.listdir(self.folder), [])

    def test_export_spares_its_own_table(self) -> None:
        table = self.generate("--hard-sphere --M0 2")
        self.call(COEFGEN, "export", table, "-o", table.name, status=2)
        self.call(COEFGEN, "verify", table)

    def test_an_unwritable_output_gets_status_1(self) -> None:
        result = self.call(COEFGEN, "generate", "--eta", "5", "--M0", "40", "-o", "no/t.btab",
                           status=1)
        self.assertEqual(result.stderr,
                         "coefgen: cannot write no/t.btab: No such file or directory\n")

    def test_a_damaged_table_gets_status_2_from_every_command(self) -> None:
        good = FIXTURE.read_bytes()
        for damaged in good[:-1], good[:-1] + bytes([good[-1] ^ 1]):
            (self.folder / "bad.btab").write_bytes(damaged)
            for command in ["info"], ["verify"], ["export", "-o", "a.csv"]:
                result = self.call(COEFGEN, *command, "bad.btab", status=2)
                self.assertIn("bad.btab: the table is damaged", result.stderr)

    def kill_while_writing(self, *flags: str) -> None:
        command = [str(COEFGEN), "generate", *flags, "-o", "t.btab"]
        with subprocess.Popen(command, cwd=self.folder, stderr=subprocess.DEVNULL) as process:
            while process.poll() is None and not is_writing(process.pid, self.folder):
                time.sleep(0.0002)
            process.send_signal(signal.SIGKILL)
        self.assertIn(process.returncode, (0, -signal.SIGKILL))

    def test_a_kill_while_writing_leaves_the_old_table_alone(self) -> None:
        # A busy machine may let the program finish first. Even then no file may be half a table.
        for _ in range(20):
            old = self.generate("--hard-sphere --M0 2").read_bytes()
            self.kill_while_writing("--hard-sphere", "--M0", "32")
            for path in self.folder.iterdir():
                if path.read_bytes() != old:
                    info = json.loads(self.call(COEFGEN, "info", path, "--json").stdout)
                    self.assertEqual(info["M0"], 32)
            if (self.folder / "t.btab").read_bytes() == old:
                return
        self.fail("no kill came while the table was being written")


def is_writing(pid: int, folder: Path) -> bool:
    """Whether the process holds a file in the folder that is no longer empty."""
    try:
        return any(os.readlink(link).startswith(str(folder)) and link.stat().st_size > 0
                   for link in Path(f"/proc/{pid}/fd").iterdir())
    except OSError:
        return False


if __name__ == "__main__":
    unittest.main()
