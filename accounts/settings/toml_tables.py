"""Reading TOML into checked sections, with every error named by its key."""

import re
import tomllib
from collections.abc import Mapping
from decimal import Decimal
from types import UnionType
from typing import Annotated, Any, TypeVar, Union, get_args, get_origin

from accounts.settings.plain import BLANK, shown
from accounts.settings.section import Section
from ledger.errors import NotAllowed, Problem, Refused, suggest

S = TypeVar("S", bound=Section)
KeyPath = tuple[str | int, ...]


def parse_toml(name: str, text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text, parse_float=Decimal)
    except (ValueError, RecursionError, ArithmeticError) as error:
        place = re.search(r"line (\d+)", str(error))
        line = "".join(text.split("\n")[int(place[1]) - 1 :][:1]).strip()[:100] if place else ""
        fault = f"cannot be read: {error}." + (f" The line is: {line}" if line else "")
        remedy = (
            "Put text and months in straight quotes, write numbers without separators, $ or %, and give each key once."
        )
        if place and re.search("[\u00a0\u2007\u202f\u200b]", text.split("\n")[int(place[1]) - 1]):
            remedy = f"It has an odd kind of space, as text from a web page does: type the line again. {remedy}"
        raise Refused(Problem.about(name, fault, remedy)) from None


def blanks(raw: Any, key: str = "") -> list[str]:
    """The keys that still say FILL IN."""
    if isinstance(raw, dict):
        return [found for name, value in raw.items() for found in blanks(value, f"{key}.{name}".lstrip("."))]
    if isinstance(raw, list):
        return list(dict.fromkeys(found for value in raw for found in blanks(value, key)))
    return [key] if raw == BLANK else []


def still_blank(key: str, place: str = "") -> Problem:
    fault, remedy = f'still says "{BLANK}".', "Put your figure there."
    return Problem(f"{key} {fault}", remedy, place) if place else Problem.about(key, fault, remedy)


def read_section(model: type[S], raw: Any, key: str, problems: list[Problem]) -> S | None:
    reading = _Reading(key)
    section: S = reading.value(model, raw, ())
    problems += reading.mistakes.values()
    return None if reading.mistakes else section


def wrong_keys(model: type[Section], raw: Any) -> list[KeyPath]:
    reading = _Reading("")
    reading.value(model, raw, ())
    return list(reading.mistakes)


class _Reading:
    """It goes on past a mistake, to find them all. Pydantic would too, but adds a quarter to a close."""

    def __init__(self, key: str) -> None:
        self._key = key
        self.mistakes: dict[KeyPath, Problem] = {}

    def value(self, holds: Any, raw: Any, path: KeyPath) -> Any:
        try:
            return self._read(holds, raw, path)
        except NotAllowed as wrong:
            self.mistakes[path] = Problem(wrong.cause, wrong.remedy, self._place(path))
            return None

    def _read(self, holds: Any, raw: Any, path: KeyPath) -> Any:
        form, parts = get_origin(holds), get_args(holds)
        if form is Annotated:
            return parts[1](raw)
        if form in (Union, UnionType):  # with None, which TOML cannot write
            return self._read(parts[0], raw, path)
        if form is list:
            if not isinstance(raw, list):
                raise NotAllowed(f"{shown(raw)} is not allowed.", "Give a list.")
            return [self.value(parts[0], each, (*path, at)) for at, each in enumerate(raw)]
        if form in (dict, Mapping):
            if not isinstance(raw, dict):
                raise NotAllowed(f"{shown(raw)} is not allowed.", "Give each a name, as in { name = ... }.")
            return {key: self.value(parts[1], each, (*path, key)) for key, each in raw.items()}
        return self._section(holds, raw, path)

    def _section(self, model: type[Section], raw: Any, path: KeyPath) -> Section | None:
        known = {model.WRITTEN_AS.get(name, name): name for name in model.KEYS}
        if not isinstance(raw, dict):
            remedy = f"Write it as {{ {next(iter(known))} = ... }}. Its keys are {', '.join(known)}."
            raise NotAllowed(f"{shown(raw)} is not allowed.", remedy)
        given, before = {}, len(self.mistakes)
        for key, name in known.items():
            if key in raw:
                given[name] = self.value(model.KEYS[name], raw[key], (*path, key))
            elif model.requires(name):
                self._about((*path, key), "is missing.", "Add it.")
        for key in raw:
            if key not in known:
                self._about((*path, key), "is not a known key.", suggest(key, known))
        if len(self.mistakes) > before:
            return None
        section = model(**given)
        section.check()
        return section

    def _about(self, path: KeyPath, fault: str, remedy: str) -> None:
        self.mistakes[path] = Problem.about(self._place(path), fault, remedy)

    def _place(self, path: KeyPath) -> str:
        return ".".join(filter(None, [self._key, *map(str, path)]))
