"""libburnett exports what the release's did, and the copies of its headers are untouched."""

import unittest

from programs import BUILD, ProgramTest
from release import RELEASE

# Exported by accident: no public header defines this class, so no program can call its functions.
INTERNAL = "_ZN7burnett2v111TableAccess"


class Library(ProgramTest):
    def test_every_symbol_is_still_exported(self) -> None:
        released = {name for name in (RELEASE / "symbols.txt").read_text().split()
                    if not name.startswith(INTERNAL)}
        self.assertEqual(len(released), 57)
        # By the name under which a program that was linked then asks for it.
        listing = self.call("nm", "-D", "--defined-only", BUILD / "lib/libburnett.so.0").stdout
        exported = {line.split()[-1].split("@@")[0] for line in listing.splitlines()}
        self.assertEqual(released - exported, set())

    def test_the_headers_are_the_released_ones(self) -> None:
        self.folder = RELEASE
        self.call("sha256sum", "--check", "--strict", "headers.sha256")


if __name__ == "__main__":
    unittest.main()
