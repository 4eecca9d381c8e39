"""Stopping a run and carrying on."""

from __future__ import annotations

import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

from programs import BUILD, SOURCE
from support import BURNETT, SAMPLES, STEADY, TRANSIENT, BurnettTest, sets

# Long enough to be caught on its way, and large enough to be shared between threads.
LONG = [*TRANSIENT, *sets("domain.cells=600", "solve.end_time=1e-4", "output.times=[0,5e-5,1e-4]")]
MARCH = [*STEADY, *sets("solve.method=march", "solve.tolerance=1e-2")]


class Resume(BurnettTest):
    def stop(self, how: signal.Signals, *words: str | Path) -> int:
        """Runs until a fresh checkpoint appears, and sends the signal."""
        checkpoint = self.folder / "out/state.ckpt"
        before = checkpoint.read_bytes() if checkpoint.exists() else None
        with subprocess.Popen([BURNETT, "run", *words, *sets("output.checkpoint_seconds=1e-9"),
                               "-o", "out"], cwd=self.folder, stderr=subprocess.DEVNULL) as process:
            while not checkpoint.exists() or checkpoint.read_bytes() == before:
                self.assertIsNone(process.poll())
                time.sleep(0.001)
            process.send_signal(how)
        return process.returncode

    def assert_same_run(self, folder: str, other: str) -> None:
        self.assertIn("profile.csv", self.files(folder))
        self.assertEqual(self.files(folder, "*.csv"), self.files(other, "*.csv"))
        for key in ("status", "steps", "evaluations", "residual", "time_step", "conservation"):
            self.assertEqual(self.summary(folder)[key], self.summary(other)[key], key)

    def test_stopped_three_ways_and_resumed_equals_unbroken(self) -> None:
        self.burnett("run", *LONG, "-o", "unbroken", "--threads", "1")
        self.assertEqual(self.stop(signal.SIGTERM, *LONG, "--threads", "2"), 3)
        self.assertEqual(self.summary()["status"], "interrupted")
        self.assertNotIn("profile.csv", self.files("out"))
        self.assertEqual(self.stop(signal.SIGUSR1, *LONG, "--resume", "--threads", "1"), 3)
        self.assertEqual(self.stop(signal.SIGKILL, *LONG, "--resume"), -signal.SIGKILL)
        self.burnett("run", *LONG, "-o", "out", "--resume", "--threads", "3")
        self.assert_same_run("out", "unbroken")

    def test_later_end_time(self) -> None:
        longer = [*TRANSIENT, *sets("solve.end_time=2e-5", "output.times=[1e-5,2e-5]")]
        self.burnett("run", *longer, "-o", "unbroken")
        for first_times in ("[1e-5]", "[]", "[0,1e-5]"):
            self.burnett("run", *TRANSIENT, *sets("output.times=" + first_times), "-o", "out")
            self.burnett("run", *longer, "-o", "out", "--resume")
            self.assert_same_run("out", "unbroken")

    def test_a_resumed_run_does_not_start_again(self) -> None:
        """The other tests compare with an unbroken run, and a fresh start would equal that too."""
        self.burnett("run", *TRANSIENT, *sets("solve.max_steps=3"), "-o", "out", status=3)
        self.burnett("run", *TRANSIENT, *sets("solve.max_steps=1"), "-o", "out", "--resume",
                     status=3)
        self.assertEqual(self.summary()["steps"], 3)

    def test_tighter_tolerance_and_more_steps(self) -> None:
        tighter = [*MARCH, *sets("solve.tolerance=1e-3")]
        self.burnett("run", *tighter, "-o", "unbroken")
        self.burnett("run", *MARCH, *sets("solve.max_steps=5"), "-o", "out", status=3)
        self.burnett("run", *MARCH, "-o", "out", "--resume")
        self.burnett("run", *tighter, "-o", "out", "--resume")
        self.assert_same_run("out", "unbroken")
        self.refused(["run", *MARCH, "-o", "out", "--resume"], "solve.tolerance is 0.01, but was")

    def test_defaults_come_from_the_checkpoint(self) -> None:
        self.burnett("run", *TRANSIENT, *sets("velocity.temperature=333"), "-o", "out")
        self.burnett("run", *TRANSIENT, "-o", "out", "--resume")
        self.assertEqual(self.summary()["case"]["velocity"]["temperature"], 333)

    def test_another_case_is_refused_with_what_differs(self) -> None:
        self.burnett("run", *TRANSIENT, *sets("output.times=[0]"), "-o", "out")
        for overrides, *parts in (
                (["domain.cells=21", "velocity.M=9"], "cells is 21, but was 20", "velocity.M"),
                (["initial.states.1.temperature=301"], "initial.states[1].temperature is 301"),
                (["gas.name=neon"], "gas.mass"),
                (["solve.end_time=5e-6"], "solve.end_time", "later"),
                (["output.times=[0,5e-6]"], "output.times has 5e-06"),
                (["output.times=[0]", "output.points=3"], "output.points")):
            self.refused(["run", *TRANSIENT, *sets(*overrides), "-o", "out", "--resume"],
                         "out/state.ckpt", *map(str, parts))

    @unittest.skipUnless((BUILD / "bin/coefgen").exists(), "coefgen is not built")
    def test_another_table_is_refused(self) -> None:
        self.burnett("run", *MARCH, "-o", "out")
        self.call(BUILD / "bin/coefgen", "generate", "--omega", "0.81", "--alpha", "1.4",
                  "--M0", "4", "-o", "small.btab")
        self.refused(["run", *MARCH, "-o", "out", "--resume", "--table", "small.btab"],
                     "the table is small.btab", "but was argon.btab")

    def test_a_profile_may_move_but_not_change(self) -> None:
        self.burnett("run", SAMPLES / "bump.json", "-o", "out")
        shutil.copytree(SAMPLES, self.folder / "moved")
        resume: list[str | Path] = ["run", "moved/bump.json", "-o", "out", "--resume"]
        self.burnett(*resume)
        self.write("moved/bump.csv", (SAMPLES / "bump.csv").read_text().replace("350.25", "350"))
        self.refused(resume, "initial.file holds another profile")

    def test_missing_damaged_or_foreign_checkpoint(self) -> None:
        resume = ["run", *TRANSIENT, "-o", "out", "--resume"]
        self.refused(resume, "out/state.ckpt", "no checkpoint")
        self.burnett("run", *TRANSIENT, "-o", "out")
        file = self.folder / "out/state.ckpt"
        whole = file.read_bytes()
        for content, message in ((whole[:-9], "damaged"), (b"", "damaged"),
                                 (whole[:300] + bytes([whole[300] ^ 1]) + whole[301:], "damaged"),
                                 (b"x,rho,T\n" * 9, "not a checkpoint")):
            file.write_bytes(content)
            self.refused(resume, "out/state.ckpt", message)

    def test_the_steady_method_starts_again(self) -> None:
        self.burnett("run", *STEADY, *sets("solve.tolerance=1e-4"), "-o", "out")
        resume = ["run", *STEADY, "-o", "out", "--resume"]
        self.refused([*resume, *sets("initial.pressure=11")], "initial.density")
        self.burnett(*resume, *sets("solve.tolerance=1e-9"))
        self.assertLess(self.summary()["residual"], 1e-9)

    def test_a_checkpoint_of_format_1_carries_on(self) -> None:
        self.resume_fixture("format1")

    def test_a_checkpoint_of_format_2_carries_on(self) -> None:
        self.resume_fixture("format2", "--table", SOURCE / "tests/io/fixtures/format2_pair.btab")

    def resume_fixture(self, name: str, *words: str | Path) -> None:
        """A fixture is its case after 6 steps. Every later version must resume it."""
        fixtures = SOURCE / "tests/io/fixtures"
        table = SOURCE / "tests/table/fixtures/format1.btab"
        case: list[str | Path] = [fixtures / f"{name}.json", "--table", table, *words]
        (self.folder / "out").mkdir()
        shutil.copy(fixtures / f"{name}.ckpt", self.folder / "out/state.ckpt")
        self.burnett("run", *case, "-o", "out", "--resume")
        self.burnett("run", *case, "-o", "unbroken")
        resumed, unbroken = self.rows("out/history.csv"), self.rows("unbroken/history.csv")
        self.assertEqual(len(resumed), len(unbroken))
        of_species = list(unbroken[0])[14:]
        for column in ("t", "rho", "ux", "uy", "uz", "T", "sigma_xy", "qx", *of_species):
            peak = max(abs(float(row[column])) for row in unbroken)
            for row, expected in zip(resumed, unbroken):
                # Another instruction set or compiler changes the round-off.
                self.assertAlmostEqual(float(row[column]), float(expected[column]),
                                       delta=1e-9 * peak)


if __name__ == "__main__":
    unittest.main()
