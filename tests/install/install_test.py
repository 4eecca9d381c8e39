"""An installed Burnett works by itself, wherever it is moved, for people and for their codes."""

import csv
import json
import os
import shlex
import shutil
import sys
import unittest
from pathlib import Path

from programs import BUILD, PLANE_BUILT, SOURCE, ProgramTest

CMAKE = Path(os.environ.get("CMAKE_COMMAND", "cmake"))
SHOCK = """{"gas": {"name": "argon"},
 "initial": {"type": "steady_shock", "mach": 3.8, "density": 1.07e-4, "temperature": 300}}"""


class InstalledTest(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("shock.json", SHOCK)
        # A new user's environment: nothing in it leads to a table.
        self.user = {"PATH": os.environ["PATH"], "HOME": str(self.folder / "home"),
                     "OMP_WAIT_POLICY": "passive"}

    def solve_and_plot(self, prefix: Path) -> list[list[float]]:
        """Returns x and T."""
        self.call(prefix / "bin/burnett", "run", "shock.json", env=self.user)
        summary = json.loads((self.folder / "shock/summary.json").read_text())
        self.assertEqual(summary["status"], "converged")
        self.assertTrue(Path(summary["table"]["file"]).is_relative_to(prefix))
        (self.folder / "link").symlink_to(prefix / "bin/burnett-plot")
        self.call(self.folder / "link", "shock", env=self.user)
        self.assertTrue((self.folder / "shock/profile.png").exists())
        with (self.folder / "shock/profile.csv").open() as file:
            profile = [[float(row["x"]), float(row["T"])] for row in csv.DictReader(file)]
        # Rankine-Hugoniot at Mach 3.8. The domain ends within a thousandth of the jump from it.
        behind = 300 * (5 * 3.8**2 - 1) * (3.8**2 + 3) / (16 * 3.8**2)
        self.assertAlmostEqual(profile[-1][1], behind, delta=1e-3 * (behind - 300))
        return profile

    def check_example(self, profile: list[list[float]], *command: str | Path) -> None:
        result = self.call(*command, "shock.json", env=self.user)
        rows = [[float(word) for word in line.split()] for line in result.stdout.splitlines()]
        if len(rows[0]) == 1:
            self.assertEqual(rows.pop(0), [1])  # the rate at which stress relaxes
        self.assertEqual(rows, profile)
        self.assertEqual(result.stderr, "")


class TreeTest(InstalledTest):
    def solve_and_plot_the_pump(self, prefix: Path) -> None:
        self.call(prefix / "bin/burnett", "run", prefix / "share/burnett/cases/knudsen_pump.json",
                  env=self.user)
        summary = json.loads((self.folder / "knudsen_pump/summary.json").read_text())
        self.assertTrue(Path(summary["table"]["file"]).is_relative_to(prefix))
        self.call(prefix / "bin/burnett-plot", "knudsen_pump", env=self.user)
        self.assertTrue((self.folder / "knudsen_pump/field.png").exists())

    def check_pkg_config(self, profile: list[list[float]], prefix: Path, example: Path) -> None:
        # By a relative path, as pkg-config would escape each byte of the accent in the folder's.
        env = {**self.user, "PKG_CONFIG_LIBDIR": f"{prefix.name}/lib/pkgconfig"}
        flags = self.call("pkg-config", "--cflags", "--libs", "burnett", env=env).stdout
        self.call("cc", example, "-o", "plain", *shlex.split(flags), f"-Wl,-rpath,{prefix}/lib")
        self.check_example(profile, self.folder / "plain")
        version = self.call("pkg-config", "--modversion", "burnett", env=env).stdout
        self.assertEqual(self.call(prefix / "bin/burnett", "--version").stdout,
                         "burnett " + version)

    def test_a_moved_tree_serves_the_programs_and_the_examples(self) -> None:
        self.call(CMAKE, "--install", BUILD, "--prefix", self.folder / "first")
        prefix = (self.folder / "first").rename(self.folder / "moved")
        profile = self.solve_and_plot(prefix)
        self.call(prefix / "bin/coefgen", "verify", prefix / "share/burnett/tables/eta5.btab",
                  env=self.user)
        self.call(prefix / "bin/burnett", "check", prefix / "share/burnett/cases/shock_ma6.5.json",
                  env=self.user)
        if PLANE_BUILT:
            self.solve_and_plot_the_pump(prefix)

        for path in prefix.rglob("*"):
            if path.is_file():
                self.assertFalse(os.fsencode(BUILD / "lib") in path.read_bytes(), path)
        library = prefix / "lib/libburnett.so"
        exports = self.call("nm", "-DC", "--defined-only", library).stdout
        self.assertIn(" burnett_last_error", exports)
        for line in exports.splitlines():
            self.assertRegex(line, r" (burnett_|burnett::v1::|.* for burnett::\w*Error$)")
        self.assertNotRegex(self.call("ldd", library, prefix / "bin/burnett").stdout,
                            "mpfr|boost|petsc|libmpi")

        examples = prefix / "share/doc/burnett/docs/examples"
        self.check_example(profile, sys.executable, examples / "python/example.py", library)
        self.check_pkg_config(profile, prefix, examples / "c/example.c")
        for language in ["c", "cpp", *(["fortran"] if shutil.which("gfortran") else [])]:
            with self.subTest(language):
                self.call(CMAKE, "-S", examples / language, "-B", language,
                          f"-DCMAKE_PREFIX_PATH={prefix}")
                self.call(CMAKE, "--build", language)
                self.check_example(profile, self.folder / language / f"{language}_example")

    def test_missing_libraries_are_named_together_with_their_packages(self) -> None:
        said = self.call(CMAKE, "-S", SOURCE, "-B", "build", "-DBURNETT_TESTS=OFF",
                         "-DBURNETT_PLANE=OFF", "-DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON",
                         "-DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON", status=1).stderr
        self.assertRegex(said, "(?s)fmt, Boost.*apt-get install libfmt-dev libboost-dev\n")

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "not a Debian system")
    def test_the_debian_package_names_what_it_needs_and_works(self) -> None:
        self.call(CMAKE.with_name("cpack"), "--config", BUILD / "CPackConfig.cmake", "-B", "deb")
        package, = self.folder.glob("deb/burnett_*.deb")
        depends = self.call("dpkg-deb", "--field", package, "Depends").stdout
        for needed in ["libzstd", "libmpfr", "libfmt", "python3-matplotlib"]:
            self.assertIn(needed, depends)
        self.assertNotRegex(depends, "-dev|petsc|mpi|gmsh")
        self.call("dpkg-deb", "--extract", package, "root")
        self.solve_and_plot(self.folder / "root/usr")
        if PLANE_BUILT:
            package, = self.folder.glob("deb/burnett-plane_*.deb")
            depends = self.call("dpkg-deb", "--field", package, "Depends").stdout
            for needed in ["burnett (= ", "libpetsc", "gmsh"]:
                self.assertIn(needed, depends)
            self.call("dpkg-deb", "--extract", package, "root")
            self.solve_and_plot_the_pump(self.folder / "root/usr")


class FetchedTest(InstalledTest):
    """Compiles the runtime again, so it runs only when named, as continuous integration does."""

    def test_the_runtime_alone_from_a_git_url(self) -> None:
        commit = self.call("git", "-C", SOURCE, "rev-parse", "HEAD").stdout.strip()
        self.call(CMAKE, "-S", SOURCE / "tests/install/fetch", "-B", "build",
                  f"-DURL={SOURCE.as_uri()}", f"-DCOMMIT={commit}", "-DBURNETT_WERROR=ON",
                  "-DBURNETT_COEFGEN=OFF", "-DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON",
                  "-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0")  # in half the time
        self.call(CMAKE, "--build", "build")
        prefix = self.folder / "cluster"
        self.call(CMAKE, "--install", "build", "--prefix", prefix)
        self.assertFalse((prefix / "bin/coefgen").exists())
        self.assertFalse((prefix / "bin/burnett-plane").exists())
        tables = prefix / "share/burnett/tables"
        shutil.copy(BUILD / "share/burnett/tables/argon.btab", tables)

        aside = (self.folder / "build").rename(self.folder / "aside")
        profile = self.solve_and_plot(prefix)
        aside.rename(self.folder / "build")
        self.user["BURNETT_TABLE_PATH"] = str(tables)
        for language in ["c", "cpp"]:
            self.check_example(profile, self.folder / "build" / language / f"{language}_example")


if __name__ == "__main__":
    unittest.main(defaultTest="TreeTest")
