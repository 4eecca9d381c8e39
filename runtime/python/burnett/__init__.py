"""Burnett solves the Boltzmann equation for rarefied gas flows. Everything is in SI units.

    result = burnett.run({
        "gas": {"name": "argon", "model": "ab_initio"},
        "initial": {"type": "steady_shock", "mach": 3.8, "density": 1.07e-4, "temperature": 300}})
    result.profile["T"]
"""

from ._collisions import Collisions
from ._commands import check, run, sweep, transport
from ._errors import AccuracyWarning, Error, InputError, SolveError
from ._folder import load
from ._native import DATA, core as _core
from ._progress import Progress
from ._result import Result, Sweep
from ._tables import Table

__version__: str = _core.version
__all__ = ["AccuracyWarning", "Collisions", "DATA", "Error", "InputError", "Progress", "Result",
           "SolveError", "Sweep", "Table", "check", "load", "run", "sweep", "transport"]

# So that pickles and tracebacks use the public names.
for _class in (AccuracyWarning, Collisions, Error, InputError, Progress, Result, SolveError, Sweep,
               Table):
    _class.__module__ = __name__
