"""Bad input raises InputError with the key's name, and none ends the interpreter."""

import itertools
import math
import re
import unittest
from decimal import Decimal
from typing import Any, Iterator

import burnett
import numpy as np
from python_support import GAP, RELAXATION, SHOCK, PackageTest, changed


class Millimetres:
    unit = "mm"

    def __array__(self) -> Any:
        return np.array(1.0)


def holding_itself() -> list[Any]:
    items: list[Any] = []
    items.append(items)
    return items


# No key of a case takes any of these.
NEVER_VALID: list[Any] = [
    math.nan, -math.inf, np.float32("inf"), Decimal("sNaN"), 10**400, -10**5000, 1j,
    np.complex64(1), b"bytes", {1, 2}, object(), len, np.datetime64(5, "ns"), "a\0b", "\ud800",
    {1: 2}, holding_itself(), range(10**30), np.broadcast_to(1.0, (10**6, 10**6)),
    np.empty((10**9, 0)), np.ma.masked, Millimetres(),
    {"no such key": 1}, "", [[[[1]]]]]
# Some keys take some of these.
EXTREME: list[Any] = [None, True, 0, -1, 2.5, 1e-320, 1e308, 2**63, -2**31, "text", [], {}, [0] * 3]


def keys_of(tree: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[str, ...]]:
    for name, value in tree.items() if isinstance(tree, dict) else ():
        yield (*path, name)
        yield from keys_of(value, (*path, name))


class InputTest(PackageTest):
    def test_a_value_that_no_key_takes_is_refused_by_the_keys_name(self) -> None:
        self.assertTrue(issubclass(burnett.InputError, ValueError))
        for case in GAP, SHOCK, RELAXATION:
            for path, (index, value) in itertools.product(keys_of(case), enumerate(NEVER_VALID)):
                with self.subTest(key=path, value=index), \
                        self.assertRaisesRegex(burnett.InputError, re.escape(".".join(path))):
                    burnett.run(changed(case, **{"__".join(path): value}))

    def test_any_value_for_any_key_gives_a_finite_result_or_an_error(self) -> None:
        resolved = burnett.check(changed(GAP, domain__cells=4, solve__max_steps=40))["case"]
        solved = 0
        for path, value in itertools.product(keys_of(resolved), EXTREME):
            with self.subTest(key=path, value=value):
                try:
                    result = burnett.run(changed(resolved, **{"__".join(path): value}))
                except (burnett.InputError, burnett.SolveError):
                    continue
                self.assertTrue(np.isfinite(list(result.profile.values())).all())
                solved += 1
        self.assertGreater(solved, 10)

    def test_a_misspelt_key_is_named(self) -> None:
        with self.assertRaisesRegex(burnett.InputError, "initial.*temprature"):
            burnett.run(changed(GAP, initial__temprature=300))

    def test_a_wrong_argument_is_named(self) -> None:
        wrong: dict[str, list[Any]] = {
            "case": [None, 3, [GAP], "", "a\0b", '{"gas": {}}'],
            "output": [3, "", "a\0b", True], "threads": [0, -1, 1.5, "2", True, 10**5000],
            "make_tables": ["no", np.ones(2)], "table": [3], "progress": ["yes"], "resume": [True]}
        for name, values in wrong.items():
            for index, value in enumerate(values):
                with self.subTest(name, value=index), \
                        self.assertRaisesRegex(burnett.InputError, f"^{name}: "):
                    burnett.run(**{"case": GAP, name: value})
        sweeps: list[tuple[Any, Any, str]] = [
            (3, [1], "key"), ("a=b", [1], "key"), ("domain.knudsen", 1, "values"),
            ("domain.knudsen", "12", "values"), ("domain.knudsen", itertools.count(), "values"),
            ("domain.knudsen", [1, math.nan], "domain.knudsen"), ("domain.knusden", [1], "knusden")]
        for key, items, name in sweeps:
            with self.subTest(name), self.assertRaisesRegex(burnett.InputError, name):
                burnett.sweep(GAP, key, items)

    def test_files_that_cannot_be_used(self) -> None:
        self.write("broken.json", "{")
        for name in "missing.json", "broken.json", "caf\udce9.json":
            with self.subTest(ascii(name)), self.assertRaisesRegex(burnett.InputError, r"\.json"):
                burnett.run(name)
        self.assertRaisesRegex(burnett.InputError, "broken", burnett.run, GAP, table="broken.json")
        self.assertRaisesRegex(OSError, "broken.json", burnett.run, GAP, "broken.json/out")
        self.assertRaisesRegex(burnett.InputError, "summary.json", burnett.load, ".")
        burnett.run(GAP, "out")
        self.write("out/profile.csv", "x,T\n1\n")
        self.assertRaisesRegex(burnett.InputError, "profile.csv", burnett.load, "out")


if __name__ == "__main__":
    unittest.main()
