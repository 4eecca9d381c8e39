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


if __name__ == "__main__":
    unittest.main()
