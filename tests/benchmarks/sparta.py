"""Running SPARTA on the decks in dsmc/, and what a given noise costs it."""

from __future__ import annotations

import math
import re
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean, variance
from typing import Callable, NamedTuple

from columns import Columns, peak
from compared_flows import NUMBER_DENSITY, TEMPERATURE
from timing import Times, median_times, time_process
from user_runs import Case

DECKS = Path(__file__).resolve().parent / "dsmc"
AVOGADRO = 6.02214076e26  # in a kilomole
POOLED = 5

Rows = list[list[float]]


class Settings(NamedTuple):
    """The noise is the scatter of the blocks of all seeds, so a block must be far longer than the
    flow's memory. A run that is too short for many such blocks has one, and many seeds."""
    cells: int  # along x
    particles: int
    time_step: float
    settling: int  # steps
    block: int  # steps
    blocks: int = 1
    seeds: int = 1


class Deck(NamedTuple):
    script: str
    variables: dict[str, float]
    files: dict[str, str]  # the text of what else the script reads, by name
    read: Callable[[Path], list[Columns]]  # the quantity in each block, from the run's folder


@dataclass(frozen=True)
class Measured:
    times: Times  # of one whole process
    averaging: float  # its share of those
    samples: list[Columns]
    blocks: int  # in one process

    def mean(self) -> Columns:
        return {name: [fmean(values) for values in zip(*(one[name] for one in self.samples))]
                for name in self.samples[0]}

    def noise(self) -> float:
        """The largest standard error of one process's result, over its column's peak."""
        return max(self._scatter(name) / peak(column)
                   for name, column in self.mean().items()) / math.sqrt(self.blocks)

    def _scatter(self, name: str) -> float:
        """The largest of many rough estimates is too large, so neighbouring points are pooled."""
        variances = [variance(values) for values in zip(*(one[name] for one in self.samples))]
        return math.sqrt(max(fmean(variances[first:first + POOLED])
                             for first in range(max(len(variances) - POOLED, 0) + 1)))

    def noise_of_mean(self) -> float:
        return self.noise() * math.sqrt(self.blocks / len(self.samples))

    def scaled_to(self, noise: float) -> Times:
        """The same start-up and settling, and averaging as the inverse square of the noise."""
        factor = 1 + self.averaging * ((self.noise() / noise) ** 2 - 1)
        return Times(*(factor * seconds for seconds in self.times))


def species_of(case: Case) -> list[Case]:
    """Each with its `id` and its mole `fraction`."""
    fractions = case["initial"].get("fractions", {"A": 1})
    return [{**one, "fraction": fractions[one["id"]]}
            for one in case["gas"].get("mixture", [{"id": "A", **case["gas"]}])]


def gas_files(case: Case) -> dict[str, str]:
    species = species_of(case)
    ids = " ".join(one["id"] for one in species)
    return {
        "gas.species": "".join(f"{one['id']} {one['mass'] * AVOGADRO} {one['mass']} 0 0 0 0 0 1 0\n"
                               for one in species),
        "gas.vss": "".join(f"{one['id']} {one['diameter']} {one['omega']} {TEMPERATURE} "
                           f"{one['alpha']}\n" for one in species),
        "species.in": f"species ${{folder}}/gas.species {ids}\n" + "".join(
            f"mixture gas {one['id']} frac {one['fraction']}\n" for one in species)}


def numbers(text: str) -> Rows:
    return [[float(word) for word in line.split()] for line in text.splitlines()]


def read_dump(file: Path) -> list[Rows]:
    """The cells or surfaces of each average. The file starts with one from before the sampling."""
    return [numbers(text) for text in
            re.findall(r"ITEM: (?:CELLS|SURFS).*\n([^I]*)", file.read_text())[1:]]


def run_once(program: Path, case: Case, deck: Deck, settings: Settings,
             seed: int) -> tuple[Times, float, list[Columns]]:
    """Its times, the share of those that it averaged for, and the quantity in each block."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copytree(DECKS, folder, dirs_exist_ok=True)
        for file, text in {**gas_files(case), **deck.files}.items():
            (folder / file).write_text(text)
        variables = {"folder": folder, "seed": seed, "n": NUMBER_DENSITY,
                     "temperature": case["initial"]["temperature"], **settings._asdict(),
                     **deck.variables}
        options = [word for key, value in variables.items() for word in ("-var", key, str(value))]
        times = time_process([program, "-in", folder / deck.script, "-log", "none", *options],
                             folder / "log")
        last_loop = re.findall(r"Loop time of (\S+)", (folder / "log").read_text())[-1]
        samples = deck.read(folder)
    if len(samples) != settings.blocks:
        raise RuntimeError(f"{deck.script} gave {len(samples)} blocks, not {settings.blocks}")
    return times, float(last_loop) / times.seconds, samples


def measure(program: Path, case: Case, deck: Deck, settings: Settings) -> Measured:
    times, shares, samples = zip(*(run_once(program, case, deck, settings, 4711 + 1009 * k)
                                   for k in range(settings.seeds)))
    return Measured(median_times(times), fmean(shares),
                    [block for blocks in samples for block in blocks], settings.blocks)
