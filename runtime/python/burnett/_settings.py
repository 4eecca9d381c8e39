"""The arguments that the commands share, checked."""

from __future__ import annotations

import os

from ._arguments import PathLike, path_bytes, truth, whole_number
from ._case import Case
from ._errors import InputError
from ._native import core
from ._tables import Table, table_source

MOST_THREADS = 1024


class Settings:
    def __init__(self, output: PathLike | None = None, threads: int | None = None,
                 make_tables: bool = False, table: Table | PathLike | None = None,
                 estimate_error: bool = False, resume: bool = False) -> None:
        self.folder = b"" if output is None else path_bytes("output", output)
        if self.folder and not os.path.isabs(self.folder):  # another thread may change folder
            self.folder = os.path.join(os.getcwdb(), self.folder)
        self.threads = 0 if threads is None else whole_number("threads", threads, 1, MOST_THREADS)
        self.make_tables = truth("make_tables", make_tables)
        self.table = table if table is None or isinstance(table, Table) else Table.open(table)
        self.estimate_error = truth("estimate_error", estimate_error)
        self.resume = truth("resume", resume)
        if self.resume and not self.folder:
            raise InputError("resume: needs the folder of the earlier run, as output")

    def request(self, case: Case) -> core.Request:
        """For a run in this process."""
        return core.Request(case.text, table_source(self.table, self.make_tables, self.threads),
                            self.folder, self.threads, self.estimate_error, self.resume)

    def flags(self) -> list[bytes]:
        """For the program, but for the folder."""
        switches = {b"--make-tables": self.make_tables, b"--estimate-error": self.estimate_error,
                    b"--resume": self.resume}
        return [*(flag for flag, on in switches.items() if on),
                *([b"--threads=%d" % self.threads] if self.threads else []),
                *([b"--table=" + os.fsencode(self.table.file)] if self.table else [])]

    def for_check(self) -> Settings:
        return Settings(make_tables=self.make_tables, table=self.table)
