"""Keeps Python in charge during a solve, for signals and progress.

A solver that reports often runs on the caller's thread, and calls back. Any other work runs on a
thread of its own while the caller waits: on a busy machine, that hand-over can cost milliseconds.
"""

from __future__ import annotations

import atexit
import contextlib
import os
import threading
import time
from typing import Callable, Iterator, TypeVar

from ._native import core
from ._progress import Display, Progress

T = TypeVar("T")
SECONDS_BETWEEN_LOOKS = 0.2
SECONDS_TO_STOP = 0.6  # after which the solver is left to end its step in the background
PROCESS_AT_IMPORT = os.getpid()

running: set[core.Watch] = set()
os.register_at_fork(after_in_child=running.clear)


@atexit.register
def stop_all() -> None:
    """So that checkpoints are written, and no solver outlives the libraries that it uses."""
    while running:
        for watch in running.copy():
            watch.interrupt()
        time.sleep(0.01)


@contextlib.contextmanager
def counted(watch: core.Watch) -> Iterator[None]:
    try:
        running.add(watch)
        yield
    finally:
        running.discard(watch)


@contextlib.contextmanager
def watching(display: Display) -> Iterator[tuple[core.Watch, Callable[[], None]]]:
    """A watch, and the function that shows what it holds."""
    watch, start = core.Watch(), time.monotonic()
    try:
        yield watch, lambda: display.show(Progress(*watch.progress(), time.monotonic() - start))
    finally:
        display.clear()
    if watch.is_interrupted():  # with no exception, by stop_all: a daemon thread ends in silence
        raise SystemExit


def can_work_here() -> bool:
    """In the child of a fork, the runtime moves to a new thread, which hears no signals."""
    return os.getpid() == PROCESS_AT_IMPORT


def work_here(work: Callable[[core.Watch, Callable[[], None]], T], display: Display) -> T:
    with watching(display) as (watch, show), counted(watch):
        return work(watch, show)


def wait_for(work: Callable[[core.Watch], T], display: Display) -> T:
    ended = threading.Event()
    results: list[T] = []
    failures: list[BaseException] = []

    def run(watch: core.Watch) -> None:
        with counted(watch):
            try:
                results.append(work(watch))
            except BaseException as failure:
                failures.append(failure)
        ended.set()

    with watching(display) as (watch, show):
        thread = threading.Thread(target=run, args=[watch], name="burnett", daemon=True)
        try:
            try:
                thread.start()
            except RuntimeError:  # past the system's limit, or while Python shuts down
                run(watch)
            while not ended.wait(SECONDS_BETWEEN_LOOKS):
                show()
        except BaseException:
            watch.interrupt()
            ended.wait(SECONDS_TO_STOP)
            raise
    if failures:
        raise failures.pop()
    return results.pop()
