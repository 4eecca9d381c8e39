"""Planar flows on several processes and threads."""

from __future__ import annotations

import os
import signal
import subprocess
import time
import unittest
from pathlib import Path

from plane_support import PERIODIC, PlanarTest, Results, changed, sets, small_case, square, wall


def parent_of(process: int) -> int | None:
    """None once it has ended."""
    try:
        state, parent = Path(f"/proc/{process}/stat").read_text().rpartition(") ")[2].split()[:2]
    except OSError:
        return None
    return None if state == "Z" else int(parent)


def children_of(process: int) -> list[int]:
    others = sorted(int(name) for name in os.listdir("/proc") if name.isdigit())
    return [other for other in others if parent_of(other) == process]


class SameAnswer(PlanarTest):
    def test_on_two_and_eight_ranks(self) -> None:
        case = self.cavity()
        alone = self.solve(case, out="alone")
        for ranks in (2, 8):
            shared = self.solve(case, ranks=ranks)
            self.assertEqual(shared.summary["ranks"], ranks)
            self.assert_same_flow(shared, alone)
            # Only the order of sums differs, which can move the last sweep across the tolerance.
            self.assert_near(shared.summary["evaluations"], alone.summary["evaluations"], 1,
                             "sweeps", 1)

    def test_with_more_ranks_than_pairs_of_angles_or_points(self) -> None:
        case = changed(self.cavity(), domain={**self.mesh(square, 1, 1), "degree": 1},
                       velocity={"angles": 12})
        self.assert_same_flow(self.solve(case, ranks=8), self.solve(case, out="alone"))

    def test_around_a_body_between_periodic_sides(self) -> None:
        body = {"name": "rod", "circle": {"centre": [0.5, 0], "radius": 0.3}}
        case = small_case({"x": [0, 1], "y": [0, 1], "bodies": [body], "degree": 1},
                          {"left": PERIODIC, "right": PERIODIC, "bottom": wall(),
                           "top": wall(velocity=[100, 0, 50]), "rod": wall(400)})
        self.assert_same_flow(self.solve(case, ranks=3), self.solve(case, out="alone"))

    def test_petsc_solves_the_second_level_alike(self) -> None:
        case = self.cavity()
        alone = self.solve(case, out="alone")
        options = {**os.environ, "PETSC_OPTIONS": "-coarse_ksp_converged_reason"}
        said = self.call(*self.command(case, ranks=2), env=options).stdout
        self.assertIn("Linear coarse_ solve converged", said)
        self.assert_same_flow(Results(self.folder / "out"), alone)

    def test_threads_change_no_bit(self) -> None:
        case = self.cavity(domain={"refinement": 1})
        self.solve(case, out="alone")
        for threads in (2, 3):
            self.solve(case, threads=threads)
            for name in ("field.vtu", "surface.csv"):
                self.assertEqual(self.files()[name], self.files("alone")[name], name)

    def test_a_sweep_and_a_check_speak_once(self) -> None:
        case = self.cavity(solve={"tolerance": 1e-3})
        vary = ("--vary", "boundaries.right.temperature=350,450")
        alone = self.call(*self.command(case, *vary, verb="sweep", out="alone"))
        shared = self.call(*self.command(case, *vary, verb="sweep", ranks=2))
        self.assertEqual(shared.stdout.count("\n"), alone.stdout.count("\n"))
        self.assertEqual(self.files().keys(), self.files("alone").keys())
        checked = self.call(*self.command(case, verb="check", ranks=2))
        self.assertEqual(checked.stdout.count('"knudsen"'), 1)


class Failures(PlanarTest):
    def assert_said_once(self, command: list[str], part: str, status: int = 2) -> None:
        text = self.refused(command, part, status=status).stderr
        self.assertEqual(text.count("burnett: error"), 1, text)

    def test_bad_input_is_reported_once(self) -> None:
        case = self.cavity()
        self.assert_said_once(self.command(case, *sets("boundaries.tpo.type=vacuum"), ranks=3),
                              "tpo")
        self.assert_said_once(self.command(case, *sets("output.at=[[2,2]]"), ranks=3), "output.at")
        self.assert_said_once(self.command(case, "--fast", ranks=3), "--fast")

    def test_broken_json_is_reported_once(self) -> None:
        command = self.command(self.cavity(), ranks=3)
        self.write("case.json", '{"domain": {"mesh": "gas.msh"')
        self.assert_said_once(command, "case.json")

    def test_a_folder_that_cannot_be_made_is_reported_once(self) -> None:
        self.assert_said_once(self.command(self.cavity(), out="gas.msh/out", ranks=2),
                              "gas.msh/out", status=1)

    def test_when_one_rank_is_killed_all_end(self) -> None:
        self.solve(self.cavity())
        before = self.files()
        checkpoint = self.folder / "out/state.ckpt"
        command = self.command(self.cavity(domain={"refinement": 3},
                                           output={"checkpoint_seconds": 1e-9}), ranks=2)
        with subprocess.Popen(command, cwd=self.folder, stdin=subprocess.DEVNULL,
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as launcher:
            while not checkpoint.exists() or checkpoint.read_bytes() == before.get("state.ckpt"):
                self.assertIsNone(launcher.poll())
                time.sleep(0.005)
            ranks = children_of(launcher.pid)
            self.assertEqual(len(ranks), 2)
            os.kill(ranks[1], signal.SIGKILL)
        self.assertNotEqual(launcher.returncode, 0)
        while any(parent_of(rank) is not None for rank in ranks):
            time.sleep(0.005)
        for name in ("summary.json", "profile.csv", "surface.csv", "field.vtu"):
            self.assertEqual(self.files()[name], before[name], name)


if __name__ == "__main__":
    unittest.main()
