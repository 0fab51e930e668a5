"""The binder's months: each sub-account's line of the roll-forward, with the entries that moved it."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from accounts.chart.sub_accounts import balancing, is_sub_account
from ledger.months import Month
from ledger.piles import Piles
from ledger.records import Entry
from reports.binder.period import Period
from reports.progress import Progress
from reports.rollforward.lines import Line, each_line


class Moved(NamedTuple):
    """An entry, as one sub-account's page lists it."""

    date: str
    number: int
    kind: str
    memo: str
    cents: int


class Months:
    def __init__(self, period: Period, progress: Progress | None) -> None:
        self._period, self._scope = period, period.scope
        self._moved: Piles[tuple[str, str], Moved] = Piles()
        self._lines: Piles[tuple[str], tuple[Line, str | None]] = Piles()
        # By sub-account, a byte for each month: whether an entry moved it, and whether it has a page.
        self._place = {month: at for at, month in enumerate(self._scope.months)}
        self._is_moved, self._is_shown = self._flags(), self._flags()
        self._closings: defaultdict[str, list[int]] = defaultdict(lambda: [0] * len(self._place))
        self.entry_count = 0
        for entry in self.entries():
            self._note(entry)
        for line, before in self.lines(progress):
            self._lines.add((line.sub_account,), (line, before))
            self._is_shown[line.sub_account][self._place[Month(line.period)]] = True
            self._closings[balancing(line.sub_account)][self._place[Month(line.period)]] += line.cents["closing"]

    def _flags(self) -> defaultdict[str, bytearray]:
        return defaultdict(lambda: bytearray(len(self._place)))

    def entries(self) -> Iterator[Entry]:
        """The book's opening balances are dated the day before it begins."""
        period, scope = self._period, self._scope
        return scope.reader.entries(
            scope.first if period.begins_later else None, scope.last if period.is_part else None
        )

    def _note(self, entry: Entry) -> None:
        self.entry_count += 1
        month, by_account = max(entry.month, self._scope.book.first_month), Counter[str]()
        memo = self._scope.names.memo(entry)
        for line in entry.postings:
            by_account[line.account] += line.cents
        for code, cents in by_account.items():
            if is_sub_account(code) and month in self._place:
                self._moved.add((month, code), Moved(entry.date, entry.number, entry.kind, memo, cents))
                self._is_moved[code][self._place[month]] = True

    def lines(self, progress: Progress | None) -> Iterator[tuple[Line, str | None]]:
        """Month by month, each with the last month before in which an entry moved its sub-account."""
        latest: dict[str, str] = {}
        for month, lines in groupby(each_line(self._scope), attrgetter("period")):
            for line in lines:
                yield line, latest.get(line.sub_account)
                if self._is_moved[line.sub_account][self._place[month]]:
                    latest[line.sub_account] = month
            if progress:
                progress(self._place[month] + 1, len(self._place))

    def has_page(self, month: Month, code: str) -> bool:
        return code in self._is_shown and month in self._place and bool(self._is_shown[code][self._place[month]])

    def closings(self, account: str) -> list[tuple[Month, int]]:
        return list(zip(self._place, self._closings[account], strict=True))

    def lines_of(self, sub_account: str) -> list[tuple[Line, str | None]]:
        return self._lines[sub_account,]

    def moved(self, month: str, sub_account: str) -> list[Moved]:
        return sorted(self._moved[month, sub_account])
