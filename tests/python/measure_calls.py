"""Prints what a call of burnett.run adds to the solver's time, and the memory over many calls."""

import json
import statistics
import time
import warnings
from pathlib import Path

import burnett

TINY = {"gas": {"name": "argon"}, "collision": {"M0": 4}, "solve": {"end_time": 1e-5},
        "initial": {"type": "maxwellian", "pressure": 1, "temperature": 300}}
SHIPPED = ["argon_shock", "argon_fourier", "argon_couette", "helium_argon_shock", "ab_initio_shock"]


def print_time(name: str, case: dict[str, object]) -> None:
    solves, added = [], []
    for _ in range(11):
        start = time.perf_counter()
        solves.append(burnett.run(case, threads=1).summary["seconds"])
        added.append(time.perf_counter() - start - solves[-1])
    print(f"{name}: solve {1e3 * statistics.median(solves):.2f} ms; the call adds "
          f"{1e3 * statistics.median(added):.2f} ms, and {1e3 * added[0]:.1f} ms the first time")


if __name__ == "__main__":
    warnings.simplefilter("ignore", burnett.AccuracyWarning)
    print_time("a homogeneous gas", dict(TINY))
    for name in SHIPPED:
        print_time(name, json.loads((burnett.DATA / f"cases/{name}.json").read_text()))
    for number in range(1, 10001):
        burnett.run({**TINY, "solve": {"end_time": 1e-5 + 1e-12 * number}}, threads=1)
        if number in (1, 1000, 10000):
            status = Path("/proc/self/status").read_text().splitlines()
            print(f"after {number} runs:", *(line for line in status if line.startswith("VmRSS")))
