"""example.py LIBRARY CASE.json: solves the case through the C interface, and prints x and T."""

import os
import sys
from ctypes import CDLL, POINTER, byref, c_char_p, c_double, c_size_t, c_void_p

burnett = CDLL(sys.argv[1])
burnett.burnett_last_error.restype = c_char_p


def check(status: int) -> None:
    if status != 0:
        sys.exit(burnett.burnett_last_error().decode(errors="replace"))


def column(solution: c_void_p, name: str) -> list[float]:
    values, count = POINTER(c_double)(), c_size_t()
    check(burnett.burnett_solution_column(solution, name.encode(), byref(values), byref(count)))
    return values[:count.value]


solution = c_void_p()
check(burnett.burnett_solution_of_file(os.fsencode(sys.argv[2]), None, 0, byref(solution)))
for x, temperature in zip(column(solution, "x"), column(solution, "T")):
    print(x, temperature)
burnett.burnett_solution_free(solution)
