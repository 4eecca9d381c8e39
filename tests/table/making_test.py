"""--make-tables: burnett has coefgen make what is missing."""

from __future__ import annotations

import json
import os
import re
import shlex
import shutil
import subprocess
import unittest
from pathlib import Path
from typing import Any

from programs import BUILD, ProgramTest

COEFGEN = BUILD / "bin/coefgen"
# No shipped table is for this gas.
CASE = {
    "gas": {"model": "vhs", "omega": 0.61, "mass": 6.63e-26, "diameter": 4.17e-10},
    "collision": {"M0": 4},
    "domain": {"knudsen": 0.2, "cells": 4},
    "boundaries": {"left": {"type": "wall", "temperature": 300},
                   "right": {"type": "wall", "temperature": 400}},
    "initial": {"type": "maxwellian", "pressure": 10, "temperature": 300},
    "solve": {"self_check": False}}
RUN = ["run", "case.json", "-o", "out"]
SWEEP = ["sweep", "case.json", "-o", "out", "--vary"]


class Making(ProgramTest):
    """In an installation of its own, whose coefgen notes each call."""

    def setUp(self) -> None:
        super().setUp()
        self.write("case.json", json.dumps(CASE))
        for name in ("bin", "share/burnett/tables", "path"):
            (self.folder / name).mkdir(parents=True)
        self.program = shutil.copy(BUILD / "bin/burnett", self.folder / "bin")
        self.env = {**os.environ, "BURNETT_TABLE_PATH": "", "PATH": str(self.folder / "path"),
                    "XDG_DATA_HOME": str(self.folder / "data"), "OMP_NUM_THREADS": "1",
                    "BURNETT_CACHE": str(self.folder / "cache")}
        self.log = self.write("calls", "")
        self.install(f'exec {shlex.quote(str(COEFGEN))} "$@"')

    def install(self, script: str) -> None:
        note = f'echo "$*" >> {shlex.quote(str(self.log))}'
        self.write("bin/coefgen", f"#!/bin/sh\n{note}\n{script}\n").chmod(0o755)

    def burnett(self, *words: str | Path, status: int = 0) -> subprocess.CompletedProcess[str]:
        return self.call(self.program, *words, status=status, env=self.env)

    def degrees_made(self) -> list[int]:
        return [int(degree) for degree in re.findall(r"--M0 (\d+)", self.log.read_text())]

    def summary(self, folder: str = "out") -> Any:
        return json.loads((self.folder / folder / "summary.json").read_text())

    def test_nothing_is_made_without_the_flag(self) -> None:
        for words in (RUN, ["check", "case.json"], [*SWEEP, "domain.cells=3,4"]):
            self.assertIn("coefgen generate --omega 0.61 --M0 4",
                          self.burnett(*words, status=2).stderr)
        self.assertEqual(self.degrees_made(), [])
        self.assertFalse((self.folder / "data").exists())

    def test_run_makes_a_missing_table_once_in_the_users_folder(self) -> None:
        self.assertEqual(self.burnett(*RUN, "--make-tables").stderr, "")
        table = Path(self.summary()["table"]["file"])
        self.assertEqual(list((self.folder / "data/burnett/tables").iterdir()), [table])
        made = (self.folder / "out/profile.csv").read_bytes()
        for flags in (("--make-tables",), ()):
            self.burnett(*RUN, *flags)
            self.assertEqual((self.folder / "out/profile.csv").read_bytes(), made)
        self.assertEqual(self.degrees_made(), [4])

    def test_check_replaces_one_that_is_too_small_and_still_prints_only_json(self) -> None:
        for degree in (4, 6, 5):
            said = self.burnett("check", "case.json", "--set", f"collision.M0={degree}",
                                "--make-tables")
            self.assertGreaterEqual(json.loads(said.stdout)["table"]["M0"], degree)
        self.assertEqual(self.degrees_made(), [4, 6])

    def test_sweep_makes_one_for_each_gas(self) -> None:
        self.burnett(*SWEEP, "gas.omega=0.61,0.62,0.61", "--make-tables")
        hashes = [self.summary(f"out/point_00{point}")["table"]["hash"] for point in (1, 2, 3)]
        self.assertEqual([one == hashes[0] for one in hashes], [True, False, True])
        self.assertEqual(self.degrees_made(), [4, 4])

    def test_a_default_degree_is_cut_to_the_table_unless_a_larger_one_may_be_made(self) -> None:
        self.burnett(*RUN, "--make-tables")
        default = [*RUN, "--set", "collision={}", "--set", "velocity.nodes=8"]
        self.assertIn("--make-tables", self.burnett(*default).stderr)
        self.assertEqual(self.summary()["case"]["collision"]["M0"], 4)
        self.assertEqual(self.burnett(*default, "--make-tables").stderr, "")
        self.assertEqual(self.summary()["case"]["collision"]["M0"], 7)  # all that 8 nodes carry
        self.assertEqual(self.degrees_made(), [4, 7])

    def test_a_refinement_that_the_table_stopped_goes_on_when_resumed_with_the_flag(self) -> None:
        self.burnett(*RUN, "--make-tables")
        refine = [*RUN, "--set", 'solve.accuracy={"qx": 0.003}']
        self.assertIn("--make-tables", self.burnett(*refine).stderr)
        self.assertEqual(self.burnett(*refine, "--resume", "--make-tables").stderr, "")
        self.assertLessEqual(self.summary()["error_estimate"]["qx"], 0.003)
        self.assertGreater(self.summary()["table"]["M0"], 4)
        self.assertIn("converged already", self.burnett(*refine, "--resume").stdout)

    def test_a_refinement_resumes_with_its_table_when_there_is_a_larger_one(self) -> None:
        self.burnett("check", "case.json", "--make-tables")
        self.burnett("check", "case.json", "--set", "collision.M0=6", "--make-tables")
        refine = [*RUN, "--set", 'solve.accuracy={"T": 0.1}']
        self.burnett(*refine)
        self.assertEqual(self.summary()["table"]["M0"], 4)
        self.assertIn("converged already", self.burnett(*refine, "--resume").stdout)

    def test_coefgen_takes_the_threads_that_burnett_was_given(self) -> None:
        self.burnett(*RUN, "--make-tables", "--threads", "3")
        self.burnett(*SWEEP, "gas.omega=0.62", "--make-tables", "--threads", "2")
        self.burnett(*RUN, "--set", "gas.omega=0.63", "--make-tables")
        self.assertEqual([line.partition("--threads ")[2]
                          for line in self.log.read_text().splitlines()], ["3", "2", ""])

    def run_many_at_once(self) -> None:
        # The pause lets the others find it missing; they must not make it whenever they come.
        pause = shlex.quote(str(shutil.which("sleep")))
        self.install(f'{pause} 0.3; exec {shlex.quote(str(COEFGEN))} "$@"')
        jobs = [subprocess.Popen([self.program, "run", "case.json", "-o", f"job{i}", "--quiet",
                                  "--make-tables"], cwd=self.folder, env=self.env)
                for i in range(6)]
        self.assertEqual([job.wait() for job in jobs], [0] * 6)
        self.assertEqual(len({(self.folder / f"job{i}/profile.csv").read_bytes()
                              for i in range(6)}), 1)
        self.assertEqual([self.summary(f"job{i}")["warnings"] for i in range(6)], [[]] * 6)
        self.assertEqual(len(list((self.folder / "data/burnett/tables").iterdir())), 1)

    def test_many_jobs_at_once_make_it_once(self) -> None:
        self.run_many_at_once()
        self.assertEqual(self.degrees_made(), [4])

    def test_many_jobs_at_once_succeed_without_a_lock(self) -> None:
        (self.folder / "data/burnett/tables.lock").mkdir(parents=True)  # which cannot be opened
        self.run_many_at_once()
        self.assertEqual(set(self.degrees_made()), {4})

    def test_coefgen_is_sought_on_the_path_and_named_if_absent(self) -> None:
        (self.folder / "bin/coefgen").rename(self.folder / "elsewhere")
        message = self.burnett(*RUN, "--make-tables", status=1).stderr
        self.assertIn("cannot start coefgen", message)
        self.assertIn("coefgen generate --omega 0.61 --M0 4", message)
        (self.folder / "elsewhere").rename(self.folder / "path/coefgen")
        self.burnett(*RUN, "--make-tables")

    def test_a_coefgen_that_fails_gives_a_message(self) -> None:
        for script, status, part in (("echo the disk is full >&2; exit 1", 1, "the disk is full"),
                                     ("exit 7", 1, "status 7"),
                                     ("kill -KILL $$", 1, "signal 9"),
                                     ("exit 0", 2, "no table for this gas")):
            with self.subTest(script):
                self.install(script)
                self.assertIn(part, self.burnett(*RUN, "--make-tables", status=status).stderr)
                self.assertFalse((self.folder / "out").exists())

    def test_the_runtime_links_neither_boost_nor_mpfr(self) -> None:
        self.assertIn("mpfr", self.call("ldd", COEFGEN).stdout)
        for file in (BUILD / "bin/burnett", BUILD / "lib/libburnett.so"):
            self.assertNotRegex(self.call("ldd", file).stdout, "mpfr|gmp|boost")
            self.assertNotRegex(file.read_bytes(), b"mpfr_|5boost")


if __name__ == "__main__":
    unittest.main()
