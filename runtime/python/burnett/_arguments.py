"""Checks of the arguments beside a case, so that a wrong one is an InputError with its name."""

from __future__ import annotations

import math
import numbers
import os
import reprlib
from typing import Any, Union

import numpy as np

from ._errors import InputError

PathLike = Union[str, "os.PathLike[str]"]


def shown(value: object) -> str:
    if isinstance(value, int) and value.bit_length() > 100:  # Python may refuse to print it
        return "so large a number"
    try:
        return reprlib.repr(value)
    except ValueError:
        return f"this {type(value).__name__}"


def whole_number(name: str, value: Any, least: int, most: int) -> int:
    if isinstance(value, bool) or not isinstance(value, (int, np.integer)) \
            or not least <= int(value) <= most:
        raise InputError(f"{name}: must be a whole number from {least} to {most}, "
                         f"not {shown(value)}")
    return int(value)


def real_number(name: str, value: Any) -> float:
    try:
        if isinstance(value, numbers.Real) and not isinstance(value, bool) and math.isfinite(value):
            return float(value)
    except OverflowError:
        pass
    raise InputError(f"{name}: must be a finite number, not {shown(value)}")


def truth(name: str, value: Any) -> bool:
    if not isinstance(value, (int, np.bool_)):
        raise InputError(f"{name}: must be True or False, not {shown(value)}")
    return bool(value)


def path_bytes(name: str, value: Any) -> bytes:
    try:
        path = os.fsencode(value)
    except (TypeError, ValueError):
        path = b""
    if not path or b"\0" in path:
        raise InputError(f"{name}: must be a path, not {shown(value)}")
    return path


def text_bytes(name: str, value: Any) -> bytes:
    if not isinstance(value, str) or "\0" in value:
        raise InputError(f"{name}: must be text, not {shown(value)}")
    return value.encode(errors="backslashreplace")
