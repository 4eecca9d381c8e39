"""The compiled module, and the programs and data that were built with it."""

import importlib
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from . import core
else:
    try:
        core = importlib.import_module(".core", __name__)
    except ImportError as error:
        raise ImportError(
            f"burnett cannot load its compiled part: {error}. A wheel needs the libraries that it "
            "was built with (on Debian 12: apt-get install libfmt9 libhwy1 libzstd1 libxxhash0 "
            "libgomp1 libmpfr6). On another system, build it there with pip install") from error

_PACKAGE = Path(core.__file__).resolve().parents[1]
PROGRAMS = _PACKAGE / "bin"
DATA = _PACKAGE / "share" / "burnett"

__all__ = ["DATA", "PROGRAMS", "core"]
