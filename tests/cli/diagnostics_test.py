"""The warnings as data, in the summary and in what `check` prints."""

from __future__ import annotations

import json
import unittest
from pathlib import Path

from support import CASES, SAMPLES, STEADY, BurnettTest, sets


class Diagnostics(BurnettTest):
    def test_they_are_the_warnings_from_before_and_after_the_solve(self) -> None:
        doubtful: list[str | Path] = [CASES / "argon_fourier.json", *sets(
            "collision.M0=2", "velocity.nodes=6", 'domain={"knudsen":1e-3,"cells":8,"degree":0}')]
        said = self.burnett("run", *doubtful, "-o", "out").stderr
        summary = self.summary()
        found = summary["diagnostics"]
        self.assertEqual(found[0]["code"], "low_degree")
        self.assertEqual([one["key"] for one in found], ["collision.M0", "domain.cells"])
        self.assertEqual([one["text"] for one in found], summary["warnings"])
        for one in found:
            self.assertEqual(list(one), ["code", "key", "text"])
            self.assertTrue(one["text"].startswith(one["key"] + ": "), one)
            self.assertEqual(said.count(one["text"]), 1)
        self.assertEqual(self.check(*doubtful)["diagnostics"], found[:1])

    def test_a_sound_run_has_an_empty_list(self) -> None:
        self.burnett("run", *STEADY, *sets("solve.self_check=false"), "-o", "out")
        self.assertEqual(self.summary()["diagnostics"], [])

    def test_a_clamped_maxwellian_is_reported(self) -> None:
        """The gas is at rest at 300 K, where a thermal speed is 250 m/s."""
        case = self.write("case.json", json.dumps({
            "gas": {"name": "argon"}, "collision": {"M0": 3}, "velocity": {"M": 3},
            "initial": {"type": "maxwellian", "pressure": 1, "temperature": 300},
            "solve": {"end_time": 1e-9}}))
        for setting, within, beyond in (("velocity.temperature", "80", "70"),
                                        ("velocity.temperature", "2.5e5", "3.5e5"),
                                        ("velocity.centre", "[1400,0,0]", "[1600,0,0]")):
            for value in (within, beyond):
                with self.subTest(setting=setting, value=value):
                    self.burnett("run", case, "-o", "out",
                                 *sets("velocity.temperature=300", f"{setting}={value}"))
                    self.assertEqual("clamped" in self.codes(), value == beyond)

    def test_a_gas_too_thin_to_collide_as_itself_is_reported(self) -> None:
        thin = sets("boundaries={}", "initial.states.1.pressure=1e-15", "solve.end_time=1e-30")
        self.burnett("run", SAMPLES / "shock_tube.json", *thin, "-o", "out")
        clamped, = (one for one in self.summary()["diagnostics"] if one["code"] == "clamped")
        self.assertIn("at 10 points", clamped["text"])

    def test_an_ion_is_solved_as_a_neutral_gas_and_says_so(self) -> None:
        self.write("gas.species", "Ar  40 6.63e-26 0 0 0 0 0 1 0\nAr+ 40 6.63e-26 0 0 0 0 0 1 1\n"
                                  "Ar- 40 6.63e-26 0 0 0 0 0 1 -1\n")
        self.write("gas.vss", "".join(f"{name} 4.11e-10 0.81 273.15 1.4\n"
                                      for name in ("Ar", "Ar+", "Ar-")))
        for name, codes in (("Ar", []), ("Ar+", ["charged_gas"]), ("Ar-", ["charged_gas"])):
            files = {"species_file": "gas.species", "vss_file": "gas.vss", "id": name}
            case = self.write("case.json", json.dumps({
                "gas": {"sparta": files},
                "initial": {"type": "maxwellian", "pressure": 1, "temperature": 300}}))
            self.assertEqual([one["code"] for one in self.check(case)["diagnostics"]], codes)


if __name__ == "__main__":
    unittest.main()
