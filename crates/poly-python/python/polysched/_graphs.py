"""Graphs, lists of edges and instances in dicts, as the JSON that the command reads."""

import json
from collections.abc import Callable, Hashable, Iterable, Mapping
from itertools import chain
from numbers import Integral
from reprlib import repr as short
from typing import Any

from ._call import File
from ._names import Names
from ._options import COLUMNS
from ._values import is_several, text

Edge = tuple[Hashable, Hashable, Mapping[Any, Any]]

_quoted = json.JSONEncoder().encode
_ENDS = frozenset(["a", "b", "source", "target", "id"])
LISTS = frozenset(["meetings", "relationships", "links", "edges"])


def of_graph(graph: Any, names: Names, options: dict[str, Any]) -> File:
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
    # The reader says that it ignores these.
    nodes = [
        {"id": names.name(node), "per_day": text(places)} for node, places in graph.nodes(data="per_day")
    ]
    return _document(nodes, list(iter(graph.edges(data=True))), names, options)


def of_pairs(weights: Any, names: Names, options: dict[str, Any]) -> File:
    """A weight or attributes for each pair. The edges of a multigraph have a key beside the pair."""
    edges = []
    for pair, weight in weights.items():
        sizes = (2, 3) if isinstance(weight, Mapping) else (2,)
        if not isinstance(pair, tuple | frozenset) or len(pair) not in sizes:
            raise ValueError('a dict needs "meetings" or "relationships", or else a pair for each key')
        edges.append((*tuple(pair)[:2], weight))
    return of_edges(edges, names, options)


def of_edges(items: Iterable[Any], names: Names, options: dict[str, Any]) -> File:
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
    return _document([], edges, names, options)


def _document(nodes: list[Any], edges: list[Edge], names: Names, options: dict[str, Any]) -> File:
    problem = "dps" if "max_gap" in options else "ops"
    if not edges:
        options.pop("max_gap" if problem == "dps" else "weight", None)
    elif options.get("weight") == "weight" and not any("weight" in edge[2] for edge in edges):
        # To NetworkX, a graph without weights has the weight 1.
        edges = [(a, b, {**data, "weight": 1}) for a, b, data in edges]
    wanted = [options[key] for key in COLUMNS if key in options]
    ends = {node: _quoted(name) for node, name in names.names.items()}
    # The reader calls the ends "a" and "b", and finds a heading with or without spaces.
    keys = {key for edge in edges for key in edge[2]}
    headings = {key: _quoted(f"{key} " if key in ("a", "b") else text(key)) for key in keys}
    people = nodes or [{"id": name} for name in names.nodes]
    lines = []
    for a, b, data in edges:
        members = [f"{headings[key]}:{_attribute(value, key in wanted)}" for key, value in data.items()]
        lines.append(f"[{ends[a]},{ends[b]},{{{','.join(members)}}}]")
    content = f'{{"problem":"{problem}","nodes":{json.dumps(people)},"links":[\n' + ",\n".join(lines) + "]}"
    return File(
        content.encode(), lambda line: f"edge {edges[line - 2][:2]!r}" if 1 < line < len(edges) + 2 else None
    )


def _attribute(value: object, is_wanted: bool) -> str:
    # An array of features that nobody asked for is not worth printing.
    is_skipped = type(value) not in (float, int, str) and not is_wanted and is_several(value)
    return _quoted(type(value).__name__ if is_skipped else text(value))


def of_instance(document: Mapping[Any, Any], names: Names) -> File:
    people: list[Any] = []
    _plain(document, None, people.append)
    names.add(people)
    return of_dict(document, names)


def of_dict(document: Mapping[Any, Any], names: Names) -> File:
    """An instance or a result, with a line for each member and for each item of its lists."""
    lines, places = ["{"], ["the dict"]
    for index, (key, value) in enumerate(_plain(document, None, names.name).items()):
        lines.append(f"{',' if index else ''}{_quoted(key)}:")
        places.append(key)
        if isinstance(value, list) and (key in LISTS or key in ("people", "nodes")):
            lines[-1] += "["
            lines += [f"{',' if position else ''}{json.dumps(item)}" for position, item in enumerate(value)]
            places += [f"{key}[{position}]" for position in range(len(value))]
            lines[-1] += "]"
        else:
            lines[-1] += json.dumps(value)
    return File("\n".join(lines).encode() + b"}", dict(enumerate(places, 1)).get)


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
    if isinstance(value, bool):
        return value
    return int(value) if isinstance(value, Integral) else text(value) or None


def _edge(item: Any, name: Callable[[Any], object]) -> Any:
    if isinstance(item, Mapping) or not is_several(item):
        return _plain(item, None, name)
    return [name(part) if index < 2 else _plain(part, None, name) for index, part in enumerate(item)]
