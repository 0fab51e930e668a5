"""The names and formulas of a mechanism's table, taken as they stand, so that one mistake does not hide the others."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from accounts.formulas.declared import formula_text
from accounts.settings.plain import BLANK
from ledger.errors import NotAllowed


class Written(NamedTuple):
    """A step, with each of its formulas."""

    key: str
    name: str
    texts: list[str]


def _table(raw: Any, key: str) -> dict[str, Any]:
    found = raw.get(key) if isinstance(raw, dict) else None
    return found if isinstance(found, dict) else {}


def _texts(step: Any) -> Iterator[str]:
    for item in step if isinstance(step, list) else [step]:
        with suppress(NotAllowed):  # said where the key is read
            text = formula_text(item.get("formula", item.get("value")) if isinstance(item, dict) else item)
            if text != BLANK:
                yield text


def _has_twelve(value: Any) -> bool:
    if isinstance(value, dict):
        return isinstance(value.get("value"), list)
    return isinstance(value, list) and any(not isinstance(item, dict) or _has_twelve(item) for item in value)


def _is_ever_true(setting: Any) -> bool:
    items = setting if isinstance(setting, list) else [setting]
    return any((item.get("value") if isinstance(item, dict) else item) is True for item in items)


class Outline:
    def __init__(self, raw: dict[str, Any]) -> None:
        self.keys = set(raw)
        self.projects_interest = _is_ever_true(raw.get("project_interest"))
        self.monthly, self.annual = (
            [Written(f"{part}.{name}", name.lower(), list(_texts(step))) for name, step in _table(raw, part).items()]
            for part in ("monthly", "annual")
        )
        inputs = _table(raw, "inputs")
        self.sources = {name.lower(): _source(each) for name, each in inputs.items()}
        groups = _table(raw, "groups")
        values = {"values": _table(raw, "values")} | {
            f"groups.{name}.values": _table(group, "values") for name, group in groups.items()
        }
        # Each table of names, with the names in it as they are spelled.
        self.tables = {part: list(_table(raw, part)) for part in ("inputs", "monthly", "annual")}
        self.tables |= {key: list(table) for key, table in values.items()}
        self.values = {name.lower() for table in values.values() for name in table}
        self.by_month = {name.lower() for table in values.values() for name, each in table.items() if _has_twelve(each)}
        self._groups = list(groups)

    def groups_without(self, value: str) -> list[str]:
        def has_it(key: str) -> bool:
            return value in map(str.lower, self.tables[key])

        return [] if has_it("values") else [name for name in self._groups if not has_it(f"groups.{name}.values")]


def _source(declared: Any) -> str:
    return str(declared.get("by", "")) if isinstance(declared, dict) else ""
