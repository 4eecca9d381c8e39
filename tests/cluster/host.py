"""host.py SCENARIO LIBRARY FILE: what a host does to the library, in a process of its own."""

from __future__ import annotations

import ctypes
import os
import sys
import threading
import time
from ctypes import byref, c_char_p, c_double, c_size_t, c_void_p

scenario, library, file = sys.argv[1:]
burnett = ctypes.CDLL(library)
burnett.burnett_last_error.restype = c_char_p


def check(status: int) -> None:
    if status != 0:
        sys.exit(burnett.burnett_last_error().decode())


def temperatures() -> list[float]:
    solution, values, count = c_void_p(), ctypes.POINTER(c_double)(), c_size_t()
    check(burnett.burnett_solution_of_file(os.fsencode(file), None, 2, byref(solution)))
    check(burnett.burnett_solution_column(solution, b"T", byref(values), byref(count)))
    return values[:count.value]


def thread_count() -> int:
    return len(os.listdir("/proc/self/task"))


def fork() -> None:
    first = temperatures()
    assert thread_count() > 1, "the case is too small to start the threads"
    if os.fork() == 0:
        counts = set()

        def count_threads() -> None:
            while True:
                counts.add(thread_count())
                time.sleep(0.001)

        threading.Thread(target=count_threads, daemon=True).start()
        print("child agrees:", temperatures() == first)
        # This thread, the counter, the one that leads the team, and its partner.
        print("child had a team:", max(counts) >= 4, flush=True)
        os._exit(0)
    os.wait()
    print("parent agrees:", temperatures() == first)


def chdir() -> None:
    os.chdir("/")
    check(burnett.burnett_table_find(b"argon", 4, byref(c_void_p())))
    print("found")


def truncate() -> None:
    table, whole, cut = c_void_p(), c_void_p(), c_void_p()
    check(burnett.burnett_table_open(os.fsencode(file), byref(table)))
    check(burnett.burnett_collisions_create(table, 4, 0, byref(whole)))
    check(burnett.burnett_collisions_create(table, 2, 0, byref(cut)))
    os.truncate(file, 0)
    gas = (c_double * 9)(1)
    print(burnett.burnett_collisions_apply(cut, c_size_t(1), gas, (c_double * 9)()),
          burnett.burnett_collisions_apply(whole, c_size_t(1), gas, (c_double * 9)()),
          burnett.burnett_collisions_create(table, 2, 0, byref(c_void_p())),
          burnett.burnett_table_spectral_radius(table, 2, byref(c_double())),
          burnett.burnett_solution_of_text(b"{}", table, 1, byref(c_void_p())),
          burnett.burnett_last_error().decode())


{"fork": fork, "chdir": chdir, "truncate": truncate}[scenario]()
