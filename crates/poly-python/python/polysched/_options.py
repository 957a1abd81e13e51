"""The keywords of the functions. Each is a flag of the command, and None leaves it out."""

import os
import sys
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict

if sys.version_info >= (3, 11):
    from typing import Unpack as Unpack  # noqa: PLC0414
elif TYPE_CHECKING:
    from typing_extensions import Unpack as Unpack  # noqa: PLC0414
else:
    # Python 3.10 has no Unpack, and `typing.get_type_hints` still needs the name.
    Unpack = defaultdict(lambda: Any)

Path: TypeAlias = str | os.PathLike[str]
Number: TypeAlias = int | float | Fraction | Decimal | str
Date: TypeAlias = date | str
# Graphs, frames and open files are iterable too.
Data: TypeAlias = Path | Mapping[Any, Any] | Iterable[Any]
Format: TypeAlias = Literal["table", "json", "csv", "grid", "ics", "html"]
GroupFormat: TypeAlias = Format | Literal["zoom"]
GroupSize: TypeAlias = int | str | tuple[int, int]


class Limit(TypedDict, total=False):
    time_limit: float | timedelta | None


class Reading(Limit, total=False):
    weight: Hashable
    max_gap: Hashable
    people: Sequence[Hashable] | None
    members: Hashable
    owner: Hashable
    everyone: bool
    names: Hashable
    title: Hashable
    last_met: Hashable
    per_day: int | None
    max_daily: int | None
    roster: Data | None
    roster_sheet: str | None
    sheet: str | None
    input_format: str | None
    decimal: Literal["point", "comma"] | None
    date_order: Literal["dmy", "mdy"] | None
    slot: str | timedelta | None
    working_days: str | None


class Stars(Reading, total=False):
    pinwheel: Iterable[int] | None
    bamboo: Iterable[Number] | None


class Dates(TypedDict, total=False):
    start: Date | None
    until: Date | None
    holidays: Data | None
    holidays_sheet: str | Sequence[str] | None
    observances: Literal["open", "closed"] | None
    on_holiday: Literal["keep-gap", "move", "skip", "pause"] | None


class View(Dates, total=False):
    person: Hashable
    accept_stretch: bool
    calendar_name: str | None
    invite: bool


class GroupView(View, total=False):
    round: int | None


class Grouping(TypedDict, total=False):
    strangers: bool
    apart: Data | None


class Solve(Stars, GroupView, Grouping, total=False):
    rounds: int | None
    days: Hashable
    stability: Number | None
    algorithm: str | None
    seed: int | None
    threads: int | None
    max_period: int | None
    proof: Path | None


class Verify(Reading, Dates, Grouping, total=False):
    group_size: GroupSize | None
    rounds: int | None
    days: Hashable
    period: int | None
    proof: Path | None


class Density(Stars, Grouping, total=False):
    group_size: GroupSize | None
    days: Hashable
    method: Literal["odd-sets", "lp"] | None
    shannon: bool


class Simulate(Stars, total=False):
    weekdays: Hashable
    algorithm: Literal["reduce-fastest", "deadline-driven", "reduce-max"] | None
    threshold: Number | None


class Crosscheck(Limit, total=False):
    check_proof: bool
    cnf: Path | None
    drat: Path | None


SWITCHES = frozenset(["everyone", "accept_stretch", "invite", "shannon", "check_proof", "strangers"])
COLUMNS = ("weight", "max_gap", "members", "title", "days", "weekdays", "last_met")


def given(function: str, options: Mapping[str, Any], kind: type) -> dict[str, Any]:
    """The options that are set. An unknown one is refused as Python would."""
    for key in options:
        if key not in kind.__annotations__:
            raise TypeError(f"{function}() got an unexpected keyword argument {key!r}")
    unset = [key for key in COLUMNS if options.get(key) is False]
    known = {key: value for key, value in options.items() if value is not None and key not in unset}
    return known | {"unweighted": True} if "weight" in unset else known
