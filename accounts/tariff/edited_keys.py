"""Every key that differs between two texts of book.toml, whichever months it bears on."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from accounts.settings.toml_tables import parse_toml
from accounts.tariff.book_toml import Tariff
from ledger.errors import Refused, first_few
from ledger.months import Month

_MOST_NAMED = 3


class Edited(NamedTuple):
    key: str
    was: str  # empty where it was not set
    now: str


def edited_keys(before: str, after: str) -> list[Edited]:
    old, new = (dict(_values(parse_toml("book.toml", text), "")) for text in (before, after))
    pairs = ((key, old.get(key, []), new.get(key, [])) for key in new | old)
    return [Edited(key, "; ".join(was), "; ".join(now)) for key, was, now in pairs if was != now]


def changed_keys(before: str, after: str) -> str:
    """A few words for the log."""
    try:
        keys = [each.key for each in edited_keys(before, after)]
    except Refused:
        return "it could not be read before"
    return first_few(keys, _MOST_NAMED) or "only its comments or layout"


def months_begun(before: Tariff | None, after: Tariff) -> list[Month]:
    """Those in which the dated values and the mechanisms that an edit adds or changes take effect."""
    old = {key: setting.dated for key, _, setting in before.settings()} if before else {}
    new = (item for key, _, setting in after.settings() for item in setting.dated if item not in old.get(key, ()))
    joining = (each for name, each in after.mechanisms.items() if not before or name not in before.mechanisms)
    return sorted({*(Month.of(item.start) for item in new if item.start), *(each.starts for each in joining)})


def _values(table: dict[str, Any], above: str) -> Iterator[tuple[str, list[str]]]:
    if above and not table:
        yield above.rstrip("."), ["present"]
    for name, value in table.items():
        if isinstance(value, dict) and "value" not in value:
            yield from _values(value, f"{above}{name}.")
        elif isinstance(value, list) and value and all(isinstance(each, dict) for each in value):
            yield above + name, [_in_words(each) for each in value]
        else:
            yield above + name, [_in_words(value)]


def _in_words(value: Any) -> str:
    if isinstance(value, dict):
        parts = [_in_words(value["value"])] if "value" in value else []
        return ", ".join(parts + [f"{name} {_in_words(each)}" for name, each in value.items() if name != "value"])
    if isinstance(value, list):
        return f"[{', '.join(map(_in_words, value))}]"
    return str(value).lower() if isinstance(value, bool) else str(value) or '""'
