"""A year and a period, or a year and a month, in two columns."""

import re
from typing import NamedTuple

from importers.files.cells import Cell, Sheet, text_of
from importers.tables import dates
from importers.tables.blocks import Block
from importers.tables.headings import Headings
from importers.tables.words.code_words import PERIOD_HEADING, YEAR_HEADING, plain_words

_ROWS_SEARCHED = 100
_YEAR = re.compile(r"(?:fy ?)?((?:19|2[01])\d\d)(?:\.0)?|fy ?(\d\d)")
_NUMBER = re.compile(r"(?:p|per|period)? ?(\d{1,3})(?:\.0)?")


class _Columns(NamedTuple):
    year: int  # indexes into a row
    period: int
    is_fiscal: bool  # the year is called so
    is_period: bool  # the other is not called a month


def join_years(sheet: Sheet, headings: Headings) -> None:
    """Write each row's year into its period's cell, where that has none."""
    columns: _Columns | None = None
    known: dict[tuple[Cell, Cell], Cell] = {}
    for position, (_, cells) in enumerate(sheet.rows):
        if columns and len(cells) > max(columns.year, columns.period):
            year_at, at, is_fiscal, is_period = columns
            pair = cells[year_at], cells[at]
            if pair not in known:
                known[pair] = _joined(*pair, is_fiscal, is_period, headings.fiscal_year_ends)
            if known[pair]:
                cells[at] = known[pair]
                continue
        if columns or position < _ROWS_SEARCHED:
            if found := _columns(cells, headings):
                columns, known = found, {}
        else:
            return


def year_column(block: Block, headings: Headings) -> int | None:
    """The one whose years are in the block's months, if there is one."""
    found = _columns(block.header, headings) if "month" in block.cells and not block.has_months_across else None
    return found.year if found else None


def _columns(cells: list[Cell], headings: Headings) -> _Columns | None:
    said = [plain_words(cell) if isinstance(cell, str) and not headings.is_ignored(cell) else "" for cell in cells]
    years = [at for at, heading in enumerate(said) if YEAR_HEADING.fullmatch(heading)]
    if len(years) != 1:
        return None
    months = [at for at, cell in enumerate(cells) if headings.column(cell) == "month"]
    months = months or [at for at, heading in enumerate(said) if PERIOD_HEADING.fullmatch(heading)]
    if len(months) != 1:
        return None
    is_period = bool(PERIOD_HEADING.fullmatch(said[months[0]]))
    return _Columns(years[0], months[0], said[years[0]] not in ("year", "yr", "calendar year"), is_period)


def _joined(year_cell: Cell, cell: Cell, is_fiscal: bool, is_period: bool, year_ends: int | None) -> str:
    """Nothing, where the two do not make one month."""
    found, text = _YEAR.fullmatch(text_of(year_cell).lower()), text_of(cell).lower()
    if not found:
        return ""
    year, is_fiscal = int(found[1] or f"20{found[2]}"), is_fiscal or "fy" in found[0]
    if number := _NUMBER.fullmatch(text):
        if is_period:
            return f"{year}/{int(number[1]):03}"
        # Month 3 of a fiscal year may be March, or the year's third.
        return f"{year}-{int(number[1]):02}" if not is_fiscal or year_ends == 12 else ""
    month = dates.MONTHS.get(text.rstrip("."))
    if not month or (is_fiscal and not year_ends):
        return ""
    return f"{year}/{(month - 1 - year_ends) % 12 + 1:03}" if is_fiscal and year_ends else f"{year}-{month:02}"
