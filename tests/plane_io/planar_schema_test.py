"""data/case.schema.json on planar cases."""

from __future__ import annotations

import json
import unittest
from typing import Any

from jsonschema import Draft202012Validator
from programs import SOURCE

SCHEMA = json.loads((SOURCE / "data/case.schema.json").read_text(encoding="utf-8"))
VALIDATOR = Draft202012Validator(SCHEMA)


def sample(name: str) -> Any:
    return json.loads((SOURCE / "tests/plane_io/samples" / name).read_text(encoding="utf-8"))


class PlanarSchema(unittest.TestCase):
    def test_samples_are_valid(self) -> None:
        Draft202012Validator.check_schema(SCHEMA)
        for name in ("bodies.json", "ring.json"):
            VALIDATOR.validate(sample(name))

    def test_mistakes_are_not(self) -> None:
        mistakes: list[tuple[str, str, Any]] = [
            ("collision", "M0", 2),
            ("velocity", "angles", 7),
            ("velocity", "M", 10),
            ("domain", "mesh", "ring41.msh"),
            ("domain", "scale", 2),
            ("domain", "bodies", [{"name": "shapeless"}]),
            ("boundaries", "top", {"type": "wall"}),
            ("boundaries", "top", {"type": "wall", "temperature": {"values": [300]}}),
            ("boundaries", "top", {"type": "vacuum", "spin": 1}),
            ("initial", "type", "sum"),
            ("solve", "end_time", 1),
            ("solve", "accuracy", {"drag": 0.01}),
            ("output", "at", [[1, 2, 3]]),
        ]
        for section, key, value in mistakes:
            case = sample("bodies.json")
            case[section][key] = value
            self.assertFalse(VALIDATOR.is_valid(case), (section, key, value))


if __name__ == "__main__":
    unittest.main()
