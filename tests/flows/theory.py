"""Exact solutions of the limits of the Boltzmann equation, for a monatomic gas of mass MASS."""

from __future__ import annotations

from math import pi, sqrt
from typing import Callable, NamedTuple

import numpy as np

from cases import COLD, DENSITY, DIAMETER, MASS, R
from runs import Array, Case, Profile

GAMMA = 5 / 3

# Hard spheres: the exact transport coefficients are 1.016034 and 1.025218 times the first
# approximation, and go as sqrt(T). Sone's slip and jump lengths are in units of sqrt(pi) / 2 free
# paths.
FIRST_VISCOSITY = 5 / 16 * MASS * sqrt(R * COLD / pi) / DIAMETER**2
VISCOSITY, CONDUCTIVITY = 1.016034 * FIRST_VISCOSITY, 1.025218 * 15 / 4 * R * FIRST_VISCOSITY
SLIP, JUMP = 1.254, 2.4001


def root(function: Callable[[float], float], low: float, high: float) -> float:
    """Of a rising function, by bisection."""
    for _ in range(100):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < 0 else (low, middle)
    return low


def integral(y: Array, x: Array) -> Array:
    return np.concatenate([[0], np.cumsum((y[1:] + y[:-1]) / 2 * np.diff(x))])


class State(NamedTuple):
    rho: float
    ux: float
    T: float

    def pressure(self) -> float:
        return self.rho * R * self.T

    def shocked(self, mach: float, direction: int) -> tuple[State, float]:
        """The gas behind a shock that runs into this one, and the shock's velocity."""
        compression = (GAMMA + 1) / (GAMMA - 1 + 2 / mach**2)
        pressure_ratio = 1 + 2 * GAMMA / (GAMMA + 1) * (mach**2 - 1)
        speed = direction * mach * sqrt(GAMMA * R * self.T)
        return State(self.rho * compression, self.ux + speed * (1 - 1 / compression),
                     self.T * pressure_ratio / compression), self.ux + speed


def collision(left: State, right: State) -> list[tuple[State, float]]:
    """Euler's solution where two streams meet: the shock into each, at one pressure and speed."""
    def shocks(pressure: float) -> list[tuple[State, float]]:
        return [gas.shocked(sqrt(1 + (GAMMA + 1) / (2 * GAMMA) * (pressure / gas.pressure() - 1)),
                            direction) for gas, direction in ((left, -1), (right, 1))]

    least = max(left.pressure(), right.pressure())
    return shocks(root(lambda p: shocks(p)[1][0].ux - shocks(p)[0][0].ux, least, 1e3 * least))


def free_molecular(left: Case, right: Case) -> dict[str, float]:
    """The uniform gas between two Maxwell walls, and the fluxes at the left one.

    A molecule keeps the half-Maxwellian of the wall that last accommodated it. Of the mass flux
    that leaves a wall, the share chi / (chi_l + chi_r - chi_l chi_r) is that wall's own.
    """
    chi, theta, u = np.array([[side["accommodation"], R * side["temperature"], side["velocity"][1]]
                              for side in (left, right)]).T
    own = chi / (chi.sum() - chi.prod())
    share = own + 1 - own[::-1]  # over both directions
    flux = DENSITY / (share * np.sqrt(pi / 2 / theta)).sum()
    rho = flux * share * np.sqrt(pi / 2 / theta)
    uy = (rho * u).sum() / DENSITY
    exchange = flux * own[0] * chi[1]
    return {"uy": uy, "T": (rho * (theta + (u - uy)**2 / 3)).sum() / DENSITY / R,
            "pressure": (rho * theta).sum(), "shear": exchange * (u[0] - u[1]),
            "heat_flux": exchange * (2 * (theta[0] - theta[1]) - (u[1] - u[0])**2 / 2)}


def slip_flow(width: float, hot: float, speed: float,
              slip: bool = True) -> tuple[Profile, float, float]:
    """Navier-Stokes for hard spheres: the profile, and the shear and heat flux at the left wall.

    That wall rests at COLD, and the right one slides at `hot`. Along s, with ds ~ dx / viscosity,
    the velocity is linear and the temperature a parabola. Slip and jump are found by iteration.
    """
    s = np.linspace(0, 1, 4001)
    ends, inwards = [0, -1], np.array([1, -1])
    wall_u, wall_T = np.array([0, speed]), np.array([COLD, hot])
    end_u, end_T = wall_u, wall_T
    for _ in range(50):
        du = end_u[1] - end_u[0]
        heating = VISCOSITY * du**2 / (2 * CONDUCTIVITY)
        T = end_T[0] + (end_T[1] - end_T[0]) * s + heating * s * (1 - s)
        dT = end_T[1] - end_T[0] + heating * inwards
        x = integral(np.sqrt(T / COLD), s)
        stretch = width / x[-1]
        x *= stretch
        rho = DENSITY * width / integral(1 / T, x)[-1] / T
        path = MASS / (sqrt(2) * pi * rho[ends] * DIAMETER**2)
        reach = slip * inwards * sqrt(pi) / 2 * path / (stretch * np.sqrt(T[ends] / COLD))
        end_u, end_T = wall_u + SLIP * reach * du, wall_T + JUMP * reach * dT
    shear = -VISCOSITY * du / stretch
    return ({"x": x - width / 2, "rho": rho, "uy": end_u[0] + du * s, "T": T},
            shear, -CONDUCTIVITY * dT[0] / stretch + shear * end_u[0])


def navier_stokes_shock(mach: float) -> Profile:
    """For hard spheres, with x = 0 where the density is midway.

    The profile is the one orbit that enters the downstream saddle, so it is followed backwards.
    """
    u0 = mach * sqrt(GAMMA * R * COLD)
    behind = State(DENSITY, u0, COLD).shocked(mach, -1)[0]
    flux = DENSITY * u0

    def slope(y: Array) -> Array:
        u, T = y
        stress = flux * (u - u0 + R * (T / u - COLD / u0))
        heat = flux * (2.5 * R * (T - COLD) + (u**2 - u0**2) / 2) - stress * u
        return np.array([0.75 * stress / VISCOSITY, heat / CONDUCTIVITY]) / sqrt(T / COLD)

    step = -0.5 * VISCOSITY / flux  # a fraction of the fast mode's length
    orbit = [np.array([behind.ux + 1e-7 * (u0 - behind.ux), behind.T])]
    while u0 - orbit[-1][0] > 1e-6 * (u0 - behind.ux):
        y = orbit[-1]
        orbit.append(y + step * slope(y + step / 2 * slope(y + step / 3 * slope(y))))
    u, T = np.array(orbit[::-1]).T
    x = -step * np.arange(len(u))
    return {"x": x - np.interp((DENSITY + behind.rho) / 2, flux / u, x), "rho": flux / u, "T": T}


def sampled(profile: Profile, x: Array) -> Profile:
    return {name: np.interp(x, profile["x"], column) for name, column in profile.items()}
