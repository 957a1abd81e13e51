"""Frames and records, as the tables that the library reads."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from . import _native
from ._names import Names
from ._options import COLUMNS
from ._request import Content, Request
from ._values import is_a, is_missing, is_several, text


@dataclass
class Table:
    labels: list[Hashable]
    columns: list[list[Any]]
    # What the caller calls each row.
    index: Sequence[object]
    is_matrix: bool = False

    @classmethod
    def of_frame(cls, frame: Any) -> "Table | None":
        """A frame of pandas or polars. None for anything else."""
        if is_a(frame, "polars", "DataFrame"):
            # A narrow float would print with other digits as one of Python's.
            series = [one.cast(str) if str(one.dtype) in ("Float16", "Float32") else one for one in frame]
            is_unnamed = frame.columns == [f"column_{at}" for at in range(frame.width)]
            headings = range(frame.width) if is_unnamed else frame.columns
            square = cls.of_square(list(map(list, frame.rows()))) if is_unnamed else None
            return square or cls(list(headings), [one.to_list() for one in series], range(frame.height))
        if not is_a(frame, "pandas", "DataFrame"):
            return None
        index, labels = frame.index, list(frame.columns)
        columns = [_values(column) for _, column in frame.items()]
        is_matrix = len(labels) > 1 and list(index) == labels
        if labels == list(range(len(labels))):
            is_matrix = is_matrix and not _may_be_edges(columns)
        for level in reversed(range(index.nlevels)):
            name, values = index.names[level], index.get_level_values(level)
            is_count = name is None and index.nlevels == 1 and values.dtype.kind in "iu"
            if is_matrix or not (is_count or (name is not None and name in labels)):
                labels.insert(0, "" if name is None or is_matrix else name)
                columns.insert(0, _values(values))
        return cls(labels, columns, index.tolist(), is_matrix)

    @classmethod
    def of_square(cls, rows: Sequence[Any]) -> "Table | None":
        """An adjacency matrix as an array or as lists."""
        size = len(rows)
        fits = all(
            (isinstance(row, list) or getattr(row, "ndim", 0) == 1) and len(row) == size for row in rows
        )
        if size < 3 or not fits or _may_be_edges(rows):
            return None
        return cls(
            ["", *range(size)], [list(range(size)), *map(list, zip(*rows, strict=True))], range(size), True
        )

    @classmethod
    def of_records(cls, records: Sequence[Any]) -> "Table":
        for at, record in enumerate(records):
            if not isinstance(record, Mapping):
                raise ValueError(f"row {at}: expected a dict, as the first row is")  # noqa: TRY004
        labels = list(dict.fromkeys(chain.from_iterable(records)))
        return cls(
            labels, [[record.get(label) for record in records] for label in labels], range(len(records))
        )

    def content(self, cells: Mapping[int, list[Any]] | None = None) -> Content:
        """Every value as its text, but for the columns whose cells are given."""
        columns = [
            [text(label), *((cells or {}).get(at) or map(text, column))]
            for at, (label, column) in enumerate(zip(self.labels, self.columns, strict=True))
        ]
        return Content(
            (columns, None), lambda line: f"row {self.index[line - 2]!r}" if line > 1 else "the header"
        )


def _may_be_edges(square: Sequence[Sequence[Any]]) -> bool:
    """A small square is a matrix only if nobody in it meets themselves."""
    return len(square) <= 3 and any(text(row[at]) not in ("0", "0.0") for at, row in enumerate(square))


def _values(column: Any) -> list[Any]:
    # A narrow float would print with other digits as one of Python's.
    is_narrow = str(column.dtype).lower() in ("float16", "float32")
    return list(column.array if is_narrow else column.tolist())


def of_instance(table: Table, names: Names, options: dict[str, Any]) -> Content:
    """Lets the reader choose the columns of people, and then names the nodes in them."""
    if table.is_matrix:
        names.add(table.columns[0])
        options.setdefault("input_format", "matrix")
        people = [_cell(node, names) for node in table.columns[0]]
        columns = [
            [label, *map(text, column)] for label, column in zip(people, table.columns[1:], strict=True)
        ]
        return Content(([["", *people], *columns], None), table.content().place)
    if table.labels == list(range(len(table.labels))):
        _name_columns(table, options)
    lists = [at for at, label in enumerate(table.labels) if label == options.get("members", ...)]
    names.add(node for at in lists for cell in table.columns[at] if is_several(cell) for node in cell)
    cells = {at: [_members(cell, names) for cell in table.columns[at]] for at in lists}

    trial = Request()
    trial.set({key: value for key, value in options.items() if not key.startswith(("roster", "holidays"))})
    trial.set({"days": options["weekdays"]} if "weekdays" in options else {})
    trial.hold("graph", table.content(cells))
    with trial.spelling():
        chosen = [at for at in _native.people_columns(trial.options) if at not in lists]
    for at in chosen:
        # The reader has found the attendees by their heading. No person can be a list or a set.
        if "members" not in options and any(isinstance(cell, list | set) for cell in table.columns[at]):
            options["members"] = table.labels[at]
            return of_instance(table, names, options)
    if not chosen and not lists:
        # The reader has found a matrix.
        names.add(node for node in (*table.labels[1:], *table.columns[0]) if not is_missing(node))

    people = [node for at in chosen for node in table.columns[at] if not is_missing(node) and node != ""]
    names.add(people + ([options["owner"]] if "owner" in options else []))
    return table.content(cells | {at: [_cell(node, names) for node in table.columns[at]] for at in chosen})


def _name_columns(table: Table, options: dict[str, Any]) -> None:
    """Columns without labels are two people and a weight."""
    first = ["name"] if options.get("everyone") or "owner" in options else ["a", "b"]
    headings = chain(first, ["weight"], (f"column {label}" for label in table.labels[len(first) + 1 :]))
    renamed: dict[Hashable, Hashable] = dict(zip(table.labels, headings, strict=False))
    table.labels = list(renamed.values())
    options.update({key: renamed.get(options[key], options[key]) for key in COLUMNS if key in options})
    if is_several(options.get("people")):
        options["people"] = [renamed.get(label, label) for label in options["people"]]


def _cell(node: Any, names: Names) -> str | tuple[str]:
    """A string is read as a name that someone typed. A tuple keeps any other name as it is."""
    if is_missing(node):
        return ""
    name = names.name(node)
    return name if isinstance(node, str) and name == node else (name,)


def _members(cell: Any, names: Names) -> str | list[Any]:
    if not is_several(cell):
        return text(cell)
    nodes = sorted(cell, key=names.name) if isinstance(cell, set | frozenset) else cell
    # A separator in a typed name suggests a list. In an item of a real list it is part of the name.
    return [
        (node,) if isinstance(node, str) and set(node) & set(",;|\n") else _cell(node, names)
        for node in nodes
    ]


def of_people(table: Table, names: Names) -> Content:
    """A roster or a schedule, whose people are those of the instance."""

    def exactly(node: Any) -> str | tuple[str]:
        return (names.name(node),) if not is_missing(node) and names.name(node) in names.nodes else text(node)

    cells: dict[int, list[Any]] = {}
    for at, (label, column) in enumerate(zip(table.labels, table.columns, strict=True)):
        if label == "people":
            cells[at] = [list(map(exactly, cell)) if is_several(cell) else text(cell) for cell in column]
        elif label in ("a", "b") or (label == "name" and not {"a", "people"} & set(table.labels)):
            cells[at] = list(map(exactly, column))
    return table.content(cells)
