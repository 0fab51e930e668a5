"""An input row in a message: its place, its cells and its figures."""

from collections.abc import Sequence
from decimal import Decimal

from importers.tables.known import KIND_OF
from ledger.errors import Cells
from ledger.records import InputRow


def place_in_file(row: InputRow) -> str:
    return f"sheet {row.sheet}, row {row.line}" if row.sheet else f"row {row.line}"


def cells_of(file: str, rows: Sequence[InputRow]) -> Cells:
    """Those of the rows that are on the first one's sheet."""
    sheet = rows[0].sheet
    return Cells(file, sheet, tuple(sorted({row.line for row in rows if row.sheet == sheet})))


def shown(row: InputRow, column: str) -> str:
    value = row.cells.get(column)
    if value is None:
        return "empty" if column in row.cells else "not given"
    return value if KIND_OF.get(column) in ("code", "text") else f"{Decimal(value):,f}"
