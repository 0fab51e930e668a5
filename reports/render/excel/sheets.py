"""Sheets as an accountant would set them up: title block, formats, frozen headings, widths and printing."""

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
from reports.render.excel import printing
from reports.render.excel.cells import Cells, too_large
from reports.render.excel.continued import Continued
from reports.render.excel.printing import ROW_POINTS
from reports.render.excel.styles import properties_of, size_of
from reports.render.excel.widths import Widths

FIRST_ROW = 6  # under the title block and the headings, counted from zero
# Widths are in digits, and heights in points.
_WIDEST, _UNDER_A_TITLE = 60, 44
_TALLEST = 400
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
        self._formats: dict[tuple[str, int | None, bool, bool, bool], int] = {}
        self._sheets: list[Sheet] = []

    def format(
        self, style: str = "", places: int | None = None, right: bool = False, wrap: bool = False, inset: bool = False
    ) -> int:
        key = (style, places, right, wrap, inset)
        if key not in self._formats:
            self._formats[key] = self.cells.add_format(properties_of(*key))
        return self._formats[key]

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
        self.cells.write(self.format(), progress)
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
        self.name, self.page, self._excel = name, excel.book.add_worksheet(name), excel
        self.first_row = FIRST_ROW if title else 1
        self._widths = Widths()
        self._headings: Sequence[str] = ()
        self._figures: set[int] = set()
        self._frozen = 0
        self._heights: dict[int, float] = {}  # of rows that wrap: not every spreadsheet fits them itself
        self._lines: list[tuple[int, str, str]] = []
        self._last = 0
        self._starts: set[int] = set()  # rows that begin a part
        self._continued = Continued()
        self._joined: set[int] = set()  # rows that do not begin a page
        self.paired_columns: set[int] = set()  # each is printed beside the one before it
        self.prints_last_column = True
        self.fit = printing.ROWS_WHOLE
        self.wraps_at: dict[int, int] = {}  # by column, where that is not the usual
        head = excel.masthead
        if title:
            self.line(0, head.company, "title")
            self.line(1, title, "bold")
            unsealed = "Not sealed" if head.company else ""
            self.line(2, f"Seal {head.seal}" if head.seal else unsealed, "note")
            self.line(3, note, "note")

    def headings(self, names: Sequence[str], frozen: int = 0) -> None:
        self._headings, self._frozen = names, frozen

    def inner_headings(self, row: int, names: Sequence[str]) -> None:
        """Of one among several tables of figures."""
        for column, name in enumerate(names):
            self._write(row, column, self._excel.format("heading", right=column > 0), name)
            self._widths.at_least(column, len(name) + 4, len(name) + 2)

    def begins_a_part(self, row: int, headings: int = 1, name: str = "") -> None:
        """A page may well begin here, and does not end with its headings. Later pages repeat its name."""
        self._continued.begin(name)
        if row not in self._joined:
            self._starts.add(row)
        self._joined.update(range(row + 1, row + headings + 1))

    def _write(self, row: int, column: int, format_: int, value: str | int | Decimal, formula: str = "") -> None:
        self._excel.cells.add(self.page.index, row, column, format_, value, formula)
        if not column and row > self._last:
            self._last = row

    def line(self, row: int, text: str, style: str = "") -> None:
        """Text that runs on across the empty cells beside it."""
        self._lines.append((row, text, style))

    def section(self, row: int, text: str) -> None:
        self.begins_a_part(row, name=text)
        self.line(row, text, "section")
        for column in range(1, len(self._headings)):
            self._write(row, column, self._excel.format("section"), "")

    def widen(self, column: int, text: str) -> None:
        self._widths.section(column, text)

    def put(self, row: int, column: int, value: Value | Live, style: str = "", places: int | None = None) -> None:
        if value in (None, "") and column and not style:
            return
        if not column:
            self._continued.holds(row)
        figure = value.value if isinstance(value, Live) else value
        if isinstance(figure, Decimal):
            figure = unsigned_zero(figure)
            places = min(places_of(figure), 10) if places is None else places
            format_ = self._excel.format(style, places)
            self._widths.figure(column, f"{figure:,.{places}f}")
            self._figures.add(column)
            self._write(row, column, format_, figure, value.formula if isinstance(value, Live) else "")
        elif isinstance(figure, int):
            self._write(row, column, self._excel.format(style, inset=True), figure)
            self._widths.at_least(column, len(str(figure)) + 2, len(str(figure)) + 2)
        else:
            most = self.wraps_at.get(column, _WIDEST)
            lines = [
                line
                for each in (figure or "").split("\n")
                for line in (wrap(each, most) if len(each) > most + 4 else [each])
            ]
            if style == "total" and not column:
                self._joined.add(row)
            self._widths.text(column, lines, is_bold=bool(style))
            self._write(row, column, self._excel.format(style, wrap=len(lines) > 1, inset=column > 0), figure or "")
            if len(lines) > 1:
                self._heights[row] = max(self._height(row), min(ROW_POINTS * len(lines), _TALLEST))

    def put_row(self, row: int, values: Sequence[Value | Live], style: str = "", start: int = 0) -> None:
        for column, value in enumerate(values, start):
            self.put(row, column, value, style)

    def reference(self, row: int, column: int, seen_from: "Sheet") -> str:
        cell = str(xl_rowcol_to_cell(row, column))
        return cell if seen_from is self else f"'{self.name}'!{cell}"

    def finish(self) -> None:
        page, top = self.page, self.first_row - 1
        for column, name in enumerate(self._headings):
            format_ = self._excel.format("heading", right=column in self._figures, inset=column > 0)
            self._write(top, column, format_, name)
            self._widths.heading(column, name)
        is_snug = self.fit == printing.ROWS_WHOLE and self._printed(self._widths.roomy) > printing.LEGIBLE
        own = self._widths.snug if is_snug else self._widths.roomy
        if is_wide := self._printed(own) > self.fit.most_on_a_page and self.first_row > 1:
            own[0] = max(own.get(0, 0), _UNDER_A_TITLE)
        for column, width in own.items():
            page.set_column(column, column, width)
        if any("\n" in name or len(name) + 2 > own[column] for column, name in enumerate(self._headings)):
            self._heights[top] = 28
        widths = [own.get(column, printing.UNSET) for column in range(max(own, default=-1) + 1)]
        if not self.prints_last_column:
            widths.pop()
        self._write_lines(widths, is_wide)
        if not self.prints_last_column:
            page.print_area(0, 0, self._last, len(widths) - 1)
        page.set_default_row(ROW_POINTS)
        page.hide_gridlines(2)
        if self._headings:
            page.freeze_panes(self.first_row, self._frozen)
            page.repeat_rows(top)
        room = printing.set_up(page, widths, self.fit, self._frozen, self.paired_columns, is_snug)
        if self._starts or self._joined:
            self._break_pages(room, widths[:1] if is_wide else widths)
        for row, height in self._heights.items():
            page.set_row(row, height)

    def _break_pages(self, room: float, across: list[int]) -> None:
        repeated = (self._height(self.first_row - 1) if self._headings else 0) + self._continued.most_points(across)
        tops = list(printing.breaks(range(self._last + 1), self._height, room, repeated, self._starts, self._joined))
        self.page.set_h_pagebreaks(tops)
        for row in tops:
            if points := self._continued.draw(self.page, row, across):
                self._heights[row] = self._height(row) + points
                self._excel.cells.lower(self.page.index, row)

    def _printed(self, widths: dict[int, int]) -> int:
        return sum(widths.values()) - (0 if self.prints_last_column else widths[len(self._headings) - 1])

    def _height(self, row: int) -> float:
        return self._heights.get(row, ROW_POINTS)

    def _write_lines(self, widths: list[int], is_wide: bool) -> None:
        """One that ran on past the columns would shrink the whole page, so it wraps across them.

        A wide sheet's later pages repeat only its first column, so its title and sections wrap within that.
        """
        across = printing.under_a_line(widths, self.fit, may_run_on=self.prints_last_column)
        for row, text, style in self._lines:
            span = across[:1] if is_wide and (row < self.first_row or style == "section") else across
            size = size_of(style)
            count = printing.lines_in(text, int(sum(span) / size))
            self._write(row, 0, self._excel.format(style, wrap=count > 1), text)
            if count > 1 or size > 1:
                self._heights[row] = min(ROW_POINTS * count * max(size, 1), _TALLEST)
            if count > 1 and len(span) > 1:
                self.page.merge.append([row, 0, row, len(span) - 1])  # merge_range would write its cells out of turn
