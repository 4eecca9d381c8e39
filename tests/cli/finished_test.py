"""Resuming a steady run that has converged."""

from __future__ import annotations

import json
import os
import shutil
import unittest
from pathlib import Path

from support import SAMPLES, STEADY, BurnettTest, sets


class Finished(BurnettTest):
    def solves_again(self, *words: str | Path) -> bool:
        """A run replaces the summary with another file, whatever is in it."""
        summary = self.folder / "out/summary.json"
        with summary.open() as before:
            self.said = self.burnett("run", *words, "-o", "out", "--resume")
            replaced = not os.path.samestat(os.fstat(before.fileno()), summary.stat())
        self.assertEqual("converged already" in self.said.stdout, not replaced)
        return replaced

    def test_the_same_case_is_not_solved_again_and_keeps_its_warnings(self) -> None:
        first = self.burnett("run", *STEADY, *sets("collision.M0=2"), "-o", "out")
        self.assertIn("warning", first.stderr)
        before = self.files()
        for overrides in ((), ("solve.max_steps=1",), ("output.checkpoint_seconds=5",)):
            self.assertFalse(self.solves_again(*STEADY, *sets("collision.M0=2", *overrides)))
            self.assertEqual(self.said.stderr, first.stderr)
            self.assertEqual(self.files(), before)

    def test_it_is_solved_again_for_what_it_does_not_have(self) -> None:
        for words in (sets("solve.tolerance=1e-10"), sets('output={"points": 3}'),
                      sets("output.distribution=[0]"), sets('solve.accuracy={"T": 0.1}'),
                      sets("solve.self_check=false"), ["--estimate-error"]):
            with self.subTest(words):
                self.burnett("run", *STEADY, "-o", "out")
                self.assertTrue(self.solves_again(*STEADY, *words))
                self.assertFalse(self.solves_again(*STEADY, *words))

    def test_a_lost_result_is_made_again(self) -> None:
        case = [*STEADY, *sets("output.distribution=[0]")]
        self.burnett("run", *case, "-o", "out")
        for name in ("profile.csv", "distribution.csv"):
            (self.folder / "out" / name).unlink()
            self.assertTrue(self.solves_again(*case))
            self.assertIn(name, self.files("out"))

    def test_a_run_that_did_not_converge_is_not_finished(self) -> None:
        self.burnett("run", *STEADY, *sets("solve.max_steps=2"), "-o", "out", status=3)
        self.assertTrue(self.solves_again(*STEADY))

    def test_a_run_whose_check_was_cut_short_is_not_finished(self) -> None:
        self.burnett("run", *STEADY, "-o", "out")
        summary = self.summary()
        summary["diagnostics"] = [{"code": "no_check", "key": "", "text": "interrupted"}]
        self.write("out/summary.json", json.dumps(summary))
        self.assertTrue(self.solves_again(*STEADY))

    def test_a_changed_case_or_profile_is_not_taken_for_finished(self) -> None:
        shutil.copy(SAMPLES / "bump.csv", self.folder)
        case = json.loads(Path(STEADY[0]).read_text())
        case.update(initial={"type": "profile", "file": "bump.csv"}, domain={}, output={},
                    collision={"M0": 4})
        self.write("case.json", json.dumps(case))
        self.burnett("run", "case.json", "-o", "out")
        self.assertFalse(self.solves_again("case.json"))
        resume: list[str | Path] = ["run", "case.json", "-o", "out", "--resume"]
        self.refused([*resume, *sets("boundaries.left.temperature=111")], "temperature is 111")
        self.write("bump.csv", (SAMPLES / "bump.csv").read_text().replace("350.25", "350"))
        self.refused(resume, "another profile")

        # The first release's summaries do not say which profile they had.
        summary = self.summary()
        del summary["profile_hash"], summary["diagnostics"]
        self.write("out/summary.json", json.dumps(summary))
        self.assertTrue(self.solves_again("case.json"))

    def test_a_refined_run_is_finished_at_the_resolution_that_it_reached(self) -> None:
        case = [*STEADY, *sets('solve.accuracy={"qx": 0.003}')]
        self.burnett("run", *case, "-o", "out")
        self.assertGreater(self.summary()["case"]["collision"]["M0"], 4)
        self.assertFalse(self.solves_again(*case))
        self.assertTrue(self.solves_again(*case, *sets("solve.accuracy.qx=0.002")))


if __name__ == "__main__":
    unittest.main()
