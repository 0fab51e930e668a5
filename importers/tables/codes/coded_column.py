"""A column that is none of ours: what it holds, what a code in it may do to a row, and how to ask about it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from importers.files.cells import Cell, letters, on_one_line, quoted, text_of
from importers.questions import answer, question
from importers.tables.blocks import Block
from importers.tables.headings import Headings
from importers.tables.words.code_words import heading_words, plain_words
from ledger.errors import Answer, Problem

MOST_CODES = 30  # a column with more different values is free text


class Seen(NamedTuple):
    """The rows that have one value: the first line with each sort of figure, or 0 where there is none."""

    positive: int = 0
    negative: int = 0
    # Apart from those, the figures whose positive side is a credit.
    positive_revenue: int = 0
    negative_revenue: int = 0

    @property
    def has_positive(self) -> bool:
        return bool(self.positive or self.positive_revenue)

    @property
    def has_negative(self) -> bool:
        return bool(self.negative or self.negative_revenue)

    @property
    def has_revenue(self) -> bool:
        return bool(self.positive_revenue or self.negative_revenue)

    @property
    def line(self) -> int:
        return min(filter(None, self), default=0)


def name_of_column(block: Block, at: int) -> str:
    """Its heading, or for want of one its letter, as in `column D`."""
    if at < len(block.header) and block.header[at]:
        return on_one_line(block.header[at])
    return f"column {letters(at)}"


def code_of(cell: Cell) -> str:
    """A workbook's 40.0 is the code 40."""
    return cell.strip() if isinstance(cell, str) else text_of(cell).removesuffix(".0")


def listed(values: Iterable[str], joint: str = "and") -> str:
    *first, last = map(quoted, values)
    if len(first) > 5:
        return f"{', '.join(first[:5])} {joint} {len(first) - 4} more"
    return f"{', '.join(first)} {joint} {last}" if first else last


@dataclass
class CodedColumn:
    block: Block
    at: int
    seen: Mapping[str, Seen]  # without the values that stand only beside zeros
    headings: Headings

    def __post_init__(self) -> None:
        self.name = name_of_column(self.block, self.at)
        self.has_heading = self.at < len(self.block.header) and bool(self.block.header[self.at])
        self.heading = heading_words(self.name) if self.has_heading else ""
        self.words = {value: plain_words(value) for value in self.seen}
        self.has_side_columns = not self.block.headings.keys().isdisjoint(("debit", "credit"))
        self.is_signed = self.has_side_columns or any(each.has_negative for each in self.seen.values())

    def answer(self, when: str, meanings: Mapping[str, str], rest: str = "count") -> Answer:
        """Every value is listed, so that a new one is asked about. An empty `rest` leaves the others for later."""
        name, given = self.headings.key_in_codes(self.name), self.headings.codes(self.name)
        known = {code.casefold() for code in given}
        new = {value: meanings.get(value, rest) for value in self.seen if value.casefold() not in known}
        return answer(when, ("codes", name), given | {value: meaning for value, meaning in new.items() if meaning})

    def ask(self, value: str, cause: str, answers: Iterable[Answer], otherwise: str, line: int = 0) -> Problem:
        """`cause` goes on from the value. `otherwise` says how to change the file."""
        sheet, line = self.block.sheet, line or self.seen[value].line
        place = f"{sheet.row(line)}, {'column ' if self.has_heading else ''}{self.name}"
        cause, cells = f"{quoted(value)} {cause}", sheet.cells([line], [self.at])
        if not self.headings.has_a_book:
            return Problem(cause, f"{otherwise} Then take the column out.", place).at(cells)
        if len(self.seen) > MOST_CODES:
            answers = []
        if not self.headings.codes(self.name):
            answers = [*answers, self.headings.ignoring("If the column never changes a figure", self.name)]
        if not (answers := list(answers)):
            return Problem(cause, otherwise, place).at(cells)
        return question(cause, place, cells, *answers, otherwise=otherwise)
