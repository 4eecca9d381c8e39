"""From Python's values to the JSON of a case. What a case may say is for the runtime to judge."""

from __future__ import annotations

import json
import math
import numbers
import os
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from inspect import getattr_static
from typing import Any, NoReturn, Union

import numpy as np

from ._arguments import PathLike, path_bytes, real_number, shown
from ._errors import InputError
from ._native import core

CaseLike = Union[Mapping[str, Any], PathLike]
PATH_KEY = re.compile(r"(^|\.)(mesh|sparta|\w*file)$", re.I)
SURROGATE = re.compile("[\ud800-\udfff]")


class Converter:
    """Makes dicts, lists, text and Python's numbers of whatever stands for them."""

    def __init__(self, absolute_paths: bool) -> None:
        self._absolute_paths = absolute_paths
        self._room = core.most_values

    def plain(self, value: Any, key: str, depth: int = 0) -> Any:
        if value is None or isinstance(value, bool):
            return value
        if isinstance(value, float):
            return float(value) if math.isfinite(value) else real_number(key, value)
        if isinstance(value, int):
            return int(value) if value.bit_length() < 64 else real_number(key, value)
        if isinstance(value, (str, os.PathLike)):
            text = self._text(os.fsdecode(value), key)
            if self._absolute_paths and text and PATH_KEY.search(key):
                return os.path.join(self._text(os.getcwd(), key), text)
            return text
        if depth > core.most_nesting:
            self._refuse(key, "is nested too deeply, or holds itself")
        if isinstance(value, Mapping):
            self._take_room(value, key)
            return {self._name(name, key): self.plain(item, f"{key}.{name}" if key else name,
                                                      depth + 1) for name, item in value.items()}
        if isinstance(value, Sequence) and not isinstance(value, (bytes, bytearray, memoryview)):
            self._take_room(value, key)
            return [self.plain(item, f"{key}[{index}]", depth + 1)
                    for index, item in enumerate(value)]
        if any(getattr_static(value, name, None) is not None for name in ("unit", "units")):
            self._refuse(key, "carries a unit; give the plain number, in SI units")
        if hasattr(value, "__array__"):
            return self.plain(self._unpacked(np.asanyarray(value), key), key, depth + 1)
        if isinstance(value, (numbers.Real, Decimal)):
            return real_number(key, float(value) if isinstance(value, Decimal)
                               and value.is_finite() else value)
        self._refuse(key, f"must be a number, text, a list or a dict, not {shown(value)}")

    def _unpacked(self, array: Any, key: str) -> Any:
        if array.dtype.kind not in "biufUOT":
            self._refuse(key, f"must be real numbers or text, not NumPy's {array.dtype}")
        if math.prod(max(length, 1) for length in array.shape) > self._room:
            self._refuse_size(key)
        if np.any(getattr(array, "mask", False)):
            self._refuse(key, "has masked values")
        return (array.astype(float) if array.dtype.kind == "f" else array).tolist()

    def _name(self, name: Any, key: str) -> str:
        if not isinstance(name, str):
            self._refuse(key, f"its keys must be text, not {shown(name)}")
        return self._text(name, key)

    def _text(self, text: str, key: str) -> str:
        """A file's name that is not UTF-8 is spelled as Latin-1, which the runtime also tries."""
        if "\0" in text:
            self._refuse(key, "has a null character")
        if not SURROGATE.search(text):
            return text
        try:
            return "/".join(os.fsencode(part).decode("latin-1") if SURROGATE.search(part) else part
                            for part in text.split("/"))
        except UnicodeError:
            self._refuse(key, "is not valid Unicode")

    def _take_room(self, items: Any, key: str) -> None:
        try:
            self._room -= len(items)
        except OverflowError:
            self._room = -1
        if self._room < 0:
            self._refuse_size(key)

    def _refuse_size(self, key: str) -> NoReturn:
        self._refuse(key, f"is too long: a case may have at most {core.most_values} values")

    @staticmethod
    def _refuse(key: str, why: str) -> NoReturn:
        raise InputError(f"{key[:200] or 'the case'}: {why}")


def json_bytes(value: Any, key: str = "", absolute_paths: bool = False) -> bytes:
    return json.dumps(Converter(absolute_paths).plain(value, key), ensure_ascii=False).encode()


class Case:
    """A dict, or the file at `path`."""

    def __init__(self, case: CaseLike) -> None:
        self.given = case
        self.path: bytes | None = None
        if isinstance(case, Mapping):
            self.text = core.CaseText.of_json(json_bytes(case))
        elif isinstance(case, str) and case.lstrip().startswith("{") and not os.path.exists(case):
            raise InputError("case: must be a dict or a path; json.loads makes a dict of this text")
        elif isinstance(case, (str, os.PathLike)):
            self.path = path_bytes("case", case)
            self.text = core.CaseText.of_file(self.path)
        else:
            raise InputError(f"case: must be a dict or a path, not {shown(case)}")
