"""A command line, with its files in memory."""

import os
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import timedelta
from typing import Any, NamedTuple

from ._names import Names
from ._native import Refusal
from ._options import KEYWORDS, SWITCHES
from ._values import is_several, text

# What stands for the instance's file.
GRAPH = "<graph>"
_OUTPUTS = frozenset(["output", "proof", "cnf", "drat"])
# A quoted name, which stays as it is; a line; or a flag with the start of its value.
_TERMS = re.compile(
    r'"(?:[^"\\]|\\.)*"|\bline (\d+)|(?<![\w-])--([a-z-]+)(?: <[^>]+>|( (?=["\dA-Z])))?| with -o$'
)


class File(NamedTuple):
    content: bytes
    # Where a line came from, in the caller's terms.
    place: Callable[[int], str | None] | None = None


@dataclass
class Call:
    command: str
    names: Names = field(default_factory=Names)
    flags: dict[str, str | None] = field(default_factory=dict)
    operands: list[str] = field(default_factory=list)
    files: dict[str, File] = field(default_factory=dict)

    def line(self) -> list[str]:
        flags = [
            "--"
            + {"previous": "from"}.get(key, key).replace("_", "-")
            + ("" if value is None else f"={value}")
            for key, value in self.flags.items()
        ]
        return ["polysched", self.command, *flags, "--", *self.operands]

    def contents(self) -> list[tuple[str, bytes]]:
        return [(name, file.content) for name, file in self.files.items()]

    def copy(self) -> "Call":
        """A call that can be changed, and that no longer holds on to the caller's data."""
        files = {name: File(content) for name, content in self.contents()}
        return replace(self, flags=dict(self.flags), files=files)

    def hold(self, name: str, file: File) -> str:
        self.files[name] = file
        return name

    def set(self, options: Mapping[str, Any]) -> None:
        for key, value in options.items():
            if key not in SWITCHES:
                self.flags[key] = self._argument(key, value)
            elif value:
                self.flags[key] = None
            else:
                self.flags.pop(key, None)

    def _argument(self, key: str, value: Any) -> str:
        if key in _OUTPUTS:
            return os.path.abspath(os.fsdecode(value))
        if key in ("person", "owner"):
            return self.names.name(value)
        if key == "time_limit" and isinstance(value, timedelta):
            return str(value.total_seconds())
        if key in ("people", "pinwheel", "bamboo") and is_several(value):
            # A heading matches without its punctuation.
            return ",".join(text(item).replace(",", " ") for item in value)
        return text(value)

    def explain(self, message: str) -> str:
        """A message of the command with keywords for its flags, and rows or edges for its lines."""
        name = next((name for name in self.files if message.startswith(f"{name}: ")), GRAPH)
        place = self.files.get(name, File(b"")).place

        def reword(found: re.Match[str]) -> str:
            if found[1] and place:
                return place(int(found[1])) or found[0]
            keyword = "previous" if found[2] == "from" else (found[2] or "").replace("-", "_")
            if keyword in KEYWORDS:
                return keyword + ("=" if found[3] else "")
            return "" if found[0] == " with -o" else found[0]

        prefix = "" if name == GRAPH else f"{name.strip('<>')}: "
        return prefix + _TERMS.sub(reword, message.removeprefix(f"{name}: "))

    @contextmanager
    def explaining(self) -> Iterator[None]:
        """Rewords the errors of the native part. Those of a callback pass as they are."""
        try:
            yield
        except Refusal as error:
            raise ValueError(self.explain(str(error))) from None
