"""One run of the coming months, and the booked balances before it."""

from collections import Counter, defaultdict
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from accounts.chart.sub_accounts import balancing, by_balancing_account
from accounts.outlook.typical_bills import TypicalBill
from ledger.months import Month
from reports.filings.recorded import Filing
from reports.rollforward.lines import Line
from reports.scope import Scope

MONTHS_BOOKED = 24  # that a chart shows before the coming ones
# Each balancing account's balance at the end of each month.
Balances = dict[str, dict[Month, int]]


class Projected(NamedTuple):
    months: list[Month]
    lines: list[Line]
    filings: list[tuple[Filing, str]]  # each with its source: approved, given, accrued or assumed
    bills: list[TypicalBill]
    assumptions: list[str]
    rate_changes: dict[str, list[Month]]  # by account, in the booked months of a chart too

    @property
    def balances(self) -> Balances:
        found: defaultdict[str, dict[Month, int]] = defaultdict(lambda: dict.fromkeys(self.months, 0))
        for line in self.lines:
            found[balancing(line.sub_account)][Month(line.period)] += line.cents["closing"]
        return dict(sorted(found.items()))


def booked_balances(scope: Scope) -> Balances:
    """Of the last closed months."""
    last = scope.open_month.plus(-1)
    months = max(last.plus(1 - MONTHS_BOOKED), scope.book.first_month).through(last)
    if not months:
        return {}
    running, moved = Counter(scope.today.balances(months[0].plus(-1))), scope.today.totals(months[0], last)
    found: defaultdict[str, dict[Month, int]] = defaultdict(dict)
    running.update({each.account: 0 for each in moved})
    by_month = {month: list(own) for month, own in groupby(moved, attrgetter("month"))}
    for month in months:
        for each in by_month.get(month, ()):
            running[each.account] += each.cents
        for account, cents in by_balancing_account(running).items():
            found[account][month] = cents
    return dict(found)
