"""Sheets as an accountant would set them up: title block, formats, frozen headings, widths and printing."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import datetime
from decimal import Decimal
from tempfile import TemporaryDirectory
from textwrap import wrap
from typing import IO, Any, NamedTuple

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError, FileSizeError
from xlsxwriter.utility import xl_rowcol_to_cell

from ledger.money import unsigned_zero
from reports.model import Masthead, Value
from reports.progress import Progress
from reports.render.excel.cells import Cells, too_large

FIRST_ROW = 6  # under the title block and the headings, counted from zero
_WIDEST = 60
_STYLES: dict[str, dict[str, Any]] = {
    "": {},
    "title": {"bold": True, "font_size": 14},
    "bold": {"bold": True},
    "note": {"font_color": "#595959", "font_size": 9},
    "heading": {"bold": True, "font_color": "#FFFFFF", "bg_color": "#1F3864", "text_wrap": True, "valign": "bottom"},
    "section": {"bold": True, "bg_color": "#E7ECF4"},
    "input": {"font_color": "#0000FF", "bg_color": "#FFFBE6"},
    "total": {"bold": True, "top": 1},
}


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
        self.book = xlsxwriter.Workbook(
            self._file, where | {"default_format_properties": {"font_name": "Arial", "font_size": 10}}
        )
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
            properties: dict[str, Any] = {"valign": "top"}
            if right:
                properties["align"] = "right"
            elif inset:
                properties |= {"align": "left", "indent": 1}
            if wrap:
                properties["text_wrap"] = True
            if places is not None:
                digits = f"#,##0.{'0' * places}" if places else "#,##0"
                properties["num_format"] = f"{digits}_);({digits});{digits}_)"
            self._formats[key] = self.cells.add_format(properties | _STYLES[style])
        return self._formats[key]

    def sheet(self, name: str, title: str, note: str = "") -> "Sheet":
        name = "".join(" " if character in "[]:*?/\\'" else character for character in name)[:31].strip()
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
        self._widths: dict[int, int] = {}
        self._headings: Sequence[str] = ()
        self._figures: set[int] = set()
        self._frozen = 0
        self._tall: dict[int, int] = {}  # the lines of rows that wrap: not every spreadsheet fits them itself
        head = excel.masthead
        if title:
            self.line(0, head.company, "title")
            self.line(1, f"{title}, {head.period}" if head.period else title, "bold")
            unsealed = "Not sealed" if head.company else ""
            self.line(2, f"Seal {head.seal}" if head.seal else unsealed, "note")
            self.line(3, note, "note")

    def headings(self, names: Sequence[str], frozen: int = 0) -> None:
        self._headings, self._frozen = names, frozen

    def inner_headings(self, row: int, names: Sequence[str]) -> None:
        """Of one among several tables of figures."""
        for column, name in enumerate(names):
            self._write(row, column, self._excel.format("heading", right=column > 0), name)
            self._widths[column] = max(self._widths.get(column, 0), len(name) + 4)

    def _write(self, row: int, column: int, format_: int, value: str | int | Decimal, formula: str = "") -> None:
        self._excel.cells.add(self.page.index, row, column, format_, value, formula)

    def line(self, row: int, text: str, style: str = "") -> None:
        """Text that runs on across the empty cells beside it."""
        self._write(row, 0, self._excel.format(style), text)

    def section(self, row: int, text: str) -> None:
        for column in range(len(self._headings)):
            self._write(row, column, self._excel.format("section"), text if column == 0 else "")

    def put(self, row: int, column: int, value: Value | Live, style: str = "", places: int | None = None) -> None:
        figure = value.value if isinstance(value, Live) else value
        if isinstance(figure, Decimal):
            figure = unsigned_zero(figure)
            places = min(places_of(figure), 10) if places is None else places
            format_, width = self._excel.format(style, places), len(f"{figure:,.{places}f}") + 4
            self._figures.add(column)
            self._write(row, column, format_, figure, value.formula if isinstance(value, Live) else "")
        elif isinstance(figure, int):
            self._write(row, column, self._excel.format(style, inset=True), figure)
            width = len(str(figure)) + 2
        else:
            lines = [
                line
                for each in (figure or "").split("\n")
                for line in (wrap(each, _WIDEST) if len(each) > _WIDEST + 4 else [each])
            ]
            width = max(map(len, lines), default=0) + 3
            self._write(row, column, self._excel.format(style, wrap=len(lines) > 1, inset=column > 0), figure or "")
            if len(lines) > 1:
                self._tall[row] = max(self._tall.get(row, 0), len(lines))
        self._widths[column] = max(self._widths.get(column, 0), width)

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
            self._widths[column] = max(
                self._widths.get(column, 0), max(map(len, name.split() or [""])) + 4, len(name) // 2 + 4
            )
        for column, width in self._widths.items():
            page.set_column(column, column, width)
        if any(len(name) + 2 > self._widths[column] for column, name in enumerate(self._headings)):
            page.set_row(top, 28)
        for row, count in self._tall.items():
            page.set_row(row, min(13 * count + 1, 400))
        page.hide_gridlines(2)
        if self._headings:
            page.freeze_panes(self.first_row, self._frozen)
            page.repeat_rows(top)
        page.set_landscape()
        page.set_paper(1)
        page.set_margins(0.5, 0.5, 0.6, 0.7)
        page.set_footer("&L&8&A&R&8Page &P of &N")
        if sum(self._widths.values()) <= 240:
            page.fit_to_pages(1, 0)
        else:
            page.set_print_scale(60)
            page.repeat_columns(0, max(self._frozen - 1, 0))
