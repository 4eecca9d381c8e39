"""Stopping a planar run and carrying on."""

from __future__ import annotations

import json
import shutil
import signal
import subprocess
import time
import unittest

from plane_support import Case, PlanarTest, Results, changed, sets, small_case, square, wall
from programs import SOURCE


class Resume(PlanarTest):
    def stop(self, how: signal.Signals, case: Case, *words: str) -> int:
        """Runs until a fresh checkpoint appears, and sends the signal."""
        checkpoint = self.folder / "out/state.ckpt"
        before = checkpoint.read_bytes() if checkpoint.exists() else None
        command = self.command(changed(case, output={"checkpoint_seconds": 1e-9}), *words)
        with subprocess.Popen(command, cwd=self.folder, stderr=subprocess.DEVNULL) as process:
            while not checkpoint.exists() or checkpoint.read_bytes() == before:
                self.assertIsNone(process.poll())
                time.sleep(0.001)
            process.send_signal(how)
        return process.returncode

    def test_on_another_number_of_ranks(self) -> None:
        case = self.cavity()
        unbroken = self.solve(case, out="unbroken")
        self.solve(case, *sets("solve.max_steps=4"), status=3, ranks=2)
        second = self.solve(case, "--resume", *sets("solve.max_steps=8"), status=3)
        self.assertEqual(second.summary["evaluations"], 8)
        self.assert_same_flow(self.solve(case, "--resume", ranks=3), unbroken)

    def test_a_resumed_run_does_not_start_again(self) -> None:
        """The other tests compare with an unbroken run, and a fresh start would equal that too."""
        case = self.cavity()
        first = self.solve(case, *sets("solve.max_steps=8"), status=3).summary
        second = self.solve(case, "--resume", *sets("solve.max_steps=9"), status=3).summary
        third = self.solve(case, "--resume", *sets("solve.max_steps=9"), status=3).summary
        fresh = self.solve(case, *sets("solve.max_steps=2"), status=3).summary
        self.assertEqual((second["evaluations"], second["other_evaluations"]), (9, 0))
        # It is nearer where it stopped than where it began, on a scale of logarithms.
        for resumed in (second, third):
            self.assertLess(resumed["residual"]**2, first["residual"] * fresh["residual"])

    def test_after_signals(self) -> None:
        case = self.cavity(domain={"refinement": 2})
        unbroken = self.solve(case, out="unbroken")
        self.assertEqual(self.stop(signal.SIGTERM, case), 3)
        stopped = Results(self.folder / "out")
        self.assertEqual(stopped.summary["status"], "interrupted")
        self.assertFalse(stopped.profile)
        self.assertEqual(self.stop(signal.SIGKILL, case, "--resume"), -signal.SIGKILL)
        self.assert_same_flow(self.solve(case, "--resume"), unbroken)

    def test_converged_already(self) -> None:
        case = self.cavity()
        self.solve(case)
        before = self.files()
        self.assertIn("converged already", self.call(*self.command(case, "--resume")).stdout)
        self.assertEqual(self.files(), before)

    def test_a_tighter_tolerance_and_other_probes(self) -> None:
        case = self.cavity(output={"at": [[0.2, 0.7]]})
        unbroken = self.solve(case, out="unbroken")
        self.solve(self.cavity(solve={"tolerance": 1e-3}))
        self.assert_same_flow(self.solve(case, "--resume"), unbroken)

    def test_around_a_body_with_its_defaults(self) -> None:
        body = {"name": "rod", "circle": {"centre": [0.5, 0.5], "radius": 0.2}}
        case = small_case({"x": [0, 1], "y": [0, 1], "bodies": [body], "degree": 1},
                          {"rod": wall(400)}, initial={"velocity": [200, 0, 0]})
        del case["velocity"]
        unbroken = self.solve(case, out="unbroken")
        self.solve(case, *sets("solve.max_steps=3"), status=3)
        self.assert_same_flow(self.solve(case, "--resume"), unbroken)

    def test_another_case_or_mesh_is_refused_with_what_differs(self) -> None:
        case = self.cavity()
        self.solve(case, *sets("solve.max_steps=3"), status=3)
        for key, value in (("boundaries.right.temperature", 401), ("collision.M0", 5),
                           ("domain.refinement", 1), ("velocity.angles", 20)):
            self.refused(self.command(case, "--resume", *sets(f"{key}={value}")),
                         "out/state.ckpt", f"{key} is {value}")
        self.mesh(square, 3, 3, cut_every=3)
        self.refused(self.command(case, "--resume"), "another shape")

    def test_a_missing_damaged_or_foreign_checkpoint(self) -> None:
        case = self.cavity()
        self.refused(self.command(case, "--resume"), "out/state.ckpt", "no checkpoint")
        self.solve(case, *sets("solve.max_steps=3"), status=3)
        file = self.folder / "out/state.ckpt"
        whole = file.read_bytes()
        for content, message in ((whole[:-9], "damaged"), (b"", "damaged"),
                                 (whole[:300] + bytes([whole[300] ^ 1]) + whole[301:], "damaged"),
                                 (b"x,rho,T\n" * 9, "not a checkpoint")):
            file.write_bytes(content)
            self.refused(self.command(case, "--resume"), "out/state.ckpt", message)

    def test_a_slab_and_a_plane_refuse_each_others_checkpoints(self) -> None:
        slab = small_case({"x": [0, 1], "cells": 4}, {"left": wall(), "right": wall(400)},
                          solve={"method": "march", "max_steps": 3})
        del slab["velocity"]
        plane = self.cavity(solve={"max_steps": 3})
        for first, second in ((slab, plane), (plane, slab)):
            self.solve(first, status=3)
            self.refused(self.command(second, "--resume"), "out/state.ckpt")

    def test_a_checkpoint_of_format_1_carries_on(self) -> None:
        """The fixture is this case after 8 sweeps. Every later version must resume it."""
        shutil.copytree(SOURCE / "tests/plane/fixtures", self.folder, dirs_exist_ok=True)
        case = json.loads((self.folder / "format1.json").read_text())
        unbroken = self.solve(case, out="unbroken")
        (self.folder / "out").mkdir()
        shutil.copy(self.folder / "format1.ckpt", self.folder / "out/state.ckpt")
        first = self.solve(case, "--resume", *sets("solve.max_steps=9"), status=3).summary
        self.assertEqual((first["evaluations"], first["other_evaluations"]), (9, 0))
        self.assert_same_flow(self.solve(case, "--resume"), unbroken)


if __name__ == "__main__":
    unittest.main()
