"""A table as it was found on a sheet: its cells by column, and the totals printed with them."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from accounts.calculation.inputs import Table
from importers.files.cells import Cell, Number, RowCount, Sheet, on_one_line, quoted, text_of
from importers.questions import question
from importers.tables.words.notes import MARKER
from ledger.errors import Answer, Cells, Problem, Remedy

_PLAIN = re.compile(r"-?[0-9][0-9.]*")  # most are, and it is much the quicker
_FIGURE = re.compile(rf"[-−–+(<$ ]*([.,]?\d[\dOoIl.,' \u00a0]*([eE][-+]?\d+)?[-)>%$ ]*(CR|DR)? ?({MARKER})?|-)|#.*|=.*")


def looks_like_a_figure(cell: Cell) -> bool:
    """A figure, or a faulty attempt at one."""
    if isinstance(cell, str) and _PLAIN.fullmatch(cell):
        return True
    return isinstance(cell, Number) or bool(_FIGURE.fullmatch(text_of(cell)[:60]))


class PrintedTotal(NamedTuple):
    line: int
    heading: str
    column: str
    cell: Cell
    # The rows that it may be the sum of, where its line cannot tell: across a row's months.
    sums: Sequence[slice]
    words: str = ""  # its row's other cells, which may name the rows that it sums
    label: str = ""  # where nothing but this tells it from a row of data

    @property
    def is_brought_forward(self) -> bool:
        return bool(re.search(r"\b(brought|carried) (forward|fwd|over)|\b[bc]/?fwd\b|\b[bc]/f\b|übertrag", self.words))


class PlacedCell(NamedTuple):
    """A cell with its file, sheet, row and column."""

    place: str
    cell: Cell
    where: Cells

    def problem(self, cause: str, remedy: Remedy) -> Problem:
        """`cause` goes on from the cell, which is its subject."""
        return Problem(f"{quoted(self.cell)} {cause}", remedy, self.place).at(self.where)

    def question(self, cause: str, *answers: Answer, otherwise: str) -> Problem:
        """The same, where a line of book.toml can settle it."""
        return question(f"{quoted(self.cell)} {cause}", self.place, self.where, *answers, otherwise=otherwise)

    def __str__(self) -> str:
        return f"{self.place}: {quoted(self.cell)}"


class Effect(NamedTuple):
    """What a value does to its row."""

    sign: int = 1  # multiplies its figures; 0 leaves the row out
    revenue_sign: int = 1  # the same, for a figure whose positive side is a credit
    therms: int = 0  # or Ccf, in one of its units, in place of the heading's unit; 0 where it names none


@dataclass
class Block:
    """A row is known by its `index` here, and by its `line` in the file. `at` is a column's index in the file."""

    table: Table
    sheet: Sheet
    headings: dict[str, str] = field(default_factory=dict)  # our column: the file's heading
    lines: list[int] = field(default_factory=list)
    cells: dict[str, list[Cell]] = field(default_factory=dict)
    totals: list[PrintedTotal] = field(default_factory=list)
    # With months across the top, each figure has a line and a heading of its own: by index and column.
    places: dict[tuple[int, str], tuple[int, str]] = field(default_factory=dict)
    header: list[Cell] = field(default_factory=list)
    # The columns that are none of ours, by their index in the file's rows: a cell for each of `lines`.
    others: dict[int, list[Cell]] = field(default_factory=dict)
    passed_over: set[int] = field(default_factory=set)  # those of them that changed nothing
    heading_lines: list[int] = field(default_factory=list)
    total_lines: set[int] = field(default_factory=set)
    left_out_lines: set[int] = field(default_factory=set)
    section_lines: list[int] = field(default_factory=list)  # the first after each title or gap
    count: RowCount | None = None  # its sheet's
    mark: str | None = None  # its decimal mark, once that is settled
    in_question: bool = False  # which of its rows count is being asked, so their sums would mislead
    notes: list[str] = field(default_factory=list)  # its sheet's titles and footnotes
    notes_as_written: list[str] = field(default_factory=list)  # the same, with their dates
    effects: dict[int, dict[str, Effect]] = field(default_factory=dict)  # what the codes of `others` did to their rows
    if_refused: dict[int, Problem] = field(default_factory=dict)  # by line: a likelier cause than an unknown name

    @property
    def has_months_across(self) -> bool:
        """Then one row of the file is many rows here, and one row here may come from several of the file's."""
        return bool(self.places)

    def kind_of(self, column: str) -> str:
        return self.table.kind_of(column)

    def data_lines(self, indexes: set[int] | None = None) -> Iterable[int]:
        """The file's rows that gave all of `lines`, or some."""
        if not self.has_months_across:
            return self.lines if indexes is None else [self.lines[index] for index in indexes]
        placed = self.places.items()
        return {line for (at, name), (line, _) in placed if name != "month" and (indexes is None or at in indexes)}

    def count_as_totals(self, indexes: set[int]) -> None:
        lines = set(self.data_lines(indexes)) - self.left_out_lines
        self.total_lines |= lines
        if self.count:
            self.count.data -= len(lines)
            self.count.totals += len(lines)

    def count_as_left_out(self, lines: set[int]) -> None:
        self.left_out_lines |= lines
        if self.count:
            self.count.data -= self.sheet.count(lines)
            self.count.left_out += self.sheet.count(lines)

    def drop(self, gone: set[int]) -> None:
        """Take out the rows with those indexes."""
        if not gone:
            return
        kept = [index for index in range(len(self.lines)) if index not in gone]

        def moved(index: int | None) -> int | None:
            return index and bisect_left(kept, index)

        self.lines = [self.lines[index] for index in kept]
        self.cells = {name: [cells[index] for index in kept] for name, cells in self.cells.items()}
        self.others = {at: [cells[index] for index in kept] for at, cells in self.others.items()}
        places = self.places.items()
        self.places = {(bisect_left(kept, at), name): place for (at, name), place in places if at not in gone}
        self.totals = [
            total._replace(sums=[slice(moved(rows.start), moved(rows.stop)) for rows in total.sums])
            for total in self.totals
        ]

    def at(self, line: int, heading: str, cell: Cell) -> PlacedCell:
        positions = [at for at, each in enumerate(self.header) if on_one_line(each) == heading][:1]
        return PlacedCell(f"{self.sheet.row(line)}, column {heading}", cell, self.sheet.cells([line], positions))

    def place_of(self, index: int, column: str) -> tuple[int, str]:
        """A cell's line and heading in the file."""
        return self.places.get((index, column)) or (self.lines[index], self.headings[column])

    def cell(self, index: int, column: str) -> PlacedCell:
        return self.at(*self.place_of(index, column), self.cells[column][index])
