"""The commands that pip installs. They stand apart from the package, to start without NumPy."""

from __future__ import annotations

import importlib.util
import os
import signal
import sys


def become(program: str) -> None:
    package = importlib.util.find_spec("burnett")
    for folder in (package and package.submodule_search_locations) or []:
        path = os.path.join(folder, "bin", program)
        if os.path.exists(path):
            for ignored_by_python in signal.SIGPIPE, signal.SIGXFSZ:
                signal.signal(ignored_by_python, signal.SIG_DFL)
            os.execv(path, [path, *sys.argv[1:]])
    sys.exit(f"{program}: error: the package burnett was built without this program")


def burnett() -> None:
    become("burnett")


def coefgen() -> None:
    become("coefgen")


def burnett_plot() -> int:
    from importlib.metadata import version

    from burnett_plot.cli import main
    return main(version("burnett"))
