"""Accounting months."""

import calendar
import re
from datetime import date, timedelta
from functools import cache
from typing import Self

from ledger.errors import Refused

_FORM = re.compile(r"(19|20|21)[0-9]{2}-(0[1-9]|1[0-2])")
# Not the calendar module's names: those follow the locale, and stored text must not.
NAMES = (
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
)


class Month(str):
    """A month written `2025-03`. It is text, so it sorts, stores and prints as it reads."""

    __slots__ = ()

    @classmethod
    def parse(cls, text: str) -> Self:
        if not isinstance(text, str) or not _FORM.fullmatch(text):
            raise Refused(f"{text!r} is not a month.", remedy="Write it as 2025-03.")
        return cls(text)

    @classmethod
    def of(cls, day: date) -> Self:
        return cls(f"{day.year:04}-{day.month:02}")

    @property
    def year(self) -> int:
        return int(self[:4])

    @property
    def number(self) -> int:
        return int(self[5:])

    @property
    def name(self) -> str:
        return f"{NAMES[self.number - 1]} {self.year}"

    @property
    def days(self) -> int:
        return calendar.monthrange(self.year, self.number)[1]

    @property
    def first_day(self) -> date:
        return _first_day(self)

    @property
    def last_day(self) -> date:
        return _last_day(self)

    @property
    def quarter(self) -> str:
        return f"{self.year}Q{(self.number + 2) // 3}"

    @property
    def quarter_begins(self) -> "Month":
        return self.plus(-((self.number - 1) % 3))

    def plus(self, months: int) -> "Month":
        return _nth_month(_place(self) + months)

    def next(self, number: int) -> "Month":
        """The first month after this one that has that number in its year."""
        return self.plus((number - self.number - 1) % 12 + 1)

    def since(self, earlier: "Month") -> int:
        return _place(self) - _place(earlier)

    def through(self, last: "Month") -> list["Month"]:
        return list(map(_nth_month, range(_place(self), _place(last) + 1)))

    def each_day(self) -> list[date]:
        first = self.first_day
        return [first + timedelta(offset) for offset in range(self.days)]


@cache
def _first_day(month: Month) -> date:
    return date(month.year, month.number, 1)


@cache
def _last_day(month: Month) -> date:
    return date(month.year, month.number, month.days)


@cache
def _place(month: Month) -> int:
    return month.year * 12 + month.number - 1


@cache
def _nth_month(months: int) -> Month:
    """So many months after January of the year 0. A long book asks for the same ones over and over."""
    year, index = divmod(months, 12)
    return Month(f"{year:04}-{index + 1:02}")


def spans(months: list[Month], by_name: bool = False) -> str:
    """Months in words, with runs shortened: `2025-01 to 2025-04, 2025-09`."""
    runs: list[list[Month]] = []
    for month in sorted(set(months)):
        if runs and runs[-1][-1].plus(1) == month:
            runs[-1].append(month)
        else:
            runs.append([month])
    ends = (dict.fromkeys([run[0], run[-1]]) for run in runs)
    return ", ".join(" to ".join(month.name if by_name else month for month in each) for each in ends)
