"""How far a run has come, and the line that shows it."""

from __future__ import annotations

import contextlib
import sys
import threading
from typing import Callable, NamedTuple, Union

from ._arguments import shown
from ._errors import InputError

QUIET_SECONDS = 1.0  # a shorter run shows nothing
SECONDS_BETWEEN_LOG_LINES = 10.0


class Progress(NamedTuple):
    """Of the solve under way: a self-check or a refinement starts again from 0."""
    fraction: float  # an estimate, from 0 to 1
    steps: int  # iterations, time steps, or the points of a sweep that have ended
    residual: float
    seconds: float  # since the call


Listener = Callable[[Progress], object]
ProgressChoice = Union[bool, Listener, None]


def redraws_lines() -> bool:
    """Whether standard error is a terminal or a notebook."""
    with contextlib.suppress(AttributeError, ValueError):
        return type(sys.stderr).__module__.startswith("ipykernel") or sys.stderr.isatty()
    return False


def is_worker() -> bool:
    """Runs side by side would write over each other's lines."""
    processes = sys.modules.get("multiprocessing")
    return (threading.current_thread() is not threading.main_thread()
            or (processes is not None and processes.parent_process() is not None))


class Display:
    """Passes progress on to the user's function, or draws it on standard error."""

    def __init__(self, choice: ProgressChoice, step_name: str) -> None:
        if not (choice is None or isinstance(choice, bool) or callable(choice)):
            raise InputError(f"progress: must be True, False or a function, not {shown(choice)}")
        self._choice, self._step_name = choice, step_name
        self._next_time = QUIET_SECONDS
        self._width = 0

    def show(self, progress: Progress) -> None:
        if callable(self._choice):
            self._choice(progress)
            return
        if self._choice is False or progress.seconds < self._next_time:
            return
        redraws = redraws_lines()
        if self._choice is None and (is_worker() or not redraws):
            return
        line = f"burnett: {progress.seconds:.0f} s"
        if progress.steps:
            line += f", {self._step_name} {progress.steps}, {progress.fraction:.0%} done"
        if redraws:
            self._write("\r" + line.ljust(self._width))
            self._width = max(self._width, len(line))
        else:
            self._write(line + "\n")
            self._next_time += SECONDS_BETWEEN_LOG_LINES

    def clear(self) -> None:
        if self._width:
            self._write("\r" + " " * self._width + "\r")

    @staticmethod
    def _write(text: str) -> None:
        """A standard error that cannot be written is no reason to lose a run."""
        with contextlib.suppress(AttributeError, OSError, ValueError):
            sys.stderr.write(text)
            sys.stderr.flush()
