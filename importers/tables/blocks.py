"""A table as it was found on a sheet: its cells by column, and the totals printed with them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from accounts.calculation.inputs import Table
from importers.files.cells import Cell, Number, Sheet, quoted, text_of
from ledger.errors import Cells, Problem, Remedy

_TOTAL = re.compile(
    r"(?=.{0,70}(tal|sum))(((grand|sub|report|control)[- ]?)?totals?\b.*|.*\b(sub)?totals?:?|sum:?)", re.IGNORECASE
)

_TOTAL_WORDS = re.compile(r"\b(grand |sub[- ]?)?totals?\b( for\b| of\b)?")
_FIGURE = re.compile(r"[-−–+($ ]*([.,]?\d[\dOoIl.,' \u00a0]*([eE][-+]?\d+)?[-)%$ ]*(CR|DR)?|-)|#.*|=.*")


def says_total(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.isdigit() and _TOTAL.fullmatch(cell) is not None


def says_subtotal(cells: Sequence[Cell]) -> bool:
    """For a row that is otherwise complete: `Subtotal`, or `Total supply` beside supply, but not `Total Gas Inc`."""
    labels = [text_of(cell).lower() for cell in cells if says_total(cell)]
    others = {"", *(text_of(cell).lower() for cell in cells)} if labels else set()
    return any(_TOTAL_WORDS.sub("", label).strip(" :") in others for label in labels)


def looks_like_a_figure(cell: Cell) -> bool:
    """A figure, or a faulty attempt at one."""
    return isinstance(cell, Number) or bool(_FIGURE.fullmatch(text_of(cell)[:60]))


class PrintedTotal(NamedTuple):
    line: int
    heading: str
    column: str
    cell: Cell
    # The sets of rows that it may be the sum of. A slice, where the table's end is not yet known.
    sums: Sequence[slice | Sequence[int]]
    words: str = ""  # its row's other cells, which may name the rows that it sums


class PlacedCell(NamedTuple):
    """A cell with its file, sheet, row and column."""

    place: str
    cell: Cell
    where: Cells

    def problem(self, cause: str, remedy: Remedy) -> Problem:
        """`cause` goes on from the cell, which is its subject."""
        return Problem(f"{quoted(self.cell)} {cause}", remedy, self.place).at(self.where)

    def __str__(self) -> str:
        return f"{self.place}: {quoted(self.cell)}"


@dataclass
class Block:
    table: Table
    sheet: Sheet
    headings: dict[str, str] = field(default_factory=dict)  # our column: the file's heading
    lines: list[int] = field(default_factory=list)
    cells: dict[str, list[Cell]] = field(default_factory=dict)
    totals: list[PrintedTotal] = field(default_factory=list)
    # With months across the top, each figure has a row and a heading of its own.
    places: dict[tuple[int, str], tuple[int, str]] = field(default_factory=dict)
    header: list[Cell] = field(default_factory=list)
    # The columns that are none of ours, by their index in the file's rows: a cell for each of `lines`.
    others: dict[int, list[Cell]] = field(default_factory=dict)
    heading_lines: list[int] = field(default_factory=list)

    def at(self, line: int, heading: str, cell: Cell) -> PlacedCell:
        positions = [at for at, each in enumerate(self.header) if " ".join(text_of(each).split()) == heading][:1]
        return PlacedCell(f"{self.sheet.row(line)}, column {heading}", cell, self.sheet.cells([line], positions))

    def cell(self, index: int, column: str) -> PlacedCell:
        line, heading = self.places.get((index, column)) or (self.lines[index], self.headings[column])
        return self.at(line, heading, self.cells[column][index])
