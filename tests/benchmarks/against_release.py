"""Default runs beside those of an earlier build: their times, and their true errors."""

from __future__ import annotations

import json
import math
import tempfile
from pathlib import Path

from columns import Columns, error_of, peak
from converged import Slab
from timing import CASES, median_times, print_table
from user_runs import Result, User, time_in_turns

FLOWS = {"argon_shock": Slab((24, 32, 40)), "argon_fourier": Slab((24, 32, 40)),
         "argon_couette": Slab((16, 20, 24))}
# The seconds for which the two builds take turns on each flow.
BUDGET = 5


def nonzero_columns(result: Result) -> Columns:
    """All but those that vanish by symmetry, or because no mass crosses a wall."""
    profile = result.profile
    pressure = peak(profile["p"])
    speed = math.sqrt(pressure / peak(profile["rho"]))
    scales = {"u": speed, "s": pressure, "q": pressure * speed}
    return {name: values for name, values in profile.items()
            if name != "x" and peak(values) > 1e-5 * scales.get(name[0], 0)}


def worst_column(found: Columns, truth: Columns) -> str:
    error, name = max((error_of(found, {name: values}), name) for name, values in truth.items())
    return f"{error:.3%} in `{name}`"


def compare(folder: Path, earlier: Path, name: str) -> list[str]:
    case = json.loads((CASES / f"{name}.json").read_text())
    users = [User(folder, earlier), User(folder)]
    # Both are judged at the points of both schemes, as far as both domains reach.
    own = [user.solve(case).profile["x"] for user in users]
    start, end = max(xs[0] for xs in own), min(xs[-1] for xs in own)
    probed = {**case, "output": {"x": sorted({x for xs in own for x in xs if start <= x <= end})}}
    truth = FLOWS[name].solve(User(folder), probed, nonzero_columns)
    errors = [worst_column(user.solve(probed).profile, truth.columns) for user in users]
    then, now = map(median_times, time_in_turns(users, case, BUDGET))
    return [f"`{name}`", f"{1e3 * then.seconds:.2f}", f"{1e3 * now.seconds:.2f}",
            *(f"{a / b:.2f}" for a, b in zip(now, then)), *errors, f"{truth.doubt:.3%}"]


def report(earlier: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        rows = [compare(Path(folder), earlier, name) for name in FLOWS]
    print_table("Default runs beside an earlier build",
                ["Case", "Earlier, ms", "Now, ms", "Now over earlier", "By CPU time",
                 "Earlier error", "Error now", "The converged solution's last correction"], rows)
