#!/usr/bin/env python3
"""Evaluations of the steady method over the corners of its range and seeded cases within it."""

import argparse
import sys
from pathlib import Path


def main() -> None:
    tests = Path(__file__).resolve().parents[1]
    sys.path[:0] = [str(tests / "flows"), str(tests / "support")]
    from convergence import scan
    from known_misses import faults

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200, help="of the seeded cases")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--no-corners", action="store_true")
    arguments = parser.parse_args()
    report = scan(arguments.count, arguments.seed, not arguments.no_corners)
    print(report.markdown(), end="")
    sys.exit(1 if faults("scan", report) else 0)


if __name__ == "__main__":
    main()
