"""Every key that differs between two texts of book.toml, whichever months it bears on."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from accounts.settings.toml_tables import parse_toml
from accounts.tariff.book_toml import Tariff
from ledger.errors import Refused, first_few
from ledger.months import Month

_MOST_NAMED = 3
_ITSELF = ("value", "formula")  # a table with one of these is one value, with its dates and citation


class Edited(NamedTuple):
    key: str
    was: str  # empty where it was not set
    now: str


def edited_keys(before: str, after: str) -> list[Edited]:
    return list(_differences(parse_toml("book.toml", before), parse_toml("book.toml", after), ""))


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


def _differences(old: Any, new: Any, key: str) -> Iterator[Edited]:
    """Either is none where it is not set. A table that becomes a dated list is one change."""
    if (old or new) and all(each is None or _is_a_table(each) for each in (old, new)):
        old, new = old or {}, new or {}
        for name in new | old:
            yield from _differences(old.get(name), new.get(name), f"{key}.{name}" if key else name)
    elif (was := _whole(old)) != (now := _whole(new)):
        yield Edited(key, was, now)


def _is_a_table(value: Any) -> bool:
    """A mechanism or a group may itself be named formula."""
    return isinstance(value, dict) and "value" not in value and not isinstance(value.get("formula"), str)


def _whole(value: Any) -> str:
    if isinstance(value, list) and value and all(isinstance(each, dict) for each in value):
        return "; ".join(map(_in_words, value))
    return "" if value is None else _in_words(value) or "present"


def _in_words(value: Any) -> str:
    if isinstance(value, dict):
        parts = [_in_words(value[name]) for name in _ITSELF if name in value]
        return ", ".join(parts + [f"{name} {_in_words(each)}" for name, each in value.items() if name not in _ITSELF])
    if isinstance(value, list):
        return f"[{', '.join(map(_in_words, value))}]"
    return str(value).lower() if isinstance(value, bool) else str(value) or '""'
