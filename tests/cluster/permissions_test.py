"""A file that is replaced still serves the people whom it served."""

from __future__ import annotations

import os
import struct
import unittest
from pathlib import Path

from jobs import BURNETT, COEFGEN, TUBE, JobTest
from programs import BUILD

CONTROL_LIST = "system.posix_acl_access"
# Root may give a file to any group, and others to those that they are in.
GROUP = 4321 if os.geteuid() == 0 else max([os.getegid(), *os.getgroups()])
RUN: list[str | Path] = [BURNETT, "run", TUBE, "--set", "output.times=[0]", "-o", "out"]


class Permissions(JobTest):
    def setUp(self) -> None:
        super().setUp()
        self.addCleanup(os.umask, os.umask(0o077))

    def share(self, *files: Path) -> None:
        for file in files:
            os.chown(file, -1, GROUP)
            file.chmod(0o664)

    def assert_shared(self, *files: Path) -> None:
        for file in files:
            self.assertEqual((oct(file.stat().st_mode & 0o777), file.stat().st_gid),
                             ("0o664", GROUP), file.name)

    def assert_replaces_and_keeps(self, names: list[str], *command: str | Path) -> None:
        self.call(*command)
        files = [self.folder / name for name in names]
        self.assertEqual({file.stat().st_mode & 0o777 for file in files}, {0o600})
        self.share(*files)
        for file in files:
            file.write_text("old")
        self.call(*command)
        self.assertNotIn(b"old", [file.read_bytes() for file in files])
        self.assert_shared(*files)

    def test_results(self) -> None:
        names = ["summary.json", "profile.csv", "history.csv", "state.ckpt"]
        self.assert_replaces_and_keeps([f"out/{name}" for name in names], *RUN)

    def test_a_sweep(self) -> None:
        self.assert_replaces_and_keeps(["out/sweep.csv", "out/point_001/summary.json"], BURNETT,
                                       "sweep", TUBE, "--vary", "domain.cells=8", "-o", "out")

    def test_a_figure(self) -> None:
        self.call(*RUN)
        self.assert_replaces_and_keeps(["a.svg"], BUILD / "bin/burnett-plot", "out", "-o", "a.svg")

    def test_a_table_and_its_export(self) -> None:
        self.assert_replaces_and_keeps(["a.btab"], COEFGEN, "generate", "--hard-sphere",
                                       "--M0", "3", "-o", "a.btab")
        self.assert_replaces_and_keeps(["a.csv"], COEFGEN, "export", "a.btab", "-o", "a.csv")

    def test_each_file_keeps_its_own_and_a_new_one_follows_the_summary(self) -> None:
        out = self.folder / "out"
        self.call(*RUN, "--set", "solve.max_steps=1", status=3)
        self.assertFalse((out / "profile.csv").exists())
        self.share(out / "summary.json")
        self.call(*RUN, "--resume")
        self.assert_shared(out / "summary.json", out / "profile.csv")
        self.assertEqual((out / "state.ckpt").stat().st_mode & 0o777, 0o600)

    def test_a_damaged_entry_of_the_cache(self) -> None:
        env = {**os.environ, "BURNETT_CACHE": str(self.folder / "cache")}
        self.call(*RUN, env=env)
        entry, = (self.folder / "cache").iterdir()
        whole = entry.read_bytes()
        self.share(entry)
        entry.write_bytes(whole[:-1])
        self.call(*RUN, env=env)
        self.assertTrue(entry.read_bytes() == whole)
        self.assert_shared(entry)

    def test_an_access_control_list(self) -> None:
        self.call(*RUN)
        # setfacl -m g:GROUP:r, as Linux stores it: owner, group, the named group, mask, others.
        entries = [(1, 6, -1), (4, 0, -1), (8, 4, GROUP), (16, 4, -1), (32, 0, -1)]
        granted = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *row) for row in entries)
        profile = self.folder / "out/profile.csv"
        try:
            os.setxattr(profile, CONTROL_LIST, granted)
        except OSError:
            self.skipTest("this file system has no access control lists")
        self.call(*RUN)
        self.assertEqual(os.getxattr(profile, CONTROL_LIST), granted)


if __name__ == "__main__":
    unittest.main()
