"""An input row in a message: its place, its cells and its figures."""

from collections.abc import Sequence
from decimal import Decimal

from accounts.calculation.inputs import MONTHLY
from accounts.tariff.input_tables import INPUTS
from ledger.errors import Cells
from ledger.records import InputRow

_WORDS = {table.name: [name for name in table.columns if table.kind_of(name) in ("code", "text")] for table in INPUTS}


def place_in_file(row: InputRow) -> str:
    return f"sheet {row.sheet}, row {row.line}" if row.sheet else f"row {row.line}"


def named(row: InputRow) -> str:
    if row.table == MONTHLY:
        return f"the row of {MONTHLY} for {row.month}"
    return f"{row.table} for {row.key} in {row.month}"


def cells_of(file: str, rows: Sequence[InputRow]) -> Cells:
    """Those of the rows that are on the first one's sheet."""
    sheet = rows[0].sheet
    return Cells(file, sheet, tuple(sorted({row.line for row in rows if row.sheet == sheet})))


def shown(row: InputRow, column: str) -> str:
    value = row.cells.get(column)
    if value is None:
        return "empty" if column in row.cells else "not given"
    return value if column in _WORDS.get(row.table, ()) else f"{Decimal(value):,f}"
