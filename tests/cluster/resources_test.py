"""The programs take the cores and the memory that they were given."""

from __future__ import annotations

import json
import os
import unittest
from pathlib import Path

from jobs import BURNETT, COEFGEN, ENDLESS, OFTEN, TUBE, JobTest

SWEEP: list[str | Path] = [BURNETT, "sweep", *ENDLESS, *OFTEN, "--vary", "solve.cfl=0.3,0.4",
                           "--threads", "2"]


class Resources(JobTest):
    @unittest.skipIf(len(os.sched_getaffinity(0)) < 2, "one core")
    def test_bound_workers_of_a_sweep_have_a_core_each(self) -> None:
        job = self.start(*SWEEP, "-o", "out", env={"OMP_PROC_BIND": "true"})
        for point in "point_001", "point_002":
            self.wait_for(job, f"out/{point}/state.ckpt")
        first, second = (os.sched_getaffinity(int(thread))
                         for thread in os.listdir(f"/proc/{job.pid}/task"))
        self.assertEqual(first & second, set())
        job.terminate()
        self.finish(job, 3)
        self.assertEqual(self.summary("out/point_002")["status"], "interrupted")

    def test_a_sweep_leaves_room_for_error_estimates(self) -> None:
        large = ["--set", "domain.cells=40000"]
        one_run = json.loads(self.call(BURNETT, "check", *ENDLESS, *large).stdout)["memory_bytes"]
        # Room for two plain runs and the program itself, but for one estimate of thrice the size.
        self.assertGreater(one_run, 50e6)
        limit = f'ulimit -d {5.5 * one_run / 1024:.0f}; exec "$@"'
        for folder, flag, at_once in ("plain", "--quiet", 2), ("estimated", "--estimate-error", 1):
            job = self.start("bash", "-c", limit, "-", *SWEEP, *large, flag, "-o", folder)
            for point in range(at_once):
                self.wait_for(job, f"{folder}/point_00{point + 1}/state.ckpt")
            job.terminate()
            self.finish(job, 3)
            self.assertEqual(len(list(self.folder.glob(f"{folder}/point_*"))), at_once, folder)

    def test_an_accuracy_needs_no_room_for_the_estimate_that_it_replaces(self) -> None:
        large = [*ENDLESS, "--set", "domain.cells=40000", "--set", "solve.max_steps=1"]
        one_run = json.loads(self.call(BURNETT, "check", *large).stdout)["memory_bytes"]
        run: list[str | Path] = ["bash", "-c", f'ulimit -d {2.5 * one_run / 1024:.0f}; exec "$@"',
                                 "-", BURNETT, "run", *large, "--estimate-error", "--threads", "1"]
        self.assertIn("MiB of memory", self.call(*run, status=1).stderr)
        self.assertIn("solve.max_steps",
                      self.call(*run, "--set", "solve.accuracy=0.01", status=3).stderr)

    def test_whole_numbers_in_flags_are_decimal(self) -> None:
        generate: list[str | Path] = [COEFGEN, "generate", "--hard-sphere", "-o", "a.btab"]
        run: list[str | Path] = [BURNETT, "run", TUBE]
        sweep: list[str | Path] = [BURNETT, "sweep", TUBE, "--vary", "domain.cells=8"]
        for command in run, sweep, [*generate, "--M0", "2"]:
            with self.subTest(command[1]):
                self.call(*command, "--threads", "08")
                self.call(*command, "--threads", "+2")
                # In octal, the first would be within the limit of 1024.
                for refused in "01025", "00", "0x2", "":
                    self.assertIn("--threads",
                                  self.call(*command, "--threads", refused, status=2).stderr)
        self.assertIn("M0 = 10", self.call(*generate, "--M0", "010").stderr)
        self.assertIn("not 11", self.call(COEFGEN, "export", "a.btab", "--M0", "011", "-o", "a.csv",
                                          status=2).stderr)


if __name__ == "__main__":
    unittest.main()
