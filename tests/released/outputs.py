"""The names by which a user's script finds things in what a command wrote."""

from __future__ import annotations

import json
from pathlib import Path

from release import leaves, read_json

KINDS = {bool: "boolean", int: "number", float: "number", str: "text", list: "list",
         type(None): "null"}


def keys(document: object) -> list[str]:
    """With the kind of each value. Which keys a resolved case has follows from the defaults."""
    return [f"{key}: {KINDS[type(value)]}" for key, value in leaves(document)
            if not key.startswith("case.")]


def names_in(path: Path) -> list[str]:
    if path.suffix == ".json":
        return keys(read_json(path))
    if path.suffix == ".csv":
        lines = path.read_text(encoding="utf-8").splitlines()
        return next(line for line in lines if not line.startswith("#")).split(",")
    return []


def printed_keys(text: str) -> list[str]:
    return keys(json.loads(text)) if text.startswith("{") else []
