"""Seeded flows from the whole stated range. A case gives only the gas and the flow."""

from __future__ import annotations

import itertools
import math
import random
from typing import Any, Callable, Iterator, NamedTuple

from cases import COLD, DENSITY, FREE_PATH, GASES, R, channel, shock, wall
from runs import Case

SOUND = math.sqrt(5 / 3 * R * COLD)
FREE_TIME = FREE_PATH / math.sqrt(R * COLD)
VACUUM = {"type": "vacuum"}


class Flow(NamedTuple):
    family: str
    gas: str
    name: str
    case: Case


class Draw(random.Random):
    def log(self, low: float, high: float) -> float:
        """Uniform in the logarithm, to three digits."""
        return float(f"{math.exp(self.uniform(math.log(low), math.log(high))):.3g}")

    def accommodation(self) -> float:
        return self.choice([1, 1, self.log(0.3, 1)])


def state(density: float = 1, temperature: float = 1, mach: float = 0) -> Case:
    return {"density": density * DENSITY, "temperature": temperature * COLD,
            "velocity": [mach * SOUND * math.sqrt(temperature), 0, 0]}


def inflow(density: float = 1, temperature: float = 1, mach: float = 0) -> Case:
    return {"type": "inflow", **state(density, temperature, mach)}


def standing_shock(draw: Draw, gas: str) -> tuple[str, Case]:
    mach = draw.log(1.2, 25)
    reach = FREE_PATH * (6 + 6 / (mach - 1))
    return (f"Mach {mach}",
            {**shock(gas, mach), "output": {"x": [reach * i / 20 for i in range(-30, 21)]}})


def walls_at_rest(draw: Draw, gas: str) -> tuple[str, Case]:
    knudsen, ratio = draw.log(0.003, 30), draw.log(1.1, 30)
    left, right = draw.accommodation(), draw.accommodation()
    return (f"Kn {knudsen}, ratio {ratio}, accommodation {left} and {right}",
            channel(gas, knudsen, wall(COLD, 0, left), wall(ratio * COLD, 0, right)))


def sliding_walls(draw: Draw, gas: str) -> tuple[str, Case]:
    knudsen, mach = draw.log(0.01, 10), draw.log(0.5, 15)
    ratio = draw.choice([1, draw.log(1, 10)])
    return (f"Kn {knudsen}, Mach {mach}, ratio {ratio}",
            channel(gas, knudsen, wall(), wall(ratio * COLD, mach * SOUND)))


def open_ends(draw: Draw, gas: str) -> tuple[str, Case]:
    knudsen, mach = draw.log(0.01, 10), draw.log(0.3, 10)
    density, ratio = draw.log(0.01, 1), draw.log(0.5, 3)
    name, left, right = draw.choice([
        ("evaporation into a vacuum", inflow(), VACUUM),
        (f"a Mach {mach} stream onto a wall at ratio {ratio}", inflow(mach=mach),
         wall(ratio * COLD)),
        (f"two reservoirs, density ratio {density}, ratio {ratio}", inflow(),
         inflow(density, ratio))])
    return f"Kn {knudsen}, {name}", channel(gas, knudsen, left, right)


def transient(draw: Draw, gas: str) -> tuple[str, Case]:
    duration, ratio = draw.log(0.5, 15), draw.log(1.2, 10)
    mach, density = draw.log(0.3, 4), draw.log(1.5, 20)
    knudsen = 1 / (3 * duration)
    swing: Any = {"mean": 0, "amplitude": 100, "frequency": 2 / (duration * FREE_TIME)}
    tube = {"gas": GASES[gas], "initial": {"type": "piecewise", "breaks": [0], "states": [
        state(1, ratio), state(1 / density)]}}
    name, case = draw.choice([
        (f"a shock tube, density ratio {density}, ratio {ratio}", tube),
        (f"a wall heated to ratio {ratio}",
         channel(gas, knudsen, wall(ratio * COLD), {"type": "symmetry"})),
        ("a shaking wall", channel(gas, knudsen, wall(COLD, swing), wall())),
        (f"a Mach {mach} stream into a gas at rest",
         channel(gas, knudsen, inflow(mach=mach), inflow())),
        ("an expansion into a vacuum", channel(gas, knudsen, wall(), VACUUM))])
    return (f"{name}, for {duration} free times",
            {**case, "solve": {"end_time": duration * FREE_TIME}})


FAMILIES: dict[str, Callable[[Draw, str], tuple[str, Case]]] = {
    "shocks": standing_shock, "walls at rest": walls_at_rest, "sliding walls": sliding_walls,
    "open ends": open_ends, "transients": transient}


def flows(count: int, seed: int) -> Iterator[Flow]:
    """The families take turns."""
    draw = Draw(seed)
    for family, make in itertools.islice(itertools.cycle(FAMILIES.items()), count):
        gas = draw.choice(["argon", "hard spheres", "VHS", "eta = 10"])
        name, case = make(draw, gas)
        yield Flow(family, gas, f"{gas}, {name}", {"output": {"points": 40}, **case})
