"""The scan of steady cases, for forces, long channels and real walls."""

from __future__ import annotations

import itertools
import math
import random
from typing import Any, Callable, Iterator

from cases import COLD, FREE_PATH, R, channel, gap, wall
from convergence import SHIPPED, Point, judge_scan
from micro_flows import PRESSURE, ab_initio, driven, lampis, mixed, vapour
from report import Report
from runs import Case

MIRROR, VACUUM = {"type": "symmetry"}, {"type": "vacuum"}


class Draw(random.Random):
    def logarithmic(self, low: float, high: float) -> float:
        return float(f"{math.exp(self.uniform(math.log(low), math.log(high))):.3g}")

    def share(self) -> float:
        return self.choice([1, round(self.uniform(0.1, 1), 2)])

    def maybe(self, value: float, otherwise: float = 0) -> float:
        return self.choice([value, otherwise])


# Each gives a flow of the gas VSS in a gap of this Kn, and what there is to say of it.
def forced(draw: Draw, knudsen: float) -> tuple[Case, str]:
    """The force along the walls would give about this Mach number, unless it is then strong."""
    mach, heights = draw.logarithmic(0.01, 1.5), draw.maybe(draw.logarithmic(0.1, 4))
    mach = draw.maybe(mach) if heights else mach
    ratio, share = draw.maybe(draw.logarithmic(1, 4), 1), draw.share()
    unit = R * COLD * knudsen / FREE_PATH
    along = mach * unit / (0.1 / knudsen + 1 / share + math.log1p(knudsen))
    along = min(along, unit / min(knudsen, 20))
    case = channel("VSS", knudsen, wall(COLD, 0, share), wall(ratio * COLD, 0, share))
    return (driven(case, acceleration=[-heights * unit, 0.6 * along, 0.8 * along]),
            f"Mach up to {mach}, {heights} scale heights, ratio {ratio}, accommodation {share}")


def long_channel(draw: Draw, knudsen: float) -> tuple[Case, str]:
    normal, tangential = draw.share(), draw.share()
    left = draw.choice([wall(COLD, 0, tangential), lampis(normal, tangential)])
    slope = 1e-5 * knudsen / FREE_PATH
    force = draw.choice([{"pressure_gradient": slope * PRESSURE},
                         {"temperature_gradient": slope * COLD}])
    return (driven(channel("VSS", knudsen, left, draw.choice([left, MIRROR])), **force),
            f"{min(force)}, accommodation {left['accommodation']}")


def real_walls(draw: Draw, knudsen: float) -> tuple[Case, str]:
    ratio, speed = draw.logarithmic(1, 10), draw.maybe(round(draw.uniform(0, 1000)))
    shares = [draw.share() for _ in range(4)]
    return (channel("VSS", knudsen, lampis(shares[0], shares[1]),
                    lampis(shares[2], shares[3], ratio * COLD, speed)),
            f"ratio {ratio}, {speed} m/s, accommodation {shares}")


def adiabatic(draw: Draw, knudsen: float) -> tuple[Case, str]:
    speed, share = round(draw.uniform(0, 1000)), draw.share()
    right = draw.choice([wall("adiabatic", speed, share),
                         lampis(draw.share(), share, "adiabatic", speed)])
    return (channel("VSS", knudsen, wall(), right),
            f"{speed} m/s, accommodation {right['accommodation']}")


def evaporating(draw: Draw, knudsen: float) -> tuple[Case, str]:
    drop, ratio = draw.logarithmic(1.01, 100), draw.logarithmic(0.7, 1.1)
    shares = [draw.share(), draw.share()]
    sink = vapour(PRESSURE / drop, ratio * COLD, shares[1])
    right = draw.choice([sink, sink, VACUUM])
    return (channel("VSS", knudsen, vapour(PRESSURE, COLD, shares[0]), right),
            f"coefficient {shares[0]}, into a vacuum" if right is VACUUM
            else f"pressures {drop} to 1, ratio {ratio}, coefficients {shares}")


FAMILIES: dict[str, Callable[[Draw, float], tuple[Case, str]]] = {
    "forces": forced, "long channels": long_channel, "Cercignani-Lampis walls": real_walls,
    "adiabatic walls": adiabatic, "vapours": evaporating}


def points(seed: int) -> Iterator[Point]:
    """The gases have about argon's mass and size, so that the figures drawn keep their meaning."""
    draw = Draw(seed)
    models = [gas for gas in SHIPPED if gas in ("hard spheres", "eta = 10", "eta = 5", "argon")]
    while True:
        for family, make in FAMILIES.items():
            knudsen = draw.choice([0.001, 100, *(draw.logarithmic(0.001, 100) for _ in range(6))])
            case, words = make(draw, knudsen)
            gas: Any = draw.choice([*models, "ab initio argon", "neon and argon"])
            case = (ab_initio(case) if gas == "ab initio argon"
                    else mixed(case, neon=0.3, argon=0.7) if gas == "neon and argon"
                    else {**case, "gas": channel(gas, 1, {}, {})["gas"]})
            case["domain"] = {"x": gap(FREE_PATH / knudsen)["domain.x"]}
            yield family, f"{gas}, Kn {knudsen}, {words}", case


def micro_scan(count: int = 100, seed: int = 1) -> Report:
    return judge_scan(list(itertools.islice(points(seed), count)))
