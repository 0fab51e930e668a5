"""When a mechanism's filings are due, what notice they need, and what opens one out of cycle."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import Annotated, Any, ClassVar

from accounts.calculation.variance import Yardstick
from accounts.formulas.declared import WithFormulas
from accounts.settings import plain
from accounts.settings.dated import Setting, dated, optional
from ledger.errors import NotAllowed, Problem, counted
from ledger.months import NAMES, Month

_COMMON_YEAR = 2001


@dataclass(frozen=True, order=True)
class Due:
    month: int
    day: int

    def __str__(self) -> str:
        return f'"{self.month:02}-{self.day:02}"'

    def after(self, year_end: Month) -> date:
        return year_end.next(self.month).first_day.replace(day=self.day)


def _due(raw: Any) -> Due:
    if raw == plain.BLANK:
        return Due(1, 1)
    if isinstance(raw, str) and re.fullmatch(r"[0-9]{2}-[0-9]{2}", raw):
        with suppress(ValueError):
            day = date.fromisoformat(f"{_COMMON_YEAR}-{raw}")
            return Due(day.month, day.day)
    remedy = 'Give a month and a day that every year has, in quotes, such as "09-01" for September 1.'
    raise NotAllowed(f"{plain.shown(raw)} is not allowed.", remedy)


def _due_dates(raw: Any) -> tuple[Due, ...]:
    return plain.list_of(_due, 'a list such as ["03-01", "09-01"]')(raw) if isinstance(raw, list) else (_due(raw),)


def _first_after(year_end: Month, dates: tuple[Due, ...]) -> Due:
    return min(dates, key=lambda due: due.after(year_end))


_threshold = plain.numeric("a percent above 0 and up to 100, such as 10 for 10%", lambda n: 0 < n <= 100)


class FilingTerms(WithFormulas):
    filing_due: Annotated[Setting[tuple[Due, ...]], dated(_due_dates)] = optional()
    out_of_cycle_percent: Annotated[Setting[Decimal], dated(_threshold)] = optional()
    notice_days: Annotated[Setting[int], dated(plain.whole(0, 365))] = optional()

    # What a kind's own tariff says, where book.toml does not.
    USUAL_DUE: ClassVar[Due | None] = None
    USUAL_THRESHOLD: ClassVar[Decimal | None] = None
    USUAL_NOTICE_DAYS: ClassVar[int] = 0
    USUAL_ADJUSTMENT_MONTH: ClassVar[int | None] = None

    def yardstick(self) -> Yardstick | None:
        """What `out_of_cycle_percent` is measured on."""
        return None

    def threshold(self, month: Month) -> Decimal | None:
        return self.out_of_cycle_percent.value(month) or self.USUAL_THRESHOLD

    def notice(self, month: Month) -> int:
        days = self.notice_days.value(month)
        return self.USUAL_NOTICE_DAYS if days is None else days

    def due_date(self, year_end: Month) -> date | None:
        """Each year's filing is due on the first of the dates after its end."""
        dates = self.filing_due.value(max(year_end, self.starts))
        return _first_after(year_end, dates).after(year_end) if dates else self._usual_due_date(year_end)

    def _usual_due_date(self, year_end: Month) -> date | None:
        if self.period_name(year_end) != "year":
            return None
        if self.USUAL_ADJUSTMENT_MONTH:
            effective = year_end.next(self.USUAL_ADJUSTMENT_MONTH)
            return effective.first_day - timedelta(self.notice(effective))
        return self.USUAL_DUE.after(year_end) if self.USUAL_DUE else None

    def adjustment_month(self, as_of: Month) -> int | None:
        """The one in which regular filings take effect. A tariff with other due dates than its kind's has others."""
        year_end = self.last_year_end(as_of) or as_of
        usual = self._usual_due_date(year_end)
        return self.USUAL_ADJUSTMENT_MONTH if usual and usual == self.due_date(year_end) else None

    def filing_problems(self) -> Iterator[Problem]:
        """Each one's place is its key under the mechanism."""
        if self.out_of_cycle_percent and self.yardstick() is None:
            fault = f"has nothing to be a percent of in this {self.kind} mechanism."
            yield Problem.about("out_of_cycle_percent", fault, self.without_yardstick())
        if self.filing_due.blank or self.year_ends.blank:
            return
        if self.filing_due and not self.year_ends:
            yield Problem.about("filing_due", "needs to know when the year ends.", "Give the mechanism year_ends.")
        changes = {item.start or date.min for setting in (self.filing_due, self.year_ends) for item in setting.dated}
        for day in sorted(changes):
            dates, ends = self.filing_due.on(day), self.year_ends.on(day)
            if dates and ends and (fault := _unpaired(dates.value, ends.value)):
                remedy = (
                    'Give one date after each end, such as ["09-01", "03-01"] for year_ends = [4, 10]. '
                    "A filing is due on the first that follows its end."
                )
                yield Problem.about("filing_due", fault, remedy)
                return

    def without_yardstick(self) -> str:
        """What to do about an `out_of_cycle_percent` that has none."""
        return "Take it out."


def _unpaired(dates: tuple[Due, ...], ends: tuple[int, ...]) -> str:
    if len(dates) != len(ends):
        return f"has {counted(len(dates), 'date')}, but year_ends has {counted(len(ends), 'month')}."
    taken: dict[Due, int] = {}
    for end in ends:
        earlier = taken.setdefault(_first_after(Month(f"{_COMMON_YEAR}-{end:02}"), dates), end)
        if earlier != end:
            return f"gives the filings for {NAMES[earlier - 1]} and for {NAMES[end - 1]} the same date."
    return ""
