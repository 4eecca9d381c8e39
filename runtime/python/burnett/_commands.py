"""The commands of the program burnett, as functions."""

from __future__ import annotations

import contextlib
import itertools
import json
import numbers
from collections.abc import Iterable, Mapping
from typing import Any, Iterator

from . import _planar, _slab
from ._arguments import PathLike, real_number, shown
from ._case import Case, CaseLike, Converter, json_bytes
from ._errors import InputError, SolveError, pass_on_warnings, warn
from ._native import core
from ._progress import Display, ProgressChoice
from ._result import Columns, Result, Sweep, sweep_figures
from ._settings import Settings
from ._tables import Table
from ._waiting import wait_for


def run(case: CaseLike, output: PathLike | None = None, threads: int | None = None,
        make_tables: bool = False, *, table: Table | PathLike | None = None,
        estimate_error: bool = False, resume: bool = False,
        progress: ProgressChoice = None) -> Result:
    """Solves a case, as `burnett run` does.

    case: a dict, whose paths start at the working folder, or the path of a case file.
    output: a folder for the result files. Without it, none is written.
    threads: at most so many; by default OMP_NUM_THREADS, or every core.
    make_tables: run coefgen for a collision table that is missing or too small.
    table: use this collision table, and do not search.
    estimate_error: solve again at other resolutions, for the summary's `error_estimate`.
    resume: carry on from the checkpoint in `output`.
    progress: by default a long run shows a line on a terminal or in a notebook. True shows it
        anywhere and False nowhere. A function is called with a `Progress` five times a second.

    Raises InputError for a wrong case, and SolveError if there is no valid solution. Each reason
    to doubt the result is an AccuracyWarning.
    """
    given = Case(case)
    settings = Settings(output, threads, make_tables, table, estimate_error, resume)
    solve = _planar.run if given.text.is_planar([]) else _slab.run
    with in_our_words():
        point = solve(given, settings, Display(progress, "step"))
    if isinstance(point, SolveError):
        raise point
    pass_on_warnings(point.summary)
    return point


def check(case: CaseLike, make_tables: bool = False, *,
          table: Table | PathLike | None = None) -> dict[str, Any]:
    """What `burnett check` prints: the case with its defaults, and what is known before a run."""
    given, settings = Case(case), Settings(make_tables=make_tables, table=table)
    report_on = _planar.check if given.text.is_planar([]) else _slab.check
    with in_our_words():
        report: dict[str, Any] = json.loads(
            wait_for(lambda watch: report_on(given, settings, watch), Display(None, "")))
    pass_on_warnings(report)
    return report


def sweep(case: CaseLike, key: str, values: Iterable[Any], output: PathLike | None = None,
          threads: int | None = None, make_tables: bool = False, *,
          table: Table | PathLike | None = None, estimate_error: bool = False,
          progress: ProgressChoice = None) -> Sweep:
    """Solves a case for each value of a key such as "domain.knudsen", as `burnett sweep` does.

    Returns a list of results. A steady run starts from the solution before it, so give the values
    in order. The other arguments are those of `run`.

    If the case refuses a value, InputError is raised and nothing is solved. If a point has no valid
    solution, SolveError is raised once all have run, with the others in its `results`.
    """
    given = Case(case)
    settings = Settings(output, threads, make_tables, table, estimate_error)
    if not isinstance(key, str) or not key.strip() or not key.isprintable() or "=" in key:
        raise InputError(f"key: must be a dotted path such as domain.knudsen, not {shown(key)}")
    items = listed("values", values, key)
    if not items:
        return Sweep([], key, [], {})
    planar = given.text.is_planar([]) or given.text.is_planar(
        [b"%b=%b" % (key.encode(), json_bytes(items[0], key))])
    solve = _planar.sweep if planar else _slab.sweep
    with in_our_words():
        points, table_text = wait_for(lambda watch: solve(given, key, items, settings, watch),
                                      Display(progress, "point"))

    labels = [f"{key}={json.dumps(item, ensure_ascii=False)[:60]}: " for item in items]
    results = [point for point in points if isinstance(point, Result)]
    for label, point in zip(labels, points):
        if isinstance(point, Result):
            pass_on_warnings(point.summary, label)
    for label, point in zip(labels, points):
        if isinstance(point, SolveError):
            raise SolveError(f"{len(points) - len(results)} of {len(points)} points have no valid "
                             f"solution. {label}{point}", point.summary,
                             [each if isinstance(each, Result) else None for each in points])
    return Sweep(results, key, items, sweep_figures(table_text))


def transport(case: CaseLike, temperatures: Iterable[float] | float | None = None,
              make_tables: bool = False, *, table: Table | PathLike | None = None) -> Columns:
    """The transport coefficients of a case's gas, as `burnett transport` prints them.

    The columns are T, viscosity and conductivity, and for two species also diffusion and
    thermal_diffusion_factor, at the pressure and the fractions of the initial state. That state's
    temperature is the default.
    """
    request = Settings(make_tables=make_tables, table=table).request(Case(case))
    kelvins: list[float] = []
    if temperatures is not None:
        single = isinstance(temperatures, numbers.Real) or getattr(temperatures, "ndim", 1) == 0
        kelvins = [real_number("temperatures", item) for item in listed(
            "temperatures", [temperatures] if single else temperatures, "temperatures")]
        if not kelvins:
            raise InputError("temperatures: is empty")
    with in_our_words():
        columns, doubts = wait_for(lambda _: request.transport(kelvins), Display(None, ""))
    for code, key, text in doubts:
        warn(code, key, reworded(text))
    return _slab.arrays_of(columns)


def listed(name: str, values: Any, key: str) -> list[Any]:
    """The items as plain values. Messages about one of them call it `key`."""
    try:
        if isinstance(values, (str, bytes, Mapping)):
            raise TypeError
        source = iter(values)
    except TypeError:
        raise InputError(f"{name}: must be a list or an array, not {shown(values)}") from None
    most = core.most_sweep_points
    items = list(itertools.islice(source, most + 1))
    if len(items) > most:
        raise InputError(f"{name}: may have at most {most} items")
    converter = Converter(absolute_paths=False)
    return [converter.plain(item, key) for item in items]


def reworded(message: str) -> str:
    """With the arguments of these functions in place of the program's flags."""
    return message.replace("--make-tables", "make_tables=True").replace(
        "--temperature:", "temperatures:")


@contextlib.contextmanager
def in_our_words() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(reworded(str(error))) from None
