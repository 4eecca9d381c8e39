"""The release's case files and flags are accepted, and no file, key or column of it is gone."""

import json
import shutil
import unittest

from outputs import names_in, printed_keys
from programs import BUILD, ProgramTest
from release import BURNETT, RELEASE, read_json


class Commands(ProgramTest):
    def test_every_case_file_is_accepted_as_the_flow_that_it_was(self) -> None:
        cases = sorted((RELEASE / "cases").glob("*.json"))
        self.assertEqual(len(cases), 17)
        free_paths = read_json(RELEASE / "mean_free_paths.json")
        for case in cases:
            with self.subTest(case.name):
                report = json.loads(self.call(BURNETT, "check", case).stdout)
                self.assertAlmostEqual(report["mean_free_path"] / free_paths[case.stem], 1,
                                       delta=1e-10)

    def test_commands_with_every_flag_write_what_they_did(self) -> None:
        """In order, since a command may read what an earlier one wrote."""
        shutil.copytree(RELEASE / "cases", self.folder, dirs_exist_ok=True)
        steps = read_json(RELEASE / "commands.json")
        self.assertGreater(len(steps), 20)
        for step in steps:
            with self.subTest(step["command"]):
                program, *words = step["command"].split()
                result = self.call(BUILD / "bin" / program, *words, status=step["status"])
                self.assertEqual(bool(result.stdout), step["prints"])
                self.assertEqual(set(step["keys"]) - set(printed_keys(result.stdout)), set())
                for name, released in step["files"].items():
                    self.assertGreater((self.folder / name).stat().st_size, 0, name)
                    self.assertEqual(set(released) - set(names_in(self.folder / name)), set(), name)


if __name__ == "__main__":
    unittest.main()
