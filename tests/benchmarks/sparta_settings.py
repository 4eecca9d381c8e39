"""The settings that a careful user would give SPARTA for each flow and error.

For 1%, cells are at most a third of the shortest mean free path, with at least ten across a gap and
about 20 particles or more in each. A step is at most a quarter of the shortest collision time.
Cells add more to the viscosity than to the conductivity, so Poiseuille flow has them half as wide.
Long runs put the bias of the slab's flows at 0.35% or less. The averaging is what gave one standard
error of 1% in those runs. The cylinder has the cells and particles of its reference, and twice the
step, which is a third of the collision time at the nose; its shear is then about 0.6% too high.

For 0.1% the bias is taken to go as the squares of the cell and the step. Both are three times finer
for the two flows at Kn = 0.1, which had the most, and twice for the others. These runs only measure
the noise, and are then scaled. A full run would have a hundred particles in a cell, against their
bias, and fewer steps in proportion.
"""

from __future__ import annotations

from typing import Callable, NamedTuple

from compared_flows import (CAVITY, COUETTE, CYLINDER, FREE_PATH, MIXTURE_SHOCK, POISEUILLE, SHOCK,
                            Flow, fourier)
from sparta import Deck, Settings
from sparta_plane import cavity, cylinder
from sparta_slab import Shock, forced_flow, heat_flux, shear_stress
from user_runs import Case


class Plan(NamedTuple):
    deck: Callable[[Case, Settings], Deck]
    settings: Settings


class Row(NamedTuple):
    flow: Flow
    full: Plan  # for 1%
    scaled: Plan | None = None  # for 0.1%


# Settings: cells, particles, time step, steps of settling, steps in a block, blocks, seeds.
ROWS = {
    "fourier_kn0.1": Row(fourier(0.1),
                         Plan(heat_flux, Settings(50, 1000, 3.3e-6, 400, 6800, 1, 32)),
                         Plan(heat_flux, Settings(150, 3000, 1.1e-6, 1600, 2500, 80))),
    "fourier_kn0.5": Row(fourier(0.5),
                         Plan(heat_flux, Settings(10, 300, 4e-6, 75, 2000, 1, 100)),
                         Plan(heat_flux, Settings(20, 2000, 2e-6, 200, 600, 100))),
    "fourier_kn2.5": Row(fourier(2.5),
                         Plan(heat_flux, Settings(10, 300, 4e-6, 30, 400, 1, 100)),
                         Plan(heat_flux, Settings(20, 2000, 2e-6, 100, 150, 100))),
    "shock": Row(SHOCK,
                 Plan(Shock(SHOCK.case, -14 * FREE_PATH, 7 * FREE_PATH).deck,
                      Settings(130, 5000, 8e-7, 200, 900, 1, 32)),
                 Plan(Shock(SHOCK.case, -22 * FREE_PATH, 10 * FREE_PATH).deck,
                      Settings(400, 20_000, 4e-7, 600, 400, 60))),
    "couette": Row(COUETTE,
                   Plan(shear_stress, Settings(10, 300, 5e-6, 80, 1900, 1, 100)),
                   Plan(shear_stress, Settings(20, 2000, 2.5e-6, 240, 600, 100))),
    "poiseuille": Row(POISEUILLE,
                      Plan(forced_flow, Settings(60, 1200, 5e-6, 1000, 2700, 80)),
                      Plan(forced_flow, Settings(180, 2000, 1.7e-6, 4000, 8000, 50))),
    "mixture_shock": Row(MIXTURE_SHOCK,
                         Plan(Shock(MIXTURE_SHOCK.case, -0.28, 0.14).deck,
                              Settings(350, 8000, 1e-6, 700, 720, 5, 8)),
                         Plan(Shock(MIXTURE_SHOCK.case, -0.4, 0.2).deck,
                              Settings(1000, 20_000, 5e-7, 2000, 960, 40))),
    "cavity": Row(CAVITY, Plan(cavity, Settings(40, 32_000, 2e-6, 150, 175, 50))),
    "cylinder": Row(CYLINDER, Plan(cylinder, Settings(80, 250_000, 2.2e-7, 1200, 65, 40))),
}
