"""No two types share a qualified name: the linker would silently mix their members."""

from __future__ import annotations

import re
import unittest
from collections import defaultdict
from typing import Iterator

from programs import SOURCE

FILES = sorted(file for folder in ("runtime", "coefgen") for pattern in ("*.[ch]pp", "*.h")
               for file in (SOURCE / folder).rglob(pattern))
NOT_CODE = re.compile(r"""//[^\n]* | /\*.*?\*/ | ^[ ]*\#(?:\\\n|[^\n])* | R"\(.*?\)"
                        | "(?:\\.|[^"\\])*" | (?<!\w)'(?:\\.|[^'\\])*'
                        | \[\[.*?\]\] | alignas\([^)]*\)""", re.S | re.M | re.X)
TOKEN = re.compile(r"""\bnamespace\s*(?P<namespace>[\w:]*)\s*\{
                     | \b(?:struct|class|union|enum(?:\s+class)?)\s+(?P<type>\w+(?:::\w+)*)
                       (?:\s+final)?\s*(?::(?!:)[^;{()]*)?\{
                     | \busing\s+(?P<alias>\w+)\s*=
                     | (?P<open>\{) | \}""", re.X)


def types_in(text: str) -> Iterator[str]:
    """Those that another file could name: not in a function or an anonymous namespace."""
    scopes: list[str] = []
    for token in TOKEN.finditer(NOT_CODE.sub(" ", text)):
        if (name := token["type"] or token["alias"]) and all(scopes):
            yield "::".join([*scopes, name])
        if token[0] == "}":
            scopes.pop()
        elif not token["alias"]:
            scopes.append(token["namespace"] or token["type"] or "")
    assert not scopes, "the braces do not match"


class Names(unittest.TestCase):
    def test_the_scan_finds_definitions_and_nothing_else(self) -> None:
        text = """namespace a::b {
            class Declared;  // struct Comment {
            template <class T> struct alignas(8) Outer final : B<T> { enum class Inner : int {}; };
            struct Other::Contents { char brace = '{'; int big = 1'000; };
            using Alias = int;
            void f() { struct Local {}; g("class Text {"); }
            namespace { struct Hidden {}; }
        }"""
        self.assertEqual(list(types_in(text)), ["a::b::Outer", "a::b::Outer::Inner",
                                                "a::b::Other::Contents", "a::b::Alias"])

    def test_each_type_is_defined_once(self) -> None:
        homes = defaultdict(list)
        for file in FILES:
            for name in set(types_in(file.read_text(encoding="utf-8"))):
                homes[name].append(str(file.relative_to(SOURCE)))
        self.assertLessEqual({"burnett::base::StagedFile", "burnett::coefgen::Mode"}, set(homes))
        self.assertEqual({name: files for name, files in homes.items() if len(files) > 1}, {})

    def test_fmt_is_included_as_all_its_versions_need(self) -> None:
        """fmt 9 would compile these mistakes, and fmt 12 does not."""
        for file in [*FILES, *(SOURCE / "tests").rglob("*.[ch]pp")]:
            text = file.read_text(encoding="utf-8")
            self.assertFalse("<fmt/core.h>" in text, f"{file}: include <fmt/format.h>")
            if "fmt::join" in text:
                self.assertTrue("<fmt/ranges.h>" in text, f"{file}: include <fmt/ranges.h>")


if __name__ == "__main__":
    unittest.main()
