"""A text file of any size as pieces of UTF-8, with one row to a line, and its rows and cells counted from its bytes."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from importers.files.cells import Cell, Sheet
from importers.files.content import STRAY_BYTES, decode
from importers.files.limits import MOST_CHARACTERS, cell_past_limit
from importers.files.text import unclosed, without_marks, without_padding
from importers.tables import dates
from importers.tables.blocks import looks_like_a_figure
from ledger.errors import Problem, Refused

_NEWLINE, _QUOTE = ord("\n"), ord('"')
_BREAK_IN_A_CELL = "\v"
_ANY_SEPARATOR = re.compile(r"[,;\t|\n]")
_LONGEST_ROW = 2**22  # bytes
Offsets = NDArray[np.intp]


@dataclass(frozen=True)
class Piece:
    data: bytes
    separator: str
    first: int  # the number of its first row, as a spreadsheet would show it
    starts: Offsets  # of each row, and then the end of the last
    widths: Offsets  # the cells in each row

    def __len__(self) -> int:
        return len(self.widths)

    def part(self, start: int, end: int) -> "Piece":
        return replace(
            self, first=self.first + start, starts=self.starts[start : end + 1], widths=self.widths[start:end]
        )

    def lines(self) -> bytes:
        return self.data[self.starts[0] : self.starts[-1]]

    def text(self, row: int) -> str:
        return self.data[self.starts[row] : self.starts[row + 1] - 1].decode()

    def cells(self, row: int) -> list[Cell]:
        cells = next(csv.reader([self.text(row)], delimiter=self.separator, skipinitialspace=True))
        return [cell.strip().replace(_BREAK_IN_A_CELL, "\n") for cell in cells]


def pieces(chunks: Iterable[bytes], encoding: str, sheet: Sheet) -> Iterator[Piece]:
    first, left_open = 1, b""
    if not encoding.startswith(("utf-8", "cp")):
        chunks = (text.encode() for text in codecs.iterdecode(chunks, encoding, STRAY_BYTES))
    for lines in _whole_lines(chunks, sheet):
        data, left_open = _one_row_to_a_line(left_open + _tidied(lines, sheet), sheet, first)
        if data:
            yield (piece := _counted(data, sheet.separator, first))
            first += len(piece)
    if left_open:
        raise unclosed(sheet, first)


def _whole_lines(chunks: Iterable[bytes], sheet: Sheet) -> Iterator[bytes]:
    rest = b""
    for chunk in chunks:
        data = rest + chunk
        # A last carriage return may be half of a line's end.
        end = max(data.rfind(b"\n"), data.rfind(b"\r", 0, -1)) + 1
        if end:
            yield data[:end]
        if len(rest := data[end:]) > _LONGEST_ROW:
            raise cell_past_limit(sheet.place, f"{MOST_CHARACTERS:,} characters, or its row has no end").at(
                sheet.cells()
            )
    if rest:
        yield rest


def _tidied(data: bytes, sheet: Sheet) -> bytes:
    """Each piece finds its own encoding, since files that were joined need not share one."""
    if not data.isascii() or b"\0" in data or b"\x1a" in data:
        data = without_marks(decode(sheet.file, data), sheet.separator).encode()
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return data + b"\n" if data and not data.endswith(b"\n") else data


def _line_starts(characters: NDArray[np.uint8]) -> Offsets:
    return np.concatenate([[0], np.flatnonzero(characters == _NEWLINE) + 1])


def _counted(data: bytes, separator: str, first: int) -> Piece:
    characters = np.frombuffer(data, np.uint8)
    starts = _line_starts(characters)
    separates = characters == ord(separator)
    if b'"' in data:
        separates &= ~np.logical_xor.accumulate(characters == _QUOTE)
    widths = np.add.reduceat(separates.view(np.uint8), starts[:-1], dtype=np.int32) + 1
    return Piece(data, separator, first, starts, widths)


def _irregular(data: bytes, separator: int) -> tuple[Offsets, Offsets]:
    """Where each line starts, and the lines whose quotation marks do more than stand around whole cells."""
    characters = np.frombuffer(data, np.uint8)
    starts = _line_starts(characters)
    quotes = np.flatnonzero(characters == _QUOTE)
    counts = np.diff(np.searchsorted(quotes, starts))
    is_odd = counts % 2 == 1
    if is_odd.any():
        quotes = quotes[~np.repeat(is_odd, counts)]
    opens, closes = quotes[::2], quotes[1::2]
    is_edge = np.zeros(256, bool)
    is_edge[[separator, _NEWLINE, _QUOTE]] = True
    # Before the first character comes the last, which ends a line.
    before, fits = characters[opens - 1], is_edge[characters[closes + 1]]
    if len(others := np.flatnonzero(~is_edge[before])):
        leads = characters[opens[others] - 2]
        separators = np.flatnonzero(characters == separator)
        has_none = np.searchsorted(separators, opens[others]) == np.searchsorted(separators, closes[others])
        # A space may come before a cell, and ="007" keeps one as text.
        is_usual = (before[others] == ord(" ")) | ((before[others] == ord("=")) & has_none)
        fits[others] &= is_usual & ((leads == separator) | (leads == _NEWLINE))
    is_odd[np.searchsorted(starts, opens[~fits], side="right") - 1] = True
    return starts, np.flatnonzero(is_odd)


def _one_row_to_a_line(data: bytes, sheet: Sheet, first: int) -> tuple[bytes, bytes]:
    """The rows, and then any last one whose quotation mark is still open. csv reads the irregular ones."""
    if b'"' not in data:
        return data, b""
    starts, irregular = _irregular(data, ord(sheet.separator))
    parts, done, joined = [], 0, 0  # the last two in lines
    for line in irregular.tolist():
        if line < done:
            continue
        parts.append(data[starts[done] : starts[line]])
        texts = (data[starts[each] : starts[each + 1]].decode() for each in range(line, len(starts) - 1))
        texts = (without_padding(text, sheet.separator) for text in texts)
        reader = csv.reader(chain(texts, [""]), delimiter=sheet.separator, skipinitialspace=True, strict=True)
        try:
            cells = next(reader)
        except csv.Error as error:
            if line + reader.line_num == len(starts):
                return b"".join(parts), data[starts[line] :]
            raise unclosed(sheet, first + line - joined, error) from None
        _refuse_swallowed_bills(cells, sheet, first + line - joined)
        parts.append(_as_one_line(cells, sheet.separator))
        done, joined = line + reader.line_num, joined + reader.line_num - 1
    return b"".join([*parts, data[starts[done] :]]), b""


def _as_one_line(cells: list[str], separator: str) -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerow(
        cell.replace("\n", _BREAK_IN_A_CELL) for cell in cells
    )
    return text.getvalue().encode()


def holds_a_bill(cell: str) -> bool:
    """Whether one cell has all of a bill in it: a figure and two dates, between separators of any kind."""
    parts = [part.strip(' "') for part in _ANY_SEPARATOR.split(cell)]
    if len(parts) < 4:
        return False
    days = [part for part in parts if len(part) > 6 and dates.looks_like_one(part)]
    return len(days) > 1 and any(looks_like_a_figure(part) for part in parts if part not in days)


def _refuse_swallowed_bills(cells: list[str], sheet: Sheet, line: int) -> None:
    """Two stray quotation marks, such as ditto marks, make one cell of all that lies between them."""
    for at, cell in enumerate(cells):
        if "\n" in cell and holds_a_bill(cell):
            cause = "a quotation mark opens a cell that runs on over the next lines, which look like bills."
            remedy = 'Take it out, or write a quotation mark inside a cell twice, as in "12"" pipe".'
            raise Refused(Problem(cause, remedy, sheet.row(line)).at(sheet.cells([line], [at])))


def miscounted(sheet: Sheet, line: int, read: int, counted: int) -> Refused:
    cause = f"from here on, {read:,} rows were read where a second count has {counted:,}."
    remedy = "Check the file's quotation marks and line ends, or export it again."
    return Refused(cause, remedy=remedy, place=sheet.row(line)).at(sheet.cells([line]))
