"""How one table's dates are read: which of the day and the month is first, and which months its periods are."""

import re
from datetime import date

from importers.files.cells import Cell, Findings, quoted, text_of
from importers.questions import answer, question
from importers.tables import dates
from importers.tables.blocks import Block
from importers.tables.dating.date_evidence import sign_of_day_first
from importers.tables.headings import Headings
from importers.tables.known import DATES
from ledger.errors import NotAllowed, Problem
from ledger.months import Month

_AS_ISO = "Write the dates as 2025-03-31."
_TWO_NUMBERS = re.compile(r"\d{4}[-/. ]?\d\d?|\d\d?[-/. ]\d{4}")


class DateReader:
    def __init__(self, block: Block, headings: Headings, findings: Findings) -> None:
        self._block, self._headings, self._findings = block, headings, findings
        self._columns = [column for column in block.cells if block.kind_of(column) in DATES]
        self._cells = {cell for column in self._columns for cell in block.cells[column]}
        self._order = self._find_order()
        periods = sorted(text_of(cell) for cell in self._cells if dates.period(cell))
        self._has_periods = bool(periods)
        if periods and headings.fiscal_year_ends not in (None, 12):
            self._note_periods(periods)

    def _find_order(self) -> str:
        block, given = self._block, self._headings.mapping.date_order
        as_months = all(block.kind_of(column) != "date" for column in block.cells)
        order, assumed = dates.order_of(self._cells, as_months, block.sheet.separator)
        either = dates.either_way(self._cells)
        if not either:
            return order
        if given:
            order, assumed = given, either
        elif order == dates.UNCLEAR or (order == dates.DAY_FIRST and "." not in either[:3]):
            self._findings.problems.append(self._ask(either))
            return dates.DAY_FIRST  # the file is refused, and its other faults can still be named
        elif order == dates.MONTH_FIRST and assumed and (sign := sign_of_day_first(block, either, self._headings)):
            self._findings.problems.append(self._ask(either, sign))
            return dates.DAY_FIRST
        if assumed:
            self._findings.notices.append(f"{block.sheet.place}: dates such as {assumed} were read with the {order}.")
        return order

    def _ask(self, either: str, sign: str = "") -> Problem:
        block = self._block
        column = next(column for column in self._columns if either in block.cells[column])
        heading, cells = block.headings[column], block.cells[column]
        place, where = f"{block.sheet.place}, column {heading}", block.at(0, heading, either).where._replace(rows=())
        if len(cells) == len(block.lines):  # a register keeps only its different dates
            place, _, where = block.cell(cells.index(either), column)
        cause = f"{quoted(either)} could have the month or the day first."
        if only := dates.only_day_first(self._cells):
            cause = f"{cause[:-1]}, and {quoted(only)} has the day first or is a slip."
        elif sign:
            cause = f"{cause[:-1]}, and {sign}."
        if not self._headings.has_a_book:
            return Problem(cause, _AS_ISO, place).at(where)
        answers = [
            answer(f"If your files have the {order}", ["date_order"], order)
            for order in ((dates.DAY_FIRST,) if only else (dates.MONTH_FIRST, dates.DAY_FIRST))
        ]
        otherwise = f"If it is a slip, correct {quoted(only)}." if only else _AS_ISO
        return question(cause, place, where, *answers, otherwise=otherwise)

    def _note_periods(self, periods: list[str]) -> None:
        try:
            month = self.month(periods[0])
        except NotAllowed:
            return
        notice = f"a fiscal year is named for the year in which it ends, so period {periods[0]} is {month.name}."
        self._findings.notices.append(f"{self._block.sheet.place}: {notice}")

    def day(self, cell: Cell) -> date:
        return dates.day(cell, self._order)

    def month(self, cell: Cell) -> Month:
        year_ends = self._headings.fiscal_year_ends
        if found := dates.period(cell):
            return self._month_of_period(*found)
        text = text_of(cell)
        # A spreadsheet makes 2026.01 of period 2026.010.
        may_be_one = self._has_periods or "fiscal" in self._block.headings["month"].lower()
        is_the_same = year_ends == 12 and not (self._has_periods and text.endswith(".01"))
        if may_be_one and year_ends and not is_the_same and _TWO_NUMBERS.fullmatch(text):
            raise NotAllowed("could be a month or a fiscal period.", "Write it as Mar 2025, or as period 2025/003.")
        return dates.month(cell, self._order)

    def _month_of_period(self, year: int, number: int) -> Month:
        year_ends = self._headings.fiscal_year_ends
        if not 1 <= number <= 12:
            cause = f"is period {number}, which is no month of the year."
            raise NotAllowed(cause, "Give the month that the row belongs to, as Mar 2025, or take the row out.")
        if year_ends is None:
            remedy = "Write it as 2025-03"
            if self._headings.has_a_book:
                remedy += ", or give fiscal_year_ends at the top of book.toml: 12 for December"
            raise NotAllowed("is a fiscal period, and it is not known when the year ends.", f"{remedy}.")
        return Month(f"{year}-{year_ends:02}").plus(number - 12)
