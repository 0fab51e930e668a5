"""A register in a text file of any size, abridged to a sheet that the ordinary reader can hold.

The sheet has every row that could bear on how the file is read: titles, totals and notes, the first rows of each
table, and the first of each sort of bill. The other bills are kept in arrays, and a few rows stand in for them.
"""

import hashlib
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from accounts.tariff.input_tables import REGISTER
from importers.files.cells import Cell, Progress, Sheet
from importers.files.limits import MOST_CHARACTERS, MOST_ROWS, cell_past_limit, past_limit
from importers.files.text import declared_separator
from importers.register.pieces import Piece, holds_a_bill, miscounted, pieces
from importers.tables.blocks import looks_like_a_figure
from importers.tables.dates import looks_like_one
from importers.tables.finding.layout import tables_in
from importers.tables.headings import Headings
from importers.tables.words.notes import PAGE, is_a_rule
from ledger.errors import Problem, Refused

if TYPE_CHECKING:
    from importers.register.bulk import Bulk

_BYTES_A_PIECE = 2**22
_ROWS_A_BATCH, _CELLS_A_BATCH = 100_000, 600_000
_FIRST_ROWS = 1000  # of each table, which are all kept
_MOST_FAULTY_BILLS = 20_000
_LONGEST_PAGE_BREAK = 50  # rows


class Abridged(NamedTuple):
    sheet: Sheet
    sha256: str
    bulks: list["Bulk"]
    problems: list[Problem]


class _Row(NamedTuple):
    line: int
    cells: list[Cell]
    text: str


def abridge(path: Path, sheet: Sheet, encoding: str, headings: Headings, progress: Progress | None) -> Abridged:
    """`sheet` has the file's name and separator, and is given its rows."""
    digest, reader = hashlib.sha256(), _Abridger(sheet, headings)

    def chunks() -> Iterator[bytes]:
        """Hashed as they are read, so that the SHA-256 is that of the very bills that were rated."""
        size = path.stat().st_size
        with path.open("rb") as file:
            while chunk := file.read(_BYTES_A_PIECE):
                digest.update(chunk)
                if progress:
                    progress(file.tell(), size)
                yield chunk

    try:
        for piece in pieces(chunks(), encoding, sheet):
            reader.take(piece)
            if reader.problems:
                break
    except OSError as error:
        raise Refused(f"Could not read {path}: {error.strerror}.", remedy="Check the file and try again.") from None
    reader.finish()
    return Abridged(sheet, digest.hexdigest(), reader.bulks, reader.problems)


class _Abridger:
    def __init__(self, sheet: Sheet, headings: Headings) -> None:
        self._sheet, self._headings = sheet, headings
        self.bulks: list[Bulk] = []
        self.problems: list[Problem] = []
        self._header: list[Cell] = []  # empty outside a register
        self._start = 0  # where in it the start of service is
        self._first_rows: list[list[Cell]] = []
        self._bulk: Bulk | None = None
        self._rows = self._empty_rows = 0
        self._between: list[_Row] = []  # the rows since the last bill
        self._page_breaks: list[list[_Row]] = []  # the last two runs of such rows that were kept

    def take(self, piece: Piece) -> None:
        row, self._rows = 0, self._rows + len(piece)
        while row < len(piece):
            if self._bulk is None and self._header and len(self._first_rows) >= _FIRST_ROWS:
                self._begin_bulk()
            if self._bulk:
                count = min(_ROWS_A_BATCH, max(_CELLS_A_BATCH // self._bulk.width, 1))
                row += self._take_many(self._bulk, piece.part(row, row + count))
            else:
                self._take_one(piece, row)
                row += 1

    def _begin_bulk(self) -> None:
        # pandas is slow to load, and a small register needs none of it.
        from importers.register.bulk import Bulk

        self._bulk = Bulk(self._sheet, self._header, self._first_rows, self._headings)
        self.bulks.append(self._bulk)

    def _take_one(self, piece: Piece, row: int) -> None:
        line, cells = piece.first + row, piece.cells(row)
        if not any(cells) or (line == 1 and declared_separator(f"{piece.text(row)}\n")):
            self._empty_rows += 1
            return
        self._keep(line, cells)
        if (
            not self._is_dated(cells)
            and cells != self._header
            and (tables := tables_in(cells, self._headings.inputs, self._headings))
        ):
            names = self._headings.of_row(cells, REGISTER).names
            is_plain = tables == [REGISTER] and set(REGISTER.required) <= set(names)
            self._header, self._start = (cells, names.index("start")) if is_plain else ([], 0)
            self._first_rows = []
        elif self._header:
            self._first_rows.append(cells)

    def _is_dated(self, cells: list[Cell]) -> bool:
        return bool(self._header) and any(map(looks_like_one, cells[self._start : self._start + 1]))

    def _take_many(self, bulk: "Bulk", piece: Piece) -> int:
        """Return how many rows were taken: those before the headings of another table."""
        sorted_out, others = bulk.sort_out(piece), {}
        for row in sorted_out.not_bills.tolist():
            others[row] = cells = piece.cells(row)
            if cells != self._header and tables_in(cells, self._headings.inputs, self._headings):
                taken = self._take_many(bulk, piece.part(0, row)) if row else 0
                self._end_run(bulk)
                self._bulk, self._header, self._page_breaks = None, [], []
                return taken
        for row, bills_above in zip(others, sorted_out.bills_above(), strict=True):
            if bills_above:
                self._end_run(bulk)
            if any(others[row]):
                self._between.append(_Row(piece.first + row, others[row], piece.text(row)))
        self._empty_rows += sorted_out.empty + sum(not any(cells) for cells in others.values())
        if sorted_out.ends_with_a_bill() or len(self._between) > _LONGEST_PAGE_BREAK:
            self._end_run(bulk)
        for row in bulk.take(sorted_out):
            self._keep(piece.first + row, piece.cells(row))
        if bulk.faulty > _MOST_FAULTY_BILLS:
            fault = f"has more than {_MOST_FAULTY_BILLS:,} rows that look like bills and are not plainly so."
            remedy = f"It was read as far as row {piece.first + len(piece) - 1}. Correct those, and import it again."
            self.problems[:] = [Problem.about(self._sheet.file, fault, remedy).at(self._sheet.cells())]
        return len(piece)

    def _end_run(self, bulk: "Bulk") -> None:
        """A third page break that is like the last two says nothing new, and is only counted."""
        rows, self._between = self._between, []
        if not rows:
            return
        if len(self._page_breaks) == 2 and _without_pages(rows) == _without_pages(self._page_breaks[-1]):
            for like in self._page_breaks[-1]:
                self._sheet.stands_for[like.line] = self._sheet.stands_for.get(like.line, 1) + 1
            return
        if any(looks_like_a_figure(cell) for row in rows if not is_a_rule(row.cells) for cell in row.cells):
            self._page_breaks = []
        else:
            is_alike = self._page_breaks and _without_pages(rows) == _without_pages(self._page_breaks[-1])
            self._page_breaks = [self._page_breaks[-1], rows] if is_alike else [rows]
        bulk.breaks.append(rows[0].line)
        bulk.notes_met.append(rows[0].line)
        for row in rows:
            if row.cells == self._header:
                bulk.headed.append(row.line)
            bulk.note_if_faulty(row.cells)
            self._keep(row.line, row.cells)

    def _keep(self, line: int, cells: list[Cell]) -> None:
        sheet = self._sheet
        if max(len(str(cell)) for cell in cells) > MOST_CHARACTERS:
            raise cell_past_limit(sheet.row(line)).at(sheet.cells([line]))
        if not self._is_dated(cells) and any(holds_a_bill(str(cell)) for cell in cells):
            fault = "looks like a bill, but stands in one cell."
            remedy = f"Export all the rows with {sheet.separator!r} between their cells, or as files of their own."
            raise Refused(Problem.about(sheet.row(line), fault, remedy)).at(sheet.cells([line]))
        if len(sheet.rows) >= MOST_ROWS:
            raise past_limit(sheet.file, f"{MOST_ROWS:,} rows that are not plain bills").at(sheet.cells())
        sheet.rows.append((line, cells))

    def finish(self) -> None:
        sheet, self._page_breaks = self._sheet, []
        if self._bulk:
            self._end_run(self._bulk)
        for bulk in self.bulks:
            sheet.rows += bulk.stand_in()
        sheet.rows.sort(key=lambda row: row[0])
        if (read := sheet.count([line for line, _ in sheet.rows]) + self._empty_rows) != self._rows:
            raise miscounted(sheet, 1, read, self._rows)


def _without_pages(rows: list[_Row]) -> list[str]:
    return [PAGE.sub("", row.text) for row in rows]
