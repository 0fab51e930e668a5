"""The part of a file that a problem is about, as a spreadsheet would show it."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from importers.files.cells import Findings, Sheet, text_of
from importers.files.content import content_of
from importers.files.kinds import read_sheets
from importers.tables.headings import Headings
from ledger.errors import Cells, Refused

_LARGEST_WHOLE = 20 * 2**20  # of a larger text file only the start is read
_FIRST_ROWS, _MOST_MARKED, _MOST_COLUMNS = 8, 12, 40


class Grid(NamedTuple):
    place: str
    letters: list[str]
    rows: list[tuple[int, list[tuple[str, bool]]]]  # each with its number, and each cell with whether it is at fault


def _letter(position: int) -> str:
    return (_letter(position // 26 - 1) if position >= 26 else "") + chr(ord("A") + position % 26)


def sheets_of(path: Path) -> list[Sheet]:
    """None where the file cannot be read at all."""
    try:
        is_large = path.stat().st_size > _LARGEST_WHOLE
        content = content_of(path, first=2**20).rpartition(b"\n")[0] if is_large else content_of(path)
        return read_sheets(path.name, content, Headings().is_known, Findings())
    except Refused:
        return []


def grids(path: Path, at_fault: Sequence[Cells]) -> list[Grid]:
    """One for each sheet that has any."""
    found = []
    for sheet in sheets_of(path):
        if own := [cells for cells in at_fault if cells.sheet == sheet.name]:
            marked = sorted({line for cells in own for line in cells.rows})[:_MOST_MARKED]
            near = {line + step for line in marked for step in (-1, 0, 1)}
            rows = [row for at, row in enumerate(sheet.rows) if at < _FIRST_ROWS or row[0] in near]
            width = min(max((len(cells) for _, cells in rows), default=0), _MOST_COLUMNS)
            shown = [
                (
                    line,
                    [(text_of(cells[at]) if at < len(cells) else "", _is_in(own, line, at + 1)) for at in range(width)],
                )
                for line, cells in rows
            ]
            found.append(Grid(sheet.place, list(map(_letter, range(width))), shown))
    return found


def _is_in(at_fault: Sequence[Cells], line: int, column: int) -> bool:
    return any(
        (cells.rows or cells.columns) and line in (cells.rows or [line]) and column in (cells.columns or [column])
        for cells in at_fault
    )
