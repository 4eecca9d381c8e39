"""The release's checkpoints resume with their own settings, to the results that it got."""

import json
import shutil
import unittest

from release import BURNETT, RELEASE, SMALL_TABLE, ReleaseTest, read_json


class Checkpoints(ReleaseTest):
    def test_every_kind_of_run(self) -> None:
        checkpoints = sorted((RELEASE / "checkpoints").glob("*.ckpt"))
        self.assertEqual(len(checkpoints), 7)
        for checkpoint in checkpoints:
            with self.subTest(checkpoint.stem):
                fixture = read_json(checkpoint.with_suffix(".json"))
                case = self.write("case.json", json.dumps(fixture["given"]))
                out = self.folder / checkpoint.stem
                out.mkdir()
                shutil.copy(checkpoint, out / "state.ckpt")
                self.call(BURNETT, "run", case, "-o", out, "--resume", "--table", SMALL_TABLE)
                self.assert_as_released(out, fixture)
                if fixture["case"]["solve"]["method"] != "steady":
                    self.assertEqual(read_json(out / "summary.json")["steps"], fixture["steps"])


if __name__ == "__main__":
    unittest.main()
