"""The columns of the result files: their names as people write them, their labels and units."""

from __future__ import annotations

import re
import unicodedata
from typing import Iterable, NamedTuple


class Quantity(NamedTuple):
    label: str
    unit: str
    # A smaller relative variation is error, and is drawn flat rather than blown up to fill a panel.
    # A weak flow barely changes the state, but a flux that is all but constant is a conserved one.
    flat: float = 1e-9


PROFILE = {
    "rho": Quantity(r"Density, $\rho$", "kg/m³"),
    "ux": Quantity("Velocity, $u_x$", "m/s"),
    "uy": Quantity("Velocity, $u_y$", "m/s"),
    "uz": Quantity("Velocity, $u_z$", "m/s"),
    "T": Quantity("Temperature, $T$", "K"),
    "p": Quantity("Pressure, $p$", "Pa"),
    "sigma_xx": Quantity(r"Normal stress, $\sigma_{xx}$", "Pa"),
    "sigma_xy": Quantity(r"Shear stress, $\sigma_{xy}$", "Pa", flat=0.03),
    "sigma_xz": Quantity(r"Shear stress, $\sigma_{xz}$", "Pa", flat=0.03),
    "qx": Quantity("Heat flux, $q_x$", "W/m²", flat=0.03),
    "qy": Quantity("Heat flux, $q_y$", "W/m²"),
    "qz": Quantity("Heat flux, $q_z$", "W/m²"),
}

# A mixture has these for each species too, as rho_ID and so on.
OF_SPECIES = ("rho", "ux", "uy", "uz", "T")

LOADS = {
    "pressure": Quantity("Pressure on the wall", "Pa"),
    "shear": Quantity("Shear stress along the wall", "Pa"),
    "heat_flux": Quantity("Heat flux into the wall", "W/m²"),
}

# Of each boundary of a planar run, per metre of span.
TOTALS = {
    "force_x": Quantity("Force on the wall, $F_x$", "N/m"),
    "force_y": Quantity("Force on the wall, $F_y$", "N/m"),
    "heat": Quantity("Heat into the wall", "W/m"),
    "mass_flow": Quantity("Mass flow out of the gas", "kg/(m s)"),
}

# A sweep's columns go by how their names end, so that both walls share a panel.
SWEEP = {
    "channel_mass_flow": Quantity("Mass flow along the channel", "kg/(m s)"),
    "channel_heat_flow": Quantity("Heat flow along the channel", "W/m"),
    "heat_flux": Quantity("Heat flux at the wall", "W/m²"),
    "shear_stress_xy": Quantity(r"Shear stress at the wall, $\sigma_{xy}$", "Pa"),
    "shear_stress_xz": Quantity(r"Shear stress at the wall, $\sigma_{xz}$", "Pa"),
    "pressure": Quantity("Pressure on the wall", "Pa"),
    "temperature": Quantity("Temperature of the wall", "K"),
    "mass_flux": Quantity("Mass flux at the wall", "kg/(m² s)"),
    "inverse_thickness": Quantity(r"Inverse thickness, $\lambda/\delta$", ""),
    "peak_sigma_xx": Quantity(r"Peak normal stress, $\sigma_{xx}$", "Pa"),
    "peak_qx": Quantity("Peak heat flux, $q_x$", "W/m²"),
    **TOTALS,
}

QUANTITIES = {
    **PROFILE,
    "x": Quantity("$x$", "m"),
    "y": Quantity("$y$", "m"),
    "t": Quantity("$t$", "s"),
    "vx": Quantity("$v_x$", "m/s"),
    "f": Quantity("Distribution of $v_x$", "s/m⁴"),
}

# The units of the case keys that a sweep may vary, by the last word of the key.
KEY_UNITS = {
    "temperature": "K", "reference_temperature": "K", "density": "kg/m³", "pressure": "Pa",
    "number_density": "1/m³", "mass": "kg", "diameter": "m", "viscosity": "Pa s", "end_time": "s",
    "velocity": "m/s", "centre": "m/s", "frequency": "Hz", "position": "m", "x": "m",
    "y": "m", "radius": "m", "scale": "m", "spin": "rad/s", "sigma": "m", "well_depth": "K",
    "acceleration": "m/s²", "pressure_gradient": "Pa/m", "temperature_gradient": "K/m",
}

SYNONYMS = {"time": "t", "density": "rho", "temperature": "T", "pressure": "p"}


def name_and_unit(heading: str) -> tuple[str, str]:
    """Splits 'x (m)' and 'x [m]'. A whole number in brackets is an index, not a unit."""
    match = re.fullmatch(r"(.*)[(\[](?!\d+[)\]])([^()\[\]]*)[)\]]", heading)
    return (match[1].rstrip(), match[2]) if match else (heading, "")


def plain(name: str) -> str:
    """The name without the differences that do not matter: case, blanks and punctuation."""
    return re.sub(r"[\s_.\-\[\]]", "", name.lower())


def same_unit(a: str, b: str) -> bool:
    def spelled(unit: str) -> str:
        unit = re.sub(r"[\s^*·]", "", unicodedata.normalize("NFKC", unit).replace("−", "-"))
        return re.sub(r"([ms])-(\d)", r"/\1\2", unit).replace("/s1", "/s").lower()
    return spelled(a) == spelled(b)


def species_in(names: Iterable[str]) -> list[str]:
    """The ids of the species that have columns among these."""
    names = list(names)
    return [name[4:] for name in names if name.startswith("rho_") and f"T_{name[4:]}" in names]


def species_columns(species: Iterable[str]) -> dict[str, str]:
    """Each column of these species, with the quantity that it holds."""
    return {f"{name}_{each}": name for each in species for name in OF_SPECIES}


def key_unit(key: str) -> str:
    return KEY_UNITS.get(re.findall(r"[a-z_]+|^", key.lower())[-1], "")
