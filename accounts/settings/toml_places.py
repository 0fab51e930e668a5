"""Where a key stands in a TOML file's text. No TOML library says, so this reads just enough to find it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_PART = r"""(?:[\w-]+|"[^"]*"|'[^']*')"""
_KEY = rf"{_PART}(?:\s*\.\s*{_PART})*"
_HEADING = re.compile(rf"\s*\[\[?\s*({_KEY})\s*\]")
_ASSIGNMENT = re.compile(rf"\s*({_KEY})\s*=")


class Spot(NamedTuple):
    line: int  # from 1
    text: str
    at: int


def _dotted(key: str) -> str:
    return ".".join(part.strip("\"'") for part in re.findall(_PART, key))


def _keys(lines: list[str]) -> Iterator[tuple[str, Spot]]:
    table, in_text = "", False
    for number, line in enumerate(lines, 1):
        if not in_text and (heading := _HEADING.match(line)) and line[heading.end() :].strip(" ]\r")[:1] in ("", "#"):
            table = _dotted(heading[1])
            yield table, Spot(number, line, heading.start(1))
        elif not in_text and (assignment := _ASSIGNMENT.match(line)):
            yield f"{table}.{_dotted(assignment[1])}".lstrip("."), Spot(number, line, assignment.start(1))
        in_text ^= (line.count('"""') + line.count("'''")) % 2 == 1


class Places:
    def __init__(self, text: str) -> None:
        self.lines = text.split("\n")
        self._spots: dict[str, Spot] = {}
        for key, spot in _keys(self.lines):
            self._spots.setdefault(key, spot)

    def of(self, key: str) -> Spot | None:
        """The key's own place; for one that is missing, its table's."""
        parts = _dotted(key).split(".")
        for length in range(len(parts), 0, -1):
            start = ".".join(parts[:length])
            if spot := self._spots.get(start):
                return _within(spot, parts[length:])
            if under := next((spot for each, spot in self._spots.items() if each.startswith(f"{start}.")), None):
                return under
        return None


def _within(spot: Spot, parts: list[str]) -> Spot:
    """As far into an inline table as the rest of the key leads."""
    for part in parts:
        if found := re.compile(rf"""(?<![\w-])["']?{re.escape(part)}["']?\s*[=.]""").search(spot.text, spot.at + 1):
            spot = spot._replace(at=found.start())
    return spot
