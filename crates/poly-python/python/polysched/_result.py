"""What `solve` returns."""

from __future__ import annotations

import html
import json
import operator
import os
from collections.abc import Hashable, Mapping
from datetime import date
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, TypeVar, overload

from . import _inputs, _options
from ._listener import Listener
from ._names import Names
from ._native import Plan
from ._options import Unpack
from ._request import Content, Request
from ._values import brief, exact, from_numpy, text

if TYPE_CHECKING:
    from pandas import DataFrame
else:
    DataFrame = Any

T = TypeVar("T")


class _Member(Generic[T]):
    """A member of the result's JSON, which is read when one is first asked for."""

    def __init__(self, about: str) -> None:
        self.__doc__ = about

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, result: None, owner: type) -> _Member[T]: ...
    @overload
    def __get__(self, result: Result, owner: type) -> T | None: ...
    def __get__(self, result: Result | None, owner: type) -> Any:
        return self if result is None else result._members.get(self.name)


class Result:
    """A checked schedule with its proven bound, or the reason why there is none.

    An attribute that does not apply is None. A meeting is a dict whose `people` are the caller's
    own nodes. `print(result)` gives the verdict and the rota, and a notebook shows the report.
    Results are equal if their JSON and their nodes are.
    """

    optimality_gap = _Member[Fraction]("heat / lower_bound - 1.")
    g_star = _Member[Fraction]("The largest total growth rate for each place a day.")
    meetings = _Member[list[dict[str, Any]]]("Each is held on day t if t % its `cycle` is in its `days`.")
    certificate = _Member[dict[str, Any]]("The reason for the bound, or for infeasibility.")
    conflict = _Member[list[dict[str, Any]]]("Meetings whose gaps cannot be kept even by themselves.")
    overloaded = _Member[tuple[Hashable, ...]]("Everyone whose gaps ask for more than their places.")
    on_cadence = _Member[int]("How many meetings have every wait equal to their gap.")
    stretch = _Member[dict[str, Any]]("`meetings` and a `period` with no wait above `factor` times its gap.")
    changes = _Member[dict[str, Any]]("With `previous`: the meetings `added`, `dropped` and `moved`.")
    dates = _Member[dict[str, Any]]("The `exceptions` that absences made, and the waits that are `late`.")
    algorithm = _Member[str]("What ran.")
    guarantee = _Member[dict[str, Any]]("The heat is at most `factor` times `baseline`, by `source`.")
    notes = _Member[list[str]]("Sentences for the reader.")

    def __init__(self, request: Request, plan: Plan, interrupted: bool) -> None:
        self._request, self._plan = request.copy(), plan
        self.interrupted = interrupted
        """Whether Ctrl-C ended the search."""

    @property
    def status(self) -> str:
        """One of "optimal", "feasible", "infeasible" and "unknown"."""
        return self._plan.status

    @property
    def heat(self) -> Fraction | None:
        """With growth rates: the highest rate times wait of any meeting."""
        return None if (heat := self._plan.heat) is None else exact(heat)

    @property
    def lower_bound(self) -> Fraction | None:
        """With growth rates: a heat that no schedule of any period beats."""
        return None if (bound := self._plan.lower_bound) is None else exact(bound)

    @property
    def period(self) -> int | None:
        """The number of days after which the schedule repeats."""
        return self._plan.period

    def meetings_on(self, day: int | date | str) -> list[tuple[Any, ...]]:
        """The people of each meeting on a day, counted from 0, or on a date if there is a `start`.

        Holidays and leave are taken into account.
        """
        self._require_schedule(self._request)
        day = from_numpy(day)

        with self._request.spelling():
            number = self._plan.day_of(text(day)) if isinstance(day, date | str) else operator.index(day)
        if number is None:
            return []
        if not 0 <= number < 2**64:
            raise ValueError(f"days count from 0, and {number} is none of them")
        return [self._people[at] for at in self._plan.meetings_on(number) or []]

    def to_frame(self, **view: Unpack[_options.View]) -> DataFrame:
        """A pandas frame with a row for each meeting of one period, or up to `until`.

        It has `day`; `a` and `b`, or `people` if there are groups; `name` if there are titles;
        `date` if there is a start; and `period` if it repeats. The options are those of `save`.
        """
        import pandas

        request, plan = self._view("to_frame", view)
        self._require_schedule(request)
        with request.spelling():
            days, dates, held = plan.rows()
        people, titles = self._people, [title for _, title in self._plan.meetings()]
        columns: dict[str, Any] = {"day": days}
        each: dict[str, list[Any]] = {"people": people}
        if all(len(one) == 2 for one in people):
            each = {"a": [one[0] for one in people], "b": [one[1] for one in people]}
        if any(titles):
            each["name"] = titles
        for label, values in each.items():
            # A column of several types must not be cast to one.
            kind = object if len(set(map(type, values))) > 1 and label != "name" else None
            columns[label] = pandas.Series(values, dtype=kind).take(held).reset_index(drop=True)
        if dates:
            columns["date"] = pandas.array(dates, dtype="datetime64[s]")
        if "until" not in request.options and not plan.has_exceptions:
            columns["period"] = self.period or (self.stretch or {})["period"]
        return pandas.DataFrame(columns)

    def to_dict(self) -> dict[str, Any]:
        """The JSON that `save` writes, with names and numbers as strings."""
        return dict(json.loads(self._json))

    def to_text(self, format: _options.Format = "table", **view: Unpack[_options.View]) -> str:
        """What `save` would write."""
        return self._write("to_text", view, None, format=format)

    def save(
        self, path: _options.Path, format: _options.Format | None = None, **view: Unpack[_options.View]
    ) -> None:
        """Writes the file whole or not at all, and never over an input.

        format: "table", "json", "csv", "grid", "ics" or "html". The extension tells by default.
        person: Only this person's meetings, in every format but JSON.
        accept_stretch: Where the gaps cannot be kept, write the stretched rota.
        calendar_name: Names the calendar, and keeps its events apart from those of other rotas.
        invite: Lets a calendar server send invitations to everyone with an address.
        start, until, holidays: Dates, in place of those given to `solve`. A calendar needs a start.
        """
        self._write("save", view, os.path.abspath(os.fsdecode(path)), format=format)

    def _view(self, function: str, view: Mapping[str, Any], **more: Any) -> tuple[Request, Plan]:
        request, options = self._request.copy(), _options.given(function, view, _options.View)
        is_redated = options.keys() & _options.Dates.__annotations__.keys()
        _inputs.others(request, options | {key: value for key, value in more.items() if value})
        with request.spelling():
            return request, (self._plan.dated if is_redated else self._plan.viewed)(request.options)

    def _write(self, function: str, view: Mapping[str, Any], path: str | None, **more: Any) -> str:
        request, plan = self._view(function, view, **more)
        with request.spelling():
            return plan.write(path, Listener(request)).decode()

    def _require_schedule(self, request: Request) -> None:
        if self.period is None and not (self.stretch and "accept_stretch" in request.options):
            offer = "; accept_stretch=True gives the stretched rota" if self.stretch else ""
            raise ValueError(f"there is no schedule, since the status is {self.status}{offer}")

    @cached_property
    def _json(self) -> bytes:
        return self._plan.json()

    @cached_property
    def _members(self) -> dict[str, Any]:
        return dict(json.loads(self._json, object_hook=self._request.names.revive))

    @cached_property
    def _people(self) -> list[tuple[Hashable, ...]]:
        return [self._request.names.group(people) for people, _ in self._plan.meetings()]

    def __getstate__(self) -> dict[str, Any]:
        # Plain data, so that a pickle does not depend on the private classes.
        inputs = {"options": self._request.options, "names": self._request.names.names}
        return inputs | {"json": self._json, "interrupted": self.interrupted}

    def __setstate__(self, state: dict[str, Any]) -> None:
        names = state["inputs"][3] if "inputs" in state else state["names"]
        self._request = request = Request(Names(names), state.get("options", {}))
        request.names.add(names)
        if "inputs" in state:
            # The first pickles hold the text of each option, and name the files that stand for inputs.
            flags, operands, files, _ = state["inputs"]
            request.set({key: True if value is None else value for key, value in flags.items()})
            for key, name in (flags | dict(zip(["graph"], operands, strict=False))).items():
                if key in ("graph", "roster", "holidays", "previous"):
                    request.hold(key, Content(dict(files)[name]), name)
        self.interrupted, self._json = state["interrupted"], state["json"]
        members = self.to_dict()
        remarks = {"notes": [], **members, "source": members.get("guarantee", {}).get("source")}
        with request.spelling():
            self._plan = Plan.restore(request.options, self._json, remarks)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Result):
            return NotImplemented
        return self._json == other._json and self._people == other._people

    def __hash__(self) -> int:
        return hash(self._json)

    def __repr__(self) -> str:
        figures = {"heat": self.heat, "lower bound": self.lower_bound, "period": self.period}
        shown = [f", {name} {brief(Fraction(value))}" for name, value in figures.items() if value is not None]
        return f"<Result: {self.status}{''.join(shown)}>"

    def __str__(self) -> str:
        return self._write("str", {}, None, is_shown=True).rstrip()

    def _repr_html_(self) -> str:
        return framed(self._write("repr", {}, None, format="html", is_shown=True))


def framed(page: str) -> str:
    """A frame of its own keeps a report's styles and script apart from the notebook's."""
    return (
        '<div style="height: 640px; resize: vertical; overflow: hidden"><iframe title="polysched report" '
        'sandbox="allow-scripts" style="width: 100%; height: 100%; border: 0" '
        f'srcdoc="{html.escape(page)}"></iframe></div>'
    )
