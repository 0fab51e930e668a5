"""Reading TOML into checked sections, with every error named by its key."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

from accounts.settings.dated import Setting
from accounts.settings.plain import BLANK, shown
from ledger.errors import NotAllowed, Problem, Refused, suggest


class Section(BaseModel):
    """An empty default is written as {} or []: pydantic copies it, and takes long to inspect a factory."""

    model_config = ConfigDict(extra="forbid", defer_build=True)

    def settings(self, key: str = "", cite: str = "") -> Iterator[tuple[str, str, Setting[Any]]]:
        """Every setting at or under this section, with its key and the nearest citation."""
        cite = getattr(self, "cite", "") or cite
        for name in type(self).model_fields:
            value, path = getattr(self, name), f"{key}.{name}".lstrip(".")
            if isinstance(value, Setting):
                yield path, cite, value
            elif isinstance(value, Section):
                yield from value.settings(path, cite)
            elif isinstance(value, dict):
                for part, section in value.items():
                    if isinstance(section, Section):
                        yield from section.settings(f"{path}.{part}", cite)
                    elif isinstance(section, Setting):
                        yield f"{path}.{part}", cite, section


S = TypeVar("S", bound=Section)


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
    try:
        return model.model_validate(raw)
    except ValidationError as invalid:
        problems += [_problem(model, key, error) for error in invalid.errors()]
        return None


def _problem(model: type[Section], key: str, error: ErrorDetails) -> Problem:
    path = ".".join(filter(None, [key, *map(str, error["loc"])]))
    if error["type"] == "missing":
        return Problem.about(path, "is missing.", "Add it.")
    if error["type"] == "extra_forbidden":
        *table, name = error["loc"]
        return Problem.about(path, "is not a known key.", suggest(str(name), _keys(model, tuple(table))))
    if isinstance(refused := error.get("ctx", {}).get("error"), NotAllowed):
        return Problem(refused.cause, refused.remedy, path)
    wanted = {"bool": "true or false", "list": "a list"}.get(error["type"].split("_")[0], "a table of keys")
    return Problem(f"{shown(error['input'])} is not allowed.", f"Give {wanted}.", path)


def _keys(model: type[Section], path: tuple[int | str, ...]) -> list[str]:
    fields = {field.alias or name: field for name, field in model.model_fields.items()}
    if not path:
        return list(fields)
    annotation = fields[str(path[0])].annotation
    inner = next(t for t in (annotation, *get_args(annotation)) if isinstance(t, type) and issubclass(t, Section))
    is_collection = getattr(annotation, "__origin__", None) in (dict, list, Mapping)
    return _keys(inner, path[2:] if is_collection else path[1:])
