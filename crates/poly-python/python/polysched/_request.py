"""The options of a request as plain data, which the native part takes and a pickle holds."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any, NamedTuple

from ._names import Names
from ._native import Refusal
from ._options import SWITCHES
from ._values import from_numpy, is_several, text


class Content(NamedTuple):
    """An input in memory."""

    # Bytes, or a table: its columns, each with its heading first, and the nodes if it is a graph.
    data: bytes | tuple[list[list[Any]], list[str] | None]
    # What the caller would call a line of it.
    place: Callable[[int], str | None] | None = None


@dataclass
class Request:
    names: Names = field(default_factory=Names)
    options: dict[str, Any] = field(default_factory=dict)
    places: dict[str, Callable[[int], str | None] | None] = field(default_factory=dict)

    def copy(self) -> "Request":
        """A request that can be changed, and that no longer holds on to the caller's data."""
        return Request(self.names, dict(self.options))

    def hold(self, key: str, content: Content, path: str | None = None) -> None:
        """Messages name an input by its path or its keyword, and the graph not at all."""
        name = path or ("" if key == "graph" else key)
        self.options[key], self.places[name] = (name, content.data), content.place

    def set(self, options: Mapping[str, Any]) -> None:
        for key, value in options.items():
            if key in SWITCHES and not value:
                self.options.pop(key, None)
            else:
                self.options[key] = self._value(key, from_numpy(value))

    def _value(self, key: str, value: Any) -> str | list[str]:
        if key in ("proof", "cnf", "drat"):
            return os.path.abspath(os.fsdecode(value))
        if key in ("person", "owner"):
            return self.names.name(value)
        if key == "time_limit" and isinstance(value, timedelta):
            return str(value.total_seconds())
        if key == "holidays_sheet":
            return list(map(text, value if is_several(value) else [value]))
        if key == "group_size" and isinstance(value, tuple | list):
            return "-".join(map(text, value))
        if key in ("people", "pinwheel", "bamboo"):
            return list(map(text, value)) if is_several(value) else text(value).split(",")
        return text(value)

    def spell(self, about: str | None, pieces: list[str | int]) -> str:
        """A message of the library, with the caller's rows or edges for its lines."""
        place = self.places.get(about or "") or (lambda _: None)
        return "".join(one if isinstance(one, str) else place(one) or f"line {one}" for one in pieces)

    @contextmanager
    def spelling(self) -> Iterator[None]:
        """Spells the errors of the native part. Those of a callback pass as they are."""
        try:
            yield
        except Refusal as error:
            raise ValueError(self.spell(*error.args)) from None
