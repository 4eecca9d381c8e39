"""Running the built programs from the tests that are written in Python."""

from __future__ import annotations

import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Mapping

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("BURNETT_BINARY_DIR", SOURCE / "build"))
PLANE_BUILT = (BUILD / "bin/burnett-plane").exists()
needs_plane = unittest.skipUnless(PLANE_BUILT, "burnett-plane was not built")


class ProgramTest(unittest.TestCase):
    """Each test works in a folder of its own, with a blank and an accent in its name."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="burnett tést ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name).resolve()

    def call(self, *command: str | Path, status: int = 0,
             env: Mapping[str, str] | None = None) -> subprocess.CompletedProcess[str]:
        result = subprocess.run(command, cwd=self.folder, env=env, stdin=subprocess.DEVNULL,
                                capture_output=True, text=True, errors="replace")
        self.assertEqual(result.returncode, status, f"{command}\n{result.stdout}{result.stderr}")
        return result

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path
