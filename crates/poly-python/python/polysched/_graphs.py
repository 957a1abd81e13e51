"""Graphs and lists of edges as tables, and instances and results in dicts as the JSON that they are."""

import json
from collections.abc import Callable, Hashable, Iterable, Mapping
from itertools import chain
from numbers import Integral, Real
from reprlib import repr as short
from typing import Any

from ._listener import Listener
from ._names import Names
from ._options import COLUMNS
from ._request import Content, Request
from ._values import from_numpy, is_several, text

Edge = tuple[Hashable, Hashable, Mapping[Any, Any]]


_ENDS = frozenset(["a", "b", "source", "target", "id"])
LISTS = frozenset(["meetings", "relationships", "links", "edges"])


def of_graph(graph: Any, names: Names, options: dict[str, Any]) -> Content:
    """A NetworkX graph."""
    labels = None
    if (attribute := options.pop("names", None)) is not None:
        labels = {node: data[attribute] for node, data in graph.nodes(data=True) if attribute in data}
        if not labels:
            raise ValueError(f"names={attribute!r}: no node has this attribute")
        first: dict[str, Hashable] = {}
        for node, label in labels.items():
            if (other := first.setdefault(str(label), node)) is not node:
                raise ValueError(f"names={attribute!r}: the nodes {other!r} and {node!r} are both {label!r}")
    names.add(graph, labels)
    if any(places is not None for _, places in graph.nodes(data="per_day")):
        Listener(Request()).warn(None, ['ignored the nodes\' "per_day"; roster gives people places a day'])
    return _table([names.names[node] for node in graph], graph.edges(data=True), names, options)


def of_pairs(weights: Any, names: Names, options: dict[str, Any]) -> Content:
    """A weight or attributes for each pair. The edges of a multigraph have a key beside the pair."""
    edges = []
    for pair, weight in weights.items():
        sizes = (2, 3) if isinstance(weight, Mapping) else (2,)
        if not isinstance(pair, tuple | frozenset) or len(pair) not in sizes:
            raise ValueError('a dict needs "meetings" or "relationships", or else a pair for each key')
        edges.append((*tuple(pair)[:2], weight))
    return of_edges(edges, names, options)


def of_edges(items: Iterable[Any], names: Names, options: dict[str, Any]) -> Content:
    """Tuples of two people, and a weight or a dict of attributes."""
    if options.get("max_gap") is True:
        options["max_gap"] = "max_gap"
    third = options.get("max_gap", options.get("weight", "weight"))
    edges: list[Edge] = []
    for index, item in enumerate(items):
        match list(item) if is_several(item) else None:
            case [a, b]:
                edges.append((a, b, {}))
            case [a, b, last]:
                edges.append((a, b, last if isinstance(last, Mapping) else {third: last}))
            case _:
                raise ValueError(f"item {index}: expected (a, b) or (a, b, weight), found {short(item)}")
    names.add(chain.from_iterable(edge[:2] for edge in edges))
    return _table(list(names.nodes), edges, names, options)


def _table(nodes: list[str], edges: Iterable[Edge], names: Names, options: dict[str, Any]) -> Content:
    """Works a column at a time, which is several times faster than an edge at a time."""
    flat: list[Any] = list(chain.from_iterable(edges))
    sources, targets, attributes = flat[0::3], flat[1::3], flat[2::3]
    keys = dict.fromkeys(chain.from_iterable(attributes))
    wanted = [options[key] for key in COLUMNS if key in options]
    columns = {key: _column([data.get(key) for data in attributes], key in wanted) for key in keys}
    if not flat:
        columns = {label: [] for label in wanted}
    elif options.get("weight") == "weight":
        # To NetworkX, a graph without weights has the weight 1.
        columns.setdefault("weight", ["1"] * len(sources))
    name = names.names.__getitem__
    table = [["source", *map(name, sources)], ["target", *map(name, targets)]]
    table += [[text(key), *column] for key, column in columns.items()]

    def place(line: int) -> str | None:
        return f"edge {(sources[line - 2], targets[line - 2])!r}" if 1 < line < len(sources) + 2 else None

    return Content((table, nodes), place)


def _column(values: list[Any], is_wanted: bool) -> Iterable[str]:
    def cell(value: object) -> str:
        # An array of features that nobody asked for is not worth printing.
        return type(value).__name__ if not is_wanted and is_several(value) else text(value)

    # Most graphs repeat a few values. Equal values of different types may print differently.
    kinds = list(map(type, values))
    if all(issubclass(kind, Real | str) for kind in set(kinds)):
        cells = {pair: cell(pair[1]) for pair in set(zip(kinds, values, strict=True))}
        return map(cells.__getitem__, zip(kinds, values, strict=True))
    return map(cell, values)


def of_instance(document: Mapping[Any, Any], names: Names) -> Content:
    people: list[Any] = []
    _plain(document, None, people.append)
    names.add(people)
    return of_dict(document, names)


def of_dict(document: Mapping[Any, Any], names: Names) -> Content:
    """An instance or a result, with a line for each member and for each item of its lists."""
    lines, places = ["{"], ["the dict"]
    for index, (key, value) in enumerate(_plain(document, None, names.name).items()):
        lines.append(f"{',' if index else ''}{json.dumps(key)}:")
        places.append(key)
        if isinstance(value, list) and (key in LISTS or key in ("people", "nodes")):
            lines[-1] += "["
            lines += [f"{',' if position else ''}{json.dumps(item)}" for position, item in enumerate(value)]
            places += [f"{key}[{position}]" for position in range(len(value))]
            lines[-1] += "]"
        else:
            lines[-1] += json.dumps(value)
    return Content("\n".join(lines).encode() + b"}", dict(enumerate(places, 1)).get)


def _plain(value: Any, key: object, name: Callable[[Any], object]) -> Any:
    """The value of a member in JSON's types, with `name` applied to its people."""
    if key in ("people", "nodes") and is_several(value) and not isinstance(value, Mapping):
        own = ("name",) if key == "people" else ()
        return [
            {str(key): name(part) if key in own else _plain(part, key, name) for key, part in item.items()}
            if isinstance(item, Mapping)
            else name(item)
            for item in value
        ]
    if key in _ENDS:
        return name(value)
    if isinstance(value, Mapping):
        return {str(key): _plain(part, key, name) for key, part in value.items()}
    if is_several(value):
        if key in LISTS:
            return [_edge(item, name) for item in value]
        return [_plain(item, None, name) for item in value]
    if isinstance(value := from_numpy(value), bool):
        return value
    return int(value) if isinstance(value, Integral) else text(value) or None


def _edge(item: Any, name: Callable[[Any], object]) -> Any:
    if isinstance(item, Mapping) or not is_several(item):
        return _plain(item, None, name)
    return [name(part) if index < 2 else _plain(part, None, name) for index, part in enumerate(item)]
