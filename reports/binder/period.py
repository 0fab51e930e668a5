"""What belongs in the binder of some months: their opening balances, filings, corrections, reviews and log."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from accounts.calculation.orders import KINDS, Order
from accounts.chart.sub_accounts import in_order, is_sub_account
from ledger.months import Month
from ledger.records import Record
from ledger.storage.reader import Reader
from ledger.workings import Working
from reports import corrections
from reports.filings.recorded import standing_orders
from reports.log import log_for_people, log_table
from reports.model import Row, Table, Text
from reports.review.evidence import Evidence
from reports.scope import Scope

_DONE = {"accrue": "accrued", "approve": "approved", "withdraw": "withdrawn"}


class Opening(NamedTuple):
    close: Record  # of the month before
    rows: list[tuple[str, int, int]]  # each sub-account, as that close left it and as the binder opens it

    @property
    def ties(self) -> bool:
        return all(closed == opened for _, closed, opened in self.rows)


@dataclass(frozen=True)
class Period:
    """Where no months were asked for, it leaves nothing out."""

    scope: Scope
    is_part: bool

    @property
    def begins_later(self) -> bool:
        """Than the book."""
        return self.scope.first > self.scope.book.first_month

    def has(self, month: Month) -> bool:
        return not self.is_part or self.scope.first <= max(month, self.scope.book.first_month) <= self.scope.last

    def is_after(self, record: Record) -> bool:
        return self.is_part and self.scope.close is not None and record.number > self.scope.close.number

    @cached_property
    def opening(self) -> Opening | None:
        if not self.begins_later:
            return None
        scope, before = self.scope, self.scope.first.plus(-1)
        close = scope.reader.latest("close", month=before)
        assert close is not None
        closed = Counter(scope.reader.before(close.number + 1).balances(before))
        opened = Counter(scope.reader.balances(before))
        codes = sorted(filter(is_sub_account, {*closed, *opened}), key=in_order)
        return Opening(close, [(code, closed[code], opened[code]) for code in codes if closed[code] or opened[code]])

    @cached_property
    def _standing(self) -> list[tuple[Order, Record]]:
        scope = self.scope
        whole = replace(scope, first=scope.book.first_month, last=scope.open_month)
        return standing_orders(whole if self.is_part else scope)

    @cached_property
    def filings(self) -> list[tuple[Order, Record]]:
        """Those of its balances, those recorded in it, and those whose rates began in it."""
        return [
            (order, record)
            for order, record in self._standing
            if any(map(self.has, (order.as_of, record.month, order.effective)))
        ]

    def stands(self, record: Record) -> bool:
        return any(record.number == each.number for _, each in self._standing)

    def what_became_of(self, filing: Record) -> str:
        """Of one that no longer stands."""
        done = [
            f"{_DONE[record.kind]}{' again' if record.kind == filing.kind else ''} in {record.month.name}"
            for record in self.scope.today.records(*KINDS)
            if record.number > filing.number
            and all(record.detail[key] == filing.detail[key] for key in ("series", "as_of"))
        ]
        since = f" It has since been {', then '.join(done)}." if done else ""
        return f"This is the filing as it was {_DONE[filing.kind]} in {filing.month.name}.{since}"

    @cached_property
    def correcting(self) -> list[Record]:
        """Its own closes that corrected anything, and later ones that corrected any of its months."""
        today = self.scope.today
        return [
            close
            for close in today.records("close")
            if close.detail["corrected"]
            and (self.has(close.month) or (self.is_after(close) and any(map(self.has, today.recomputed_by(close)))))
        ]

    def causes(self) -> Table:
        return self.scope.names.in_table(corrections.causes_table(self.scope, [], self.correcting))

    def differences(self) -> Iterator[Row]:
        """Its months as booked, and as the latest close has them."""
        scope = self.scope
        latest = scope.today if self.is_part else scope.reader
        for month in scope.closed_months:
            yield from corrections.differences_in(scope, scope.as_booked(month), _working(latest, month))

    def earlier_differences(self) -> Iterator[Row]:
        """Earlier months as they stood when it began, and as its own closes corrected them."""
        if self.opening is None:
            return
        scope, at_first = self.scope, self.scope.reader.before(self.opening.close.number + 1)
        own = (close for close in self.correcting if self.has(close.month))
        for month in sorted({month for close in own for month in scope.reader.recomputed_by(close)}):
            if month < scope.first:
                yield from corrections.differences_in(scope, _working(at_first, month), _working(scope.reader, month))

    def reviews(self) -> dict[Month, list[Table | Text]]:
        scope, evidence = self.scope, Evidence(self.scope.today)
        months = filter(self.has, scope.book.first_month.through(scope.open_month))
        return {month: parts for month in months if (parts := evidence.for_people(month))}

    def log(self, imports_and_filings: set[int]) -> list[Table | Text]:
        """The records of its months, and any other that it shows."""
        today, table = self.scope.today, log_table(self.scope.today)
        if self.is_part:
            shown = imports_and_filings | {record.number for record in self.correcting}
            shown |= {self.opening.close.number} if self.opening else set()
            shown |= {
                record.number
                for record in today.records()
                if self.has(record.month) or self.has(record.detail.get("of_month", record.month))
            }
            table.rows = [row for row in table.rows if row[0] in shown]
        return log_for_people(today, table)


def _working(reader: Reader, month: Month) -> Working:
    return reader.working(month) or Working(month)
