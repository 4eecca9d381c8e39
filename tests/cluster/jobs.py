"""Starting the programs as a scheduler does, and catching them on their way."""

from __future__ import annotations

import contextlib
import json
import os
import signal
import subprocess
import time
from pathlib import Path
from typing import Any, Callable, Mapping

from programs import BUILD, SOURCE, ProgramTest

BURNETT = BUILD / "bin/burnett"
COEFGEN = BUILD / "bin/coefgen"
TUBE = SOURCE / "tests/io/samples/shock_tube.json"
ENDLESS: list[str | Path] = [TUBE, "--set", "solve.end_time=1e3"]
OFTEN = ["--set", "output.checkpoint_seconds=0.05"]
PATIENCE = 60  # seconds, for what takes a fraction of one on an idle machine


def heed_signals() -> None:
    """The tests themselves may have been started with some ignored."""
    for number in signal.SIGINT, signal.SIGHUP:
        signal.signal(number, signal.SIG_DFL)


class JobTest(ProgramTest):
    def start(self, *command: str | Path,
              env: Mapping[str, str] | None = None) -> subprocess.Popen[str]:
        """In a process group of its own, none of which outlives the test."""
        job = subprocess.Popen(command, cwd=self.folder, env={**os.environ, **(env or {})},
                               stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                               stderr=subprocess.STDOUT, text=True, start_new_session=True,
                               preexec_fn=heed_signals)

        def end() -> None:
            if job.returncode is None:
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(job.pid, signal.SIGKILL)
                job.communicate()

        self.addCleanup(end)
        return job

    def wait_until(self, job: subprocess.Popen[str], condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + PATIENCE
        while not condition():
            if job.poll() is not None:
                self.fail(f"ended early with {job.returncode}: {job.communicate()[0]}")
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.002)

    def wait_for(self, job: subprocess.Popen[str], name: str) -> None:
        self.wait_until(job, (self.folder / name).exists)

    def finish(self, job: subprocess.Popen[str], status: int) -> str:
        output = job.communicate(timeout=PATIENCE)[0]
        self.assertEqual(job.returncode, status, output)
        return output

    def summary(self, folder: str = "out") -> Any:
        return json.loads((self.folder / folder / "summary.json").read_text(encoding="utf-8"))
