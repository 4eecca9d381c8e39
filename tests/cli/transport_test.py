"""burnett transport, against closed forms, an independent prototype and reference viscosities."""

from __future__ import annotations

import csv
import json
import math
import re
import unittest
from typing import Any, Iterable

from programs import SOURCE
from support import CASES, BurnettTest, sets

K = 1.380649e-23
HELIUM, ARGON = {"id": "He", "name": "helium"}, {"id": "Ar", "name": "argon"}
WELL = {"model": "lennard_jones", "mass": 6.63e-26, "sigma": 3.405e-10, "well_depth": 119.8}

Row = dict[str, float]


def numbers(lines: Iterable[str]) -> list[Row]:
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return [{name: float(value) for name, value in row.items()} for row in rows]


def prototype(name: str) -> list[Row]:
    return numbers((SOURCE / "data/reference/prototype" / name).read_text().splitlines())


class TransportTest(BurnettTest):
    def transport(self, case: Any, temperatures: Iterable[float], *overrides: str) -> list[Row]:
        result = self.burnett("transport", self.write("case.json", json.dumps(case)),
                              "--temperature", ",".join(map(str, temperatures)), *sets(*overrides))
        self.said = result.stderr
        return numbers(result.stdout.splitlines())

    def mixture(self, species: list[Any], fractions: Any, *overrides: str) -> Row:
        initial = {"type": "maxwellian", "pressure": 101325, "temperature": 500,
                   "fractions": fractions}
        return self.transport({"gas": {"mixture": species}, "initial": initial}, [300],
                              *overrides)[0]

    def assert_near(self, found: float, expected: float, tolerance: float) -> None:
        self.assertAlmostEqual(found / expected, 1, delta=tolerance)


class Coefficients(TransportTest):
    def test_helium_and_argon_as_the_prototype_has_them(self) -> None:
        for expected in prototype("transport_mixture.csv"):
            x = expected["x_He"]
            found = self.mixture([HELIUM, ARGON], {"He": x, "Ar": 1 - x}, "collision.M0=20")
            self.assertEqual(list(found), ["T", "viscosity", "conductivity", "diffusion",
                                           "thermal_diffusion_factor"])
            for name, value in found.items():
                self.assert_near(value, expected[name], 1e-3)
            self.assertEqual(self.said, "")

    def test_lennard_jones_as_the_prototype_has_it(self) -> None:
        expected = prototype("transport_lennard_jones.csv")
        rows = self.transport({"gas": WELL}, [119.8 * row["T_star"] for row in expected],
                              "collision.M0=20")
        self.assertEqual(len(rows), 10)
        unit = math.sqrt(6.63e-26 * 119.8 * K) / 3.405e-10**2
        for found, reduced in zip(rows, expected):
            self.assertEqual(list(found), ["T", "viscosity", "conductivity"])
            self.assert_near(found["viscosity"], reduced["viscosity"] * unit, 1e-3)
            self.assert_near(found["conductivity"], reduced["conductivity"] * unit * K / 6.63e-26,
                             1e-3)

    def test_ab_initio_gases_have_the_reference_viscosities(self) -> None:
        """Argon: Sotiriadou and others, Int. J. Thermophys. 46, 133. Helium: Hurly and Mehl,
        J. Res. NIST 112, 75. In micropascal seconds."""
        references = {"argon": {100: 8.1319, 298.15: 22.5666, 1000: 55.483, 2000: 88.658},
                      "helium": {298.15: 19.8245, 1000: 46.358, 5000: 157.02}}
        for name, values in references.items():
            rows = self.transport({"gas": {"name": name, "model": "ab_initio"}}, values)
            self.assertEqual([row["T"] for row in rows], list(values))
            for row in rows:
                self.assert_near(row["viscosity"], 1e-6 * values[row["T"]], 2e-3)

    def test_twin_hard_spheres_have_the_known_corrections(self) -> None:
        mass, diameter = 6e-26, 4e-10
        twins = [{"id": name, "model": "hard_sphere", "mass": mass, "diameter": diameter}
                 for name in "AB"]
        first = 5 * math.sqrt(mass * K * 300 / math.pi) / (16 * diameter**2)
        for x in (0, 1e-6, 0.3):
            found = self.mixture(twins, {"A": x, "B": 1 - x})
            self.assert_near(found["viscosity"], 1.016034 * first, 2e-6)
            self.assert_near(found["conductivity"], 1.025218 * 15 / 4 * K / mass * first, 2e-6)
            self.assert_near(found["diffusion"], 1.018954 * 1.2 * first * K * 300 / (mass * 101325),
                             2e-6)
            self.assertAlmostEqual(found["thermal_diffusion_factor"], 0, delta=1e-12)

    def test_order_absence_and_traces_of_species(self) -> None:
        both = self.mixture([HELIUM, ARGON], {"He": 0.4, "Ar": 0.6})
        turned = self.mixture([ARGON, HELIUM], {"He": 0.4, "Ar": 0.6})
        turned["thermal_diffusion_factor"] *= -1
        three = self.mixture([HELIUM, {"name": "xenon"}, ARGON], {"He": 0.4, "Ar": 0.6})
        self.assertEqual(len(three), 3)
        absent = self.mixture([HELIUM, ARGON], {"Ar": 1})
        trace = self.mixture([HELIUM, ARGON], {"He": 1e-9, "Ar": 1})
        alone, = self.transport({"gas": {"name": "argon"}}, [300])
        for found, expected, tolerance in ((turned, both, 1e-12), (three, both, 1e-4),
                                           (trace, absent, 1e-7), (alone, absent, 1e-12)):
            for name, value in found.items():
                self.assert_near(value, expected[name], tolerance)

    def test_the_summary_has_the_same_viscosity(self) -> None:
        real = [{**one, "model": "ab_initio"} for one in (HELIUM, ARGON)]
        for gas in ({"mixture": [HELIUM, ARGON]}, {"mixture": real}, WELL):
            case: Any = {"gas": gas, "initial": {"type": "maxwellian", "pressure": 1,
                                                 "temperature": 400}}
            if gas is not WELL:
                case["initial"]["fractions"] = {"He": 0.7, "Ar": 0.3}
            report = self.check(self.write("flow.json", json.dumps(case)), *sets("collision.M0=4"))
            first = report["case"]["gas"].get("mixture", [report["case"]["gas"]])[0]
            found, = self.transport(case, [first["reference_temperature"]])
            self.assert_near(report["viscosity"], found["viscosity"], 1e-5)


class Command(TransportTest):
    def test_any_case_serves_at_its_own_temperature(self) -> None:
        for name in ("argon_shock.json", "cylinder_ma10.json"):
            row, = numbers(self.burnett("transport", CASES / name).stdout.splitlines())
            initial = json.loads((CASES / name).read_text())["initial"]
            self.assertEqual(row["T"], initial["temperature"])

    def test_a_mixture_without_a_state_says_what_it_took(self) -> None:
        found, = self.transport({"gas": {"mixture": [HELIUM, ARGON]}}, [300])
        self.assertIn("equal fractions, at 101325 Pa", self.said)
        expected = prototype("transport_mixture.csv")[1]
        self.assert_near(found["diffusion"], expected["diffusion"], 1e-4)

    def test_mistakes(self) -> None:
        case = self.write("case.json", json.dumps({"gas": WELL}))
        for value, part in (("300,hot", "numbers in K"), ("300,", "numbers in K"),
                            ("1,000", "thousands"), ("-5", "must be from"),
                            ("5", "--temperatures")):
            self.refused(["transport", case, "--temperature=" + value], "--temperature: ", part)
        self.refused(["transport", case], "--temperature: is needed")
        self.refused(["transport", case, "--temperature", "300", *sets("collision.M0=2")],
                     "at least 3")


class Doubts(TransportTest):
    def test_a_named_gas_warns_when_it_is_5_percent_from_its_ab_initio_twin(self) -> None:
        temperatures = [120, 230, 500, 900, 2500, 7000, 20000]
        verdicts = []
        for name in ("helium", "neon", "argon", "krypton", "xenon"):
            case = {"gas": {"name": name}, "collision": {"M0": 10}}
            for real in self.transport(case, temperatures, "gas.model=ab_initio"):
                fitted, = self.transport(case, [real["T"]])
                error = 100 * (fitted["viscosity"] / real["viscosity"] - 1)
                told = re.search(r"(\d+)% too (high|low).*ab_initio", self.said)
                verdicts.append(bool(told))
                if told:  # to the percent, and for helium with its quantum effect
                    self.assertAlmostEqual(int(told[1]), abs(error), delta=1)
                    self.assertEqual(told[2] == "high", error > 0)
                if abs(abs(error) - 5) > 0.3:
                    self.assertEqual(bool(told), abs(error) > 5, (name, real["T"]))
        self.assertEqual(set(verdicts), {True, False})

    def test_a_flow_is_judged_by_its_hottest_part_unless_its_gas_has_no_name(self) -> None:
        report = self.check(CASES / "argon_shock.json")
        self.assertEqual([(one["code"], one["key"]) for one in report["diagnostics"]],
                         [("vss_viscosity", "gas.name")])
        nameless = self.write("again.json", json.dumps(report["case"]))
        self.assertEqual(self.check(nameless)["warnings"], [])
        weak = self.check(CASES / "argon_shock.json", *sets("initial.mach=1.5"))
        self.assertEqual(weak["warnings"], [])

    def test_classical_helium_warns_below_room_temperature(self) -> None:
        """Against the quantum viscosity it is 1.2% low at 100 K, and 0.15% at 298 K."""
        for name, temperature, warns in (("helium", 100, True), ("helium", 200, False),
                                         ("argon", 100, False)):
            self.transport({"gas": {"name": name, "model": "ab_initio"}}, [temperature])
            self.assertEqual("quantum" in self.said, warns)


if __name__ == "__main__":
    unittest.main()
