"""The caller's nodes as the distinct names that an instance has, and back."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from ._values import exact, is_missing

# Members of the commands' JSON.
_PERSON = frozenset(["person", "busiest"])
_PEOPLE = frozenset(["people", "hottest", "overloaded"])
_EXACT = frozenset(
    ["heat", "lower_bound", "g_star", "optimality_gap", "growth", "max_gap", "factor"]
    + ["density", "lower", "upper", "shannon_bound", "weight", "z", "price"]
)


class Names:
    """A node is named as it prints. Where two print alike, a string keeps its name."""

    def __init__(self, earlier: Mapping[Hashable, str] | None = None) -> None:
        self.names: dict[Hashable, str] = {}
        self.nodes: dict[str, Hashable] = {}
        # The names in an earlier result, which must mean the same nodes here.
        self._earlier = earlier or {}

    def add(self, nodes: Iterable[Any], labels: Mapping[Hashable, object] | None = None) -> None:
        try:
            new = [node for node in dict.fromkeys(nodes) if node not in self.names]
        except TypeError as error:
            raise ValueError(f"a person must be hashable: {error}") from None
        for node in sorted(new, key=lambda node: (node not in self._earlier, not isinstance(node, str))):
            if is_missing(node):
                raise ValueError(f"a name is missing: {node!r} is no person")
            label = str(labels.get(node, node) if labels else node) or "''"
            name = wanted = self._earlier.get(node) or label.encode(errors="backslashreplace").decode()
            count = 1
            while name in self.nodes:
                name = f"{wanted} ({type(node).__name__}{f' {count}' if count > 1 else ''})"
                count += 1
            self.names[node], self.nodes[name] = name, node

    def name(self, node: Any) -> str:
        try:
            return self.names[node]
        except (KeyError, TypeError):
            return str(node)

    def node(self, name: str) -> Hashable:
        return self.nodes.get(name, name)

    def group(self, names: Iterable[str]) -> tuple[Hashable, ...]:
        return tuple(map(self.node, names))

    def revive(self, members: dict[str, Any]) -> dict[str, Any]:
        """An object of a result's JSON, with nodes and fractions. A pair has `people` too."""
        if "a" in members:
            members = {"people": [members.pop("a"), members.pop("b")], **members}
        if "relationships" in members:
            members["meetings"] = members.pop("relationships")
        for key, value in members.items():
            if key in _EXACT:
                members[key] = exact(value)
            elif key in _PERSON:
                members[key] = self.node(value)
            elif key in _PEOPLE:
                members[key] = self.group(value)
            elif key == "pairs" and isinstance(value, list):
                members[key] = [self.group(pair) for pair in value]
            elif key == "groups":
                # A weighted seating of a density is one round, and a result has a list of them.
                rounds = [list(map(self.group, one)) for one in ([value] if "weight" in members else value)]
                members[key] = rounds[0] if "weight" in members else rounds
        return members
