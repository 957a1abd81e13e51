"""What `verify`, `density`, `simulate` and `crosscheck` return.

The attributes are the members of the command's JSON. One that does not apply is None.
"""

from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any


@dataclass(frozen=True, repr=False, kw_only=True)
class Findings:
    text: str
    """The findings in words, as the command prints them."""
    interrupted: bool = False
    """Whether Ctrl-C ended the run."""

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.text.splitlines()[0]}>"


@dataclass(frozen=True, repr=False, kw_only=True)
class Verification(Findings):
    """The verdict on a schedule. It is true only if it is valid."""

    valid: bool | None = None
    """None if nothing is false, but not every claim is confirmed."""
    faults: list[str] = field(default_factory=list)
    """A sentence for each fault."""
    unconfirmed: list[str] = field(default_factory=list)
    """The claims that are left open."""
    excused: list[str] = field(default_factory=list)
    """The late waits that absences excuse."""
    heat: Fraction | None = None
    """The schedule's true heat."""
    period: int | None = None

    def __bool__(self) -> bool:
        return self.valid is True


@dataclass(frozen=True, repr=False, kw_only=True)
class Density(Findings):
    """The poly density, or the interval that is proven for it."""

    value: Fraction | None = None
    """The exact density. None if the run ended with only `lower` and `upper`."""
    lower: Fraction
    upper: Fraction
    problem: str
    """The kind of weight: "ops" for growth rates, "dps" for maximum gaps."""
    stage: str
    """The method that gave the interval."""
    g_star: Fraction
    """The largest total growth rate for each place a day."""
    busiest: Hashable = None
    """The person who has it."""
    shannon_bound: Fraction | None = None
    """3/2 G*, for a polycule."""
    witness: dict[str, Any] | None = None
    """The bottleneck: its `kind`, and its `person`, `people` or `meetings`."""
    settles: str | None = None
    """For maximum gaps: "infeasible", "schedulable" or "nothing"."""
    matchings: list[dict[str, Any]] | None = None
    """With the method "lp": the fractional schedule, each `weight` with its `pairs` or `meetings`."""
    dual_weights: list[dict[str, Any]] | None = None
    """With the method "lp": the `z` and `price` of each meeting that has one."""
    shannon_matchings: list[dict[str, Any]] | None = None
    """With `shannon`: the fractional schedule of the Shannon bound."""


@dataclass(frozen=True, repr=False, kw_only=True)
class Simulation(Findings):
    """How an online rule fared."""

    algorithm: str
    threshold: str | None = None
    """That of Reduce-Fastest, which may be irrational."""
    days: int
    """The days that were played."""
    meetings: int
    """The number of meetings that were held."""
    heat: Fraction
    g_star: Fraction
    hottest: tuple[Hashable, ...] | None = None
    """The people of the meeting that reached the heat."""
    hottest_name: str | None = None
    """Its title."""
    guarantee: dict[str, Any] | None = None
    """The heat is at most `factor` times `baseline`, by `source`."""


@dataclass(frozen=True, repr=False, kw_only=True)
class Crosscheck(Findings):
    """The verdicts on a formula and on its polycule."""

    agree: bool | None = None
    satisfiable: bool | None = None
    schedulable: bool | None = None
    assignment: list[int] | None = None
    """The literals that were decoded from the schedule."""
    people: int | None = None
    """The size of the polycule, with `relationships`."""
    relationships: int | None = None
