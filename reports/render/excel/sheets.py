"""A workbook and its sheets: the title block, the headings, and each value in the format that suits it."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import datetime
from decimal import Decimal
from tempfile import TemporaryDirectory
from textwrap import wrap
from typing import IO, NamedTuple

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError, FileSizeError
from xlsxwriter.utility import xl_rowcol_to_cell

from ledger.money import unsigned_zero
from reports.model import Masthead, Value
from reports.progress import Progress
from reports.render.excel.cells import Cells, too_large
from reports.render.excel.layout import Layout

FIRST_ROW = 6  # under the title block and the headings, counted from zero
_WIDEST = 60  # digits
LONGEST_NAME = 31


class Live(NamedTuple):
    """A formula, with the value that previews show."""

    formula: str
    value: Decimal


def places_of(value: Decimal) -> int:
    return max(0, -int(value.as_tuple().exponent))


class Excel:
    def __init__(self, masthead: Masthead, file: IO[bytes] | None = None, work_in: str | None = None) -> None:
        """With a folder to work in, it holds only a row at a time, and its charts have no figures for a preview."""
        self.masthead, self._file = masthead, file or io.BytesIO()
        where = {"constant_memory": True, "tmpdir": work_in} if work_in else {"in_memory": True}
        font = {"font_name": "Arial", "font_size": 10, "font_scheme": ""}  # a scheme would put the theme's font for it
        self.book = xlsxwriter.Workbook(self._file, where | {"default_format_properties": font})
        self.cells = Cells(self.book)
        # Dated by the seal and not the clock, so that the same book gives the same bytes.
        self.book.set_properties(
            {"company": masthead.company, "created": datetime.fromisoformat(masthead.at[:19] or "2000-01-01")}
        )
        self._sheets: list[Sheet] = []

    def sheet(self, name: str, title: str, note: str = "", part: str = "") -> "Sheet":
        """`part` tells it from the other sheets with that title, and follows the period."""
        if title and self.masthead.period:
            title = f"{title}, {self.masthead.period}"
        if part:
            title = f"{title}: {part}"
        name = "".join(" " if character in "[]:*?/\\'" else character for character in name)[:LONGEST_NAME].strip()
        taken = {sheet.name.lower() for sheet in self._sheets}
        stem, number = name[:27], 1
        while name.lower() in taken:
            number += 1
            name = f"{stem} {number}"
        self._sheets.append(Sheet(self, name, title, note))
        return self._sheets[-1]

    def close(self, progress: Progress | None = None) -> None:
        for sheet in self._sheets:
            sheet.finish()
        self.cells.write(progress)
        try:
            self.book.close()
        except FileCreateError as error:
            raise error.args[0] from None
        except FileSizeError:
            raise too_large("cells than a workbook") from None

    def to_bytes(self) -> bytes:
        self.close()
        self._file.seek(0)
        return self._file.read()


@contextmanager
def large_excel(masthead: Masthead, file: IO[bytes], progress: Progress | None) -> Iterator[Excel]:
    """A workbook of any size, which is written to the file at the end. `progress` is told of that writing."""
    with TemporaryDirectory(prefix="trueup-workbook-", ignore_cleanup_errors=True) as folder:
        excel = Excel(masthead, file, folder)
        try:
            yield excel
            excel.close(progress)
        finally:
            for page in excel.book.worksheets():  # Windows cannot delete a file that is open
                with suppress(OSError):
                    page.row_data_fh.close()


class Sheet:
    def __init__(self, excel: Excel, name: str, title: str, note: str) -> None:
        """A sheet with no title has no title block, and its headings are its first row."""
        self.name, self.page, self._cells = name, excel.book.add_worksheet(name), excel.cells
        self.first_row = FIRST_ROW if title else 1
        self.layout = Layout(self.page, self._cells, self.first_row)
        self._figures: set[int] = set()
        self.wraps_at: dict[int, int] = {}  # by column, where that is not the usual
        head = excel.masthead
        if title:
            self.line(0, head.company, "title")
            self.line(1, title, "bold")
            unsealed = "Not sealed" if head.company else ""
            self.line(2, f"Seal {head.seal}" if head.seal else unsealed, "note")
            self.line(3, note, "note")

    def headings(self, names: Sequence[str], frozen: int = 0) -> None:
        self.layout.headings, self.layout.frozen = names, frozen

    def inner_headings(self, row: int, names: Sequence[str]) -> None:
        """Of one among several tables of figures."""
        for column, name in enumerate(names):
            self._write(row, column, self._cells.format("heading", right=column > 0), name)
            self.layout.widths.at_least(column, len(name) + 4, len(name) + 2)

    def _write(self, row: int, column: int, format_: int, value: str | int | Decimal, formula: str = "") -> None:
        self._cells.add(self.page.index, row, column, format_, value, formula)
        if not column and row > self.layout.last_row:
            self.layout.last_row = row

    def line(self, row: int, text: str, style: str = "") -> None:
        """Text that runs on across the empty cells beside it."""
        self.layout.line(row, text, style)

    def section(self, row: int, text: str) -> None:
        self.layout.begins_a_part(row, name=text)
        self.line(row, text, "section")
        for column in range(1, len(self.layout.headings)):
            self._write(row, column, self._cells.format("section"), "")

    def widen(self, column: int, text: str) -> None:
        self.layout.widths.section(column, text)

    def put(self, row: int, column: int, value: Value | Live, style: str = "", places: int | None = None) -> None:
        if value in (None, "") and column and not style:
            return
        if not column:
            self.layout.continued.holds(row)
        figure = value.value if isinstance(value, Live) else value
        if isinstance(figure, Decimal):
            figure = unsigned_zero(figure)
            places = min(places_of(figure), 10) if places is None else places
            format_ = self._cells.format(style, places)
            self.layout.widths.figure(column, f"{figure:,.{places}f}")
            self._figures.add(column)
            self._write(row, column, format_, figure, value.formula if isinstance(value, Live) else "")
        elif isinstance(figure, int):
            self._write(row, column, self._cells.format(style, inset=True), figure)
            self.layout.widths.at_least(column, len(str(figure)) + 2, len(str(figure)) + 2)
        else:
            most = self.wraps_at.get(column, _WIDEST)
            lines = [
                line
                for each in (figure or "").split("\n")
                for line in (wrap(each, most) if len(each) > most + 4 else [each])
            ]
            if style == "total" and not column:
                self.layout.joined.add(row)
            self.layout.widths.text(column, lines, is_bold=bool(style))
            self._write(row, column, self._cells.format(style, wrap=len(lines) > 1, inset=column > 0), figure or "")
            if len(lines) > 1:
                self.layout.wraps(row, len(lines))

    def put_row(self, row: int, values: Sequence[Value | Live], style: str = "", start: int = 0) -> None:
        for column, value in enumerate(values, start):
            self.put(row, column, value, style)

    def reference(self, row: int, column: int, seen_from: "Sheet") -> str:
        cell = str(xl_rowcol_to_cell(row, column))
        return cell if seen_from is self else f"'{self.name}'!{cell}"

    def finish(self) -> None:
        for column, name in enumerate(self.layout.headings):
            format_ = self._cells.format("heading", right=column in self._figures, inset=column > 0)
            self._write(self.first_row - 1, column, format_, name)
            self.layout.widths.heading(column, name)
        self.layout.finish()
