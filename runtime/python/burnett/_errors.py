"""The exceptions and the warning. A failure of the system is an OSError or a MemoryError."""

from __future__ import annotations

import sys
import warnings
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._result import Result


class Error(Exception):
    """The base of Burnett's exceptions."""


class InputError(Error, ValueError):
    """A wrong case, argument or table. The message names the key."""


class SolveError(Error, RuntimeError):
    """A run broke down or did not converge.

    `summary` is that of the run. After a sweep, `results` has each point's result, or None.
    """

    def __init__(self, message: str, summary: dict[str, Any] | None = None,
                 results: list[Result | None] | None = None) -> None:
        super().__init__(message)
        self.summary = summary or {}
        self.results = results or []


class AccuracyWarning(UserWarning):
    """A reason to doubt a result. `code` says which, and `key` is the case's key to change."""

    def __init__(self, text: str, code: str = "", key: str = "") -> None:
        super().__init__(text)
        self.code = code
        self.key = key


def warn(code: str, key: str, text: str) -> None:
    """Blames the line that called into the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(AccuracyWarning(text, code, key), stacklevel=level)


def pass_on_warnings(summary: dict[str, Any], prefix: str = "") -> None:
    for doubt in summary["diagnostics"]:
        warn(doubt["code"], doubt["key"], prefix + doubt["text"])


def is_solved(summary: dict[str, Any]) -> bool:
    return summary.get("status") in ("converged", "finished")


def no_solution(summary: dict[str, Any]) -> SolveError:
    lines = [f"{summary.get('status')}: {summary.get('message')}",
             *(f"warning: {text}" for text in summary.get("warnings", []))]
    return SolveError("\n".join(lines), summary)
