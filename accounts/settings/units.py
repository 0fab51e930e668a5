"""The unit of a book's volumes and rates, and its words. Columns, keys and stored labels say therms in any book."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any, NamedTuple

_THERMS = re.compile(r"(?<![\w-])[Tt]herm(s?)(?![\w-]| =)")

_OUR_COLUMNS = re.compile(r"\b(billed|unbilled|calendar|forecast|annual)_therms\b")


class GasUnit(NamedTuple):
    name: str
    one: str
    is_heat: bool
    size: int  # in therms, or in Ccf
    spellings: tuple[str, ...] = ()  # in a column's name

    @property
    def kin(self) -> list["GasUnit"]:
        """Those that convert to it exactly. Heat never converts to volume."""
        return [unit for unit in ALL_UNITS.values() if unit.is_heat == self.is_heat]

    @property
    def most_rate(self) -> int:
        """In dollars. No rate reaches it."""
        return 100 * self.size

    def per(self, other: "GasUnit") -> Decimal:
        """How many of it make one of the other."""
        return Decimal(other.size) / self.size

    def never(self, other: "GasUnit") -> str:
        what = "heat" if other.is_heat else "a volume"
        return f"{other.name}, which is {what} and is never converted to the book's {self.name}"

    def worded(self, sentence: str) -> str:
        """For words of our own. The name of a column, a key or a flag stays."""
        return sentence if self == THERMS else _THERMS.sub(lambda found: self.name if found[1] else self.one, sentence)

    def label(self, label: str) -> str:
        """A step's, for people. An analyst's own name has no spaces, and stays."""
        if self == THERMS:
            return label
        label = _OUR_COLUMNS.sub(rf"\1_{self.name.lower()}", label)
        return self.worded(label) if " " in label else label

    def heading(self, column: str) -> str:
        return "_".join(self.name if word == "therms" else word for word in column.split("_"))


THERMS = GasUnit("therms", "therm", True, 1, ("therms",))
_OF_BOOKS = (
    THERMS,
    GasUnit("dekatherms", "dekatherm", True, 10, ("dekatherms", "decatherms", "dth", "dkt", "mmbtu")),
    GasUnit("Ccf", "Ccf", False, 1, ("ccf",)),
    GasUnit("Mcf", "Mcf", False, 10, ("mcf",)),
)
_ONLY_OF_FILES = (
    GasUnit("thousand dekatherms", "thousand dekatherms", True, 10_000),
    GasUnit("thousand Mcf", "thousand Mcf", False, 10_000),
)
UNITS = {unit.name: unit for unit in _OF_BOOKS}
ALL_UNITS = UNITS | {unit.name: unit for unit in _ONLY_OF_FILES}


def named(raw: object) -> GasUnit | None:
    return next((unit for unit in _OF_BOOKS if unit.name.lower() == str(raw).lower()), None)


def unit_in(detail: Mapping[str, Any]) -> GasUnit:
    """That of the book which made a record."""
    return UNITS[detail.get("unit", THERMS.name)]


def other_names(name: str, book: GasUnit) -> dict[str, GasUnit]:
    """A volume's name with each unit in place of its own, such as billed_ccf. The word therms names no unit."""
    words, own = name.split("_"), ("therms", *book.spellings)
    if not any(word in own for word in words):
        return {}
    found = {
        "_".join(spelling if word in own else word for word in words): book if unit == THERMS else unit
        for unit in _OF_BOOKS
        for spelling in unit.spellings
    }
    return {other: unit for other, unit in found.items() if other != name}
