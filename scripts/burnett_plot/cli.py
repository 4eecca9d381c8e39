"""The command line of burnett-plot."""

from __future__ import annotations

import argparse
import contextlib
import io
import os
import sys
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from .canvas import without_glyph_warnings
from .errors import BadInput, Failure
from .field import read_field
from .figures import planar_figure, run_figure, sweep_figure
from .results import read_drawable_summary, read_run
from .sweeps import read_sweep
from .walls import read_walls

CONTROL_LIST = "system.posix_acl_access"  # what setfacl sets
# With what keeps the date out of each, so that the same result gives the same bytes.
FORMATS = {".png": {}, ".svg": {"Date": None}, ".pdf": {"CreationDate": None}}


def parse_arguments(version: str) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="burnett-plot", description="Draws a run, a history or a sweep of burnett.",
        epilog="Exit status: 0 done; 1 the system failed; 2 bad input; 3 the run has no solution.")
    parser.add_argument("folder", metavar="DIR", type=Path, help="the folder of the results")
    parser.add_argument("--compare", metavar="FILE.csv", type=Path, action="append", default=[],
                        help="lay this file over the result, as points; its columns are named as "
                        "the result's are, in SI units. For a planar run: as in surface.csv, or "
                        "with theta, in radians from the front of a circle. May be repeated")
    parser.add_argument("-o", "--output", metavar="FIGURE", type=Path,
                        help="a .png, .svg or .pdf file (default: profile.png, history.png, "
                        "field.png or sweep.png in DIR)")
    parser.add_argument("--version", action="version", version=f"burnett-plot {version}")
    return parser.parse_args()


def holds_sweep(folder: Path) -> bool:
    """If a folder was used for both a run and a sweep, the later one counts."""
    sweep, summary = folder / "sweep.csv", folder / "summary.json"
    return sweep.exists() and (not summary.exists()
                               or sweep.stat().st_mtime >= summary.stat().st_mtime)


def draw(folder: Path, compare: list[Path]) -> tuple[Figure, str]:
    """The figure, and what it shows."""
    if not folder.is_dir():
        raise BadInput(f"{folder}: is not a folder; give the one that burnett wrote its results to")
    matplotlib.rcdefaults()
    figure, title = Figure(), folder.resolve().name
    if holds_sweep(folder):
        sweep_figure(figure, title, read_sweep(folder / "sweep.csv"), compare)
        return figure, "sweep"
    if (folder / "field.vtu").exists() or (folder / "surface.csv").exists():
        summary = read_drawable_summary(folder)
        field, walls = read_field(folder / "field.vtu"), read_walls(folder / "surface.csv", summary)
        planar_figure(figure, title, summary, field, walls, compare)
        return figure, "field"
    run = read_run(folder)
    run_figure(figure, title, run, compare)
    return figure, "history" if "t" in run.frames else "profile"


def keep_permissions(old: Path, new: Path) -> None:
    """As far as there is an old file, and the user and the file system allow."""
    with contextlib.suppress(OSError):
        os.chown(new, -1, old.stat().st_gid)
    with contextlib.suppress(OSError):
        os.setxattr(new, CONTROL_LIST, os.getxattr(old, CONTROL_LIST))
    with contextlib.suppress(OSError):
        new.chmod(old.stat().st_mode & 0o777)


def save(figure: Figure, path: Path) -> None:
    """Writes the figure whole or not at all."""
    image = io.BytesIO()
    suffix = path.suffix.lower()
    with without_glyph_warnings():
        figure.savefig(image, format=suffix[1:], metadata=FORMATS[suffix])
    partial = path.with_name(f".burnett-plot.{os.getpid()}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(image.getvalue())
            keep_permissions(path, partial)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise Failure(f"{path}: cannot be written: {error.strerror}") from error


def main(version: str) -> int:
    arguments = parse_arguments(version)
    try:
        if arguments.output and arguments.output.suffix.lower() not in FORMATS:
            raise BadInput(f"-o {arguments.output}: the name must end in {', '.join(FORMATS)}")
        figure, kind = draw(arguments.folder, arguments.compare)
        path = arguments.output or arguments.folder / f"{kind}.png"
        save(figure, path)
    except (Failure, OSError, MemoryError) as error:
        print(f"burnett-plot: error: {str(error) or 'out of memory'}", file=sys.stderr)
        return error.status if isinstance(error, Failure) else Failure.status
    sys.stdout.buffer.write(os.fsencode(path) + b"\n")
    return 0
