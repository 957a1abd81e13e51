"""Frames and records, as the CSV that the command reads."""

import csv
import io
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain
from typing import Any

from . import _native
from ._call import GRAPH, Call, File
from ._names import Names
from ._options import COLUMNS, Reading
from ._values import is_missing, is_several, text


@dataclass
class Table:
    labels: list[Hashable]
    columns: list[list[Any]]
    # What the caller calls each row.
    index: Sequence[object]
    is_matrix: bool = False

    @classmethod
    def of_frame(cls, frame: Any) -> "Table":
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

    def file(self, cells: Mapping[int, list[str]] | None = None) -> File:
        """The CSV, with these cells for some of the columns."""
        columns = [(cells or {}).get(at) or list(map(text, column)) for at, column in enumerate(self.columns)]
        out = io.StringIO()
        out.write("sep=,\n")
        rows = [[text(label) for label in self.labels], *zip(*columns, strict=True)]
        csv.writer(out, quoting=csv.QUOTE_ALL, lineterminator="\n").writerows(rows)

        def place(line: int) -> str | None:
            starts = accumulate((1 + "".join(row).count("\n") for row in rows), initial=2)
            places = chain(["the header"], (f"row {label!r}" for label in self.index))
            return next((place for start, place in zip(starts, places, strict=False) if start == line), None)

        return File(out.getvalue().encode(errors="backslashreplace"), place)


def _may_be_edges(square: Sequence[Sequence[Any]]) -> bool:
    """A small square is a matrix only if nobody in it meets themselves."""
    return len(square) <= 3 and any(text(row[at]) not in ("0", "0.0") for at, row in enumerate(square))


def _values(column: Any) -> list[Any]:
    # A narrow float would print with other digits as one of Python's.
    is_narrow = str(column.dtype).lower() in ("float16", "float32")
    return list(column.array if is_narrow else column.tolist())


def of_instance(table: Table, names: Names, options: dict[str, Any]) -> File:
    """Lets the reader choose the columns of people, and then names the nodes in them."""
    if table.is_matrix:
        names.add(table.columns[0])
        options.setdefault("input_format", "matrix")
        people = [_cell(node, names) for node in table.columns[0]]
        return Table(["", *people], table.columns, table.index).file({0: people})
    if table.labels == list(range(len(table.labels))):
        _name_columns(table, options)
    options["has_header"] = True
    lists = [at for at, label in enumerate(table.labels) if label == options.get("members", ...)]
    names.add(node for at in lists for cell in table.columns[at] if is_several(cell) for node in cell)
    cells = {at: [_members(cell, names) for cell in table.columns[at]] for at in lists}

    trial = Call("solve", operands=[GRAPH], files={GRAPH: table.file(cells)})
    trial.set({key: options[key] for key in (*Reading.__annotations__, "has_header") if key in options})
    trial.flags.pop("roster", None)
    trial.flags.pop("roster_sheet", None)
    if (days := options.get("weekdays", options.get("days"))) is not None:
        trial.set({"days": days})
    with trial.explaining():
        chosen = [at for at in _native.people_columns(trial.line(), trial.contents()) if at not in lists]
    if not chosen and not lists:
        # The reader has found a matrix.
        names.add(node for node in (*table.labels[1:], *table.columns[0]) if not is_missing(node))

    people = [node for at in chosen for node in table.columns[at] if not is_missing(node) and node != ""]
    names.add(people + ([options["owner"]] if "owner" in options else []))
    if all(type(node) is str for node in people):
        return trial.files[GRAPH]
    return table.file(cells | {at: [_cell(node, names) for node in table.columns[at]] for at in chosen})


def _name_columns(table: Table, options: dict[str, Any]) -> None:
    """Columns without labels are two people and a weight."""
    first = ["name"] if options.get("everyone") or "owner" in options else ["a", "b"]
    headings = chain(first, ["weight"], (f"column {label}" for label in table.labels[len(first) + 1 :]))
    renamed: dict[Hashable, Hashable] = dict(zip(table.labels, headings, strict=False))
    table.labels = list(renamed.values())
    options.update({key: renamed.get(options[key], options[key]) for key in COLUMNS if key in options})
    if is_several(options.get("people")):
        options["people"] = [renamed.get(label, label) for label in options["people"]]


def _cell(node: Any, names: Names) -> str:
    """A string is read as a name that someone typed. Single quotes keep any other name as it is."""
    if is_missing(node):
        return ""
    name = names.name(node)
    return name if isinstance(node, str) and name == node else f"'{name}'"


def _members(cell: Any, names: Names) -> str:
    if not is_several(cell):
        return text(cell)
    people = [_cell(node, names) for node in cell]
    if unfit := [name for name in people if re.search(r"[;|\n]", name)]:
        raise ValueError(f"members: {unfit[0]} has a mark that separates names; use people=[...] or a dict")
    return "".join(f"{name};" for name in (sorted(people) if isinstance(cell, set | frozenset) else people))


def of_people(table: Table, names: Names) -> File:
    """A roster or a schedule, whose people are those of the instance."""

    def exactly(node: Any) -> str:
        if is_missing(node):
            return ""
        return f"'{names.name(node)}'" if names.name(node) in names.nodes else text(node)

    def group(nodes: Iterable[Any]) -> str:
        return "; ".join(exactly(node).replace(";", ";;") for node in nodes)

    cells = {}
    for at, (label, column) in enumerate(zip(table.labels, table.columns, strict=True)):
        if label == "people":
            cells[at] = [group(cell) if is_several(cell) else text(cell) for cell in column]
        elif label in ("a", "b") or (label == "name" and not {"a", "people"} & set(table.labels)):
            cells[at] = list(map(exactly, column))
    return table.file(cells)
