"""A workbook's cells. They are put in any order, and go to XlsxWriter row by row, as a large workbook needs."""

from decimal import Decimal
from typing import Any

from ledger.errors import Refused
from ledger.piles import Piles
from reports.progress import Progress

# Excel's limits. XlsxWriter would leave out a cell beyond them, and say nothing.
MOST_ROWS, MOST_COLUMNS = 2**20, 2**14


def too_large(what: str) -> Refused:
    return Refused(f"This report has more {what} can hold.", remedy="Ask for fewer months, or for CSV.")


class Cells:
    def __init__(self, book: Any) -> None:
        self._book, self._count = book, 0
        self.formats: list[Any] = []
        # By sheet and row: the column, the format's number, the value and any formula.
        self._rows: Piles[tuple[int, int], tuple[int, int, str | int | Decimal, str]] = Piles(most_held=30_000)

    def add_format(self, properties: dict[str, Any]) -> int:
        self.formats.append(self._book.add_format(properties))
        return len(self.formats) - 1

    def add(self, sheet: int, row: int, column: int, format_: int, value: str | int | Decimal, formula: str) -> None:
        if row >= MOST_ROWS or column >= MOST_COLUMNS:
            raise too_large(f"{'rows' if row >= MOST_ROWS else 'columns'} than a sheet")
        self._rows.add((sheet, row), (column, format_, value, formula))
        self._count += 1

    def write(self, plain: int, progress: Progress | None) -> None:
        pages, done = self._book.worksheets(), 0
        for (sheet, row), cells in self._rows.in_order():
            page = pages[sheet]
            for column, number, value, formula in cells:
                format_ = self.formats[number]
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
