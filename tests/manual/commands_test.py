"""Runs every command in the `sh` blocks of the README and the tutorial, as a reader would."""

import json
import os
import re
import shutil
import unittest

from programs import BUILD, SOURCE, ProgramTest

# The build is done, and these tests are what scripts/test is running. So here the scripts do all
# but install, build and start the tests again; continuous integration runs them whole.
ALREADY_BUILT = """
install_missing() { :; }
configure() { :; }
build() { :; }
ctest() { :; }
"""


class ManualTest(ProgramTest):
    def setUp(self) -> None:
        """Lays out a checkout in which the commands may write."""
        super().setUp()
        for name in ["data", "docs", "tests"]:
            (self.folder / name).symlink_to(SOURCE / name)
        (self.folder / "build").symlink_to(BUILD)
        shutil.copytree(SOURCE / "scripts", self.folder / "scripts")
        with (self.folder / "scripts/common.sh").open("a") as common:
            common.write(ALREADY_BUILT)

    def follow(self, page: str) -> None:
        """The blocks of a page run in one shell, so that each can build on those before it."""
        text = (SOURCE / page).read_text(encoding="utf-8")
        blocks = re.findall(r"^ *```(?:sh|bash|shell)\n(.*?)^ *```$", text, re.M | re.S)
        self.assertTrue(blocks)
        self.call("bash", "-euxo", "pipefail", "-c", "".join(blocks),
                  env={**os.environ, "XDG_DATA_HOME": str(self.folder / "home")})

    def test_readme(self) -> None:
        self.follow("README.md")
        self.assertTrue((self.folder / "results/shock_ma6.5/profile.png").exists())

    def test_tutorial_and_the_figures_that_it_quotes(self) -> None:
        self.follow("docs/tutorial.md")
        summary = json.loads((self.folder / "results/gap/summary.json").read_text())
        self.assertAlmostEqual(summary["knudsen"], 0.19, places=2)
        self.assertAlmostEqual(summary["walls"]["left"]["heat_flux"], -663, delta=1)
        self.assertLess(summary["error_estimate"]["qx"], 1e-3)
        for figure in ["gap/profile.png", "warming/history.png", "pressures/sweep.png"]:
            self.assertTrue((self.folder / "results" / figure).exists(), figure)


if __name__ == "__main__":
    unittest.main()
