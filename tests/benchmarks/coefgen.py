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


class Cost(NamedTuple):
    seconds: float
    peak_bytes: int


def run_once(command: list[str]) -> Cost:
    start = time.perf_counter()
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"failed: {' '.join(command)}")
    return Cost(time.perf_counter() - start, 1024 * usage.ru_maxrss)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--coefgen", type=Path,
                        default=Path(__file__).resolve().parents[2] / "build/bin/coefgen")
    parser.add_argument("--route", choices=DEGREES, default="circular")
    parser.add_argument("--repeats", type=int, default=3, help="the fastest run counts")
    arguments = parser.parse_args()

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
