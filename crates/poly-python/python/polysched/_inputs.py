"""Tells what kind of thing the caller gave, and makes it a file of the call."""

import os
from collections.abc import Callable, Mapping
from numbers import Integral
from reprlib import repr as short
from typing import Any

from . import _graphs, _tables
from ._call import GRAPH, Call, File
from ._names import Names
from ._tables import Table
from ._values import is_a, is_several, text

# One byte more than the readers take.
_MOST_BYTES = 2**30 + 1


def _hold(call: Call, key: str, data: Any, encode: Callable[[], File]) -> str:
    """A file is read now and once, so that a result does not depend on what becomes of it."""
    if isinstance(data, str | bytes | os.PathLike):
        path = os.path.abspath(os.fsdecode(data))
        with open(data, "rb") as file:
            size = os.fstat(file.fileno()).st_size
            return call.hold(path, File(file.read(min(size or _MOST_BYTES, _MOST_BYTES))))
    if callable(getattr(type(data), "read", None)):
        content = data.read()
        return call.hold(f"<{key}>", File(content.encode() if isinstance(content, str) else content))
    return call.hold(f"<{key}>", encode())


def _items(key: str, data: Any, expected: str) -> list[Any]:
    if not is_several(data):
        raise ValueError(f"{key}: expected {expected}; found {short(data)}")
    return list(data)


def instance(call: Call, graph: Any, options: dict[str, Any]) -> None:
    """Adds the instance and the options, some of which are files too."""

    def encode() -> File:
        if is_a(graph, "networkx", "Graph"):
            return _graphs.of_graph(graph, call.names, options)
        if is_a(graph, "pandas", "DataFrame"):
            return _tables.of_instance(Table.of_frame(graph), call.names, options)
        if isinstance(graph, Mapping) and not _graphs.LISTS.isdisjoint(iter(graph)):
            return _graphs.of_instance(graph, call.names)
        if isinstance(graph, Mapping) or (is_a(graph, "pandas", "Series") and graph.index.nlevels == 2):
            return _graphs.of_pairs(graph, call.names, options)
        items = _items("graph", graph, "a NetworkX graph, a frame, tuples (a, b, weight), a dict or a path")
        if items and isinstance(items[0], Mapping):
            return _tables.of_instance(Table.of_records(items), call.names, options)
        if options.get("everyone"):
            return _tables.of_instance(Table(["name"], [items], range(len(items))), call.names, options)
        if matrix := Table.of_square(items):
            return _tables.of_instance(matrix, call.names, options)
        return _graphs.of_edges(items, call.names, options)

    if graph is not None:
        call.operands.append(_hold(call, GRAPH.strip("<>"), graph, encode))
    elif not {"pinwheel", "bamboo"} & options.keys():
        raise ValueError("give a graph, or else pinwheel or bamboo")
    others(call, options)


def others(call: Call, options: dict[str, Any]) -> None:
    people = options.pop("roster", None)
    if people is not None and not (isinstance(people, dict | list) and not people):
        options["roster"] = _hold(call, "roster", people, lambda: _roster(people, call.names))
    if (dates := options.get("holidays")) is not None:
        options["holidays"] = _hold(call, "holidays", dates, lambda: _holidays(dates))
    call.set(options)


def _roster(people: Any, names: Names) -> File:
    if is_a(people, "pandas", "DataFrame"):
        table = Table.of_frame(people)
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


def _holidays(dates: Any) -> File:
    if is_a(dates, "pandas", "DataFrame"):
        return Table.of_frame(dates).file()
    items = _items("holidays", dates, "dates, (first, last) pairs or a path")
    lines = [" to ".join(map(text, item)) if is_several(item) else text(item) for item in items]
    return File("\n".join(lines).encode(), lambda line: f"item {line - 1}")


def schedule(call: Call, key: str, rota: Any) -> str:
    def encode() -> File:
        if isinstance(rota, File):
            return rota
        if isinstance(rota, Mapping):
            return _graphs.of_dict(rota, call.names)
        if is_a(rota, "pandas", "DataFrame"):
            return _tables.of_people(Table.of_frame(rota), call.names)
        days = _items(key, rota, "a result, a frame, a list of days or a path")
        rows = [
            {"day": day, "people": _items(key, people, "the people of a meeting"), "period": len(days)}
            for day, meetings in enumerate(days)
            for people in _items(key, meetings, "a list of meetings for each day") or [()]
        ]
        table = Table.of_records(rows)
        table.index = [row["day"] for row in rows]
        return _tables.of_people(table, call.names)

    return _hold(call, key, rota, encode)


def formula(call: Call, clauses: Any) -> None:
    def encode() -> File:
        rows = [
            _items("formula", one, "a list of literals")
            for one in _items("formula", clauses, "clauses or a path")
        ]
        for at, row in enumerate(rows):
            if not all(isinstance(literal, Integral) and literal for literal in row):
                raise ValueError(f"clause {at}: expected whole numbers other than 0, found {short(row)}")
        variables = max((abs(literal) for row in rows for literal in row), default=0)
        lines = [f"p cnf {variables} {len(rows)}", *(" ".join(map(str, [*row, 0])) for row in rows)]
        return File("\n".join(lines).encode(), lambda line: f"clause {line - 2}" if line > 1 else None)

    call.operands.append(_hold(call, "formula", clauses, encode))
