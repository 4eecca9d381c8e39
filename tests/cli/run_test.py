"""burnett run and burnett check: their files, statuses and messages."""

from __future__ import annotations

import json
import os
import pty
import shutil
import subprocess
import unittest
from pathlib import Path

from support import (ALL_CASES, BURNETT, CASES, SAMPLES, STEADY, TABLES, TRANSIENT, BurnettTest,
                     sets)

COLUMNS = "x,rho,ux,uy,uz,T,p,sigma_xx,sigma_xy,sigma_xz,qx,qy,qz".split(",")


class Results(BurnettTest):
    def test_steady_run(self) -> None:
        result = self.burnett("run", *STEADY, *sets("output.points=5"))
        self.assertIn("converged", result.stdout)
        self.assertEqual(set(self.files("argon_fourier")), {"profile.csv", "summary.json"})
        rows = self.rows("argon_fourier/profile.csv")
        self.assertEqual((len(rows), list(rows[0])), (5, COLUMNS))
        summary = self.summary("argon_fourier")
        self.assertEqual(summary["status"], "converged")
        self.assertLessEqual({"steps", "evaluations", "residual", "time_step", "seconds", "version",
                              "viscosity", "mean_free_path", "conservation"}, set(summary))
        self.assertLessEqual(set(COLUMNS), set(summary["units"]))
        self.assertIs(summary["table"]["mapped"], True)
        self.assertAlmostEqual(summary["knudsen"], 0.1, delta=1e-14)
        self.assertLess(summary["walls"]["left"]["heat_flux"], 0)
        self.assertEqual(summary["walls"]["right"]["shear_stress"], [0, 0])

    def test_transient_run(self) -> None:
        result = self.burnett("run", SAMPLES / "bump.json", "-o", "a/b", "--quiet")
        self.assertEqual(result.stdout, "")
        self.assertEqual(self.summary("a/b")["status"], "finished")
        history = self.rows("a/b/history.csv")
        self.assertEqual(list(history[0]), ["t", *COLUMNS])
        self.assertEqual([(float(row["t"]), float(row["x"])) for row in history],
                         [(0, 0.004), (0, -0.004), (1e-5, 0.004), (1e-5, -0.004)])
        self.assertEqual(list(self.rows("a/b/distribution.csv")[0]), ["x", "vx", "f"])

    def test_error_estimate(self) -> None:
        self.burnett("run", *STEADY, "-o", "out", "--estimate-error")
        summary = self.summary()
        self.assertGreater(summary["error_estimate"]["qx"], 0)
        self.assertIn("limited_by", summary["error_parts"]["qx"])

    def test_resolved_case_runs_again_bit_for_bit_from_elsewhere(self) -> None:
        shock: list[str | Path] = [CASES / "argon_shock.json", *sets("collision.M0=5")]
        cases: list[list[str | Path]] = [[file] for file in sorted(SAMPLES.glob("*.json"))]
        for case in [STEADY, shock, *cases]:
            with self.subTest(case=case):
                self.burnett("run", *case, "-o", "first")
                resolved = self.summary("first")["case"]
                self.write("else/where.json", json.dumps(resolved))
                self.burnett("run", "else/where.json", "-o", "out")
                self.assertIn("profile.csv", self.files("out"))
                self.assertEqual(self.files("out", "*.csv"), self.files("first", "*.csv"))
                self.assertEqual(self.summary()["case"], resolved)

    def test_a_profile_can_start_a_run_but_is_not_overwritten_by_it(self) -> None:
        self.burnett("run", *TRANSIENT, "-o", "out")
        start = {"type": "profile", "file": str(self.folder / "out/profile.csv")}
        again = ["run", *TRANSIENT, *sets("initial=" + json.dumps(start))]
        self.burnett(*again, *sets("output.times=[0]"), "-o", "next")
        given, taken = self.rows("out/profile.csv"), self.rows("next/history.csv")
        self.assertEqual(len(given), len(taken))
        for row, start_row in zip(given, taken):
            # The same points: only the projection on the velocity basis is lost.
            self.assertAlmostEqual(float(start_row["rho"]) / float(row["rho"]), 1, delta=1e-6)
        self.refused([*again, "-o", "out"], "initial.file: the results would replace")

    def test_latin_1_paths(self) -> None:
        folder = self.folder / os.fsdecode(b"caf\xe9")
        shutil.copytree(SAMPLES, folder)
        self.burnett("run", folder / "bump.json", "-o", "out")
        self.assertIn("café", self.summary()["case"]["initial"]["file"])

    def test_progress_shows_on_a_terminal_only(self) -> None:
        endless = ["run", *TRANSIENT, *sets("solve.end_time=10")]
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with subprocess.Popen([BURNETT, *endless], cwd=self.folder, stderr=terminal) as process:
            os.close(terminal)
            try:
                shown = os.read(screen, 1000)
                while b"left" not in shown:
                    shown += os.read(screen, 1000)
            finally:
                process.terminate()
        self.assertIn(b"residual", shown)
        self.assertNotIn("residual", self.burnett("run", *TRANSIENT).stderr)


class Check(BurnettTest):
    def test_every_case_passes_and_resolves_for_good(self) -> None:
        for case in ALL_CASES:
            with self.subTest(case=case.name):
                first = json.loads(self.burnett("check", case).stdout)
                self.assertGreater(first["mean_free_path"], 0)
                self.assertEqual(self.files(pattern="*.csv"), {})
                self.write("resolved.json", json.dumps(first["case"]))
                again = self.burnett("check", "resolved.json")
                self.assertEqual(json.loads(again.stdout)["case"], first["case"])

    def test_each_type_of_boundary_is_read_as_itself(self) -> None:
        for kind in ("wall", "inflow", "periodic", "vacuum", "symmetry"):
            end: object = {"type": kind, "temperature": 300} if kind == "wall" else {"type": kind}
            ends = sets("boundaries=" + json.dumps({"left": end, "right": end}))
            read = self.check(*TRANSIENT, *ends)["case"]["boundaries"]
            self.assertEqual([read[side]["type"] for side in ("left", "right")], [kind, kind])

    def test_a_resolved_case_is_never_one_that_would_be_refused(self) -> None:
        self.refused(["check", CASES / "argon_shock.json",
                      *sets("initial.mach=100", "initial.temperature=1e6")],
                     "a default is out of range", "velocity.")
        end = json.loads(self.burnett("check", *STEADY).stdout)["case"]["domain"]["x"][1]
        self.burnett("check", *STEADY, *sets(f"output.x=[{end * (1 + 1e-7)}]"))

    def test_the_ways_to_give_a_gas_agree(self) -> None:
        def report(*overrides: str) -> dict[str, float]:
            result = self.burnett("check", CASES / "shock_ma6.5.json", *sets(*overrides))
            figures: dict[str, float] = json.loads(result.stdout)
            return figures

        # The paper's gas: 1.94795e-5 Pa s in first approximation, and m / (sqrt 2 pi rho d^2).
        paper = report()
        self.assertAlmostEqual(paper["viscosity_first_approximation"], 1.94795e-5, delta=5e-11)
        self.assertAlmostEqual(paper["mean_free_path"], 9.2455975e-3, delta=5e-11)
        # kappa is known to four digits, and the mean free path goes as its power -2/9.
        for size, tolerance in ((f"viscosity={paper['viscosity']}", 1e-14),
                                ("kappa=4.657e-105", 3e-5)):
            other = report("gas.diameter=null", "gas." + size)
            self.assertAlmostEqual(other["mean_free_path"] / paper["mean_free_path"], 1,
                                   delta=tolerance)


class Failures(BurnettTest):
    def setUp(self) -> None:
        super().setUp()
        self.burnett("run", SAMPLES / "bump.json", "-o", "out")

    def test_flags(self) -> None:
        self.assertIn("sweep", self.burnett("--help").stdout)
        self.assertIn("--resume", self.burnett("run", "--help").stdout)
        self.assertRegex(self.burnett("--version").stdout, r"^burnett \d+\.\d+\.\d+\n$")
        self.refused([], "run, check, sweep or transport")
        self.refused(["solve"], "solve")
        self.refused(["run"], "CASE")
        for flags in (["--threads", "0"], ["--threads", "-1"], ["--threads", "1.5"], ["--fast"],
                      ["--set"], ["-o", ""]):
            self.refused(["run", *STEADY, *flags], flags[0].lstrip("-"), "burnett run --help")

    def test_bad_input_leaves_an_earlier_result(self) -> None:
        self.refused(["run", "none.json", "-o", "out"], "none.json", "No such file")
        self.refused(["run", "out", "-o", "out"], "a folder")
        run = ["run", *STEADY, "-o", "out"]
        self.refused([*run, *sets("domain.cell=3")], "argon_fourier.json", 'did you mean "cells"')
        self.refused([*run, *sets("output.x=[1]")], "argon_fourier.json", "output.x")

    def test_positions_count_from_a_steady_shock(self) -> None:
        shock = ["check", str(CASES / "argon_shock.json"), *sets("domain.x=[1, 1.2]")]
        self.burnett(*shock, *sets("output.x=[-0.09, 0.09]"))
        self.refused([*shock, *sets("output.x=[1.1]")], "output.x", "outside the domain")

    def test_no_solution_leaves_only_a_summary_that_says_so(self) -> None:
        for status, case in (("not_converged", [*STEADY, *sets("solve.max_steps=2")]),
                             ("failed", [*TRANSIENT, *sets("solve.cfl=50", "solve.end_time=1")])):
            self.burnett("run", SAMPLES / "bump.json", "-o", "out")
            result = self.burnett("run", *case, "-o", "out", status=3)
            self.assertIn(status, result.stderr)
            self.assertEqual(self.files("out", "*.csv"), {})
            self.assertEqual(self.summary()["status"], status)
            self.assertFalse({"walls", "shock"} & set(self.summary()))

    def test_unwritable_folder_is_found_before_the_run(self) -> None:
        endless = ["run", *TRANSIENT, *sets("solve.end_time=1e3")]
        self.refused([*endless, "-o", "out/profile.csv/sub"], "out/profile.csv/sub", status=1)
        (self.folder / "odd/profile.csv").mkdir(parents=True)
        self.refused([*endless, "-o", "odd"], "odd/profile.csv", status=1)

    def limited(self, limit: str, *overrides: str) -> str:
        before = self.files()
        result = self.call("bash", "-c", f'ulimit {limit}; exec "$@"', "-", BURNETT, "run", *STEADY,
                           *sets(*overrides), "-o", "out", "--threads", "1", status=1)
        self.assertEqual(self.files(), before)
        return result.stderr

    def test_full_disk_leaves_an_earlier_result(self) -> None:
        self.burnett("check", *STEADY)  # fills the cache of tables
        self.assertIn("cannot write", self.limited("-f 0"))
        self.assertIn("ulimit -f", self.limited("-f 50", "output.points=100000"))
        # Too close to the limit to be foreseen.
        self.assertIn("profile.csv", self.limited("-f 50", "output.points=1000"))

    def test_too_little_memory_is_found_before_allocating(self) -> None:
        self.assertRegex(self.limited("-v 1000000", "domain.cells=1000000"),
                         r"needs about \d+ MiB of memory.*domain\.cells")


class Tables(BurnettTest):
    def test_a_table_that_does_not_serve_is_refused(self) -> None:
        self.refused(["run", *STEADY, "--table", TABLES / "eta10.btab"], "eta10.btab",
                     "coefgen generate --omega 0.81 --alpha 1.4")
        self.refused(["check", *STEADY, *sets("collision.M0=39"), "--table", TABLES / "argon.btab"],
                     "collision.M0", "--M0 39")
        self.refused(["run", CASES / "shock_ma6.5.json", *sets("gas.eta=7.25")],
                     "coefgen generate --eta 7.25")

    def test_a_damaged_table_is_refused_even_if_the_whole_one_is_cached(self) -> None:
        self.burnett("check", *STEADY, "--table", TABLES / "argon.btab")
        whole = (TABLES / "argon.btab").read_bytes()
        for at in (0, 20, len(whole) // 2, len(whole) - 1):
            for damaged in (whole[:at], whole[:at] + bytes([whole[at] ^ 4]) + whole[at + 1:]):
                (self.folder / "bad.btab").write_bytes(damaged)
                self.refused(["run", *STEADY, "--table", "bad.btab"], "bad.btab")

    def test_32_first_uses_at_once(self) -> None:
        env = {**os.environ, "BURNETT_CACHE": str(self.folder / "cache")}
        runs = [subprocess.Popen([BURNETT, "run", *STEADY, "-o", f"out/{i}", "--quiet"],
                                 cwd=self.folder, env=env, stderr=subprocess.DEVNULL)
                for i in range(32)]
        self.assertEqual([run.wait() for run in runs], [0] * 32)
        self.assertEqual(len(self.files("cache")), 1)
        self.assertEqual(len(set(self.files("out", "profile.csv").values())), 1)
        self.assertTrue(all(self.summary(f"out/{i}")["table"]["mapped"] for i in range(32)))


if __name__ == "__main__":
    unittest.main()
