"""burnett sweep."""

from __future__ import annotations

import subprocess
import time
import unittest

from support import BURNETT, CASES, STEADY, TRANSIENT, BurnettTest, sets

KNUDSEN = ["sweep", *STEADY, "--vary", "domain.knudsen=0.1,0.12,0.2,0.4,0.8,1.6,3.2"]


class Sweep(BurnettTest):
    def test_rows_match_single_runs_for_any_thread_count(self) -> None:
        self.burnett(*KNUDSEN, "-o", "one", "--threads", "1")
        self.burnett(*KNUDSEN, "-o", "out", "--threads", "3")
        self.assertEqual(self.files("out", "*.csv"), self.files("one", "*.csv"))
        rows = self.rows("out/sweep.csv")
        self.assertEqual(list(rows[0])[:4], ["domain.knudsen", "status", "evaluations", "residual"])
        self.assertEqual([row["status"] for row in rows], ["converged"] * 7)

        self.burnett("run", *STEADY, *sets("domain.knudsen=0.12"), "-o", "single")
        single, flux = self.summary("single"), float(rows[1]["left_heat_flux"])
        self.assertEqual(self.summary("out/point_002")["walls"]["left"]["heat_flux"], flux)
        # Both stop at the same tolerance, from different starts.
        self.assertAlmostEqual(flux / single["walls"]["left"]["heat_flux"], 1, delta=1e-6)
        self.assertLess(int(rows[1]["evaluations"]), single["evaluations"])

    def test_shock_figures(self) -> None:
        self.burnett("sweep", CASES / "argon_shock.json", *sets("collision.M0=5"),
                     "--vary", "initial.mach=1.5,2")
        weak, strong = self.rows("argon_shock/sweep.csv")
        self.assertLess(float(weak["inverse_thickness"]), float(strong["inverse_thickness"]))

    def test_a_failed_point_does_not_lose_the_rest(self) -> None:
        self.burnett(*KNUDSEN, "-o", "out")
        result = self.burnett("sweep", *STEADY, "--vary", "solve.max_steps=2,500,=1+1,500",
                              "-o", "out", status=3)
        self.assertIn("solve.max_steps: must be a whole number", result.stderr)
        self.assertEqual([(row["solve.max_steps"], row["status"], bool(row["left_pressure"]))
                          for row in self.rows("out/sweep.csv")],
                         [("2", "not_converged", False), ("500", "converged", True),
                          ("'=1+1", "failed", False), ("500", "converged", True)])
        self.assertEqual(set(self.files("out", "profile.csv")),
                         {"point_002/profile.csv", "point_004/profile.csv"})

    def test_a_sweep_that_cannot_start_writes_nothing(self) -> None:
        self.refused(["sweep", *STEADY], "--vary")
        self.refused(["sweep", *STEADY, "--vary", "domain.knudsen"], "KEY=V1,V2")
        self.refused(["sweep", *STEADY, "--vary", "domain.knudson=1,2"], 'did you mean "knudsen"')

    def test_an_interrupted_sweep_keeps_its_rows(self) -> None:
        with subprocess.Popen([BURNETT, "sweep", *TRANSIENT, "-o", "out", "--threads", "1",
                               "--vary", "solve.end_time=1e-5,1e3,1e3"],
                              cwd=self.folder, stderr=subprocess.DEVNULL) as process:
            while not (self.folder / "out/point_002").exists():
                self.assertIsNone(process.poll())
                time.sleep(0.001)
            process.terminate()
        self.assertEqual(process.returncode, 3)
        self.assertEqual([row["status"] for row in self.rows("out/sweep.csv")],
                         ["finished", "interrupted", "interrupted"])


if __name__ == "__main__":
    unittest.main()
