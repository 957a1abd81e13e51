"""Repeating schedules in which nobody is overbooked and no meeting waits long, with proven bounds.

>>> import polysched
>>> result = polysched.solve([("Ada", "Bo", 2), ("Bo", "Cy", 1), ("Bo", "Di", 1)])
>>> result.status, result.heat, result.period
('optimal', Fraction(4, 1), 4)

Each function does the work of the command of the same name, and `help(polysched.solve)` lists the options.
"""

from ._commands import crosscheck, density, simulate, solve, verify
from ._findings import Crosscheck, Density, Simulation, Verification
from ._groups import Groups
from ._listener import PolyschedWarning, Progress
from ._native import VERSION as _VERSION
from ._result import Result

__version__: str = _VERSION

__all__ = [
    "Crosscheck",
    "Density",
    "Groups",
    "PolyschedWarning",
    "Progress",
    "Result",
    "Simulation",
    "Verification",
    "crosscheck",
    "density",
    "simulate",
    "solve",
    "verify",
]

# Pickles and messages name the public home of each class.
for _name in __all__:
    globals()[_name].__module__ = __name__
