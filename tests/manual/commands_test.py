"""Runs every command in the `sh` blocks of the README and the tutorials, as a reader would."""

import csv
import json
import os
import re
import shutil
import unittest

from programs import BUILD, PLANE_BUILT, SOURCE, ProgramTest, needs_plane

# The build is done, and these tests are what scripts/test is running. So here the scripts do all
# but install, build and start the tests again; continuous integration runs them whole.
ALREADY_BUILT = """
install_missing() { :; }
configure() { :; }
build() { :; }
ctest() { :; }
"""
# The tests may run as root in a container, and on a single core.
OPEN_MPI = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
            "OMPI_MCA_rmaps_base_oversubscribe": "1"}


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
                  env={**os.environ, **OPEN_MPI, "XDG_DATA_HOME": str(self.folder / "home")})

    def column(self, file: str, name: str) -> list[float]:
        with (self.folder / "results" / file).open() as rows:
            return [float(row[name]) for row in csv.DictReader(rows)]

    def test_readme(self) -> None:
        self.follow("README.md")
        self.assertTrue((self.folder / "results/shock_ma6.5/profile.png").exists())
        self.assertEqual((self.folder / "results/cylinder_ma10/field.png").exists(), PLANE_BUILT)
        for folder, mach in ("shock_ma6.5", 6.5), ("argon", 3.8):
            rho = self.column(f"{folder}/profile.csv", "rho")
            rankine_hugoniot = 4 / (1 + 3 / mach**2)
            self.assertAlmostEqual(rho[-1] / rho[0] / rankine_hugoniot, 1, delta=3e-3)

    def test_tutorial_and_the_figures_that_it_quotes(self) -> None:
        self.follow("docs/tutorial.md")
        summary = json.loads((self.folder / "results/gap/summary.json").read_text())
        self.assertAlmostEqual(summary["knudsen"], 0.19, places=2)
        self.assertAlmostEqual(summary["walls"]["left"]["heat_flux"], -663, delta=1)
        self.assertTrue(0 < summary["error_estimate"]["qx"] < 1e-3)
        T = self.column("gap/profile.csv", "T")
        self.assertTrue(10 < T[0] - 300 < 100 and 10 < 600 - T[-1] < 100, "tens of kelvin")
        flux = self.column("pressures/sweep.csv", "left_heat_flux")
        self.assertAlmostEqual(flux[1] / flux[0], 3, delta=0.3, msg="proportional to the pressure")
        self.assertAlmostEqual(flux[-1] / flux[-2], 1, delta=0.05, msg="it levels off")
        for figure in ["gap/profile.png", "warming/history.png", "pressures/sweep.png"]:
            self.assertTrue((self.folder / "results" / figure).exists(), figure)

    def test_micro_flows_and_the_figures_that_it_quotes(self) -> None:
        self.follow("docs/micro-flows.md")
        results = self.folder / "results"
        slot, smooth, creep = (json.loads((results / name / "summary.json").read_text())
                               for name in ("slot", "smooth", "creep"))
        self.assertEqual(f"{slot['channel']['mass_flow']:.3g}", "4.27e-15")
        self.assertGreater(smooth["channel"]["mass_flow"], slot["channel"]["mass_flow"])
        self.assertGreater(creep["channel"]["mass_flow"], 0)
        self.assertEqual(creep["warnings"], [])
        flows = self.column("slot_pressures/sweep.csv", "channel_mass_flow")
        pressures = self.column("slot_pressures/sweep.csv", "initial.pressure")
        self.assertEqual(pressures[flows.index(min(flows))], 7e3)
        self.assertEqual((results / "conductance.txt").read_text(),
                         "6.17e-10 kg/s, 3.89e-10 m^3/s\n")

    @needs_plane
    def test_planar_tutorial_and_the_figures_that_it_quotes(self) -> None:
        self.follow("docs/planar-tutorial.md")
        results = self.folder / "results"
        cavity, cylinder, jet, two_ranks, channel, drained = (
            json.loads((results / name / "summary.json").read_text())
            for name in ("cavity", "cylinder_ma10", "jet", "two_ranks", "short_channel",
                         "into_vacuum"))
        lid, body = cavity["boundaries"]["top"], cylinder["boundaries"]["cylinder"]
        cold, hot = self.column("knudsen_pump/profile.csv", "p")
        for value, quoted in [
            (lid["force"][0], -0.023), (lid["heat"], 4.4),
            (self.column("cavity/profile.csv", "ux")[1], 210),
            (body["force"][0], 1.5), (body["heat"], 1500), (cold, 48e3), (hot, 50e3),
            (jet["boundaries"]["left"]["mass_flow"], -1.6e-5),
            (channel["boundaries"]["right"]["mass_flow"], 6.0e-6),
            (drained["boundaries"]["right"]["mass_flow"], 1.0e-5),
        ]:
            self.assertEqual(float(f"{value:.2g}"), quoted, value)
        self.assertEqual(two_ranks["ranks"], 2)
        self.assertAlmostEqual(two_ranks["boundaries"]["top"]["heat"] / lid["heat"], 1, delta=1e-3)
        for name in "cavity", "cylinder_ma10", "knudsen_pump", "jet":
            self.assertTrue((results / name / "field.png").exists(), name)
        self.assertTrue((results / "reservoirs/sweep.png").exists())


if __name__ == "__main__":
    unittest.main()
