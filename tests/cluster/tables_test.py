"""Tables that change under a run, and the folders in which they are sought."""

from __future__ import annotations

import os
import shutil
import subprocess
import unittest
from pathlib import Path

from jobs import BURNETT, COEFGEN, OFTEN, TUBE, JobTest
from programs import SOURCE

IMAGE = SOURCE / "tests/table/fixtures/format1_image.btab"
# At the table's own degree, the kernels read the mapped pages at every step.
RUN: list[str | Path] = [
    BURNETT, "run", TUBE, "--set", "solve.end_time=1e3", "--set", 'collision={"M0": 4}', "--set",
    'gas={"model": "ipl", "eta": 10, "mass": 6.63e-26, "diameter": 4.17e-10}', "-o", "out"]


class ChangingTables(JobTest):
    def start_run(self, *flags: str) -> subprocess.Popen[str]:
        self.table = Path(shutil.copy(IMAGE, self.folder / "mapped.btab"))
        job = self.start(*RUN, *flags, "--table", "mapped.btab")
        self.wait_for(job, "out/state.ckpt" if flags else "out")
        return job

    def test_a_table_that_shrinks_is_named(self) -> None:
        job = self.start_run()
        os.truncate(self.table, 0)
        self.assertIn("burnett: error: mapped.btab shrank", self.finish(job, 1))

    def test_a_table_that_is_written_over_spoils_no_checkpoint(self) -> None:
        job = self.start_run(*OFTEN)
        with self.table.open("r+b") as file:
            file.seek(-24, os.SEEK_END)
            file.write(bytes(8))  # the last entry of the tensor
        self.assertIn("mapped.btab shrank, vanished or was written over", self.finish(job, 1))
        self.assertEqual(os.listdir(self.folder / "out"), ["state.ckpt"])

    def test_a_table_may_be_touched_and_removed(self) -> None:
        job = self.start_run(*OFTEN)
        os.utime(self.table, (1e9, 1e9))
        self.table.unlink()
        job.terminate()
        self.finish(job, 3)
        self.assertEqual(self.summary()["status"], "interrupted")


class Folders(JobTest):
    def test_relative_xdg_paths_are_ignored(self) -> None:
        env = {"HOME": str(self.folder / "home"), "XDG_DATA_HOME": "data", "XDG_CACHE_HOME": "tmp"}
        self.call(COEFGEN, "generate", "--omega", "0.6", "--M0", "4", env=env)
        self.call(BURNETT, "check", TUBE, env=env)
        self.assertEqual({str(file.parent.relative_to(self.folder))
                          for file in self.folder.rglob("*.btab")},
                         {"home/.local/share/burnett/tables", "home/.cache/burnett"})


if __name__ == "__main__":
    unittest.main()
