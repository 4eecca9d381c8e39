"""The build refuses a folder that uses one below it, or opens another's namespace."""

from __future__ import annotations

import os
import unittest

from programs import SOURCE, ProgramTest

CMAKE = os.environ.get("CMAKE_COMMAND", "cmake")
ORDER = {"low": "", "aside": "", "middle": "USES low", "high": "USES middle"}


class Folders(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("CMakeLists.txt", f"""cmake_minimum_required(VERSION 3.25)
            project(Layers CXX)
            include("{SOURCE}/runtime/folders.cmake")
            foreach(folder {" ".join(ORDER)})
              add_subdirectory(runtime/${{folder}})
            endforeach()""")
        for name, uses in ORDER.items():
            self.write(f"runtime/{name}/CMakeLists.txt",
                       f"burnett_add_folder({name} {uses} SOURCES a.cpp)")
            self.write(f"runtime/{name}/a.hpp", f"namespace burnett::{name} {{}}\n")
            self.write(f"runtime/{name}/a.cpp", f'#include "{name}/a.hpp"\n')

    def build(self, status: int) -> str:
        """What CMake said, without its line breaks."""
        self.call(CMAKE, "-B", "build", "-G", "Unix Makefiles")
        result = self.call(CMAKE, "--build", "build", status=status)
        return " ".join(result.stderr.split())

    def test_a_folder_sees_those_that_it_uses_and_theirs(self) -> None:
        self.write("runtime/high/a.cpp", '#include "low/a.hpp"\n#include "middle/a.hpp"\n'
                   "namespace burnett::high::detail {}\n")
        self.build(0)
        self.assertTrue((self.folder / "build/runtime/high/libburnett_high.a").exists())

    def test_any_other_include_is_refused(self) -> None:
        self.build(0)
        for path in "high/a.hpp", "aside/a.hpp", "low/../high/a.hpp", "../high/a.hpp":
            self.write("runtime/middle/unused.hpp", f'#include "{path}"\n')
            self.assertIn(f'unused.hpp: #include "{path}": this folder may use only', self.build(2))

    def test_another_namespace_is_refused(self) -> None:
        for namespace in "burnett::low", "burnett::middlemost", "burnett":
            self.write("runtime/middle/a.cpp", f"namespace {namespace} {{\n}}\n")
            self.assertIn("this folder's namespace is burnett::middle", self.build(2))

    def test_using_a_later_folder_is_refused(self) -> None:
        self.write("runtime/low/CMakeLists.txt", "burnett_add_folder(low USES high SOURCES a.cpp)")
        self.assertIn("low/ may not use high/", self.call(CMAKE, "-B", "build", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
