"""What schedulers, terminals and nohup expect of a signal."""

from __future__ import annotations

import os
import signal
import unittest
from pathlib import Path

from jobs import BURNETT, COEFGEN, ENDLESS, OFTEN, TUBE, JobTest


class Signals(JobTest):
    def test_a_warning_from_a_scheduler_leaves_a_checkpoint_that_resumes(self) -> None:
        for how in signal.SIGTERM, signal.SIGHUP, signal.SIGUSR1, signal.SIGUSR2, signal.SIGXCPU:
            with self.subTest(how.name):
                job = self.start(BURNETT, "run", *ENDLESS, "-o", how.name)
                self.wait_for(job, how.name)
                job.send_signal(how)
                self.assertIn("--resume", self.finish(job, 3))
                stopped = self.summary(how.name)
                self.assertEqual(stopped["status"], "interrupted")
                steps = stopped["steps"] + 2
                self.call(BURNETT, "run", *ENDLESS, "-o", how.name, "--resume",
                          "--set", f"solve.max_steps={steps}", status=3)
                self.assertEqual(self.summary(how.name)["steps"], steps)

    def test_a_signal_during_the_check_keeps_the_result_and_ends_as_interrupted(self) -> None:
        """The checkpoint at the end of the run appears as its check starts."""
        case: list[str | Path] = [TUBE, "--set", "domain.cells=400", "--set", "solve.end_time=1e-4",
                                  "--threads", "1"]
        for code, flags in (("no_check", ["--set", "solve.self_check=true"]),
                            ("accuracy_not_met", ["--set", "solve.accuracy=0.5"]),
                            ("no_estimate", ["--estimate-error"])):
            with self.subTest(code):
                job = self.start(BURNETT, "run", *case, *flags, "-o", code)
                self.wait_for(job, f"{code}/state.ckpt")
                job.terminate()
                self.assertIn("--resume", self.finish(job, 3))
                summary = self.summary(code)
                self.assertEqual(summary["status"], "finished")
                self.assertEqual([one["code"] for one in summary["diagnostics"]], [code])
                self.assertIn("interrupted", summary["warnings"][0])
                self.assertTrue((self.folder / code / "profile.csv").exists())

        self.call(BURNETT, "run", *case, "--set", "solve.accuracy=0.5", "-o", "accuracy_not_met",
                  "--resume")
        self.assertEqual(self.summary("accuracy_not_met")["warnings"], [])

        job = self.start(BURNETT, "sweep", *case, "--vary", "solve.self_check=true", "-o", "out")
        self.wait_for(job, "out/point_001/state.ckpt")
        job.terminate()
        self.assertIn("interrupted: 1 of 1 points solved", self.finish(job, 3))

    def test_an_ignored_signal_stays_ignored(self) -> None:
        for how in signal.SIGHUP, signal.SIGINT, signal.SIGTERM:
            with self.subTest(how.name):
                job = self.start("bash", "-c", f'trap "" {how.name}; exec "$@"', "-",
                                 BURNETT, "run", *ENDLESS, *OFTEN, "-o", how.name)
                self.wait_for(job, f"{how.name}/state.ckpt")
                job.send_signal(how)
                # A run that heeded it would write two more at most: one under way, and its last.
                for _ in range(3):
                    (self.folder / how.name / "state.ckpt").unlink()
                    self.wait_for(job, f"{how.name}/state.ckpt")
                job.kill()

    def press_ctrl_c_in_a_loop(self, sign_of_work: str, *command: str | Path) -> None:
        loop = self.start("bash", "-c", 'for round in 1; do "$@"; echo carried on; done', "-",
                          *command)
        self.wait_for(loop, sign_of_work)
        os.killpg(loop.pid, signal.SIGINT)  # as a terminal does
        self.assertNotIn("carried on", self.finish(loop, -signal.SIGINT))

    def test_ctrl_c_stops_a_loop_of_runs_after_the_checkpoint(self) -> None:
        self.press_ctrl_c_in_a_loop("out", BURNETT, "run", *ENDLESS, "-o", "out")
        self.assertEqual(self.summary()["status"], "interrupted")
        self.assertTrue((self.folder / "out/state.ckpt").exists())

    def test_ctrl_c_stops_a_loop_of_sweeps_after_their_table(self) -> None:
        self.press_ctrl_c_in_a_loop("out/point_001", BURNETT, "sweep", *ENDLESS, "-o", "out",
                                    "--vary", "domain.cells=20,21")
        self.assertEqual((self.folder / "out/sweep.csv").read_text().count("interrupted"), 2)

    def test_ctrl_c_stops_a_loop_of_coefgen_and_leaves_no_table(self) -> None:
        self.press_ctrl_c_in_a_loop("dump", COEFGEN, "generate", "--eta", "7", "--M0", "40",
                                    "--threads", "1", "--dump", "dump", "-o", "table.btab")
        self.assertFalse((self.folder / "table.btab").exists())


if __name__ == "__main__":
    unittest.main()
