"""What `solve` returns where the solver chooses the groups."""

from __future__ import annotations

import json
import os
from collections.abc import Hashable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _inputs, _options
from ._listener import Listener
from ._names import Names
from ._native import GroupPlan
from ._options import Unpack
from ._request import Request
from ._result import framed
from ._values import brief

if TYPE_CHECKING:
    from pandas import DataFrame
else:
    DataFrame = Any


class Groups:
    """Checked groups for each round, with their proven bound, or the reason why there are none.

    An attribute that does not apply is None. `print(groups)` gives the verdict and the rounds, and a
    notebook shows the report. Results are equal if their JSON and their nodes are.
    """

    def __init__(self, request: Request, plan: GroupPlan, interrupted: bool) -> None:
        self._request, self._plan, self._json = request.copy(), plan, plan.json()
        members = json.loads(self._json, object_hook=request.names.revive)
        self.status: str = members["status"]
        """One of "optimal", "feasible", "infeasible" and "unknown"."""
        self.groups: list[list[tuple[Hashable, ...]]] | None = members.get("groups")
        """The groups of each round, as the caller's own nodes. Someone alone is not listed."""
        self.period: int | None = members.get("period")
        """The number of rounds after which a rota repeats."""
        self.heat: Fraction | None = members.get("heat")
        """For a rota with growth rates: the highest rate times wait of any pair."""
        self.lower_bound: Fraction | None = members.get("lower_bound")
        """A heat that no groups of any period beat."""
        self.certificate: dict[str, Any] | None = members.get("certificate")
        """The reason for the bound, or for infeasibility."""
        self.stretch: dict[str, Any] | None = members.get("stretch")
        """`groups` and a `period` with no wait above `factor` times its gap."""
        self.met: int | None = members.get("met")
        """For an event: how many pairs have met by its end, with those of earlier rounds."""
        self.upper_bound: int | None = members.get("upper_bound")
        """A number of pairs that no such event beats."""
        self.interrupted = interrupted
        """Whether Ctrl-C ended the search."""

    def to_frame(self, **view: Unpack[_options.GroupView]) -> DataFrame:
        """A pandas frame with a row for each seat: `round`, `date` if there is a start, `group`, `name`,
        and `period` if it repeats. The options are those of `save`.
        """
        import pandas

        request, plan = self._view("to_frame", view)
        with request.spelling():
            frame = pandas.DataFrame(plan.seats(), columns=["round", "date", "group", "name"])
        frame["name"] = pandas.Series([request.names.node(name) for name in frame["name"]], dtype=object)
        frame["date"] = frame["date"].astype("datetime64[s]")
        period = (self.stretch or {}).get("period", self.period)
        if period is not None and "until" not in request.options:
            frame["period"] = period
        return frame if "start" in request.options else frame.drop(columns="date")

    def to_dict(self) -> dict[str, Any]:
        """The JSON that `save` writes, with names and numbers as strings."""
        return dict(json.loads(self._json))

    def to_text(self, format: _options.GroupFormat = "table", **view: Unpack[_options.GroupView]) -> str:
        """What `save` would write."""
        return self._write("to_text", view, None, format)

    def save(
        self,
        path: _options.Path,
        format: _options.GroupFormat | None = None,
        **view: Unpack[_options.GroupView],
    ) -> None:
        """Writes the file whole or not at all, and never over an input.

        format: "table", "json", "csv", "grid", "ics", "html" or "zoom". The extension tells by default.
        person, round: Only this person's groups, or this round, in every format but JSON.
        accept_stretch: Where the gaps cannot be kept, write the stretched rota.
        calendar_name: Names the calendar, and keeps its events apart from those of other rotas.
        invite: Lets a calendar server send invitations to everyone with an address.
        start, until, holidays: Dates, in place of those given to `solve`. A calendar needs a start.
        """
        self._write("save", view, os.path.abspath(os.fsdecode(path)), format)

    def _view(self, function: str, view: Mapping[str, Any], **more: Any) -> tuple[Request, GroupPlan]:
        request, options = self._request.copy(), _options.given(function, view, _options.GroupView)
        is_redated = options.keys() & _options.Dates.__annotations__.keys()
        _inputs.others(request, options | {key: value for key, value in more.items() if value})
        with request.spelling():
            if is_redated:
                return request, GroupPlan.restore(request.options, self._json)
            return request, self._plan.viewed(request.options)

    def _write(self, function: str, view: Mapping[str, Any], path: str | None, format: str | None) -> str:
        request, plan = self._view(function, view, format=format)
        with request.spelling():
            return plan.write(path, Listener(request)).decode()

    def __getstate__(self) -> dict[str, Any]:
        inputs = {"options": self._request.options, "names": self._request.names.names}
        return inputs | {"json": self._json, "interrupted": self.interrupted}

    def __setstate__(self, state: dict[str, Any]) -> None:
        request = Request(Names(state["names"]), state["options"])
        request.names.add(state["names"])
        with request.spelling():
            plan = GroupPlan.restore(request.options, state["json"])
        Groups.__init__(self, request, plan, state["interrupted"])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Groups):
            return NotImplemented
        return self._json == other._json and self.groups == other.groups

    def __hash__(self) -> int:
        return hash(self._json)

    def __repr__(self) -> str:
        figures = {
            "heat": self.heat,
            "lower bound": self.lower_bound,
            "period": self.period,
            "pairs met": self.met,
        }
        shown = [f", {name} {brief(Fraction(value))}" for name, value in figures.items() if value is not None]
        return f"<Groups: {self.status}{''.join(shown)}>"

    def __str__(self) -> str:
        return self.to_text().rstrip()

    def _repr_html_(self) -> str:
        return framed(self.to_text("html"))
