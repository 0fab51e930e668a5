"""A sheet's shape on the screen and on paper. It is noted as the cells are put, and set once they all are."""

from collections.abc import Sequence
from typing import Any

from reports.render.excel import printing
from reports.render.excel.cells import Cells
from reports.render.excel.continued import Continued
from reports.render.excel.printing import ROW_POINTS
from reports.render.excel.styles import size_of
from reports.render.excel.widths import Widths

_UNDER_A_TITLE = 44  # digits
_TALLEST, _TWO_LINE_HEADINGS = 400, 28  # points


class Layout:
    def __init__(self, page: Any, cells: Cells, first_row: int) -> None:
        self._page, self._cells, self._first_row = page, cells, first_row
        self.widths, self.continued = Widths(), Continued()
        self.headings: Sequence[str] = ()
        self.frozen = 0
        self.last_row = 0
        self.joined: set[int] = set()  # rows that do not begin a page
        self.paired_columns: set[int] = set()  # each is printed beside the one before it
        self.prints_last_column = True
        self.fit = printing.ROWS_WHOLE
        self._starts: set[int] = set()  # rows that begin a part
        self._heights: dict[int, float] = {}  # of rows that wrap: not every spreadsheet fits them itself
        self._lines: list[tuple[int, str, str]] = []

    def begins_a_part(self, row: int, headings: int = 1, name: str = "") -> None:
        """A page may well begin here, and does not end with its headings. Later pages repeat its name."""
        self.continued.begin(name)
        if row not in self.joined:
            self._starts.add(row)
        self.joined.update(range(row + 1, row + headings + 1))

    def wraps(self, row: int, lines: int) -> None:
        self._heights[row] = max(self._height(row), min(ROW_POINTS * lines, _TALLEST))

    def line(self, row: int, text: str, style: str) -> None:
        """It is written last, since the widths decide whether it wraps."""
        self._lines.append((row, text, style))
        self.last_row = max(self.last_row, row)

    def finish(self) -> None:
        page, top = self._page, self._first_row - 1
        is_snug = self.fit == printing.ROWS_WHOLE and self._printed(self.widths.roomy) > printing.LEGIBLE
        own = self.widths.snug if is_snug else self.widths.roomy
        if is_wide := self._printed(own) > self.fit.most_on_a_page and self._first_row > 1:
            own[0] = max(own.get(0, 0), _UNDER_A_TITLE)
        for column, width in own.items():
            page.set_column(column, column, width)
        if any("\n" in name or len(name) + 2 > own[column] for column, name in enumerate(self.headings)):
            self._heights[top] = _TWO_LINE_HEADINGS
        widths = [own.get(column, printing.UNSET) for column in range(max(own, default=-1) + 1)]
        if not self.prints_last_column:
            widths.pop()
            page.print_area(0, 0, self.last_row, len(widths) - 1)
        self._write_lines(widths, is_wide)
        page.set_default_row(ROW_POINTS)
        page.hide_gridlines(2)
        if self.headings:
            page.freeze_panes(self._first_row, self.frozen)
            page.repeat_rows(top)
        room = printing.set_up(page, widths, self.fit, self.frozen, self.paired_columns, is_snug)
        if self._starts or self.joined:
            self._break_pages(room, widths[:1] if is_wide else widths)
        for row, height in self._heights.items():
            page.set_row(row, height)

    def _break_pages(self, room: float, across: list[int]) -> None:
        repeated = (self._height(self._first_row - 1) if self.headings else 0) + self.continued.most_points(across)
        tops = list(printing.breaks(range(self.last_row + 1), self._height, room, repeated, self._starts, self.joined))
        self._page.set_h_pagebreaks(tops)
        for row in tops:
            if points := self.continued.draw(self._page, row, across):
                self._heights[row] = self._height(row) + points
                self._cells.lower(self._page.index, row)

    def _printed(self, widths: dict[int, int]) -> int:
        return sum(widths.values()) - (0 if self.prints_last_column else widths[len(self.headings) - 1])

    def _height(self, row: int) -> float:
        return self._heights.get(row, ROW_POINTS)

    def _write_lines(self, widths: list[int], is_wide: bool) -> None:
        """One that ran on past the columns would shrink the whole page, so it wraps across them.

        A wide sheet's later pages repeat only its first column, so its title and sections wrap within that.
        """
        across = printing.under_a_line(widths, self.fit, may_run_on=self.prints_last_column)
        for row, text, style in self._lines:
            span = across[:1] if is_wide and (row < self._first_row or style == "section") else across
            size = size_of(style)
            count = printing.lines_in(text, int(sum(span) / size))
            self._cells.add(self._page.index, row, 0, self._cells.format(style, wrap=count > 1), text, "")
            if count > 1 or size > 1:
                self._heights[row] = min(ROW_POINTS * count * max(size, 1), _TALLEST)
            if count > 1 and len(span) > 1:
                self._page.merge.append([row, 0, row, len(span) - 1])  # merge_range would write its cells out of turn
