"""Runs the comparisons, and rewrites their tables in docs/validation.md and their figures.

The status is 1 if a figure misses its limit, other than as tests/flows/known_misses.py says.
"""

from __future__ import annotations

import argparse
import re
import sys
from pathlib import Path
from typing import Callable

from matplotlib.figure import Figure

import accuracy
import convergence
import invariance
import limits
import micro_flows
import micro_scan
import paper
import planar
import planar_micro
import planar_scan
import published
import real_gases
import whole_range
from known_misses import faults
from programs import SOURCE
from report import Report

PAGE = SOURCE / "docs/validation.md"
UNITS = {"x": "m", "rho": "kg/m³", "ux": "m/s", "uy": "m/s", "T": "K", "sigma_xx": "Pa",
         "qx": "W/m²"}

STUDIES: list[Callable[[], Report]] = [
    published.dsmc, published.sone, published.ohwada, limits.free_molecular, limits.slip_flow,
    limits.weak_shock, accuracy.defaults, accuracy.sliding_defaults, accuracy.estimates_when_coarse,
    accuracy.estimates_at_defaults, whole_range.whole_range, whole_range.asked_accuracy,
    whole_range.asked_column,
    convergence.scan, convergence.cold_expansion, paper.time_steps, paper.channels, paper.shocks,
    paper.two_shocks, paper.shock_at_wall, paper.shipped_shock_at_wall, paper.strong_shock_at_wall,
    micro_flows.poiseuille, micro_flows.slip_coefficients, micro_flows.micro_dsmc,
    micro_flows.onsager, micro_flows.barometric, micro_flows.wall_limits, micro_flows.start_up,
    micro_scan.micro_scan,
    invariance.steady_and_march, invariance.balance, invariance.closed_box, invariance.turned_walls,
    planar.planar_cavities, planar.planar_cylinders, planar.john, planar.rogozin,
    planar_micro.planar_strips, planar_micro.creep_channel,
    real_gases.mixture_dsmc, real_gases.kosuge, real_gases.jaiswal, real_gases.sharipov,
    real_gases.alsmeyer, real_gases.shock_thickness, real_gases.unequal_masses]
LONG_STUDIES: list[Callable[[], Report]] = [
    paper.two_shocks_fine, paper.wall_layer, planar.lofthouse, planar_scan.planar_scan,
    planar_micro.planar_micro_scan]


def draw(report: Report, path: Path) -> None:
    rows = -(-len(report.panels) // 3)
    columns = min(len(report.panels), 3)
    figure = Figure(figsize=(10 * columns / 3, 2.7 * rows), layout="constrained")
    for index, panel in enumerate(report.panels):
        axes = figure.add_subplot(rows, columns, index + 1)
        axes.plot(*panel.line, label="Burnett")
        axes.plot(*panel.points, "o", markersize=3, fillstyle="none", label=report.source)
        axes.set_title(panel.title, fontsize="medium")
        axes.set_xlabel(panel.abscissa)
        unit = UNITS.get(panel.column) or UNITS.get(panel.column.split("_")[0])
        axes.set_ylabel(f"{panel.column} ({unit})" if unit else panel.column)
        axes.locator_params(nbins=5)
        if index == 0:
            axes.legend(fontsize="small", frameon=False)
    path.parent.mkdir(exist_ok=True)
    figure.savefig(path, dpi=80, metadata={"Software": None})


def publish(name: str, report: Report) -> None:
    """Replaces what stands between the page's two comments of that name."""
    text = report.markdown()
    if report.panels:
        draw(report, PAGE.parent / f"figures/{name}.png")
        text += f"\n![Burnett against {report.source}](figures/{name}.png)\n"
    page, count = re.subn(f"(?s)(?<=<!-- {name} -->\n).*?(?=<!-- /{name} -->)",
                          lambda _: f"\n{text}\n", PAGE.read_text(encoding="utf-8"))
    if count != 1:
        sys.exit(f"{PAGE}: needs the lines <!-- {name} --> and <!-- /{name} -->, once each")
    PAGE.write_text(page, encoding="utf-8")


def main(words: list[str]) -> int:
    studies = {study.__name__: study for study in STUDIES + LONG_STUDIES}
    parser = argparse.ArgumentParser(prog="scripts/validate", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME",
                        help=f"run only these, of: {', '.join(studies)}")
    parser.add_argument("--long", action="store_true", help="also run the longest ones")
    arguments = parser.parse_args(words)
    if unknown := set(arguments.names) - set(studies):
        parser.error(f"no comparison is called {min(unknown)}; there are {', '.join(studies)}")

    names = arguments.names or [study.__name__ for study in STUDIES]
    names += [study.__name__ for study in LONG_STUDIES if arguments.long]
    failed = False
    for name in dict.fromkeys(names):
        report = studies[name]()
        publish(name, report)
        found = faults(name, report)
        failed |= bool(found)
        print(f"{name}: {'FAILED' if found else 'passed'}, with {len(report.misses())} outside "
              "their limits", *found, sep="\n  ", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
