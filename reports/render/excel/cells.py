"""A workbook's cells. They are put in any order, and go to XlsxWriter row by row, as a large workbook needs."""

from decimal import Decimal
from typing import Any

from ledger.errors import Refused
from ledger.piles import Piles
from reports.progress import Progress
from reports.render.excel.styles import properties_of

# Excel's limits. XlsxWriter would leave out a cell beyond them, and say nothing.
MOST_ROWS, MOST_COLUMNS = 2**20, 2**14


def too_large(what: str) -> Refused:
    return Refused(f"This report has more {what} can hold.", remedy="Ask for fewer months, or for CSV.")


class Cells:
    def __init__(self, book: Any) -> None:
        self._book, self._count = book, 0
        self.formats: list[Any] = []
        self._numbers: dict[tuple[str, int | None, bool, bool, bool], int] = {}  # of the formats
        self._properties: list[dict[str, Any]] = []
        self._lowered_rows: set[tuple[int, int]] = set()
        self._lowered: dict[int, int] = {}  # by a format, its like at the foot of a cell
        # By sheet and row: the column, the format's number, the value and any formula.
        self._rows: Piles[tuple[int, int], tuple[int, int, str | int | Decimal, str]] = Piles(most_held=30_000)

    def format(
        self, style: str = "", places: int | None = None, right: bool = False, wrap: bool = False, inset: bool = False
    ) -> int:
        key = (style, places, right, wrap, inset)
        if key not in self._numbers:
            self._numbers[key] = self._add_format(properties_of(*key))
        return self._numbers[key]

    def _add_format(self, properties: dict[str, Any]) -> int:
        self.formats.append(self._book.add_format(properties))
        self._properties.append(properties)
        return len(self.formats) - 1

    def lower(self, sheet: int, row: int) -> None:
        """Set a row's cells at its foot, to leave room over them."""
        self._lowered_rows.add((sheet, row))

    def _at_the_foot(self, number: int) -> int:
        if number not in self._lowered:
            self._lowered[number] = self._add_format(self._properties[number] | {"valign": "bottom"})
        return self._lowered[number]

    def add(self, sheet: int, row: int, column: int, format_: int, value: str | int | Decimal, formula: str) -> None:
        if row >= MOST_ROWS or column >= MOST_COLUMNS:
            raise too_large(f"{'rows' if row >= MOST_ROWS else 'columns'} than a sheet")
        self._rows.add((sheet, row), (column, format_, value, formula))
        self._count += 1

    def write(self, progress: Progress | None) -> None:
        pages, plain, done = self._book.worksheets(), self.format(), 0
        for (sheet, row), cells in self._rows.in_order():
            page, is_lowered = pages[sheet], (sheet, row) in self._lowered_rows
            for column, number, value, formula in cells:
                format_ = self.formats[self._at_the_foot(number) if is_lowered else number]
                if formula:
                    page.write_formula(row, column, f"={formula}", format_, value)
                elif not isinstance(value, str):
                    page.write_number(row, column, value, format_)
                elif value.startswith("<r>") and value.endswith("</r>"):  # XlsxWriter would take it for its own markup
                    page.write_rich_string(row, column, value[:1], self.formats[plain], value[1:32767], format_)
                elif value:
                    page.write_string(row, column, value, format_)
                else:
                    page.write_blank(row, column, None, format_)
            done += len(cells)
            if progress:
                progress(done, self._count)
