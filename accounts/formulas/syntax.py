"""A formula as a tree, and what the language has in it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

MOST_CHARACTERS = 2000
MOST_DEPTH = 64  # of operations on operations
MOST_NESTED = 30  # functions in functions: a workpaper's formula doubles them, and Excel stops at 64
MOST_NESTED_OF_OURS = 4


class Function(NamedTuple):
    fewest: int
    most: int
    form: str


FUNCTIONS = {
    "ROUND": Function(2, 2, "ROUND(x, places)"),
    "MIN": Function(1, 255, "MIN(a, b, ...)"),
    "MAX": Function(1, 255, "MAX(a, b, ...)"),
    "ABS": Function(1, 1, "ABS(x)"),
    "IF": Function(2, 3, "IF(test, then, otherwise)"),
    "AND": Function(1, 255, "AND(test, test, ...)"),
    "OR": Function(1, 255, "OR(test, test, ...)"),
    "YTD": Function(1, 1, "YTD(x)"),
    "YTD_BEFORE": Function(1, 1, "YTD_BEFORE(x)"),
    "PRIOR": Function(2, 2, "PRIOR(x, first), where first stands in when there was none"),
    "ALL_GROUPS": Function(1, 1, "ALL_GROUPS(x)"),
}
OURS = ("YTD", "YTD_BEFORE", "PRIOR", "ALL_GROUPS")
CONSTANTS = {"true": 1, "false": 0}


class Mistake(NamedTuple):
    at: int  # characters into the formula
    cause: str
    remedy: str


@dataclass(frozen=True, eq=False)
class Node:
    kind: str  # number, name, call, brackets, sign, percent, arithmetic or comparison
    text: str  # the digits, the operator, a name in small letters or a function's in capitals
    at: int
    parts: tuple["Node", ...] = ()

    @property
    def is_ours(self) -> bool:
        """A function that Excel lacks."""
        return self.kind == "call" and self.text in OURS

    @property
    def is_year_to_date(self) -> bool:
        return self.text in ("YTD", "YTD_BEFORE")

    @property
    def unbracketed(self) -> "Node":
        return self.parts[0].unbracketed if self.kind == "brackets" else self

    @cached_property
    def written(self) -> str:
        """Without its spaces, so that two ways of typing a formula are one."""
        parts = [part.written for part in self.parts]
        if self.kind in ("call", "brackets"):
            return f"{self.text}({','.join(parts)})"
        if self.kind == "percent":
            return f"{parts[0]}%"
        return self.text.join(parts) if len(parts) == 2 else self.text + "".join(parts)

    def walk(self) -> Iterator["Node"]:
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += reversed(node.parts)

    def names(self) -> set[str]:
        return {node.text for node in self.walk() if node.kind == "name"}
