"""What a running request has to say."""

import inspect
import warnings
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from ._request import Request
from ._values import exact


class PolyschedWarning(UserWarning):
    """Something was merged, dropped, assumed or not kept, or Ctrl-C ended a run early."""


class Progress(NamedTuple):
    """The state of a search. With maximum gaps, the heat is the factor by which they stretch."""

    heat: Fraction | None
    """The heat of the best schedule, once there is one."""
    lower_bound: Fraction
    """The best proven bound."""
    period: int | None
    """The period of the best schedule."""


class Listener:
    """The native part calls these methods on the caller's thread. A true reply stops the work."""

    def __init__(self, request: Request, progress: Callable[[Progress], object] | None = None) -> None:
        self.request, self.progress = request, progress
        self.interrupted = False

    def warn(self, about: str | None, pieces: list[str | int]) -> None:
        # The warning points at the first line outside this package.
        level, frame = 1, inspect.currentframe()
        while frame and frame.f_globals.get("__package__") == __package__:
            level, frame = level + 1, frame.f_back
        warnings.warn(self.request.spell(about, pieces), PolyschedWarning, stacklevel=level)

    def improve(self, heat: str | None, bound: str, period: int | None) -> bool:
        try:
            if self.progress is not None:
                self.progress(Progress(None if heat is None else exact(heat), exact(bound), period))
        except StopIteration:
            self.progress = None
            return True
        return False

    def finish(self) -> bool:
        """Whether Ctrl-C ended the run, which must not pass unseen."""
        if self.interrupted:
            self.warn(None, ["interrupted: this is the best answer so far"])
        return self.interrupted
