"""The unit of a book's volumes and rates, and its words. Columns, keys and stored labels say therms in any book."""

from collections.abc import Mapping
from typing import Any, NamedTuple


class GasUnit(NamedTuple):
    name: str
    one: str
    is_heat: bool
    size: int  # in therms, or in Ccf
    spellings: tuple[str, ...]  # for "therms" in a column's name


THERMS = GasUnit("therms", "therm", True, 1, ("therms",))
UNITS = {
    unit.name: unit
    for unit in (
        THERMS,
        GasUnit("dekatherms", "dekatherm", True, 10, ("dekatherms", "decatherms", "dth", "mmbtu")),
        GasUnit("Ccf", "Ccf", False, 1, ("ccf",)),
        GasUnit("Mcf", "Mcf", False, 10, ("mcf",)),
    )
}


def unit_in(detail: Mapping[str, Any]) -> GasUnit:
    """That of the book which made a record."""
    return UNITS[detail.get("unit", THERMS.name)]
