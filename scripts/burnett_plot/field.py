"""The field of a planar run: read from field.vtu, and sampled on a regular grid."""

from __future__ import annotations

import base64
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np

from .errors import BadInput

Array = Any  # of NumPy
TYPES = {"Float64": "<f8", "Int64": "<i8"}
BYTES_OF_SIZE = 8  # each array starts with its size
TRIANGLES_AT_ONCE = 2000


@dataclass
class Field:
    places: Array  # a row [x, y] for each point
    triangles: Array  # a row of three points for each, anticlockwise
    arrays: dict[str, Array]  # the point data: a value for each point, or a row such as velocity's

    @property
    def rho(self) -> Array:
        return self.arrays["rho"]

    @property
    def T(self) -> Array:
        return self.arrays["T"]

    @property
    def velocity(self) -> Array:
        return self.arrays["velocity"]

    def outline(self) -> Array:
        """The two ends of each side that belongs to one triangle only."""
        sides = np.sort(self.triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2))
        keys, counts = np.unique(sides[:, 0] * len(self.places) + sides[:, 1], return_counts=True)
        return self.places[np.column_stack(np.divmod(keys[counts == 1], len(self.places)))]


def read_array(root: ElementTree.Element, name: str, kind: str, components: int = 1) -> Array:
    element = next((each for each in root.iter("DataArray") if each.get("Name") == name), None)
    if element is None or element.get("type") != kind or element.get("format") != "binary":
        raise ValueError(f"it has no binary array '{name}' of {kind}")
    data = base64.b64decode(element.text or "")
    size = int.from_bytes(data[:BYTES_OF_SIZE], "little")
    if size != len(data) - BYTES_OF_SIZE or size == 0 or size % (8 * components):
        raise ValueError(f"the array '{name}' has the wrong size")
    values = np.frombuffer(data, TYPES[kind], offset=BYTES_OF_SIZE)
    if not np.all(np.abs(values) < 1e150):
        raise ValueError(f"the array '{name}' has a value that is not a usable number")
    return values.reshape(-1, components) if components > 1 else values


def triangles_of(corners: Array, ends: Array, point_count: int) -> Array:
    """Cuts each quadrilateral in two."""
    sizes = np.diff(ends, prepend=0)
    if (ends[-1] != len(corners) or not np.isin(sizes, (3, 4)).all()
            or corners.min() < 0 or corners.max() >= point_count):
        raise ValueError("its cells are not triangles and quadrilaterals of its points")
    starts = (ends - sizes)[:, None]
    return corners[np.concatenate([starts + [0, 1, 2], starts[sizes == 4] + [0, 2, 3]])]


def read_field(path: Path) -> Field:
    try:
        root = ElementTree.parse(path).getroot()
        places = read_array(root, "Points", "Float64", 3)[:, :2]
        triangles = triangles_of(read_array(root, "connectivity", "Int64"),
                                 read_array(root, "offsets", "Int64"), len(places))
        widths = {each.get("Name", ""): max(int(each.get("NumberOfComponents", 1)), 1)
                  for each in root.iterfind(".//PointData/DataArray[@type='Float64']")}
        widths.update(rho=1, T=1, velocity=3)
        field = Field(places, triangles, {name: read_array(root, name, "Float64", width)
                                          for name, width in widths.items()})
        if any(len(values) != len(places) for values in field.arrays.values()):
            raise ValueError("its arrays differ in length")
        if not np.ptp(places, axis=0).all() or field.rho.max() <= 0:
            raise ValueError("it holds no gas")
    except OSError as error:
        raise BadInput(f"{path}: cannot be read: {error.strerror}") from error
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise BadInput(f"{path}: is not as burnett wrote it: {error}") from error
    return field


def cross(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


class Raster:
    """Pixels over a field, each with the triangle that holds its centre.

    Matplotlib's own search refuses a mesh with a slit, and its shading mixes colours, not values.
    """

    def __init__(self, field: Field, pixels: int) -> None:
        """The longer side has that many pixels."""
        low, high = field.places.min(axis=0), field.places.max(axis=0)
        self.extent = (low[0], high[0], low[1], high[1])
        counts = np.maximum(pixels * (high - low) / max(high - low), pixels / 16).astype(int)
        step = (high - low) / counts
        self.x, self.y = (low[k] + step[k] * (np.arange(counts[k]) + 0.5) for k in (0, 1))
        self._corners = np.zeros((counts[1], counts[0], 3), dtype=int)
        self._weights = np.full((counts[1], counts[0], 3), np.nan)
        places = (field.places - low) / step - 0.5
        for start in range(0, len(field.triangles), TRIANGLES_AT_ONCE):
            self._cover(places, field.triangles[start:start + TRIANGLES_AT_ONCE])

    def _cover(self, places: Array, triangles: Array) -> None:
        """Tries each pixel in the box around each triangle. Places are in pixels."""
        corners = places[triangles]
        first = np.ceil(corners.min(axis=1)).astype(int)
        box = np.floor(corners.max(axis=1)).astype(int) + 1 - first
        sizes = box.prod(axis=1)
        owner = np.repeat(np.arange(len(triangles)), sizes)
        row, column = np.divmod(np.arange(len(owner)) - (sizes.cumsum() - sizes)[owner],
                                box[owner, 0])
        pixel = first[owner] + np.column_stack([column, row])
        rays = corners[owner] - pixel[:, None]
        areas = cross(rays[:, [1, 2, 0]], rays[:, [2, 0, 1]])
        with np.errstate(divide="ignore", invalid="ignore"):
            weights = areas / areas.sum(axis=1, keepdims=True)
        inside = (weights > -1e-9).all(axis=1)
        column, row = pixel[inside].T
        self._corners[row, column] = triangles[owner[inside]]
        self._weights[row, column] = weights[inside]

    def sample(self, values: Array) -> Array:
        """A row of pixels for each y, from values at the points. Masked outside the mesh."""
        pixels = (values[self._corners] * self._weights).sum(axis=2).view(np.ma.MaskedArray)
        pixels.mask = np.isnan(pixels.data)
        return pixels
