"""Tells what kind of thing the caller gave, and makes it an input of the request."""

import json
import os
from collections.abc import Mapping
from itertools import combinations
from numbers import Integral
from reprlib import repr as short
from typing import Any

from . import _graphs, _tables
from ._names import Names
from ._request import Content, Request
from ._tables import Table
from ._values import date_range, is_a, is_several

# One byte more than the readers take.
_MOST_BYTES = 2**30 + 1


def _is_held(request: Request, key: str, data: Any) -> bool:
    """Holds a path or an open file. It is read now, so that a result does not depend on it later."""
    if isinstance(data, str | bytes | os.PathLike):
        with open(data, "rb") as file:
            size = min(os.fstat(file.fileno()).st_size or _MOST_BYTES, _MOST_BYTES)
            request.hold(key, Content(file.read(size)), os.path.abspath(os.fsdecode(data)))
    elif callable(getattr(type(data), "read", None)):
        content = data.read()
        request.hold(key, Content(content.encode() if isinstance(content, str) else content))
    else:
        return False
    return True


def _items(key: str, data: Any, expected: str) -> list[Any]:
    # Some tables iterate over their rows and others over their columns, so an unknown one is refused.
    if {"columns", "column_names", "__dataframe__"} & set(dir(data)):
        kind = f"{type(data).__module__.partition('.')[0]}.{type(data).__name__}"
        raise ValueError(f"{key}: a {kind} is not read; give a pandas or polars DataFrame")
    if not is_several(data):
        raise ValueError(f"{key}: expected {expected}; found {short(data)}")
    return list(data)


def instance(request: Request, graph: Any, options: dict[str, Any]) -> None:
    """Adds the instance and the options, some of which are inputs too."""

    def convert() -> Content:
        if is_a(graph, "networkx", "Graph"):
            return _graphs.of_graph(graph, request.names, options)
        if frame := Table.of_frame(graph):
            return _tables.of_instance(frame, request.names, options)
        if isinstance(graph, Mapping) and not _graphs.LISTS.isdisjoint(iter(graph)):
            return _graphs.of_instance(graph, request.names)
        if isinstance(graph, Mapping) or (is_a(graph, "pandas", "Series") and graph.index.nlevels == 2):
            return _graphs.of_pairs(graph, request.names, options)
        items = _items("graph", graph, "a NetworkX graph, a frame, tuples (a, b, weight), a dict or a path")
        if items and isinstance(items[0], Mapping):
            return _tables.of_instance(Table.of_records(items), request.names, options)
        if options.get("everyone"):
            return _tables.of_instance(Table(["name"], [items], range(len(items))), request.names, options)
        if matrix := Table.of_square(items):
            return _tables.of_instance(matrix, request.names, options)
        return _graphs.of_edges(items, request.names, options)

    stars = {"pinwheel", "bamboo"} & options.keys()
    if len(stars) + (graph is not None) != 1:
        raise ValueError("give a graph, or else pinwheel or bamboo")
    if graph is not None and not _is_held(request, "graph", graph):
        request.hold("graph", convert())
    others(request, options)


def others(request: Request, options: dict[str, Any]) -> None:
    people = options.pop("roster", None)
    is_empty = people is None or (isinstance(people, dict | list) and not people)
    if not is_empty and not _is_held(request, "roster", people):
        request.hold("roster", _roster(people, request.names))
    if (dates := options.pop("holidays", None)) is not None:
        is_inputs = isinstance(dates, list | tuple) and any(map(_is_input, dates))
        held = []
        for one in dates if is_inputs else [dates]:
            if not _is_held(request, "holidays", one):
                request.hold("holidays", _holidays(one))
            held.append(request.options["holidays"])
        request.options |= {"holidays": held[0], "further_holidays": held[1:]}
    if (apart := options.pop("apart", None)) is not None and not _is_held(request, "apart", apart):
        request.hold("apart", _apart(apart, request.names))
    request.set(options)


def _is_input(item: Any) -> bool:
    is_file = isinstance(item, os.PathLike) or (isinstance(item, str) and os.path.isfile(item))
    return is_file or hasattr(item, "read") or Table.of_frame(item) is not None


def _apart(rows: Any, names: Names) -> Content:
    if frame := Table.of_frame(rows):
        return _tables.of_people(frame, names)
    lists = [_items("apart", row, "people") for row in _items("apart", rows, "pairs, a frame or a path")]
    twos = [(at, two) for at, row in enumerate(lists) for two in combinations(row, 2)]
    if lonely := [at for at, row in enumerate(lists) if len(row) < 2]:
        raise ValueError(f"apart: item {lonely[0]} needs two people")
    columns = [[side, *((names.name(two[end]),) for _, two in twos)] for end, side in enumerate("ab")]
    return Content((columns, None), lambda line: f"item {twos[line - 2][0]}")


def _roster(people: Any, names: Names) -> Content:
    if table := Table.of_frame(people):
        table.labels = ["name" if label == "" else label for label in table.labels]
    elif isinstance(people, Mapping):
        rows = {name: own if isinstance(own, Mapping) else {"per_day": own} for name, own in people.items()}
        table = Table.of_records([{"name": name, **own} for name, own in rows.items()])
        table.index = list(people)
    else:
        table = Table.of_records(
            _items("roster", people, "a frame, a dict of people, a list of dicts or a path")
        )
    return _tables.of_people(table, names)


def _holidays(dates: Any) -> Content:
    if frame := Table.of_frame(dates):
        return frame.content()
    items = _items("holidays", dates, "dates, (first, last) pairs or a path")
    return Content(([["", *map(date_range, items)]], None), lambda line: f"item {line - 2}")


def schedule(request: Request, key: str, rota: Any) -> None:
    def convert() -> Content:
        if isinstance(rota, Mapping):
            return _graphs.of_dict(rota, request.names)
        if frame := Table.of_frame(rota):
            return _tables.of_people(frame, request.names)
        days = _items(key, rota, "a result, a frame, a list of days or a path")
        if "group_size" in request.options:
            return _groups(key, days, request)
        rows = [
            {"day": day, "people": _items(key, people, "the people of a meeting"), "period": len(days)}
            for day, meetings in enumerate(days)
            for people in _items(key, meetings, "a list of meetings for each day") or [()]
        ]
        table = Table.of_records(rows)
        table.index = [row["day"] for row in rows]
        return _tables.of_people(table, request.names)

    if not _is_held(request, key, rota):
        request.hold(key, convert())


def _groups(key: str, rounds: list[Any], request: Request) -> Content:
    """The groups of each round, as their JSON."""
    named = [
        [list(map(request.names.name, _items(key, group, "people"))) for group in _items(key, one, "groups")]
        for one in rounds
    ]
    return Content(json.dumps({"format": "polysched-groups/1", "groups": named}).encode())


def formula(request: Request, clauses: Any) -> None:
    if _is_held(request, "formula", clauses):
        return
    rows = [
        _items("formula", one, "a list of literals")
        for one in _items("formula", clauses, "clauses or a path")
    ]
    for at, row in enumerate(rows):
        if not all(isinstance(literal, Integral) and 0 < abs(int(literal)) < 2**31 for literal in row):
            raise ValueError(f"clause {at}: expected whole numbers other than 0, found {short(row)}")
    request.options["clauses"] = rows
