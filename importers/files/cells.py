"""A file as a grid of cells, whatever saved it."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ledger.errors import Cells, Problem, Refused


class Shown(NamedTuple):
    """What a number format says of a cell, besides its digits."""

    code: str
    side: str = ""  # debit or credit, where it shows Dr or Cr
    turned: bool = False  # its Cr or Dr gave the figure the other sign
    other_sign: bool = False  # positive figures are shown as negative, and the reverse
    is_unclear: bool = False  # such as -5.00 Cr
    words: str = ""  # a unit, a currency or anything else beside the digits
    thousands: int = 0  # how many times it is divided by 1,000 to be shown


class Number(NamedTuple):
    """A workbook's number cell. One that is shown with Cr is negative, as it would be in text."""

    value: Decimal
    percent: bool = False
    shown: Shown | None = None


class Yearless(date):
    """A date cell that does not show its year. Excel makes one of a typed Nov-23, in the year that it was typed."""

    # Cells are read once for each distinct value, so this must not pass for the same date with its year shown.
    def __eq__(self, other: object) -> bool:
        return isinstance(other, Yearless) and self.toordinal() == other.toordinal()

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = date.__hash__


class Unsaved(NamedTuple):
    """A workbook's formula that has no saved value."""

    formula: str
    shows_zero: bool = False  # a zero was saved, but the workbook does not say that it was calculated


Cell = str | Number | date | Unsaved  # an empty cell is ""
Row = tuple[int, list[Cell]]  # with its number
Progress = Callable[[int, int], None]  # bytes read, of how many


class Span(NamedTuple):
    """Merged cells: their first and last rows by number, and their first and last indexes into a row."""

    top: int
    bottom: int
    left: int
    right: int


@dataclass
class Sheet:
    file: str
    name: str = ""  # empty for a text file
    separator: str = ""  # empty for a workbook
    rows: list[Row] = field(default_factory=list)  # those that are not empty
    merged: list[Span] = field(default_factory=list)
    struck: dict[int, set[int]] = field(default_factory=dict)  # cells that are struck through: indexes, by row
    notices: list[str] = field(default_factory=list)  # worth giving only if a table is found on it
    # In a large register, some rows each stand for many of the file's: how many, by their numbers.
    stands_for: dict[int, int] = field(default_factory=dict)

    @property
    def place(self) -> str:
        return f"{self.file}, sheet {self.name}" if self.name else self.file

    def row(self, line: int) -> str:
        """The place of a row."""
        return f"{self.place}, row {line}"

    def count(self, lines: Collection[int]) -> int:
        """How many of the file's rows those are."""
        return sum(self.stands_for.get(line, 1) for line in lines) if self.stands_for else len(lines)

    def cells(self, lines: Iterable[int] = (), positions: Iterable[int] = ()) -> Cells:
        """`positions` are indexes into a row."""
        return Cells(self.file, self.name, tuple(lines), tuple(at + 1 for at in positions))


@dataclass
class RowCount:
    """What became of a sheet's rows. The other counts add up to `rows`."""

    file: str
    sheet: str
    rows: int
    data: int = 0
    headings: int = 0
    totals: int = 0
    notes: int = 0
    blank: int = 0
    left_out: int = 0


@dataclass
class Findings:
    problems: list[Problem] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    row_counts: list[RowCount] = field(default_factory=list)


def text_of(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, Number):
        return f"{cell.value * 100:f}%" if cell.percent else f"{cell.value:f}"
    return cell.formula if isinstance(cell, Unsaved) else cell.isoformat()


def on_one_line(cell: Cell) -> str:
    return " ".join(text_of(cell).split())


def letters(at: int) -> str:
    """A column's name, from its index."""
    return (letters(at // 26 - 1) if at >= 26 else "") + chr(ord("A") + at % 26)


def quoted(cell: Cell) -> str:
    text = text_of(cell)
    if len(text) > 60:
        text = text[:57] + "..."
    return f'"{text}"' if text else "an empty cell"


def unreadable(name: str, fault: str = "is damaged, or is not an Excel workbook.") -> Refused:
    remedy = "Export it again, or open it in Excel and save it as an Excel workbook (.xlsx)."
    return Refused(Problem.about(name, fault, remedy))
