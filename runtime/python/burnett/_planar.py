"""Planar cases, solved by the program burnett-plane."""

from __future__ import annotations

import contextlib
import math
import os
import re
import select
import shutil
import subprocess
import tempfile
import tty
from pathlib import Path
from typing import Any, Iterator

from ._case import Case, json_bytes
from ._errors import InputError, SolveError
from ._folder import load
from ._native import PROGRAMS, core
from ._progress import Display
from ._settings import Settings
from ._slab import Point
from ._waiting import wait_for

BAD_INPUT, NO_SOLUTION = 2, 3  # exit statuses
SECONDS_BETWEEN_LOOKS = 0.05
PROGRESS_LINE = re.compile(rb"\r([^\r\n]*)\x1b\[K")
PROGRESS = re.compile(rb"\D*(\d+).*?(?:residual (\S+))?, (\d+)% done")


def find_program() -> str:
    program = shutil.which(str(PROGRAMS / "burnett-plane")) or shutil.which("burnett-plane")
    if not program:
        raise OSError(
            "a planar case needs the program burnett-plane, and burnett was built without it. "
            "Install PETSc, MPI and Gmsh (on Debian: apt-get install petsc-dev gmsh), and then "
            "burnett again, with pip install --force-reinstall --no-cache-dir")
    return program


def child_environment(scratch: Path) -> dict[str, str]:
    """If mpirun started this Python, the child must not take itself for one of its ranks."""
    launched = {"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK", "PMI_PORT"} & set(os.environ)
    kept = {name: value for name, value in os.environ.items()
            if not (launched and name.startswith(("OMPI_", "PMIX_", "PMI_")))}
    return {**kept, "TMPDIR": str(scratch)}


def open_terminal() -> tuple[int, int]:
    """The ends to read and to write. The program tells its progress only to a terminal."""
    try:
        ours, theirs = os.openpty()
    except OSError:
        return os.pipe()
    tty.setraw(theirs)
    return ours, theirs


class Program:
    """Runs commands on one case. Its scratch folder has the results, unless the user names one."""

    def __init__(self, case: Case, settings: Settings, watch: core.Watch, scratch: Path) -> None:
        self._program = find_program()
        self._watch, self._scratch = watch, scratch
        self._keeps_results = bool(settings.folder)
        self.folder = Path(os.fsdecode(settings.folder)) if settings.folder else scratch / "results"
        self._file = case.path or bytes(scratch / "the case")
        if not case.path:
            (scratch / "the case").write_bytes(json_bytes(case.given, absolute_paths=True))

    def call(self, command: bytes, flags: list[bytes]) -> bytes:
        """Its standard output. A run with no valid solution is told by its summary."""
        ours, theirs = open_terminal()
        with open(ours, "rb", 0), open(theirs, "wb", 0) as end, \
                (self._scratch / "output").open("w+b") as output:
            with subprocess.Popen([self._program, command, *flags, b"--", self._file],
                                  stdin=subprocess.DEVNULL, stdout=output, stderr=end,
                                  env=child_environment(self._scratch)) as child:
                end.close()
                said = self._follow(child, ours)
            if child.returncode == 0 or (child.returncode == NO_SOLUTION
                                         and "interrupted" not in said.partition(": error: ")[2]):
                output.seek(0)
                return output.read()
        message = said.rpartition("burnett: error: ")[2].strip().replace(f"{self._scratch}/", "")
        if child.returncode == BAD_INPUT:
            raise InputError(message)
        if child.returncode == NO_SOLUTION:
            raise SolveError(message)
        raise OSError(message if child.returncode == 1 else
                      f"burnett-plane ended with status {child.returncode}: {message}")

    def _follow(self, child: subprocess.Popen[bytes], errors: int) -> str:
        """Passes progress out and an interruption in. Returns the rest of its standard error."""
        said, stopping = b"", False
        waiting = select.poll()
        waiting.register(errors, select.POLLIN)
        while True:
            if self._watch.is_interrupted() and not stopping:
                stopping = True
                (child.terminate if self._keeps_results else child.kill)()
            ended = child.poll() is not None  # a fork of ours may hold the other end open
            more = b""
            if waiting.poll(0 if ended else 1000 * SECONDS_BETWEEN_LOOKS):
                with contextlib.suppress(OSError):  # how a terminal says that it is closed
                    more = os.read(errors, 1 << 16)
                ended = not more
            if ended:
                return said.decode(errors="backslashreplace")
            said += more
            for line in PROGRESS_LINE.findall(said):
                if found := PROGRESS.match(line):
                    self._watch.report(int(found[3]) / 100, int(found[1]),
                                       float(found[2] or math.nan))
            said = PROGRESS_LINE.sub(b"", said)


@contextlib.contextmanager
def program_for(case: Case, settings: Settings, watch: core.Watch) -> Iterator[Program]:
    # Not TemporaryDirectory, which a forked child would remove when it exits.
    scratch = Path(tempfile.mkdtemp(prefix="burnett-")).absolute()
    try:
        yield Program(case, settings, watch, scratch)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def point_in(folder: Path) -> Point:
    try:
        return load(folder)
    except SolveError as error:
        return error


def run(case: Case, settings: Settings, display: Display) -> Point:
    def work(watch: core.Watch) -> Point:
        with program_for(case, settings, watch) as program:
            program.call(b"run", [*settings.flags(), b"--output=" + bytes(program.folder)])
            return point_in(program.folder)

    return wait_for(work, display)


def check(case: Case, settings: Settings, watch: core.Watch) -> str:
    with program_for(case, settings, watch) as program:
        return program.call(b"check", settings.flags()).decode()


def sweep(case: Case, key: str, values: list[Any], settings: Settings,
          watch: core.Watch) -> tuple[list[Point], str]:
    """The points, and the text of sweep.csv."""
    texts = [json_bytes(value, key, absolute_paths=not case.path) for value in values]
    with program_for(case, settings, watch) as program:
        for text in texts:
            program.call(b"check", [*settings.for_check().flags(),
                                    b"--set=%b=%b" % (key.encode(), text)])
        program.call(b"sweep", [*settings.flags(), b"--output=" + bytes(program.folder),
                                b"--vary=%b=%b" % (key.encode(), b",".join(texts))])
        points = [point_in(program.folder / f"point_{index + 1:03}") for index in range(len(texts))]
        return points, (program.folder / "sweep.csv").read_text(encoding="utf-8")
