"""Merged cells. A label holds for each row or column that it spans, and a figure is counted once."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator

from importers.files.cells import Cell, Sheet, Span, quoted
from importers.files.limits import MOST_CELLS, past_limit
from importers.tables import dates
from importers.tables.blocks import looks_like_a_figure
from importers.tables.headings import Headings
from importers.tables.known import FIGURES
from ledger.errors import Problem

_ROWS_SEARCHED = 50  # under a heading, for the figures that it heads
_UNMERGE = "Unmerge the cells, and give each row its own figure."


def unmerge(sheet: Sheet, headings: Headings) -> list[Problem]:
    """Returns what is wrong, which matters only if the sheet turns out to hold a table."""
    return _Unmerging(sheet, headings).run() if sheet.merged else []


def _cell(cells: list[Cell], at: int) -> Cell:
    return cells[at] if at < len(cells) else ""


def _is_an_amount(cell: Cell) -> bool:
    return bool(cell) and looks_like_a_figure(cell) and not dates.looks_like_one(cell)


class _Unmerging:
    def __init__(self, sheet: Sheet, headings: Headings) -> None:
        self._sheet, self._headings = sheet, headings
        self._lines, self._rows = [line for line, _ in sheet.rows], [cells for _, cells in sheet.rows]
        self._kinds: dict[int, str] = {}  # of the last known heading in each column
        self._under_a_figure: defaultdict[int, dict[int, int]] = defaultdict(dict)  # by row and column: its top row
        self._problems: list[Problem] = []
        self._touched = 0

    def run(self) -> list[Problem]:
        by_top = defaultdict(list)
        for span in self._sheet.merged:
            by_top[span.top].append(span)
        for index, (line, cells) in enumerate(self._sheet.rows):
            is_of_headings = not any(map(_is_an_amount, cells))
            if is_of_headings:
                known = {at: self._headings.column(cell) for at, cell in enumerate(cells)}
                self._kinds |= {at: self._headings.kinds[column] for at, column in known.items() if column}
            spans = [span for span in by_top.get(line, ()) if _cell(cells, span.left)]
            for span in spans:
                self._clear_under(index, span)
            if spans and is_of_headings and any(map(self._heads_a_column, cells)):
                spans = self._set_out_headings(index, spans)
            for span in spans:
                self._fill_down(index, span)
            if index in self._under_a_figure:
                self._join_to_its_figure(index)
        self._sheet.rows = [(line, cells) for line, cells in self._sheet.rows if any(cells)]
        return self._problems

    def _heads_a_column(self, cell: Cell) -> bool:
        return self._headings.is_known(cell) or (bool(cell) and dates.looks_like_one(cell))

    def _below(self, span: Span) -> range:
        """The indexes of the rows that it reaches down to. An empty row stays empty."""
        return range(bisect_right(self._lines, span.top), bisect_right(self._lines, span.bottom))

    def _count(self, cells: int) -> None:
        self._touched += cells
        if self._touched > MOST_CELLS:
            raise past_limit(self._sheet.place, f"{MOST_CELLS:,} merged cells")

    def _set(self, index: int, at: int, cell: Cell) -> None:
        cells = self._rows[index]
        self._count(max(1, at - len(cells)))
        cells += [""] * (at + 1 - len(cells))
        cells[at] = cell

    def _clear_under(self, top: int, span: Span) -> None:
        """Some programs leave a value in each of the cells, though only the first is seen."""
        seen = self._rows[top][span.left]
        for index in range(top, bisect_left(self._lines, span.bottom + 1)):
            cells = self._rows[index]
            covered = range(span.left + 1 if index == top else span.left, min(span.right + 1, len(cells)))
            self._count(len(covered) + 1)
            for at in covered:
                if cells[at] == seen:
                    cells[at] = ""
                elif cells[at] and (_is_an_amount(cells[at]) or self._kinds.get(at, "text") != "text"):
                    cause = f"{quoted(cells[at])} is out of sight, under a merged cell that shows {quoted(seen)}."
                    self._refuse(index, at, cause, "Unmerge the cells, and keep what is right.")

    def _refuse(self, index: int, at: int, cause: str, remedy: str) -> None:
        line = self._lines[index]
        self._problems.append(Problem(cause, remedy, self._sheet.row(line)).at(self._sheet.cells([line], [at])))

    def _set_out_headings(self, index: int, spans: list[Span]) -> list[Span]:
        """Returns the spans that are no headings: a month may as well label the rows of a group."""
        cells = self._rows[index]
        tall = [span for span in spans if self._below(span)]
        if sum(map(self._heads_a_column, cells)) > 1:
            for span in spans:
                if self._heads_figures(cells[span.left], span.left):
                    self._fill_across(index, span)
        known = {at for at, cell in enumerate(cells) if self._headings.is_known(cell)}
        if not tall or not known.intersection(span.left for span in tall):
            return spans
        # In headings of two rows, those that span both belong with the lower, unless that would part them from others.
        last = max(self._below(span)[-1] for span in tall)
        moving = [span for span in tall if self._below(span)[-1] == last]
        groups = {span.left for span in spans if span.right > span.left and _cell(self._rows[last], span.left)}
        if known <= groups.union(span.left for span in moving) and not any(map(_is_an_amount, self._rows[last])):
            for span in moving:
                for at in range(span.left, min(span.right + 1, len(cells))):
                    self._set(last, at, cells[at])
                    cells[at] = ""
        return []

    def _heads_figures(self, cell: Cell, at: int) -> bool:
        if column := self._headings.column(cell):
            return self._headings.kinds[column] in FIGURES
        return dates.looks_like_one(cell) and self._kinds.get(at) is None

    def _fill_across(self, index: int, span: Span) -> None:
        """Only to the columns that have figures of their own: a report often merges its cells just to widen them."""
        heading, filled = self._rows[index][span.left], set(self._figures_under(span))
        if filled and filled != {span.left}:
            self._rows[index][span.left] = ""
            for at in filled:
                self._set(index, at, heading)

    def _figures_under(self, span: Span) -> Iterator[int]:
        if span.right == span.left:
            return
        first = bisect_right(self._lines, span.bottom)
        for cells in self._rows[first : first + _ROWS_SEARCHED]:
            if any(map(looks_like_a_figure, filter(None, cells))):
                under = enumerate(cells[span.left : span.right + 1], span.left)
                yield from (at for at, cell in under if cell and looks_like_a_figure(cell))

    def _fill_down(self, top: int, span: Span) -> None:
        cell, kind = self._rows[top][span.left], self._kinds.get(span.left)
        is_a_figure = kind in FIGURES or (kind is None and looks_like_a_figure(cell))
        for index in self._below(span):
            if is_a_figure:
                self._under_a_figure[index][span.left] = top
            elif not _cell(self._rows[index], span.left):
                self._set(index, span.left, cell)

    def _join_to_its_figure(self, index: int) -> None:
        """A row with no figure but one that it shares with a row above is only more words on that row."""
        cells, shared = self._rows[index], self._under_a_figure[index]
        at, top = next(((at, top) for at, top in shared.items() if self._kinds.get(at) in FIGURES), min(shared.items()))
        above = self._rows[top]
        own = {at: self._kinds.get(at) for at, cell in enumerate(cells) if cell and cell != _cell(above, at)}
        figures = [at for at, cell in enumerate(cells) if cell and self._kinds.get(at, "money") in FIGURES]
        if any(at in self._kinds or looks_like_a_figure(cells[at]) for at in figures):
            return
        if any(kind not in (None, "text") for kind in own.values()):
            cause = f"{quoted(above[at])} is merged over rows that differ, so how much is each one's is not known."
            self._refuse(index, at, cause, _UNMERGE)
            return
        for at in own:
            if isinstance(first := _cell(above, at), str) and isinstance(more := cells[at], str):
                self._set(top, at, f"{first}\n{more}".strip())
        cells.clear()
