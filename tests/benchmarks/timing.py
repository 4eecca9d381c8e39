"""Timing the programs from outside."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple, Sequence

SOURCE = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("BURNETT_BINARY_DIR", SOURCE / "build")) / "bin"
CASES = SOURCE / "data" / "cases"


class Run(NamedTuple):
    seconds: float  # of the whole process
    cpu_seconds: float
    peak_bytes: int  # resident, with the mapped table and the libraries
    summary: dict[str, Any]
    tables: dict[str, str]  # the text of each CSV file, by its stem


class Times(NamedTuple):
    seconds: float
    cpu_seconds: float


def median_times(times: Sequence[Times]) -> Times:
    return Times(median(one.seconds for one in times), median(one.cpu_seconds for one in times))


def time_process(command: Sequence[str | Path], log: Path,
                 environment: dict[str, str] | None = None) -> Times:
    """From before the process exists until it is gone. What it prints goes to `log`."""
    words = [os.fsencode(word) for word in command]
    variables = {os.fsencode(key): os.fsencode(value)
                 for key, value in (environment or os.environ).items()}
    with log.open("wb") as file:
        actions = [(os.POSIX_SPAWN_DUP2, file.fileno(), stream) for stream in (1, 2)]
        start = time.perf_counter()
        process = os.posix_spawn(words[0], words, variables, file_actions=actions)
        _, status, usage = os.wait4(process, 0)
        seconds = time.perf_counter() - start
    if status != 0:
        raise RuntimeError(f"{' '.join(map(str, command))} failed:\n{log.read_text()[-1000:]}")
    return Times(seconds, usage.ru_utime + usage.ru_stime)


def overrides(settings: dict[str, Any]) -> list[str]:
    return [word for key, value in settings.items()
            for word in ("--set", f"{key}={json.dumps(value)}")]


def run_once(case: Path, settings: dict[str, Any], threads: int, table: Path | None,
             launcher: Sequence[str] = ()) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        command = [*launcher, str(BIN / "burnett"), "run", str(case), "-o", folder, "--quiet",
                   *(["--threads", str(threads)] if threads else []),
                   *(["--table", str(table)] if table else []), *overrides(settings)]
        start = time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.DEVNULL,
                              stderr=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        # A run that solve.max_steps cuts short ends with status 3.
        if os.waitstatus_to_exitcode(status) != (3 if "solve.max_steps" in settings else 0):
            sys.exit(f"failed: {' '.join(command)}")
        summary = json.loads((Path(folder) / "summary.json").read_text())
        tables = {file.stem: file.read_text() for file in Path(folder).glob("*.csv")}
    return Run(seconds, usage.ru_utime + usage.ru_stime, 1024 * usage.ru_maxrss, summary, tables)


def run(case: Path, settings: dict[str, Any] | None = None, threads: int = 1,
        table: Path | None = None, budget: float = 1) -> Run:
    """The fastest of as many runs as start within `budget` seconds. 0 threads means all."""
    start = time.perf_counter()
    runs = [run_once(case, settings or {}, threads, table)]
    while time.perf_counter() - start < budget:
        runs.append(run_once(case, settings or {}, threads, table))
    return min(runs, key=lambda one: one.seconds)


def measure(*arguments: str | Path) -> Any:
    return json.loads(subprocess.check_output([BIN / "measure", *arguments]))


def print_table(title: str, header: list[str], rows: list[list[str]]) -> None:
    print(f"\n### {title}\n")
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(row) + " |", flush=True)
