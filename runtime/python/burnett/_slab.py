"""Cases in one dimension or none, solved in this process."""

from __future__ import annotations

import json
from typing import Any, Union

import numpy as np

from ._case import Case, json_bytes
from ._errors import SolveError, is_solved, no_solution
from ._native import core
from ._progress import Display
from ._result import Columns, Result
from ._settings import Settings
from ._waiting import can_work_here, wait_for, work_here

Point = Union[Result, SolveError]


def arrays_of(columns: dict[str, bytes]) -> Columns:
    return {name: np.frombuffer(values).copy() for name, values in columns.items()}


def point_of(text: str, *tables: dict[str, bytes]) -> Point:
    summary = json.loads(text)
    return Result(summary, *map(arrays_of, tables)) if is_solved(summary) else no_solution(summary)


def run(case: Case, settings: Settings, display: Display) -> Point:
    request = settings.request(case)
    task = wait_for(lambda _: request.prepare(), display) if settings.make_tables \
        else request.prepare()
    if task.is_responsive() and can_work_here():
        return point_of(*work_here(task.solve, display))
    return point_of(*wait_for(lambda watch: task.solve(watch, None), display))


def check(case: Case, settings: Settings, watch: core.Watch) -> str:
    return settings.request(case).check()


def sweep(case: Case, key: str, values: list[Any], settings: Settings,
          watch: core.Watch) -> tuple[list[Point], str]:
    """The points, and the text of sweep.csv."""
    outcomes, messages, table = settings.request(case).sweep(
        key.encode(), [json_bytes(value, key) for value in values], watch)
    return [point_of(*outcome) if outcome[0] else SolveError(message)
            for outcome, message in zip(outcomes, messages)], table
