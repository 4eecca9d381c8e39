#!/usr/bin/env python3
"""Time, peak memory and file size of `coefgen generate`, as a Markdown table."""

from __future__ import annotations

import argparse
import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

DEGREES = {"circular": (10, 15, 20, 30, 40), "cartesian": (10, 15, 20)}

MODELS = ("--omega 0.735 --alpha 1.33 --mass-ratio 10", "--lennard-jones", "--ab-initio argon",
          "--ab-initio helium-argon", "--potential tests/table/fixtures/potential.csv")
ROOT = Path(__file__).resolve().parents[2]


class Cost(NamedTuple):
    seconds: float
    peak_bytes: int
    processor_seconds: float


def run_once(command: list[str]) -> Cost:
    start = time.perf_counter()
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"failed: {' '.join(command)}")
    return Cost(time.perf_counter() - start, 1024 * usage.ru_maxrss,
                usage.ru_utime + usage.ru_stime)


def print_models(coefgen: Path, repeats: int) -> None:
    print("| Flags, with `--M0 20` | Processor time, s | File, MB |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder) / "table.btab"
        for flags in MODELS:
            words = [str(ROOT / word) if "/" in word else word for word in flags.split()]
            command = [str(coefgen), "generate", *words, "--M0", "20", "--threads", "1",
                       "-o", str(table)]
            seconds = min(run_once(command).processor_seconds for _ in range(repeats))
            print(f"| `{flags}` | {seconds:.1f} | {table.stat().st_size / 1e6:.2g} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--coefgen", type=Path, default=ROOT / "build/bin/coefgen")
    parser.add_argument("--route", choices=DEGREES, default="circular")
    parser.add_argument("--repeats", type=int, default=3, help="the fastest run counts")
    parser.add_argument("--models", action="store_true", help="time pairs and potentials instead")
    arguments = parser.parse_args()
    if arguments.models:
        print_models(arguments.coefgen, arguments.repeats)
        return

    print("| M0 | One thread, s | Two threads, s | Growth, p in M0^p | Memory, MB | File, MB |")
    print("|---|---|---|---|---|---|")
    previous = None
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder) / "table.btab"
        for degree in DEGREES[arguments.route]:
            command = [str(arguments.coefgen), "generate", "--eta", "10", "--M0", str(degree),
                       "--route", arguments.route, "-o", str(table), "--threads"]
            one, two = (min(run_once([*command, threads]) for _ in range(arguments.repeats))
                        for threads in ("1", "2"))
            growth = ""
            if previous:
                growth = f"{math.log(one.seconds / previous[1], degree / previous[0]):.1f}"
            previous = degree, one.seconds
            print(f"| {degree} | {one.seconds:.2f} | {two.seconds:.2f} | {growth} "
                  f"| {max(one.peak_bytes, two.peak_bytes) / 1e6:.0f} "
                  f"| {table.stat().st_size / 1e6:.3g} |", flush=True)


if __name__ == "__main__":
    main()
