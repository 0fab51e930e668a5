"""Web pages (HTML) and single-file web pages (MHTML), which reporting systems often save as .xls."""

import email
import re
from datetime import date
from decimal import Decimal

from importers.files.cells import Cell, Number, Span, Yearless, unreadable
from importers.files.content import decode
from importers.files.grid import MOST_COLUMNS, Grid, Workbook, too_many
from importers.files.html_tables import PageCell, PageRow, PageTable, parts_of_page
from importers.files.limits import MOST_CELLS, MOST_ROWS
from importers.files.number_formats import number_format
from importers.files.xml_elements import too_deep

_FRAMES = re.compile(r"<frameset|Excel Workbook Frameset", re.IGNORECASE)
_HIDDEN_SHEET = re.compile(r"<x:Visible>Sheet(Very)?Hidden", re.IGNORECASE)
_NUMBER = re.compile(r"-?\d+(\.\d+)?(e[-+]?\d{1,2})?", re.IGNORECASE | re.ASCII)
_ONLY_A_FIGURE = re.compile(r"[-(<$\s]*[\d,.]+[-)>\s]*|#+")
_MONTH_AND_NUMBER = re.compile(r"[a-z]{3,9}[-/ ](\d\d)", re.IGNORECASE)


def read_web_page(text: str, workbook: Workbook, name: str = "") -> None:
    """All its tables are one sheet, with each line of text between them a row, as Excel would show them."""
    file, lowered = workbook.file, text.lower()
    if _FRAMES.search(text):
        raise unreadable(file, "is a web page whose sheets are other files, in a folder beside it.")
    if lowered.count("<tr") > MOST_ROWS + 1 or lowered.count("<td") + lowered.count("<th") > MOST_CELLS:
        raise too_many(file)
    if "<table" not in lowered:
        raise unreadable(file, "is a web page with no table in it, such as a sign-in or error page.")
    if lowered.rfind("</table") < max(lowered.rfind("<table"), lowered.rfind("<td")):
        raise unreadable(file, "is a web page whose last table has no end, so it may have been cut short.")
    del lowered
    sheet = _Laying(Grid(workbook, name))
    for part in parts_of_page(file, text):
        sheet.lay_text_and_tables(part)
    workbook.add(sheet.grid)


def read_single_file_page(text: str, workbook: Workbook) -> None:
    # Spaces that end a line are padding, but this parser would take them for part of it.
    text = "\n".join(line.rstrip(" \t") for line in re.split(r"\r\n|\r|\n", text.lstrip()))
    try:
        parts = list(email.message_from_bytes(text.encode()).walk())
    except RecursionError:
        raise too_deep(workbook.file) from None
    if any("Boundary" in type(defect).__name__ for part in parts for defect in part.defects):
        raise unreadable(workbook.file, "is a web page that has no end, so it may have been cut short.")
    pages: list[tuple[str, str]] = []
    for part in parts:
        if part.get_content_type() == "text/html" and isinstance(content := part.get_payload(decode=True), bytes):
            name = re.split(r"[/\\]", str(part.get("Content-Location", "")))[-1].partition(".")[0]
            page = decode(workbook.file, content)
            # Excel's own have a page of frames, and one for the tabs.
            if "<table" in page.lower() and name != "tabstrip" and not _FRAMES.search(page):
                pages.append((name or str(len(pages) + 1), page))
    if not pages:
        raise unreadable(workbook.file, "is a web page or a message with no table in it.")
    for name, page in pages:
        if _HIDDEN_SHEET.search(page):
            workbook.pass_over_hidden(name)
        else:
            read_web_page(page, workbook, name if len(pages) > 1 else "")


def _value(cell: PageCell) -> Cell:
    """Its text, unless that is only a rounded or shortened view of a number that the page holds too."""
    text = "\n".join(cell.lines())
    if not cell.held or not _NUMBER.fullmatch(cell.held):
        return text
    if _ONLY_A_FIGURE.fullmatch(text):
        is_turned = any(sign in text for sign in "-(<") and not cell.held.startswith("-")
        digits = "0" + "," * _thousands(text, Decimal(cell.held))
        return number_format(f"-{digits};{digits}" if is_turned else digits).number(cell.held)
    if text.endswith("%"):
        return Number(Decimal(cell.held), percent=True) if _is_rounded(text, Decimal(cell.held) * 100) else text
    if found := _MONTH_AND_NUMBER.fullmatch(text):
        day = number_format("mmm-dd").number(cell.held)
        if isinstance(day, date) and day.day == int(found[1]) != day.year % 100:
            return Yearless(day.year, day.month, day.day)
    return text


def _thousands(text: str, held: Decimal) -> int:
    """How many times the number was divided by 1,000 to be shown."""
    shown = re.sub(r"[^0-9.]", "", text)
    if not _NUMBER.fullmatch(shown) or not Decimal(shown):
        return 0
    return next((times for times in range(4) if abs(abs(held) / 1000**times - Decimal(shown)) < 1), 0)


def _is_rounded(percent: str, value: Decimal) -> bool:
    return bool(_NUMBER.fullmatch(percent[:-1])) and abs(Decimal(percent[:-1]) - value) < 1


def _take_in_small_tables(cell: PageCell, stands_alone: bool) -> None:
    """A table that only sets out a cell's text is that text."""
    for table in list(cell.tables):
        if len(table.rows) == 1 and not stands_alone:
            cell.tables.remove(table)
            for inner in [table.before, *table.rows[0].cells]:
                _take_in_small_tables(inner, stands_alone)
                cell.text += f"\n{inner.text}"
                cell.tables += inner.tables


class _Laying:
    def __init__(self, grid: Grid) -> None:
        self.grid, self._line, self._spanned = grid, 0, 0

    def lay_text_and_tables(self, part: PageCell) -> None:
        for text in part.lines():
            self._line += 1
            self.grid.put(self._line, 0, text)
        for table in part.tables:
            self._lay_table(table)

    def _lay_table(self, table: PageTable) -> None:
        self.lay_text_and_tables(table.before)
        rows = sorted(table.rows, key=lambda row: row.is_foot)  # a foot may be written before the body
        last_of_group = {row.group: at for at, row in enumerate(rows)}
        taken: dict[int, int] = {}  # for each column, the last row that a cell above reaches down to
        lines, spans = [], []
        for index, row in enumerate(rows):
            self._line += 1
            lines.append(self._line)
            for at, cell in self._places(row, index, last_of_group[row.group], taken):
                self.grid.put(self._line, at, _value(cell))
                if cell.is_struck:
                    self.grid.strike(self._line, at)
                if cell.across > 1 or cell.down != 1:
                    spans.append((index, taken.get(at, index) if cell.down != 1 else index, at, at + cell.across - 1))
            if row.is_hidden:
                self.grid.hidden_rows.add(self._line)
            # A table within a cell follows the row that holds it.
            for cell in row.cells:
                for inner in cell.tables:
                    self._lay_table(inner)
        for top, bottom, left, right in spans:
            if lines[bottom] - lines[top] == bottom - top:
                self.grid.merge(Span(lines[top], lines[bottom], left, right))

    def _places(self, row: PageRow, index: int, last: int, taken: dict[int, int]) -> list[tuple[int, PageCell]]:
        places, at = [], 0
        if any(cell.tables for cell in row.cells):
            stands_alone = sum(bool(cell.tables or cell.lines()) for cell in row.cells) == 1
            for cell in row.cells:
                _take_in_small_tables(cell, stands_alone)
        for cell in row.cells:
            while taken.get(at, -1) >= index:
                at, self._spanned = at + 1, self._spanned + 1
            places.append((at, cell))
            if cell.down != 1:
                columns = range(at, min(at + cell.across, MOST_COLUMNS))
                taken |= dict.fromkeys(columns, min(index + cell.down - 1, last) if cell.down else last)
                self._spanned += len(columns)
            if self._spanned > MOST_CELLS:
                raise too_many(self.grid.sheet.file)
            at += cell.across
        return places
