"""The commands as functions."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable
from dataclasses import fields
from typing import Any, TypeVar, overload

from . import _inputs, _native, _options
from ._findings import Crosscheck, Density, Findings, Simulation, Verification
from ._groups import Groups
from ._listener import Listener, Progress
from ._names import Names
from ._options import Data, GroupSize, Path, Unpack, given
from ._request import Content, Request
from ._result import Result

F = TypeVar("F", bound=Findings)


@overload
def solve(
    graph: Data | None = None,
    *,
    group_size: None = None,
    previous: Result | Data | None = None,
    progress: Callable[[Progress], object] | None = None,
    **options: Unpack[_options.Solve],
) -> Result: ...
@overload
def solve(
    graph: Data | None = None,
    *,
    group_size: GroupSize,
    previous: Groups | Data | None = None,
    progress: Callable[[Progress], object] | None = None,
    **options: Unpack[_options.Solve],
) -> Groups: ...
def solve(
    graph: Data | None = None,
    *,
    group_size: GroupSize | None = None,
    previous: Result | Groups | Data | None = None,
    progress: Callable[[Progress], object] | None = None,
    **options: Unpack[_options.Solve],
) -> Result | Groups:
    """Finds a schedule with a proven bound, or the reason why there is none.

    `graph` is a NetworkX graph, a pandas or polars frame, an iterable of (a, b, weight) or of
    records, an instance as a dict, a path or an open file.
    The options are the flags of `polysched solve`.

    Reading, as in the other functions:
        weight, max_gap: The attribute or column of growth rates, or of maximum gaps. Without
            either its name decides. For tuples, max_gap=True makes the third item a gap.
            weight=False ignores the weights, so that each is 1.
        people, members: Several columns of people, or one with the people of each meeting.
        owner, everyone: Each row has one name; this person meets each, or all meet all.
        title, days, last_met: The columns of a meeting's name, allowed weekdays and last date.
        names: The node attribute that names people in reports and files.
        per_day, max_daily: Everyone's most meetings a day, and the most a day in all.
        roster: People's `per_day`, `days`, `away` and `email`: a dict by person, a frame or a path.
        slot: What a day stands for: "day", "working-day", "week" or a length such as "15min".
        sheet, roster_sheet, input_format, decimal, date_order: How to read a file.
        pinwheel, bamboo: A star of gaps or of rates, in place of `graph`.

    Search:
        time_limit: Seconds. Without it a run ends by itself within seconds, and repeats exactly.
        algorithm, seed, threads, max_period: How to search, and the longest period to accept.
        progress: Called with a `Progress` after improvements. Raising StopIteration ends the
            search with the best result; any other exception propagates.
        proof: A path for the refutation behind the certificate.

    Rotas over time:
        start, until: The date of day 0, and the last date to list.
        holidays: Dates and (first, last) pairs, or a path or a frame, or a list of paths and frames.
        holidays_sheet, observances: The sheets to read, and "open" to meet on mere observances.
        on_holiday: "keep-gap", "move", "skip" or "pause": what becomes of a meeting on one.
        working_days: The days of slot="working-day", such as "Sun-Thu".
        previous: An earlier result, or anything else that `verify` reads, to change little of.
        stability: The share of heat, or of the stretch, to give up for fewer moves.
        person, accept_stretch, calendar_name, invite: As in `Result.save`.

    Groups that the solver chooses, which come back as `Groups`:
        group_size: At most so many people, or "any"; (5, 6) or "5-6" gives everyone a seat.
        strangers: People who are no pair may share a group.
        apart: People who never share a group: pairs, a frame or a path.
        rounds: An event of so many rounds, after those of `previous`, in place of an endless rota.
        round: As in `Groups.save`.

    Ctrl-C ends the search: the best result is returned with a warning, and `interrupted` is true.
    Bad input raises ValueError, and a file that cannot be read or written an OSError.
    """
    if progress is not None and not callable(progress):
        raise TypeError("progress must be callable")
    known = given("solve", options, _options.Solve)
    if group_size is not None:
        if "proof" in known:
            raise ValueError("proof does not apply with group_size")
        known["group_size"] = group_size
    request = _prepare(graph, known, previous=previous)
    listener = Listener(request, progress)
    if group_size is not None:
        with request.spelling():
            return Groups(request, _native.GroupPlan.solve(request.options, listener), listener.finish())
    with request.spelling():
        plan = _native.Plan.solve(request.options, listener)
    return Result(request, plan, listener.finish())


def verify(
    graph: Data,
    schedule: Result | Groups | Data,
    *,
    previous: Result | Groups | Data | None = None,
    **options: Unpack[_options.Verify],
) -> Verification:
    """Checks a schedule and every claim beside it, with no code of the solver's.

    `schedule` is a result, its frame, dict or file, or a list with the meetings of each day.
    `graph` is read as in `solve`, and needs the same options.

    period: The length of a table that does not state it.
    proof: The file from `solve`, to replay in place of a new search.
    start, until, holidays, previous: The dates and the earlier rota to hold it to.
    group_size, strangers, apart, rounds: The rules for chosen groups; without a size, those of the result.
    time_limit: Seconds for confirming a certificate that rests on a search.
    """
    if schedule is None:
        raise ValueError("give a schedule to verify")
    request = _prepare(graph, given("verify", options, _options.Verify), schedule=schedule, previous=previous)
    return _find(Verification, _native.verify, request)


def density(graph: Data | None = None, **options: Unpack[_options.Density]) -> Density:
    """Computes the exact poly density, with its witness. `graph` is read as in `solve`.

    method: "odd-sets", or "lp", which also gives a fractional schedule and dual weights.
    shannon: Also build the fractional schedule of the Shannon bound.
    group_size, strangers, apart: The density with groups that the solver chooses.
    time_limit: Seconds, after which only an interval may be known.
    """
    return _find(Density, _native.density, _prepare(graph, given("density", options, _options.Density)))


def simulate(graph: Data | None = None, *, days: int, **options: Unpack[_options.Simulate]) -> Simulation:
    """Plays an online rule for a number of days. `graph` is read as in `solve`.

    algorithm: "reduce-fastest", "deadline-driven" or "reduce-max".
    threshold: Reduce-Fastest lets a pair meet from a heat of this many times G*.
    weekdays: The column that `solve` calls `days`.
    time_limit: Seconds, after which fewer days may have been played.
    """
    request = _prepare(graph, given("simulate", options, _options.Simulate))
    request.set({"days": days})
    return _find(Simulation, _native.simulate, request)


def crosscheck(formula: Path | Iterable[Iterable[int]], **options: Unpack[_options.Crosscheck]) -> Crosscheck:
    """Decides a formula and its polycule separately, and compares the verdicts.

    `formula` is a DIMACS CNF file, or clauses such as [[1, -2], [2]].

    check_proof: Have the SAT solver check its proofs of unsatisfiability.
    cnf, drat: Paths for the polycule's encoding, and for its refutation.
    time_limit: Seconds, after which the verdicts may be None.
    """
    request = Request()
    request.set(given("crosscheck", options, _options.Crosscheck))
    _inputs.formula(request, formula)
    return _find(Crosscheck, _native.crosscheck, request)


def _prepare(graph: Any, options: dict[str, Any], **rotas: Any) -> Request:
    earlier = next((rota for rota in rotas.values() if isinstance(rota, Result | Groups)), None)
    request = Request(Names(earlier._request.names.names if earlier else None))
    _inputs.instance(request, graph, options)
    for key, rota in rotas.items():
        if isinstance(rota, Result | Groups):
            request.hold(key, Content(rota._json))
        elif rota is not None:
            _inputs.schedule(request, key, rota)
    return request


def _find(kind: type[F], run: Callable[[dict[str, Any], object], tuple[str, str]], request: Request) -> F:
    listener = Listener(request)
    with request.spelling():
        words, document = run(request.options, listener)
    # The people of a cross-check are a count.
    members = json.loads(document, object_hook=None if kind is Crosscheck else request.names.revive)
    members["value"] = members.get("density")
    known = {one.name: members[one.name] for one in fields(kind) if one.name in members}
    return kind(**known, text=words.rstrip("\n"), interrupted=listener.finish())
