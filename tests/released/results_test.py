"""The release's shipped cases, with the settings that it chose for them, give its results."""

import json
import unittest

from release import BURNETT, RELEASE, ReleaseTest, read_json


class Results(ReleaseTest):
    def test_every_shipped_case(self) -> None:
        files = sorted((RELEASE / "results").glob("*.json"))
        self.assertEqual(len(files), 13)
        for file in files:
            with self.subTest(file.stem):
                fixture = read_json(file)
                case = self.write(file.name, json.dumps(fixture["case"]))
                self.call(BURNETT, "run", case, "--threads", "1")
                self.assert_as_released(self.folder / file.stem, fixture)

    def test_the_named_shock_gains_one_warning_and_no_other_change(self) -> None:
        for case in (RELEASE / "cases/argon_shock.json", RELEASE / "../shock_by_constants.json"):
            self.call(BURNETT, "run", case, "-o", case.stem)
        named, spelt_out = self.folder / "argon_shock", self.folder / "shock_by_constants"
        self.assertEqual((named / "profile.csv").read_text(),
                         (spelt_out / "profile.csv").read_text())
        self.assertEqual([one["code"] for one in read_json(named / "summary.json")["diagnostics"]],
                         ["vss_viscosity"])


if __name__ == "__main__":
    unittest.main()
