"""What makes two input rows rivals for one place in the book, and what makes them the same."""

from collections import defaultdict
from collections.abc import Iterable

from accounts.tariff.input_tables import INPUTS
from ledger.months import Month
from ledger.records import InputRow

WITH_TWINS = {table.name: table for table in INPUTS if table.has_twins}  # tables of lines, where two may be alike

Slot = tuple[str, Month, str]  # a table, a month, and a key or a mechanism
Content = tuple[object, ...]  # equal for two rows that say the same


def slot(row: InputRow) -> Slot:
    """What a row competes for: its key's month, or for invoice lines the mechanism's whole month."""
    return row.table, row.month, row.key or str(row.cells["mechanism"])


def content(row: InputRow) -> Content:
    # For a line, an empty reference and none at all are the same. Elsewhere an empty cell stops a close.
    keep_empty = row.table not in WITH_TWINS and row.table != "amounts"
    return tuple(sorted(item for item in row.given.items() if item[1] is not None or keep_empty))


def by_slot(rows: Iterable[InputRow]) -> dict[Slot, list[InputRow]]:
    found: defaultdict[Slot, list[InputRow]] = defaultdict(list)
    for row in rows:
        found[slot(row)].append(row)
    return found
