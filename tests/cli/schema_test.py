"""data/case.schema.json and the manual against the reader."""

from __future__ import annotations

import copy
import json
import math
import re
import shutil
import subprocess
import unittest
from typing import Any, Iterator

from jsonschema import Draft202012Validator
from programs import SOURCE
from support import ALL_CASES, BURNETT, CASES, SAMPLES, BurnettTest

SCHEMA = json.loads((SOURCE / "data/case.schema.json").read_text(encoding="utf-8"))
VALIDATOR = Draft202012Validator(SCHEMA)
# Between them, these have every kind of object.
VARIED = [*sorted(SAMPLES.glob("*.json")), CASES / "two_shocks.json", CASES / "shock_ma6.5.json"]

Place = tuple[Any, ...]


def walk(value: Any, place: Place = ()) -> Iterator[tuple[Place, Any]]:
    yield place, value
    if isinstance(value, (dict, list)):
        for key, member in value.items() if isinstance(value, dict) else enumerate(value):
            yield from walk(member, (*place, key))


def changed(case: Any, place: Place, value: Any) -> Any:
    case = parent = copy.deepcopy(case)
    for key in place[:-1]:
        parent = parent[key]
    parent[place[-1]] = value
    return case


def complaints(case: Any) -> Iterator[Any]:
    errors = list(VALIDATOR.iter_errors(case))
    while errors:
        error = errors.pop()
        errors += error.context
        yield error


class Schema(BurnettTest):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(SAMPLES, self.folder, dirs_exist_ok=True)

    def refusal(self, case: Any) -> str:
        """The reader's message. The absent table ends the command once the case has been read."""
        file = self.write("case.json", json.dumps(case))
        result = subprocess.run([BURNETT, "check", file, "--table", "absent"], capture_output=True,
                                text=True, cwd=self.folder)
        self.assertEqual(result.returncode, 2)
        return "" if "cannot read absent" in result.stderr else result.stderr

    def places(self, kinds: type | tuple[type, ...]) -> Iterator[tuple[Any, Place]]:
        """Each place in the cases with a value of this kind; of a list's items, only the last."""
        seen = set()
        for file in VARIED:
            case = json.loads(file.read_text(encoding="utf-8"))
            for place, value in reversed(list(walk(case))):
                keys = tuple(key for key in place if isinstance(key, str))
                if isinstance(value, kinds) and keys not in seen:
                    seen.add(keys)
                    yield case, place
        self.assertGreater(len(seen), 5, "the walk missed most of the places")

    def test_given_and_resolved_cases_are_valid(self) -> None:
        Draft202012Validator.check_schema(SCHEMA)
        for file in ALL_CASES:
            with self.subTest(case=file.name):
                VALIDATOR.validate(json.loads(file.read_text(encoding="utf-8")))
                VALIDATOR.validate(json.loads(self.burnett("check", file).stdout)["case"])

    def test_same_keys_and_the_manual_has_them(self) -> None:
        manual = (SOURCE / "docs/cases.md").read_text(encoding="utf-8")
        for case, place in self.places(dict):
            with self.subTest(place=place):
                wrong = changed(case, (*place, "unheard_of"), 1)
                listed = re.search(r"The keys here are (.*)", self.refusal(wrong))
                assert listed
                keys = set(listed[1].split(", "))
                self.assertIn(keys, [set(error.schema["properties"]) for error in complaints(wrong)
                                     if error.validator == "additionalProperties"])
                for key in keys:
                    self.assertIn(f"`{key}`", manual)

    def test_same_names(self) -> None:
        lists = 0
        for case, place in self.places(str):
            wrong = changed(case, place, "unheard_of")
            listed = re.search(r"must be one of (.*), not", self.refusal(wrong))
            names = [error.validator_value for error in complaints(wrong)
                     if error.validator == "enum"]
            self.assertEqual(names, [listed[1].split(", ")] if listed else [], place)
            lists += len(names)
        self.assertGreater(lists, 5, "neither the reader nor the schema lists the names")

    def test_same_ranges(self) -> None:
        """The reader takes the last number within each of the schema's bounds, and not the next."""
        tried = 0
        for case, place in self.places((int, float)):
            for wild in (-1e300, 1e300):
                for error in complaints(changed(case, place, wild)):
                    if error.validator not in ("minimum", "maximum", "exclusiveMinimum"):
                        continue
                    inside = outside = error.validator_value
                    if error.schema["type"] == "integer":
                        outside += int(math.copysign(1, wild))
                    elif error.validator == "exclusiveMinimum":
                        inside = math.nextafter(outside, -wild)
                    else:
                        outside = math.nextafter(inside, wild)
                    own = r"(?<!follows )(?<!leads to )must be (from|above|a whole|a finite)"
                    self.assertRegex(self.refusal(changed(case, place, outside)), own, place)
                    self.assertNotRegex(self.refusal(changed(case, place, inside)), own, place)
                    tried += 1
        self.assertGreater(tried, 50, "the walk missed most of the numbers")

    def test_same_verdict_on_keys_that_have_no_effect(self) -> None:
        """Each key of one case's section is tried in the same section of the others."""
        cases = [json.loads(file.read_text(encoding="utf-8")) for file in VARIED]
        members = {(section, key): value for case in cases for section in case
                   for key, value in case[section].items() if section != "boundaries"}
        verdicts = set()
        for case in cases:
            for (section, key), value in members.items():
                if section not in case or key in case[section]:
                    continue
                other = changed(case, (section, key), value)
                refusal = self.refusal(other)
                verdicts.add(VALIDATOR.is_valid(other))
                if VALIDATOR.is_valid(other):  # the schema does not look across sections
                    self.assertNotRegex(refusal, "contradicts|remove one of the two")
                else:
                    self.assertTrue(refusal, other)
        self.assertEqual(verdicts, {True, False})


if __name__ == "__main__":
    unittest.main()
