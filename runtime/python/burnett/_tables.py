"""Collision tables: one that the user opens, and those that runs find and keep open."""

from __future__ import annotations

import functools
import itertools
import os
from pathlib import Path
from typing import Any

from ._arguments import PathLike, path_bytes, real_number, text_bytes, whole_number
from ._errors import warn
from ._native import core

HIGHEST_DEGREE = 1000  # the runtime has the true limit
USES_OF_A_SOURCE = 500
uses = itertools.count()


def degree_argument(M0: Any) -> int:
    return whole_number("M0", M0, 2, HIGHEST_DEGREE)


class Table:
    """The collision table of one gas model. Get one from `open`, `find`, `find_ipl` or `find_vss`.

    The `find` functions search where `burnett.run` does, for a table of degree M0 or more.
    """

    def __init__(self, native: core.Table) -> None:
        if not isinstance(native, core.Table):
            raise TypeError("a Table comes from Table.open or Table.find")
        self._native = native
        self.file = Path(os.fsdecode(native.file())).absolute()
        for doubt in native.diagnostics():
            warn(*doubt)

    @classmethod
    def open(cls, file: PathLike) -> Table:
        return cls(core.Table.open(path_bytes("table", file)))

    @classmethod
    def find(cls, gas: str, M0: int) -> Table:
        """For helium, neon, argon, krypton or xenon."""
        return cls(core.Table.find(text_bytes("gas", gas), degree_argument(M0)))

    @classmethod
    def find_ipl(cls, eta: float, M0: int) -> Table:
        """For an inverse power law."""
        return cls(core.Table.find_ipl(real_number("eta", eta), degree_argument(M0)))

    @classmethod
    def find_vss(cls, omega: float, alpha: float, M0: int) -> Table:
        """VHS has alpha = 1. Hard spheres also have omega = 1/2."""
        return cls(core.Table.find_vss(real_number("omega", omega), real_number("alpha", alpha),
                                       degree_argument(M0)))

    @property
    def degree(self) -> int:
        """The highest M0 that it serves."""
        return self._native.degree()

    @property
    def omega(self) -> float:
        """The viscosity is proportional to T^omega."""
        return self._native.omega()

    @property
    def viscosity_ratio(self) -> float:
        """The true viscosity over its first Chapman-Enskog approximation."""
        return self._native.viscosity_ratio()

    def spectral_radius(self, M0: int) -> float:
        """Of the linearised operator, cut to degree M0."""
        return self._native.spectral_radius(degree_argument(M0))

    def __reduce__(self) -> tuple[Any, ...]:
        return Table.open, (self.file,)

    def __repr__(self) -> str:
        return f"burnett.Table.open({str(self.file)!r})"


@functools.lru_cache(maxsize=1)
def kept_source(make: bool, threads: int, *while_the_same: object) -> core.TableSource:
    return core.TableSource.searching(make, threads)


def table_source(table: Table | None, make: bool, threads: int) -> core.TableSource:
    """A source keeps each table that it has found, so it is renewed when the files change, and
    now and then to let go of them. A forked child needs its own, as the parent's may be locked.
    """
    if table:
        return core.TableSource.only(table._native)
    return kept_source(make, threads if make else 0, core.table_stamp(), os.getpid(),
                       next(uses) // USES_OF_A_SOURCE)
