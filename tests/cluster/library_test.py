"""The library in a host that forks, changes folder or loses a table."""

from __future__ import annotations

import json
import shutil
import sys
import unittest
from pathlib import Path

from jobs import TUBE, JobTest
from programs import BUILD, SOURCE

LIBRARY = BUILD / "lib/libburnett.so"


class Library(JobTest):
    def host(self, *arguments: str | Path, **env: str) -> str:
        script = Path(__file__).with_name("host.py")
        return self.finish(self.start(sys.executable, "-Wignore", script, *arguments, env=env), 0)

    def test_a_child_forked_after_a_threaded_solve_solves_with_threads(self) -> None:
        case = json.loads(TUBE.read_text(encoding="utf-8"))
        case["domain"]["cells"] = 600
        case["solve"]["end_time"] = 1e-4
        self.write("case.json", json.dumps(case))
        self.assertEqual(self.host("fork", LIBRARY, "case.json").splitlines(),
                         ["child agrees: True", "child had a team: True", "parent agrees: True"])

    def test_loaded_by_a_relative_path_it_finds_its_tables_from_another_folder(self) -> None:
        (self.folder / "tree").symlink_to(BUILD)
        self.assertEqual(self.host("chdir", "tree/lib/libburnett.so", "", BURNETT_TABLE_PATH=""),
                         "found\n")

    def test_a_table_that_shrank_between_calls_is_a_system_error(self) -> None:
        shutil.copy(SOURCE / "tests/table/fixtures/format1_image.btab", self.folder / "a.btab")
        self.assertRegex(self.host("truncate", LIBRARY, "a.btab"), "^0 1 1 1 1 a.btab shrank")

    def test_it_leaves_signals_to_its_host(self) -> None:
        imports = self.call("nm", "-D", "--undefined-only", LIBRARY).stdout
        self.assertIn(" mmap", imports)
        self.assertNotRegex(imports, r"sigaction|signal\b")


if __name__ == "__main__":
    unittest.main()
