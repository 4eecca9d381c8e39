"""The collision operator, for other people's solvers."""

from __future__ import annotations

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import shown
from ._errors import InputError
from ._native import core
from ._tables import Table, degree_argument

HARMONICS = ("axial", "mirror", "all")  # in the order of the library's
# A batch goes in parts, between which Ctrl-C is heard. A vector costs about its length squared.
WORK_OF_A_PART = 10**8
FEWEST_IN_A_PART, MOST_IN_A_PART = 32, 16384


def check_values(part: NDArray[np.float64], start: int, shape: tuple[int, ...]) -> None:
    """`part` holds the vectors from number `start` on, of a batch of this shape."""
    valid = np.isfinite(part)
    valid[:, 0] &= part[:, 0] > 0
    if not valid.all():
        first = int(valid.argmin())
        place = [int(index) for index in np.unravel_index(start * shape[-1] + first, shape)]
        wanted = "finite" if place[-1] else "a positive density"
        raise InputError(f"f{place}: must be {wanted}, not {part.flat[first]}")


class Collisions:
    """The Boltzmann operator on Burnett coefficients up to the degree M0.

    `gas` is a named gas or a `Table`. `harmonics` says which modes a vector holds: "axial" for a
    gas that is symmetric about x, "mirror" for one that is even in v_z, or "all". The manual's page
    on the library defines the polynomials and the unit of time. Threads may share one operator.
    """

    def __init__(self, gas: str | Table, M0: int,
                 harmonics: Literal["axial", "mirror", "all"] = "all") -> None:
        if not isinstance(harmonics, str) or harmonics not in HARMONICS:
            raise InputError(f"harmonics: must be one of {', '.join(HARMONICS)}, "
                             f"not {shown(harmonics)}")
        self.table = gas if isinstance(gas, Table) else Table.find(gas, M0)
        self.M0 = degree_argument(M0)
        self.harmonics = harmonics
        self._native = core.Collisions.make(self.table._native, self.M0, HARMONICS.index(harmonics))
        self._modes = self._native.modes()

    @property
    def modes(self) -> list[tuple[int, int, int]]:
        """(l, m, n) of each coefficient, ordered by the degree l + 2n, then l, then m."""
        return list(self._modes)

    def apply(self, f: ArrayLike) -> NDArray[np.float64]:
        """Q(f, f) - Q(M, M), where M is the Maxwellian of f, in a new array of the shape of f.

        The last axis runs over the modes, and any others over the points of the batch.
        """
        given = self._array(f)
        vectors = given.reshape(-1, len(self._modes))
        q = np.empty(given.shape)
        rows = q.reshape(vectors.shape)
        step = max(FEWEST_IN_A_PART, min(MOST_IN_A_PART, WORK_OF_A_PART // len(self._modes)**2))
        for start in range(0, len(rows), step):
            part = rows[start:start + step]
            part[:] = vectors[start:start + step]
            check_values(part, start, q.shape)
            self._native.apply_in_place(part.reshape(-1))
        return q

    def __call__(self, f: ArrayLike) -> NDArray[np.float64]:
        """The same as `apply`."""
        return self.apply(f)

    def _array(self, f: ArrayLike) -> NDArray[Any]:
        try:
            given = np.asarray(f)
        except (TypeError, ValueError) as error:
            raise InputError(f"f: must be an array of real numbers: {error}") from None
        if given.dtype.kind not in "iuf":
            raise InputError(f"f: must be an array of real numbers, not of {given.dtype}")
        if given.shape[-1:] != (len(self._modes),):
            raise InputError(f"f: its last axis must hold the {len(self._modes)} modes, but its "
                             f"shape is {given.shape}")
        return given

    def __reduce__(self) -> tuple[Any, ...]:
        return Collisions, (self.table, self.M0, self.harmonics)

    def __repr__(self) -> str:
        return f"burnett.Collisions({self.table!r}, {self.M0}, {self.harmonics!r})"
