"""pip builds the last commit from a git URL, and its wheel works by itself in a new environment.

It needs a package index and compiles Burnett again, so continuous integration runs it, and CTest
does not. The tables come from the build folder, and so do the objects if that was built by ccache.
"""

import csv
import json
import os
import shutil
import sys
import unittest
from pathlib import Path

from programs import BUILD, PLANE_BUILT, SOURCE, ProgramTest

SOLVE = """
import json, sys
import burnett

result = burnett.run(sys.argv[1])
result.plot().savefig("figure.png")
columns: dict[str, list[float]] = {name: values.tolist() for name, values in result.profile.items()}
print(json.dumps([columns, result.summary["table"]["file"], str(burnett.DATA)]))
"""


class PipTest(ProgramTest):
    def build_wheel(self, python: Path) -> Path:
        self.call("git", "clone", "--quiet", SOURCE, "clone")
        scratch = self.folder / "scratch"
        scratch.mkdir()
        env = {**os.environ, "TMPDIR": str(scratch), "CCACHE_BASEDIR": str(scratch), "CXX": "c++",
               "SKBUILD_BUILD_DIR": "build",
               "SKBUILD_CMAKE_DEFINE": f"BURNETT_TABLES_FROM={BUILD};BURNETT_WERROR=ON"}
        if shutil.which("ccache"):
            env["CMAKE_CXX_COMPILER_LAUNCHER"] = "ccache"
        self.call(python, "-m", "pip", "wheel", "--no-deps", "--no-cache-dir", "-w", "dist",
                  "git+" + (self.folder / "clone").as_uri(), env=env)
        shutil.rmtree(self.folder / "clone")
        shutil.rmtree(scratch)
        wheel, = self.folder.glob("dist/*.whl")
        return wheel

    def test_a_wheel_from_a_git_url(self) -> None:
        self.call(sys.executable, "-m", "venv", "venv")
        programs = self.folder / "venv/bin"
        self.call(programs / "python", "-m", "pip", "install", "--no-compile", "mypy",
                  self.build_wheel(programs / "python"))
        user = {"PATH": "/usr/bin:/bin", "HOME": str(self.folder / "home"),
                "OMP_WAIT_POLICY": "passive"}
        self.write("solve.py", SOLVE)

        for name in ["argon_shock", "helium_argon_shock", *(["cavity"] if PLANE_BUILT else [])]:
            case = SOURCE / f"data/cases/{name}.json"
            columns, table, data = json.loads(
                self.call(programs / "python", "solve.py", case, env=user).stdout)
            self.assertTrue(Path(table).is_relative_to(data))
            self.assertTrue(Path(data).is_relative_to(self.folder / "venv"))
            for program in programs / "burnett", BUILD / "bin/burnett":
                self.call(program, "run", case, env=user)
                with (self.folder / name / "profile.csv").open() as file:
                    self.assertEqual(columns, {heading: list(map(float, cells))
                                               for heading, *cells in zip(*csv.reader(file))})
            self.call(programs / "burnett-plot", name, env=user)
        self.call(programs / "coefgen", "info", table, env=user)
        self.call(programs / "burnett", "run", "missing.json", env=user, status=2)
        self.assertEqual(sorted(os.listdir(Path(data, "tables"))),
                         sorted(path.name for path in BUILD.glob("share/burnett/tables/*.btab")))

        self.write("wrong.py", 'import burnett\nburnett.run({}, threads="2").profil\n')
        said = self.call(programs / "mypy", "--strict", "solve.py", "wrong.py", env=user, status=1)
        self.assertRegex(said.stdout, r"^(wrong.py:2: error: .*(threads|profil).*\n){2}Found 2 ")


if __name__ == "__main__":
    unittest.main()
