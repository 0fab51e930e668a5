"""From a table's cells to its values: typed, with its codes applied and its totals checked."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from accounts.settings.units import THERMS
from importers.files.cells import Cell, Findings, Number, Unsaved, text_of
from importers.tables import dates, numbers
from importers.tables.blocks import Block
from importers.tables.codes.coded_rows import CodedRows, times
from importers.tables.codes.doubtful_rows import DoubtfulRows
from importers.tables.codes.passed_over import count_as_read
from importers.tables.dating.date_columns import DateReader
from importers.tables.dating.periods import year_column
from importers.tables.figures import parts
from importers.tables.figures.repeated_figures import doubt_repeated_figures
from importers.tables.found import BAD, Found
from importers.tables.headings import Headings
from importers.tables.known import FIGURES
from importers.tables.totals.unlabelled_totals import settle_totals
from ledger.errors import NotAllowed

_FORMULA_STARTS = tuple(f"'{character}" for character in "=+-@\t\r")


def _text(cell: Cell) -> str:
    if isinstance(cell, Unsaved):
        raise numbers.NoSavedValue
    text = (cell if isinstance(cell, str) else text_of(cell)).replace("\r\n", "\n")
    # Our own CSV puts an apostrophe before text that a spreadsheet would take for a formula.
    return text[1:] if text.startswith(_FORMULA_STARTS) else text


def _is_plain_text(cells: list[Cell]) -> bool:
    """Whether reading them as texts or codes would change none. One look at a long column spares that."""
    texts = [cell for cell in cells if type(cell) is str]
    joined = "".join(texts)
    return len(texts) == len(cells) and not any(mark in joined for mark in ("'", '="', "\r"))


def parsers(
    block: Block, findings: Findings, headings: Headings | None = None
) -> tuple[dict[str, Callable[[Cell], Any]], str]:
    """A reader for each column, and the decimal mark. The mark and the order of dates hold for the whole table."""
    sheet = block.sheet

    def cells_of(kinds: tuple[str, ...]) -> set[Cell]:
        return {cell for column, cells in block.cells.items() if block.kind_of(column) in kinds for cell in cells}

    if block.mark is not None:
        mark = block.mark
    else:
        # Gathering the figures is slow, and in a workbook or a CSV file the mark is always a point.
        mark = "." if sheet.separator in ("", ",") else numbers.decimal_mark(sheet.separator, cells_of(FIGURES))
    calendar = DateReader(block, headings or Headings(), findings)

    def figure(column: str) -> Callable[[Cell], Decimal]:
        kind, unsigned = block.kind_of(column), column in block.table.never_negative

        def read(cell: Cell) -> Decimal:
            value = numbers.number(cell, kind, mark)
            if unsigned and value < 0:
                raise NotAllowed("is below zero.", "Give it as a positive figure.")
            if unsigned and kind == "percent" and value >= 100:
                raise NotAllowed("is not a yearly rate.", "Write 7.50 for 7.5%.")
            return value

        return read

    others: dict[str, Callable[[Cell], Any]] = {
        "month": calendar.month,
        "date": calendar.day,
        "quarter": dates.quarter,
        "code": lambda cell: numbers.unwrapped(_text(cell)),
        "text": _text,
    }
    return {column: others.get(block.kind_of(column)) or figure(column) for column in block.cells}, mark


def typed(block: Block, headings: Headings, findings: Findings) -> Found:
    found = Found.unread(block, findings)
    mark = _convert(found, headings)
    if (at := year_column(block, headings)) is not None:
        count_as_read(block, at, findings)
    revenue, has_both_sides = parts.revenue_rows(found, headings), "debit" in found.values and "credit" in found.values
    netted = headings.of_row(block.header, block.table).netted if has_both_sides else ""
    if netted:
        parts.refuse_negative_credits(found)
    as_written = {column: list(values) for column, values in found.values.items()}

    # What the other columns and a row's own words do to its figures.
    parts.add_parts(found, headings, mark)
    coded = CodedRows(found, headings, revenue)
    coded.apply()
    DoubtfulRows(found, coded, headings, revenue, mark).settle()

    # A report may have added up its rows before any of that, or after.
    totals = settle_totals(block, [as_written, *coded.as_summed, found.values], mark, headings, findings)
    coded.leave_out(totals)

    # Only the rows that count, in the book's unit and sign.
    _to_books_unit(block, coded, headings, findings)
    if coded.has_turned and not netted and ("debit" in found.values or "credit" in found.values):
        parts.swap_turned_sides(found, as_written)
    coded.drop_left_out()
    if len(revenue) != len(block.lines):
        revenue = parts.revenue_rows(found, headings)
    if netted:
        parts.net_sides(found, netted, revenue)

    parts.doubt_other_figures(found, headings, mark, revenue)
    doubt_repeated_figures(found, headings, mark)
    return found


def _convert(found: Found, headings: Headings) -> str:
    """Returns the decimal mark."""
    block = found.block
    read, mark = parsers(block, found.findings, headings=headings)
    for column in block.cells:
        may_be_plain = block.kind_of(column) == "money" and column not in block.table.never_negative
        if may_be_plain and numbers.are_plain_money(found.values[column], mark):
            found.values[column][:] = map(Decimal, found.values[column])
        elif block.kind_of(column) not in ("code", "text") or not _is_plain_text(block.cells[column]):
            found.convert(column, read[column])
        if block.kind_of(column) == "money" and not block.sheet.separator:
            _note_rounding(found, column)
        elif block.kind_of(column) in ("rate", "percent", "number"):
            _note_lost_places(found, column, mark)
    return mark


def _to_books_unit(block: Block, coded: CodedRows, headings: Headings, findings: Findings) -> None:
    for column, heading in block.headings.items():
        if block.kind_of(column) == "therms":
            unit = headings.unit_of(heading, column)
            coded.to_books_unit(column, unit)
            if unit != headings.unit:
                how = times(headings.unit.per(unit))
                findings.notices.append(f"{block.sheet.place}: {heading} is in {unit.name}, and was {how}.")
            elif unit != THERMS and "therm" in heading.lower() and heading != column:
                findings.notices.append(f"{block.sheet.place}: {heading} was read as {unit.name}, the book's unit.")


def _note_rounding(found: Found, column: str) -> None:
    pairs = enumerate(zip(found.block.cells[column], found.values[column], strict=True))
    changed = [
        at for at, (cell, value) in pairs if isinstance(cell, Number) and value is not BAD and cell.value != value
    ]
    if changed:
        more = f", as were {len(changed) - 1:,} more in that column" if len(changed) > 1 else ""
        found.findings.notices.append(f"{found.block.cell(changed[0], column)} was rounded to the cent{more}.")


def _note_lost_places(found: Found, column: str, mark: str) -> None:
    kind = found.block.kind_of(column)
    for index, (cell, value) in enumerate(zip(found.block.cells[column], found.values[column], strict=True)):
        if isinstance(value, Decimal) and abs(numbers.exact(cell, kind, mark) - value) > abs(value).scaleb(-15):
            notice = f"was read as {value:f}. Figures are kept to 12 places, and 15 digits in all."
            found.findings.notices.append(f"{found.block.cell(index, column)} {notice}")
            return
